import { toHex } from '../../etcs/index.ts';
import { BALISE_SPACING } from '../../layout/equipment.ts';
import { lookUp } from '../../layout/model.ts';
import { follow, headingAt, joined, marksAlong, reversed, turned } from '../../layout/way.ts';
import type { BenchReport } from '../../protocol/bench-link.ts';
import { toMetresPerSecond, type Metres, type MetresPerSecond } from '../../units.ts';
import { balisesRead } from '../balise-reading.ts';
import { telegramsAt } from '../balises.ts';
import { turnRound } from '../changing-ends.ts';
import { accelerate } from '../dynamics.ts';
import { startOrStop } from '../signals.ts';
import type { Field, Train } from '../state.ts';
import { byTrueLie } from '../trackside.ts';
import { LONGEST_GROUP, passWaypoints } from '../waypoints.ts';
import { isCabAtFront, toMillimetres, type Bench } from './state.ts';

/** No longer than the shortest train, so that every section on the way is occupied in its turn. */
const STRIDE: Metres = 5;
/** A train that has moved was rolling, whatever its simulator says of its speed. */
const CREEP: MetresPerSecond = 0.01;
/** Keeps a balise at a round distance from being read twice, or never, by a rounding error. */
const READ_EARLY: Metres = 0.000_317;

function setSpeed(field: Field, train: Train, speed: MetresPerSecond): void {
  train.speed = speed;
  if (train.rolling !== speed > 0) startOrStop(field, train);
}

/** Gives how far it got, which is less at the end of the track. */
function advance(field: Field, train: Train, run: Metres): Metres {
  const wanted = (train.front += run);
  if (train.front > train.nextWaypoint) passWaypoints(field, train);
  return run - (wanted - train.front);
}

/** Each balise that the antenna has passed in the last `run` metres, in their order. */
function readBalises(field: Field, train: Train, bench: Bench, run: Metres): void {
  const { layout } = field;
  const { engine, front, type } = train;
  const inset = Math.min(bench.antenna, type.length);
  const antenna = headingAt(train.way, isCabAtFront(bench) ? front - inset : front - type.length + inset);
  if (!antenna) return;
  const behind = reversed(follow(layout, turned(antenna), run + LONGEST_GROUP, byTrueLie(field)));
  const around = joined(behind, follow(layout, antenna, LONGEST_GROUP, byTrueLie(field)));
  const passed = marksAlong(layout, around).flatMap(({ mark, at, direction }) => {
    if (mark.kind !== 'group') return [];
    const { id: group, balises, direction: nominal } = lookUp(layout.groups, mark.id);
    const spacing = nominal === direction ? BALISE_SPACING : -BALISE_SPACING;
    return Array.from({ length: balises }, (_, balise) => ({ group, balise, at: at + balise * spacing })).filter(
      (found) => found.at <= READ_EARLY && found.at > READ_EARLY - run,
    );
  });
  for (const { group, balise, at } of passed.toSorted((a, b) => a.at - b.at)) {
    const bytes = balisesRead(field, engine, group).includes(balise) ? telegramsAt(field, group)[balise] : undefined;
    const distance = toMillimetres(bench.distance + at * bench.sense);
    if (bytes) field.tellOutside({ type: 'telegram', engine, passed: { group, balise, distance, hex: toHex(bytes) } });
  }
}

/** The train goes where its simulator says, by the points as they truly lie. */
export function followReport(field: Field, train: Train, bench: Bench, { distance, speed, cab }: BenchReport): void {
  bench.cab = cab;
  if ((distance - bench.distance) * bench.sense < 0) {
    setSpeed(field, train, 0);
    turnRound(field, train);
    bench.sense = bench.sense === 1 ? -1 : 1;
  }
  let left = Math.abs(distance - bench.distance);
  if (left > 0) setSpeed(field, train, Math.max(toMetresPerSecond(speed), CREEP));
  for (; left > 0; left -= STRIDE) {
    const stride = Math.min(left, STRIDE);
    const run = advance(field, train, stride);
    bench.distance += run * bench.sense;
    readBalises(field, train, bench, run);
    if (train.speed > 0) continue;
    setSpeed(field, train, 0);
    return field.tellOutside({ type: 'end-of-track', engine: train.engine });
  }
  bench.distance = distance;
  setSpeed(field, train, toMetresPerSecond(speed));
}

/** A train that has lost its link runs out under its emergency brake, and stays on the track. */
export function stepOutsideTrain(field: Field, train: Train, bench: Bench): void {
  if (bench.linked || train.speed === 0) return;
  advance(field, train, accelerate(train, 0, 'emergency'));
  setSpeed(field, train, train.speed);
}
