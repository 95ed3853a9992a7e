import type { z } from 'zod';
import type { EtcsVersion } from '../etcs/index.ts';
import { exerciseSchema } from '../exercise/schema.ts';
import { workingsOf } from '../exercise/timetable.ts';
import { TRAIN_TYPES, type TrainType } from '../field/train-type.ts';
import { clockToSeconds } from '../format/simulation-clock.ts';
import { totalLength, type Layout, type Section } from '../layout/model.ts';
import { suits } from '../layout/traction.ts';
import type { SimTime, StationId } from '../units.ts';
import type { Dice } from './dice.ts';
import { FUZZED_TRAIN_TYPES } from './repertoire.ts';

/** An exercise as its file holds it. */
export type ExerciseDraft = z.input<typeof exerciseSchema>;
type WorkingDraft = NonNullable<ExerciseDraft['timetable']>[number];
type TrainDraft = NonNullable<WorkingDraft['trains']>[number];

const START: SimTime = 6 * 3_600_000;
const DURATION: SimTime = 30 * 60_000;
const MINUTE: SimTime = 60_000;

const lengthOf = ({ extents }: Section): number => totalLength(extents);

/** Those that the train fits, and on double track mostly those of its own direction. */
function trackIn(dice: Dice, layout: Layout, station: StationId, type: TrainType, eastwards: boolean): string {
  const tracks = [...layout.sections.values()].filter(
    (section) =>
      section.station === station && section.kind === 'station-track' && lengthOf(section) > type.length + 30,
  );
  const usual = tracks.filter(({ name }) => (Number.parseInt(name, 10) % 2 === 1) === eastwards);
  return (dice.any(dice.chance(0.95) ? usual : tracks) ?? dice.any(tracks))?.id ?? '';
}

/** Mostly those that can run on every line, since any other soon blocks a station for good. */
function typesFor(dice: Dice, layout: Layout): [string, TrainType][] {
  const systems = [...layout.tracks.values()].flatMap(({ traction }) => traction.map(({ value }) => value));
  const isAny = dice.chance(0.2);
  return Object.entries(TRAIN_TYPES).filter(
    ([name, type]) =>
      FUZZED_TRAIN_TYPES.includes(name) && (isAny || systems.every((system) => suits(type.traction, system))),
  );
}

/** Every time of a working is that of its first departure, so that its trains run as soon as they may. */
function randomWorking(dice: Dice, layout: Layout, engine: number, departs: string): WorkingDraft {
  const [name = '', type] = dice.any(typesFor(dice, layout)) ?? [];
  const stations = [...layout.stations.keys()];
  const eastwards = dice.chance(0.5);
  const out = (eastwards ? stations : stations.toReversed()).slice(stations.length > 2 && dice.chance(0.25) ? 1 : 0);
  const trainOver = (path: StationId[], east: boolean, number: number): TrainDraft => ({
    number,
    calls: path.map((station, i) => ({
      track: type && trackIn(dice, layout, station, type, east),
      ...(i < path.length - 1 && (i === 0 || dice.chance(0.3) ? { departs } : { passes: departs })),
    })),
  });
  const there = trainOver(out, eastwards, engine * 100);
  const back = trainOver(out.toReversed(), !eastwards, engine * 100 + 1);
  const halt = dice.any([...layout.halts.keys()].filter((id) => eastwards && id.startsWith(out[0] ?? '')));
  const [first] = there.calls;
  if (halt !== undefined && first && dice.chance(0.3)) {
    there.calls = [first, { halt }];
    back.calls = [{ halt, departs }, { track: first.track }];
  } else back.calls[0] = { track: there.calls.at(-1)?.track, departs };
  return {
    engine,
    type: name,
    etcs: dice.chance(0.85),
    radios: dice.oneOf(1, 2),
    stm: dice.chance(0.75),
    leaves: true,
    repeat: { everyMinutes: 1, times: 4, numberStep: 2 },
    trains: there.calls.some((call) => call.halt) || dice.chance(0.25) ? [there, back] : [there],
  };
}

export function fits(layout: Layout, draft: ExerciseDraft): boolean {
  const parsed = exerciseSchema.safeParse(draft);
  let isSound = parsed.success;
  if (parsed.success) workingsOf(parsed.data, layout, () => (isSound = false));
  return isSound;
}

/** Adds a railcar that a working joins at its last call, or brings along and leaves there. */
function withCoupling(dice: Dice, leader: WorkingDraft, departs: string): WorkingDraft[] {
  const [there] = leader.trains ?? [];
  const [first, last] = [there?.calls[0], there?.calls.at(-1)];
  if (!there || !first || !last) return [leader];
  const [engine, mode] = [leader.engine + 10, dice.oneOf('SL', 'NL', 'PS')];
  const joins = dice.chance(0.5);
  const calls = there.calls.with(-1, { ...last, ...(joins ? { joins: { engine, mode } } : { splits: engine }) });
  const back = { number: engine * 100, calls: [{ track: last.track, departs }, { track: first.track }] };
  const vehicle = joins
    ? { stands: last.track }
    : { coupled: { engine: leader.engine, mode }, leaves: true, trains: [back] };
  const onward = { ...back, number: there.number + 1 };
  return [
    { ...leader, repeat: undefined, trains: [{ ...there, calls }, ...(joins ? [onward] : [])] },
    { engine, type: 'railcar', ...vehicle },
  ];
}

/** With no script yet. An on-board of baseline 2 knows only version 1. */
export function randomTraffic(dice: Dice, layout: Layout, seed: number, version: EtcsVersion): ExerciseDraft {
  const exercise: ExerciseDraft = {
    format: 'hradlo-exercise',
    version: 1,
    name: `fuzz-${seed}`,
    title: `Random run ${seed}`,
    layout: `./fuzz-${seed}.layout.yaml`,
    start: clockToSeconds(START),
    end: clockToSeconds(START + DURATION),
    seed,
  };
  const timetable: WorkingDraft[] = [];
  const wanted = dice.whole(3, 5);
  for (let tries = 0; tries < 20 && timetable.length < wanted; tries++) {
    const departs = clockToSeconds(START + dice.between(0.5, 1 + timetable.length) * MINUTE);
    const working = randomWorking(dice, layout, timetable.length + 1, departs);
    if (version === 1 && dice.chance(0.4)) working.baseline = 2;
    const workings = dice.chance(0.1) ? withCoupling(dice, working, departs) : [working];
    if (fits(layout, { ...exercise, timetable: workings })) timetable.push(...workings);
  }
  const siding = dice.any([...layout.sections.values()].filter(({ kind }) => kind === 'siding'));
  const shunter = { engine: 9, type: 'shunter', etcs: dice.chance(0.5), stands: siding?.id };
  if (siding && fits(layout, { ...exercise, timetable: [shunter] })) timetable.push(shunter);
  return { ...exercise, timetable };
}
