import { lookUp } from '../layout/model.ts';
import type { CrossingId, LineId, PointsId, RouteId, SectionId, SignalId, StationId } from '../units.ts';
import { showAspect } from './aspects.ts';
import { advanceBlock, reportBlock } from './block.ts';
import { advanceCallOn } from './call-on.ts';
import { superviseCrossing } from './crossings.ts';
import { reportOverlaps } from './overlap.ts';
import { outOfHand } from './points.ts';
import { advanceRoute, superviseCrossingsOf } from './route-life.ts';
import { reportRoute } from './route-status.ts';
import { report, type Interlocking } from './state.ts';
import { superviseTurnBacks } from './turn-back.ts';

/** Moves a route on as far as its conditions allow, then updates its signal, its crossings and the RBC. */
export function superviseRoute(interlocking: Interlocking, id: RouteId): void {
  const { layout, state } = interlocking;
  const route = lookUp(layout.routes, id);
  const set = state.routes.get(id);
  const hasCallOn = lookUp(state.signals, route.signal).callOn?.route === id;
  if (!set && !hasCallOn && route.use !== 'block' && !state.reported.route?.has(id)) return;
  let releasedBy = set && advanceRoute(interlocking, route, set);
  if (route.use === 'block' && advanceBlock(interlocking, route)) releasedBy = 'train';
  if (hasCallOn) advanceCallOn(interlocking, route.signal);
  const changed = showAspect(interlocking, route.signal);
  superviseCrossingsOf(interlocking, route);
  for (const { value } of route.sections) reportOverlaps(interlocking, value);
  if (route.line) reportBlock(interlocking, route.line.id);
  reportRoute(interlocking, route, releasedBy);
  if (changed) reviewRoutes(interlocking, interlocking.dependants.routesEndingAt.get(route.signal));
  if (releasedBy) reviewTurnBacks(interlocking);
}

function reviewRoutes(interlocking: Interlocking, routes: Iterable<RouteId> = []): void {
  for (const route of routes) superviseRoute(interlocking, route);
}

export function reviewSignal(interlocking: Interlocking, id: SignalId): void {
  const { routes, shuntingRoutes } = lookUp(interlocking.layout.signals, id);
  advanceCallOn(interlocking, id);
  reviewRoutes(interlocking, [...routes, ...shuntingRoutes]);
  if (showAspect(interlocking, id)) reviewRoutes(interlocking, interlocking.dependants.routesEndingAt.get(id));
}

export function reviewCrossing(interlocking: Interlocking, id: CrossingId): void {
  superviseCrossing(interlocking, id);
  reviewRoutes(interlocking, interlocking.dependants.routesOfCrossing.get(id));
}

export function reviewSection(interlocking: Interlocking, id: SectionId): void {
  const { dependants } = interlocking;
  reviewRoutes(interlocking, dependants.routesOfSection.get(id));
  // A run on sight ends when the train passes the signal at the end of its route.
  for (const signal of dependants.signalsInRearOf.get(id) ?? [])
    reviewRoutes(interlocking, dependants.routesEndingAt.get(signal));
  for (const crossing of dependants.crossingsOfSection.get(id) ?? []) reviewCrossing(interlocking, crossing);
  const { line } = lookUp(interlocking.layout.sections, id);
  if (line !== undefined) reportBlock(interlocking, line);
  reportOverlaps(interlocking, id);
  reviewTurnBacks(interlocking);
}

export function reviewPoints(interlocking: Interlocking, id: PointsId): void {
  report(interlocking, id, {
    kind: 'points-loose',
    points: id,
    loose: outOfHand(interlocking, id) !== undefined,
  });
  reviewRoutes(interlocking, interlocking.dependants.routesOfPoints.get(id));
}

export function reviewLine(interlocking: Interlocking, id: LineId): void {
  const { layout, dependants } = interlocking;
  reportBlock(interlocking, id);
  reviewRoutes(interlocking, dependants.routesOfLine.get(id));
  const crossings = lookUp(layout.lines, id).sections.flatMap((section) => [
    ...(dependants.crossingsOfSection.get(section) ?? []),
  ]);
  for (const crossing of new Set(crossings)) reviewCrossing(interlocking, crossing);
}

export function reviewStation(interlocking: Interlocking, id: StationId): void {
  for (const signal of lookUp(interlocking.layout.stations, id).signals) reviewSignal(interlocking, signal);
}

function reviewTurnBacks(interlocking: Interlocking): void {
  if (interlocking.state.turnBacks.size === 0) return;
  for (const line of superviseTurnBacks(interlocking)) reviewLine(interlocking, line);
}
