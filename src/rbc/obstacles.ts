import { lookUp, type Route } from '../layout/model.ts';
import { cut, marksAlong, SAME_PLACE, signalsAlong } from '../layout/way.ts';
import { reason, type Reason } from '../protocol/reasons.ts';
import type { Metres } from '../units.ts';
import { sectionOf } from './locating.ts';
import { onSightStart } from './mode-profile.ts';
import { trainAhead, trainFacing } from './other-trains.ts';
import { pointsAlong, type PointsOnWay } from './shifted-reference.ts';
import type { Authority, AuthorityLeg, Location, Rbc, Session } from './state.ts';
import { unsuitedRoute } from './traction/suitability.ts';

const SHORT_OF_POINTS: Metres = 100;
/** ZTP 3.11.7. */
const SHORT_OF_OPPOSING_SIGNAL: Metres = 20;

/** A broken condition of an MA. */
export interface Obstacle {
  /** Absent in rear of the first signal. */
  leg: AuthorityLeg | undefined;
  at: Metres;
  reason: Reason;
  /** For points in the middle of the train's station track: their far end (ZTP 3.11.6). */
  pointsEnd?: Metres;
}

interface Train {
  session: Session;
  authority: Authority;
  location: Location;
}

const notDetected = (id = ''): Reason => reason('points-not-detected', { kind: 'points', id });

/** The nearest one. What the front has surely passed is none (ZTP 3.10.5). */
export function firstObstacle(rbc: Rbc, train: Train): Obstacle | undefined {
  const { authority, location } = train;
  const midTrack = midTrackPoints(rbc, train);
  let nearest: Obstacle | undefined;
  for (const { ids, at, from, to } of midTrack) {
    if (nearest && nearest.at <= from) continue;
    const leg = authority.legs.find(({ start, end }) => start < at && at <= end);
    nearest = { leg, at: from, pointsEnd: to, reason: notDetected(ids[0]) };
  }
  const consider = (leg: AuthorityLeg | undefined, found: Broken[]): void => {
    for (const { from, to, reason: why } of found) {
      const counts = to > location.minFront && midTrack.every(({ at }) => Math.abs(at - to) > SAME_PLACE);
      if (counts && !(nearest && nearest.at <= from)) nearest = { leg, at: from, reason: why };
    }
  };
  consider(undefined, inRearOfFirstSignal(rbc, train));
  for (const leg of authority.legs) consider(leg, inLeg(rbc, train, leg));
  return nearest;
}

/** A train must stop in rear of `from`, unless its front is beyond `to`. */
interface Broken {
  from: Metres;
  to: Metres;
  reason: Reason;
}

function midTrackPoints(rbc: Rbc, { authority, location }: Train): PointsOnWay[] {
  const { layout } = rbc;
  const { way, front, minFront } = location;
  const unsound = pointsAlong(rbc, way).filter(({ sound, to, at }) => !sound && to > minFront && at < authority.end);
  if (unsound.length === 0 || sectionOf(rbc, location)?.kind !== 'station-track') return [];
  const trackEnd = signalsAlong(layout, way).find(({ at }) => at > front)?.at ?? Infinity;
  return unsound.filter(({ at }) => at < trackEnd);
}

/** No lock outlasts a train's entry on the open line, so points there are watched directly. */
function unlockedPoints(rbc: Rbc, { way }: Location, from: Metres, to: Metres): Broken[] {
  return pointsAlong(rbc, cut(way, from, to))
    .filter(({ sound }) => !sound)
    .map(({ ids, at }) => ({ from: Math.max(from, at - SHORT_OF_POINTS), to: at, reason: notDetected(ids[0]) }));
}

/** In OS the track may be occupied, but a vehicle that passes the signal first has used the MA's turn (ZTP 3.10.3). */
function occupations({ authority }: Train, start: Metres, end: Metres, atSignal: boolean): Broken[] {
  const broken: Broken[] = [];
  for (const [id, { from, to, foreign }] of authority.occupations) {
    if (!foreign || from <= start - SAME_PLACE || from >= end - SAME_PLACE) continue;
    if (from < onSightStart(authority) - SAME_PLACE || (atSignal && from < start + SAME_PLACE))
      broken.push({ from, to, reason: reason('section-occupied', { kind: 'section', id }) });
  }
  return broken;
}

function inRearOfFirstSignal(rbc: Rbc, train: Train): Broken[] {
  const { authority, location } = train;
  const end = authority.legs[0]?.start ?? authority.end;
  if (end <= location.minFront) return [];
  return [
    ...lostWayBack(rbc, train),
    ...occupations(train, -Infinity, end, false),
    ...unlockedPoints(rbc, location, location.minFront - SHORT_OF_POINTS, end),
  ];
}

