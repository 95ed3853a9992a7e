import { AXLE_LOAD_CATEGORIES } from '../etcs/index.ts';
import { lookUp, type Heading, type Span, type Way } from '../layout/model.ts';
import { gradientsAlong, speedsAlong } from '../layout/profiles.ts';
import {
  cut,
  eachMark,
  extentOf,
  follow,
  headingAt,
  joined,
  overlap,
  sectionsAlong,
  spansAlong,
  turned,
  wayEnd,
} from '../layout/way.ts';
import { toMetresPerSecond, type Kmh, type Metres, type SignalId, type SimTime } from '../units.ts';
import { cautionTargets } from './calls/obeying.ts';
import { crewTargets, sighted } from './crew/driving.ts';
import { GRAVITY } from './dynamics.ts';
import { areasByBoards } from './known-areas.ts';
import { drivesByCab, hasAuthority } from './onboard/modes.ts';
import { allowsMove, appliesTo, aspectOf, ON_SIGHT_SPEED } from './signals.ts';
import type { Field, Outlook, SpeedTarget, Train } from './state.ts';
import { SHORT_OF_SIGNAL, stopAhead } from './stopping-places.ts';
import { bySight, byTrueLie } from './trackside.ts';

/** m/s². */
const COMFORTABLE_BRAKING = 0.5;
const BY_SIGNALS_EVERY: SimTime = 1000;
const BY_CAB_EVERY: SimTime = 5000;
const SHUNTING_SPEED: Kmh = 30;
/** A shunting move ends once its rear is this far inside its last section. */
const CLEAR_BY: Metres = 20;
const SHORT_OF_COUPLER: Metres = 1;
const LONGEST_TRACK: Metres = 2000;

interface Sighted {
  id: SignalId;
  at: Metres;
  facing: boolean;
}

function signalsOn({ layout }: Field, way: Way, from: Metres = -Infinity): Sighted[] {
  const signals: Sighted[] = [];
  eachMark(layout, way, (mark, at, direction) => {
    if (mark.kind === 'signal' && at >= from) signals.push({ id: mark.id, at, facing: mark.direction === direction });
  });
  return signals;
}

/** The national system repeats the next signal in the cab, and an MA of level 1 tells as much. */
const hasCabSignal = ({ onboard }: Train): boolean =>
  onboard !== undefined && (onboard.mode === 'SN' || hasAuthority(onboard.mode));

