import { AXLE_LOAD_CATEGORIES } from '../../etcs/index.ts';
import type { Train } from '../../field/state.ts';
import { lookUp, type Lie, type Way } from '../../layout/model.ts';
import {
  cut,
  eachMark,
  follow,
  headingAt,
  joined,
  overlap,
  passageBetween,
  passagesFrom,
  sectionsAlong,
} from '../../layout/way.ts';
import type { EngineId, Metres, PointsId, SectionId } from '../../units.ts';
import { rearOf } from './footprint.ts';
import type { Held, Limit, Monitor, Survey } from './state.ts';

/** In rear of the train, where points may lie whose speed still applies to it. */
const BEHIND: Metres = 200;
/** ZTP 3.9.1: the cant deficiency in mm from which each faster class begins. */
const CLASS_LIMITS = [130, 150, 270];

export function lieOf({ field }: Monitor, id: PointsId): Lie | 'moving' {
  const { lie, moving } = lookUp(field.points, id);
  return moving ? 'moving' : lie;
}

/** Where the train would go: as facing points lie, and through trailing ones however they lie. */
export function wayAhead(monitor: Monitor, train: Train, to: Metres): Way {
  const behind = cut(train.way, rearOf(train) - BEHIND, train.front);
  const head = headingAt(train.way, train.front);
  if (!head || to <= train.front) return behind;
  const ahead = follow(monitor.layout, head, to - train.front, (passages) =>
    passages.length === 1
      ? passages[0]
      : passages.find(({ needs }) => needs.every(({ points, lie }) => lieOf(monitor, points) === lie)),
  );
  return joined(behind, ahead);
}

export function pointsOn(monitor: Monitor, way: Way, to: Metres): Survey['points'] {
  const { layout } = monitor;
  const entry = (id: PointsId, at: Metres, needs: Lie | undefined): Survey['points'][number] => ({
    id,
    at,
    needs,
    found: lieOf(monitor, id),
  });
  const found: Survey['points'] = [];
  way.forEach((leg, i) => {
    const next = way.at(i + 1);
    if (next)
      for (const { points, lie } of passageBetween(layout, leg, next)?.needs ?? [])
        found.push(entry(points, leg.end, lie));
    else if (leg.end < to - 0.01)
      for (const { points } of passagesFrom(layout, leg).flatMap(({ needs }) => needs))
        found.push(entry(points, leg.end, undefined));
  });
  eachMark(layout, way, (mark, at) => {
    if (mark.kind === 'derailer') found.push(entry(mark.id, at, 'reverse'));
  });
  return found;
}

export function limitsOn({ layout, state }: Monitor, { type }: Train, way: Way): Limit[] {
  const speedClass = CLASS_LIMITS.filter((least) => type.cantDeficiency >= least).length;
  const load = AXLE_LOAD_CATEGORIES.indexOf(type.axleLoad);
  const limits: Limit[] = [];
  way.forEach((leg, i) => {
    const { speedBoards, axleLoads } = lookUp(layout.tracks, leg.track);
    for (const board of speedBoards) {
      const { speeds, frontOnly } = board.value;
      const part = overlap(leg, board);
      if (part) limits.push({ from: part.from, to: part.to, speed: speeds[speedClass] ?? 0, frontOnly });
    }
    for (const { value, ...span } of axleLoads) {
      const part = load > AXLE_LOAD_CATEGORIES.indexOf(value.above) ? overlap(leg, span) : undefined;
      if (part) limits.push({ ...part, speed: value.speed, frontOnly: false });
    }
    for (const { direction = leg.direction, ...restriction } of state.restrictions.get(leg.track) ?? []) {
      const part = direction === leg.direction ? overlap(leg, restriction) : undefined;
      if (part) limits.push({ ...restriction, ...part });
    }
    const next = way[i + 1];
    const curve = next && passageBetween(layout, leg, next)?.limit;
    if (curve)
      limits.push({ from: leg.end - curve.before, to: leg.end + curve.after, speed: curve.speed, frontOnly: false });
  });
  return limits;
}

function claimantsOf({ state: { claims } }: Monitor, id: SectionId): EngineId[] {
  let claimants = claims.get(id);
  if (!claimants) claims.set(id, (claimants = []));
  return claimants;
}

export function surveyOf(monitor: Monitor, train: Train, held: Held): Survey {
  const way = wayAhead(monitor, train, held.end);
  return {
    held,
    edition: monitor.state.edition,
    way,
    sections: sectionsAlong(monitor.layout, way).map(({ from, to, value }) => {
      const inStation = lookUp(monitor.layout.sections, value).station !== undefined;
      return { from, to, value, inStation, claimants: claimantsOf(monitor, value) };
    }),
    points: pointsOn(monitor, way, held.end),
    limits: limitsOn(monitor, train, way),
  };
}

const isSame = (a: Metres, b: Metres): boolean => a === b || Math.abs(a - b) < 1;

/** A survey lasts until the authority, the points in it or the restrictions change. */
export function isCurrent(monitor: Monitor, survey: Survey, held: Held, since: Metres): boolean {
  const before = survey.held;
  return (
    survey.edition === monitor.state.edition &&
    isSame(before.end, held.end) &&
    before.onSight.length === held.onSight.length &&
    before.onSight.every(({ from, to }, i) => {
      const now = held.onSight[i];
      return now !== undefined && isSame(from, now.from) && isSame(to, now.to);
    }) &&
    survey.points.every(({ id, at, found }) => at < since || lieOf(monitor, id) === found)
  );
}
