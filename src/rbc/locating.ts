import { M_MODE, Q_DIRLRBG, scaledToMetres, SPECIAL_DISTANCE, splitLrbg, type PositionReport } from '../etcs/index.ts';
import { lookUp, type BaliseGroup, type Direction, type Heading, type Section, type Way } from '../layout/model.ts';
import { borderOn } from '../layout/rbc-areas.ts';
import {
  byLie,
  cut,
  follow,
  headingAt,
  joined,
  legFrom,
  marksAlong,
  opposite,
  passagesFrom,
  passing,
  reversed,
  sectionAt,
  sectionsAlong,
  signalsAlong,
  turned,
  wayEnd,
  wayStart,
  type Steering,
} from '../layout/way.ts';
import type { EngineId, GroupId, Metres, SignalId } from '../units.ts';
import type { Location, Rbc, Session } from './state.ts';

/** How much track is kept in rear of a train, and ahead of one with no MA. */
const KEPT_BEHIND: Metres = 200;
const LOOK_AHEAD: Metres = 2000;
/** How far back the previous LRBG of packet 1 is looked for. */
const PREVIOUS_GROUP_RANGE: Metres = 10_000;

export function groupOf({ layout }: Pick<Rbc, 'layout'>, nidLrbg: number): BaliseGroup | undefined {
  const { NID_C, NID_BG } = splitLrbg(nidLrbg);
  return NID_C === layout.parameters.NID_C ? layout.groups.get(NID_BG) : undefined;
}

export const byReportedLie = ({ state }: Rbc): Steering =>
  byLie((id) => {
    const lie = state.points.get(id);
    return lie === 'none' ? undefined : lie;
  });

/** Puts the train on the track by its LRBG, directions and confidence interval (SUBSET-026 3.6.5.1.2). */
export function locate(rbc: Rbc, session: Session, report: PositionReport): Location | undefined {
  const group = groupOf(rbc, report.NID_LRBG);
  const reference = group && referenceDirection(rbc, session, group, report);
  const lengths = [report.D_LRBG, report.L_DOUBTOVER, report.L_DOUBTUNDER];
  const known = report.Q_DIRLRBG !== Q_DIRLRBG.unknown && report.Q_DLRBG !== Q_DIRLRBG.unknown;
  // SUBSET-026 4.8.4: a train with an MA rejects the assignment of a coordinate system.
  const unoriented = report.NID_PACKET === 1 && (report.M_MODE === M_MODE.FS || report.M_MODE === M_MODE.OS);
  const isAssigned = reference && report.NID_PACKET === 1 && !unoriented;
  session.orientation = isAssigned ? Number(reference === group.direction) : undefined;
  if (!reference || !known || lengths.includes(SPECIAL_DISTANCE)) return undefined;

  const [distance = 0, over = 0, under = 0] = lengths.map((length) => scaledToMetres(length, report.Q_SCALE));
  const direction = report.Q_DIRLRBG === Q_DIRLRBG.nominal ? reference : opposite(reference);
  const ahead = report.Q_DLRBG === report.Q_DIRLRBG ? distance : -distance;
  const heading = { track: group.track, offset: group.offset, direction };
  const behind = (session.data?.length ?? 0) + over + KEPT_BEHIND;

  const before = session.location;
  const passed = before && passing(before.way, heading);
  const onWay = before !== undefined && passed?.direction === direction;
  const groupAt = onWay ? passed.at : 0;
  const front = groupAt + ahead;
  const rear = Math.min(groupAt, front - behind, onWay ? borderToKeep(rbc, session, before) - 1 : Infinity);
  let way: Way;
  if (onWay && session.authority) way = before.way;
  else if (onWay)
    way = extended(rbc, reachingBack(rbc, cut(before.way, rear, Math.max(groupAt + 1, before.minFront)), rear), front);
  else way = extended(rbc, reversed(follow(rbc.layout, turned(heading), 1 - rear, byReportedLie(rbc))), front);
  if (front - over > wayEnd(way) || front + under < wayStart(way)) return undefined;
  if (wayStart(way) < rear - LOOK_AHEAD && front >= groupAt) way = cut(way, rear, Infinity);

  return {
    way,
    group: group.id,
    groupAt,
    nominal: direction === group.direction,
    unoriented,
    front,
    minFront: front - over,
    maxFront: front + under,
    certain: (onWay && session.authority !== undefined) || !branchesBetween(rbc, way, groupAt, front),
    continues: onWay,
    receivedAt: rbc.clock.now,
  };
}

/** The border of a handover stays on the way until the train is let go, however late its rear is reported beyond it. */
function borderToKeep({ state }: Rbc, { engine, authority }: Session, { way }: Location): Metres {
  const handover = state.handover.handovers.get(engine);
  return (handover && borderOn(way, handover.border)) ?? authority?.onward?.border ?? Infinity;
}