/** The driver knows the line. A signal that is neither in sight nor announced is taken to be at Stop. */
export function look(field: Field, train: Train): Outlook {
  const { layout, state, clock } = field;
  const { front, type, signalling } = train;
  const byCab = train.onboard !== undefined && drivesByCab(train.onboard);
  // From the moment when the display announces it.
  const onSight = !byCab || (train.onboard?.modeAreas.length ?? 0) > 0;
  const shunting = train.duty.phase === 'shunting';
  const here = headingAt(train.way, front);
  const range = layout.brakingDistance * 2 + train.speed ** 2 / COMFORTABLE_BRAKING;
  const heedless = state.faults['driver-passes-stop'].has(train.engine);
  // A driver who has missed a signal misses trailing points too.
  const steering = !byCab && (heedless || signalling.overran !== undefined) ? byTrueLie(field) : bySight(field);
  let way = here ? joined(cut(train.way, -Infinity, front), follow(layout, here, range, steering)) : [];

  const ahead = signalsOn(field, way, front);
  const signals = ahead.filter(({ id, facing }) => facing && appliesTo(field, train, id));
  const isKnown = (i: number): boolean =>
    (i === 0 && signalling.announced) ||
    (i <= 1 && hasCabSignal(train)) ||
    (signals[Math.max(i - 1, 0)]?.at ?? 0) - front <= layout.brakingDistance;
  const shut = byCab
    ? undefined
    : signals.find(({ id }, i) => !heedless && !(allowsMove(field, train, id) && isKnown(i)));
  const limit = shunting && !heedless ? ahead.find(({ id }) => lookUp(layout.signals, id).type === 'entry') : undefined;
  const authorityEnd = byCab
    ? signals.find(({ at }) => at > front + (train.onboard?.stopDistance ?? 0) - SHORT_OF_SIGNAL)
    : undefined;
  const vehicle = onSight ? sighted(train, vehicleAhead(field, train, way)) : Infinity;
  const coupler = isToBeJoined(field, train, way, vehicle) ? vehicle - SHORT_OF_COUPLER : undefined;
  const obstacle = Math.min(wayEnd(way), coupler === undefined ? vehicle : coupler + SHORT_OF_SIGNAL);
  const end = Math.min(obstacle, shut?.at ?? Infinity, limit?.at ?? Infinity, authorityEnd?.at ?? Infinity);
  const known = way;
  way = cut(way, -Infinity, end);

  const gradients = gradientsAlong(layout, cut(way, front - type.length, end));
  const steepest = gradients.reduce((least: number, { value }) => Math.min(least, value), 0);
  const [first] = signals;
  const platform = stopAhead(layout, train, way, front + range > end + 1);
  const { ceiling, targets } = byCab
    ? byDisplay(field, train, way, onSight && obstacle < front + range - 1 ? obstacle : undefined)
    : lineside(
        field,
        train,
        way,
        signals.filter(({ at }) => at < end),
      );
  return {
    nextLookAt: clock.now + (onSight ? BY_SIGNALS_EVERY : BY_CAB_EVERY),
    ceiling,
    targets: [...cautionTargets(field, train, way), ...crewTargets(field, train, way), ...targets],
    platform: platform && coupler !== undefined && end > coupler ? { ...platform, at: coupler } : platform,
    signal: first && { id: first.id, at: first.at, aspect: aspectOf(field, first.id).aspect },
    // Also under an MA, for the moment when it ends.
    areas: areasByBoards(field, train, known),
    braking: Math.max(Math.min(COMFORTABLE_BRAKING, 0.75 * type.serviceBrake + (GRAVITY * steepest) / 1000), 0.05),
  };
}

/** As the driver knows them: the track's speeds, and its limits for the train's axle load. */
function knownSpeeds({ layout }: Field, { type, front }: Train, way: Way): Span<Kmh>[] {
  const load = AXLE_LOAD_CATEGORIES.indexOf(type.axleLoad);
  const limits = spansAlong(layout, way, ({ axleLoads }) =>
    axleLoads.flatMap((span) =>
      load > AXLE_LOAD_CATEGORIES.indexOf(span.value.above) ? { ...span, value: span.value.speed } : [],
    ),
  );
  return [...speedsAlong(layout, way), ...limits].filter(({ to }) => to > front - type.length);
}

/** SUBSET-026 4.4.9.1.4: the driver answers for the part of the train that is short of the described track. */
function undescribedSpeed(field: Field, train: Train, way: Way): Kmh {
  const { onboard, front, type } = train;
  const [first] = onboard?.speeds ?? [];
  if (!onboard || first?.from !== -Infinity || first.to < onboard.position - type.length) return Infinity;
  return Math.min(...knownSpeeds(field, train, way).flatMap(({ from, value }) => (from <= front ? value : [])));
}

/** With an MA the display counts; on sight, so does a vehicle or points that lie wrongly. */
function byDisplay(
  field: Field,
  train: Train,
  way: Way,
  obstacle: Metres | undefined,
): Pick<Outlook, 'ceiling' | 'targets'> {
  const onSight = train.onboard?.mode === 'OS' ? ON_SIGHT_SPEED : Infinity;
  return {
    ceiling: toMetresPerSecond(Math.min(train.type.maxSpeed, onSight, undescribedSpeed(field, train, way))),
    targets: obstacle === undefined ? [] : [{ at: obstacle - SHORT_OF_SIGNAL, speed: 0 }],
  };
}

