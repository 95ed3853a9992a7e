import type { Heading, Way } from '../layout/model.ts';
import { cut, eachMark, extentOf, follow, headingAt, overlap, sectionsAlong, turned, wayEnd } from '../layout/way.ts';
import type { Metres, SignalId } from '../units.ts';
import { vehiclesIn } from './occupants.ts';
import { appliesTo, aspectOf } from './signals.ts';
import type { Field, Train } from './state.ts';
import { bySight } from './trackside.ts';

export const SHORT_OF_COUPLER: Metres = 1;
const LONGEST_TRACK: Metres = 2000;

export interface Sighted {
  id: SignalId;
  at: Metres;
  facing: boolean;
}

export function signalsOn({ layout }: Field, way: Way, from: Metres = -Infinity): Sighted[] {
  const signals: Sighted[] = [];
  eachMark(layout, way, (mark, at, direction) => {
    if (mark.kind === 'signal' && at >= from) signals.push({ id: mark.id, at, facing: mark.direction === direction });
  });
  return signals;
}

/** As far as the points lie; its axis begins at the train's front. */
export function wayAhead(field: Field, train: Train, distance: Metres): Way {
  const here = headingAt(train.way, train.front);
  return here ? follow(field.layout, here, distance, bySight(field)) : [];
}

/** Where the nearest other vehicle on the way begins. */
export function vehicleAhead(field: Field, train: Train, way: Way, from = train.front): Metres {
  const ahead = cut(way, from, Infinity);
  const sections = sectionsAlong(field.layout, ahead).map(({ value }) => value);
  return beginningOn(
    ahead,
    vehiclesIn(field, sections).filter(({ engine }) => engine !== train.engine),
  );
}

function beginningOn(ahead: Way, vehicles: Train[]): Metres {
  const bodies = vehicles.flatMap((other) =>
    cut(other.way, other.front - other.type.length, other.front).map(extentOf),
  );
  return Math.min(
    ...ahead.flatMap((leg) =>
      bodies.flatMap((body) => (body.track === leg.track ? (overlap(leg, body)?.from ?? []) : [])),
    ),
  );
}

/** To the nearest vehicle or points that lie wrongly, at most `distance`. */
export function clearAhead(field: Field, train: Train, distance: Metres): Metres {
  const way = wayAhead(field, train, distance);
  return Math.min(way.length > 0 ? wayEnd(way) : 0, vehicleAhead(field, train, way, 0));
}

/** Whether the vehicle that begins `at` is the one that the train couples to at its next stop. */
export function isToBeJoined({ state }: Field, { duty }: Train, way: Way, at: Metres): boolean {
  const joins = duty.schedule.calls.find(({ stops }, i) => stops && i >= duty.call)?.joins;
  const other = duty.phase === 'running' && joins ? state.trains.get(joins.engine) : undefined;
  return (
    other !== undefined &&
    at < Infinity &&
    other.speed === 0 &&
    Math.abs(beginningOn(way, [other]) - at) < SHORT_OF_COUPLER
  );
}

/** SUBSET-026 3.15.5.3: no vehicle before the next signal, nor within `distance`. */
export function isTrackAheadFree(field: Field, train: Train, distance: Metres): boolean {
  const way = wayAhead(field, train, distance + LONGEST_TRACK);
  const signal = signalsOn(field, way).find(({ id, facing }) => facing && appliesTo(field, train, id));
  return vehicleAhead(field, train, way, 0) >= Math.max(signal?.at ?? 0, distance);
}

/** The end of a standing vehicle from which the first signal, with nothing in between, allows shunting. */
export function endThatMayShunt(field: Field, train: Train): 'front' | 'rear' | undefined {
  const isOpen = (from: Heading | undefined): boolean => {
    const way = from ? follow(field.layout, from, LONGEST_TRACK, bySight(field)) : [];
    const signal = signalsOn(field, way).find(({ facing }) => facing);
    return (
      signal !== undefined &&
      aspectOf(field, signal.id).aspect === 'shunt' &&
      signal.at < vehicleAhead(field, train, way, 0)
    );
  };
  const tail = headingAt(train.way, train.front - train.type.length);
  return isOpen(headingAt(train.way, train.front)) ? 'front' : isOpen(tail && turned(tail)) ? 'rear' : undefined;
}