/** ZTP 3.7.6: only the run itself keeps other trains off the way back. */
function lostWayBack(rbc: Rbc, { session, authority, location }: Train): Broken[] {
  if (!authority.returnsFrom || authority.legs[0]?.entered) return [];
  const { halt, upTo } = authority.returnsFrom;
  const here = { from: location.front, to: upTo };
  if (rbc.state.turnBacks.get(halt) !== 'back')
    return [{ ...here, reason: reason('turn-back-run', { kind: 'halt', id: halt }) }];
  const ahead = trainAhead(rbc, session, location, upTo);
  return ahead ? [{ ...here, reason: reason('other-train', { kind: 'engine', id: ahead.engine }) }] : [];
}

function inLeg(rbc: Rbc, train: Train, leg: AuthorityLeg): Broken[] {
  const { location } = train;
  const route = lookUp(rbc.layout.routes, leg.route);
  const refusal = whyNotEnter(rbc, train, leg, route);
  if (refusal) return [{ from: leg.start, to: Infinity, reason: refusal }];
  // Points lie only between the legs of a way.
  const lineStart = location.way.length > 1 ? leg.start + (route.line?.sections[0]?.from ?? Infinity) : Infinity;
  const broken: Broken[] = [];
  for (const { from, to, reason: why } of leg.breaks) {
    const place = leg.start + from;
    const stop = why.code === 'section-released' ? shortOfOpposing(rbc, location, leg, place) : place;
    broken.push({ from: stop, to: leg.start + to, reason: why });
  }
  if (leg.basis) broken.push(...lostOnSight(rbc, leg, route));
  if (lineStart < leg.end) broken.push(...unlockedPoints(rbc, location, lineStart, leg.end));
  if (train.authority.occupations.size > 0)
    for (const taken of occupations(train, leg.start, leg.end, leg.basis !== 'first-block')) broken.push(taken);
  return broken;
}

function whyNotEnter(rbc: Rbc, { session, location }: Train, leg: AuthorityLeg, route: Route): Reason | undefined {
  if (leg.withheld) return leg.withheld;
  // Train Data may change under an MA.
  const unsuited = !leg.entered && unsuitedRoute(rbc, session, route, leg.end - leg.start);
  if (unsuited) return unsuited;
  if (leg.onSightFrom === undefined || leg.start < location.minFront) return undefined;
  const ahead = trainAhead(rbc, session, location, leg.start);
  if (ahead) return reason('other-train', { kind: 'engine', id: ahead.engine });
  const met = !leg.entered && trainFacing(rbc, session, route.way);
  if (met) return reason('train-facing', { kind: 'engine', id: met.engine });
  const status = rbc.state.routes.get(leg.route);
  if (leg.start + (status?.onSight?.to ?? Infinity) < leg.end - SAME_PLACE && !leg.entered)
    return reason('on-sight-only', { kind: 'signal', id: route.signal });
  if (leg.basis === 'occupied-track' || status?.state === 'permits' || status?.onSight) return undefined;
  if (leg.entered) return undefined;
  return status && 'reason' in status ? status.reason : reason('route-not-set', { kind: 'signal', id: route.signal });
}

/** For a train that is already past a signal on a basis that no route's lock stands behind. */
function lostOnSight({ state }: Rbc, leg: AuthorityLeg, { id, line, sections }: Route): Broken[] {
  if (leg.basis === 'first-block' && line) {
    const block = state.blocks.get(line.id);
    if (block?.towards === line.towards && (block.sound || leg.onSightFrom !== undefined)) return [];
    const code = block?.towards === line.towards ? 'block-condition-fault' : 'consent-missing';
    const border = leg.start + (line.sections[0]?.from ?? 0);
    return [{ from: border, to: border, reason: reason(code, { kind: 'line', id: line.id }) }];
  }
  if (leg.basis !== 'call-on' || !leg.entered || state.routes.get(id)?.onSight || leg.released) return [];
  // ZTP 3.7.17: the run ends when its points are no longer held, or when the train has left them all behind.
  const ahead = sections.slice(sections.findIndex(({ value }) => state.occupied.has(value)));
  return ahead.flatMap(({ from, points }) =>
    points.map((need) => ({
      from: leg.start + from,
      to: leg.start + need.at,
      reason: reason('points-not-held', { kind: 'points', id: need.points }),
    })),
  );
}

/** ZTP 3.11.7: a released section may be used from a signal on the station track that faces the train. */
function shortOfOpposing({ layout }: Rbc, { way, front }: Location, leg: AuthorityLeg, at: Metres): Metres {
  const opposing = marksAlong(layout, cut(way, Math.max(front, leg.start), leg.end)).find(({ mark, direction }) => {
    if (mark.kind !== 'signal' || mark.direction === direction) return false;
    return lookUp(layout.sections, lookUp(layout.signals, mark.id).beyond).kind === 'station-track';
  });
  return Math.min(at, (opposing?.at ?? Infinity) - SHORT_OF_OPPOSING_SIGNAL);
}