/** As far as the points lie; its axis begins at the train's front. */
export function wayAhead(field: Field, train: Train, distance: Metres): Way {
  const here = headingAt(train.way, train.front);
  return here ? follow(field.layout, here, distance, bySight(field)) : [];
}

/** To the nearest vehicle or points that lie wrongly, at most `distance`. */
export function clearAhead(field: Field, train: Train, distance: Metres): Metres {
  const way = wayAhead(field, train, distance);
  return Math.min(way.length > 0 ? wayEnd(way) : 0, vehicleAhead(field, train, way, 0));
}

/** Whether the vehicle that begins `at` is the one that the train couples to at its next stop. */
function isToBeJoined({ state }: Field, { duty }: Train, way: Way, at: Metres): boolean {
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

/** ZTP 3.5.2 and 3.5.3. With an MA of level 1, the display gives the limit. */
function speedBySignals({ layout: { parameters } }: Field, { onboard }: Train): Kmh {
  if (onboard?.mode === 'OS') return ON_SIGHT_SPEED;
  if (onboard?.mode === 'FS') return Infinity;
  return onboard?.mode === 'SN' ? parameters.CZ_V_STMLS : parameters.V_NVUNFIT;
}

/** With no MA, it is the driver who slows down for an announced change to UN. */
const startOfLevel0 = ({ onboard, front }: Train): Metres =>
  onboard?.levelOrder ? front + Math.max(onboard.levelOrder.askFrom - onboard.position, 0) : Infinity;

/** The speeds of the track and of the signals, and a stop at the end of the way. */
function lineside(field: Field, train: Train, way: Way, signals: Sighted[]): Pick<Outlook, 'ceiling' | 'targets'> {
  const { layout } = field;
  const { front, type, signalling } = train;
  const shunting = train.duty.phase === 'shunting';
  const speeds = knownSpeeds(field, train, way);
  const isOnLine = train.sections.every((id) => lookUp(layout.sections, id).line !== undefined);
  const signalled = signalling.limit && !(signalling.limit.toLine && isOnLine) ? signalling.limit.speed : Infinity;
  const most = Math.min(type.maxSpeed, shunting ? SHUNTING_SPEED : speedBySignals(field, train), signalled);
  const target = (at: Metres, speed: Kmh | undefined): SpeedTarget[] =>
    speed === undefined ? [] : [{ at, speed: toMetresPerSecond(speed) }];
  const last = sectionsAlong(layout, way).at(-1);
  const stop = Math.min(
    wayEnd(way) - SHORT_OF_SIGNAL,
    shunting && last ? last.from + type.length + CLEAR_BY : Infinity,
  );
  return {
    ceiling: toMetresPerSecond(Math.min(most, ...speeds.filter(({ from }) => from <= front).map(({ value }) => value))),
    targets: [
      ...speeds.flatMap(({ from, value }) => (from > front ? target(from, value) : [])),
      ...target(
        startOfLevel0(train),
        train.onboard?.levelOrder?.to.level === 'L0' ? layout.parameters.V_NVUNFIT : undefined,
      ),
      ...signals.flatMap(({ id, at }) =>
        target(at, aspectOf(field, id).aspect === 'proceed' ? aspectOf(field, id).speed : ON_SIGHT_SPEED),
      ),
      { at: stop, speed: 0 },
    ],
  };
}

/** Where the nearest other vehicle on the way begins. */
export function vehicleAhead({ layout, state }: Field, train: Train, way: Way, from = train.front): Metres {
  const ahead = cut(way, from, Infinity);
  const others = sectionsAlong(layout, ahead)
    .flatMap(({ value }) => state.occupants.get(value) ?? [])
    .filter((engine) => engine !== train.engine);
  return beginningOn(
    ahead,
    others.map((engine) => lookUp(state.trains, engine)),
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