function extended(rbc: Rbc, way: Way, front: Metres): Way {
  const end = headingAt(way, wayEnd(way));
  return end
    ? joined(way, follow(rbc.layout, end, Math.max(front - wayEnd(way), 0) + LOOK_AHEAD, byReportedLie(rbc)))
    : way;
}

/** A way that was found before the train's length was known may end under the train. */
function reachingBack(rbc: Rbc, way: Way, rear: Metres): Way {
  const back = reversed(way);
  const end = wayStart(way) - rear > 1 ? headingAt(back, wayEnd(back)) : undefined;
  return end ? reversed(joined(back, follow(rbc.layout, end, wayStart(way) - rear, byReportedLie(rbc)))) : way;
}

/** Looks again along the points' present lie, for a train that no MA holds to a way. */
export function lookAhead(rbc: Rbc, location: Location): void {
  const known = cut(location.way, -Infinity, Math.max(location.groupAt + 1, location.minFront));
  location.way = extended(rbc, known, location.front);
}

/** For a shifted location reference, which may lie far in rear of the train. */
export function reachBack(rbc: Rbc, location: Location): void {
  location.way = reachingBack(rbc, location.way, location.minFront - LOOK_AHEAD);
}

/** For a train in rear of its LRBG and of facing points: where it would stand as the points lie now. */
export function wayByPresentLie(rbc: Rbc, { way, groupAt, front }: Location): Way {
  const group = headingAt(way, groupAt);
  return group && front < groupAt
    ? reversed(follow(rbc.layout, turned(group), groupAt - front, byReportedLie(rbc)))
    : [];
}

export function sectionOf({ layout }: Rbc, { way, front }: Location): Section | undefined {
  const heading = headingAt(way, front);
  return heading && lookUp(layout.sections, sectionAt(layout, heading));
}

/** Of a signal inside the confidence interval, the section beyond it tells whether the train has passed it. */
export const nextSignal = ({ layout, state }: Rbc, location: Location): { id: SignalId; at: Metres } | undefined =>
  signalsAlong(layout, location.way).find(
    ({ id, at }) =>
      at > location.minFront && (at > location.maxFront || !state.occupied.has(lookUp(layout.signals, id).beyond)),
  );

function branchesBetween({ layout }: Rbc, way: Way, groupAt: Metres, front: Metres): boolean {
  const between = front >= groupAt ? cut(way, groupAt, front) : reversed(cut(way, front, groupAt));
  return between.slice(0, -1).some((leg) => passagesFrom(layout, leg).length > 1);
}

/** The track direction that the report calls nominal. In packet 1 it is the move from the previous LRBG (3.4.2.3.3.2). */
function referenceDirection(
  rbc: Rbc,
  session: Session,
  group: BaliseGroup,
  report: PositionReport,
): Direction | undefined {
  if (report.NID_PACKET === 0) return group.direction;
  const previous = groupOf(rbc, report.NID_PRVLRBG);
  if (!previous || previous === group) return undefined;
  const way = session.location?.way ?? [];
  const [from, to] = [passing(way, previous), passing(way, group)];
  if (from && to) return from.at < to.at ? to.direction : opposite(to.direction);
  const sides = ([1, -1] as const).filter((direction) => leadsTo(rbc, { ...group, direction }, previous.id));
  return sides.length === 1 && sides[0] ? opposite(sides[0]) : undefined;
}

function leadsTo({ layout }: Rbc, from: Heading, group: GroupId): boolean {
  const legs = [legFrom(layout, from, 0)];
  for (const leg of legs) {
    if (marksAlong(layout, [leg]).some(({ mark }) => mark.kind === 'group' && mark.id === group)) return true;
    if (leg.end > PREVIOUS_GROUP_RANGE) continue;
    const onward = passagesFrom(layout, leg).filter(({ onto }) => !legs.some(({ track }) => track === onto.track));
    legs.push(...onward.map(({ onto }) => legFrom(layout, onto, leg.end)));
  }
  return false;
}

/** Keeps the index by which a change on the track finds the trains that it concerns. */
export function watchWay({ layout, state }: Rbc, session: Session): void {
  const { engine, location, reversing, watching } = session;
  if (location && location.way === session.watchedWay && !reversing) return;
  session.watchedWay = reversing ? undefined : location?.way;
  const sections = location ? sectionsAlong(layout, location.way).map(({ value }) => value) : [];
  if (reversing) for (const { value } of sectionsAlong(layout, reversing.way)) sections.push(value);
  if (sections.length === watching.length && sections.every((id, i) => id === watching[i])) return;
  for (const id of watching) if (!sections.includes(id)) lookUp(state.watchers, id).delete(engine);
  for (const id of sections)
    if (!watching.includes(id)) state.watchers.set(id, (state.watchers.get(id) ?? new Set<EngineId>()).add(engine));
  session.watching = sections;
}
