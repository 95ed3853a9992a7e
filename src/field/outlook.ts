import { lookUp } from '../layout/model.ts';
import { gradientsAlong } from '../layout/profiles.ts';
import { cut, follow, headingAt, joined, wayEnd } from '../layout/way.ts';
import type { SimTime } from '../units.ts';
import { cautionTargets } from './calls/obeying.ts';
import { crewTargets, sighted } from './crew/driving.ts';
import { GRAVITY } from './dynamics.ts';
import { areasByBoards } from './known-areas.ts';
import { byDisplay, lineside } from './known-speeds.ts';
import { drivesByCab, hasAuthority } from './onboard/modes.ts';
import { allowsMove, appliesTo, aspectOf } from './signals.ts';
import type { Field, Outlook, Train } from './state.ts';
import { SHORT_OF_SIGNAL, stopAhead } from './stopping-places.ts';
import { isToBeJoined, SHORT_OF_COUPLER, signalsOn, vehicleAhead } from './track-ahead.ts';
import { bySight, byTrueLie } from './trackside.ts';

/** m/s². */
const COMFORTABLE_BRAKING = 0.5;
const BY_SIGNALS_EVERY: SimTime = 1000;
const BY_CAB_EVERY: SimTime = 5000;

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
