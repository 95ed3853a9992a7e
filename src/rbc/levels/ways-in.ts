import { append, derived } from '../../layout/derived.ts';
import { bordersAlong, outsideAt } from '../../layout/levels.ts';
import { lookUp, partsOf, type Route } from '../../layout/model.ts';
import { prioritiesInside } from '../../layout/priorities.ts';
import { exitAlong } from '../../layout/rbc-areas.ts';
import { cut, headingAt, joined, passing, SAME_PLACE, sectionsAlong } from '../../layout/way.ts';
import { reason } from '../../protocol/reasons.ts';
import { toMetresPerSecond, type Metres, type Seconds, type SectionId, type SignalId } from '../../units.ts';
import { endAt, extendAuthority } from '../extension.ts';
import { toNextEnd } from '../first-authority.ts';
import { nextSignal, sectionOf } from '../locating.ts';
import { onSightStart } from '../mode-profile.ts';
import { furthestFront, isRecent } from '../occupations.ts';
import { routeBeyond } from '../offers.ts';
import { trainAhead } from '../other-trains.ts';
import { holdRoute } from '../route-holds.ts';
import { authorityTo, type Authority, type Location, type Rbc, type Session } from '../state.ts';
import { stopOverRoute } from '../stop-orders.ts';
import { unsuitedWay } from '../traction/suitability.ts';
import { isBoundFor } from './announcement.ts';
import { exclusionAround } from './excluded-area.ts';
import type { Entry } from './state.ts';
import { branchBorderOn, exclusionOn, exitAtSignal, possibleRoutes } from './ways-out.ts';

/** From the route's signal to a border that it enters Level 2 over. One at its end belongs to the next route. */
const borderOn = ({ layout }: Pick<Rbc, 'layout'>, { way, length }: Route): Metres | undefined =>
  bordersAlong(layout, way).find(
    ({ border, entering, at }) => entering && border.changeAt === 'border' && at < length - SAME_PLACE,
  )?.at;

/** For a train that changes level at speed: m/s², and the time until its brakes act. */
const POOR_BRAKING = 0.5;
const BRAKE_DELAY: Seconds = 8;

/** By section: the routes with a border between their signals. */
const routesOverBorders = derived((layout) => {
  const routes = new Map<SectionId, Route[]>();
  for (const route of layout.levelBorders.length > 0 ? layout.routes.values() : [])
    if (route.line && (borderOn({ layout }, route) ?? 0) > SAME_PLACE)
      for (const { value } of partsOf(route)) append(routes, value, route);
  return routes;
});

/** ZTP 3.4.5, 3.19.4, 3.19.6: not into an exclusion, and not for a single section. */
function isWorthEntering(rbc: Rbc, route: Route): boolean {
  const next = route.end.kind === 'signal' ? exitAtSignal(rbc, route.end.id, 0) : undefined;
  const leaves = bordersAlong(rbc.layout, route.way).some(({ entering }) => !entering);
  return !exclusionOn(rbc, route) && !next?.exclusion && !leaves;
}

/** False once an exclusion has begun where the train was to enter. */
export function isStillWayIn(rbc: Rbc, session: Session, { entry, legs, signal }: Authority): boolean {
  if (entry?.at === -Infinity) return !exclusionAround(rbc, session);
  const leg = legs.find(({ end }) => end > (entry?.at ?? 0) + SAME_PLACE);
  const routes = leg ? [lookUp(rbc.layout.routes, leg.route)] : signal ? possibleRoutes(rbc, signal).routes : [];
  return routes.some((route) => isWorthEntering(rbc, route));
}

/** A driver who is not on sight already would be braked the moment that OS began, with no warning. */
export const isTooFastForOnSight = ({ layout }: Rbc, { speed = Infinity }: Session, authority: Authority): boolean =>
  speed > layout.parameters.V_NVONSIGHT && onSightStart(authority) < (authority.entry?.at ?? -Infinity) - SAME_PLACE;

/** ZTP 3.19.6: a signal is no suitable place for a train that would have to brake hard the moment that it passed. */
function hasRoomBeyond(rbc: Rbc, session: Session, signal: SignalId): boolean {
  const v = toMetresPerSecond(session.speed ?? 0);
  let missing = v * BRAKE_DELAY + v ** 2 / (2 * POOR_BRAKING);
  for (let next: SignalId | undefined = signal; next !== undefined && missing > 0;) {
    const offer = routeBeyond(rbc, session, next);
    if ('reason' in offer || branchBorderOn(rbc, offer.route)) break;
    // A handover begins only in Level 2, so the MA would end at the next RBC's border.
    const upTo: Metres | undefined = exitAlong(rbc.layout, rbc.id, offer.route.way)?.at ?? offer.upTo?.at;
    missing -= upTo ?? offer.route.length;
    next = offer.route.end.kind === 'signal' && upTo === undefined && !offer.onSight ? offer.route.end.id : undefined;
  }
  return missing <= 0;
}

function entryAt({ layout }: Rbc, route: Route, start: Metres, border: Metres): Entry {
  const inside = headingAt(route.way, border + 1) ?? lookUp(layout.signals, route.signal);
  return { at: start + border, levels: prioritiesInside(layout, inside) };
}

/** Its report is fresh, comes from an occupied section, and puts it on a known track beyond its LRBG. */
function isPlaced(rbc: Rbc, session: Session, location: Location): boolean {
  const section = sectionOf(rbc, location);
  const isDetected = section && (rbc.state.occupied.has(section.id) || section.detection === 'none');
  return Boolean(isDetected) && location.certain && location.front >= location.groupAt && isRecent(rbc, session);
}

/** ZTP 3.4.7: on a station track, with an MA OS, since an unfitted vehicle may stand ahead. */
export function entryAtStand(rbc: Rbc, session: Session, location: Location): Authority | undefined {
  const front = headingAt(location.way, location.front);
  const signal = nextSignal(rbc, location);
  if (session.speed !== 0 || !front || !signal || sectionOf(rbc, location)?.kind !== 'station-track') return undefined;
  if (outsideAt(rbc.layout, front) || exclusionAround(rbc, session) || session.stops.length > 0) return undefined;
  if (!isPlaced(rbc, session, location) || exitAtSignal(rbc, signal.id, signal.at)) return undefined;
  // With no linking, the doubt of a train at the platform may reach past the signal. The clear track there rules that out.
  const authority = toNextEnd(rbc, session, { ...location, maxFront: location.front });
  if (authority?.signal !== signal.id) return undefined;
  return { ...authority, entry: { at: -Infinity, levels: prioritiesInside(rbc.layout, front) } };
}

/**
 * ZTP 3.4.1, 3.4.2, 3.19.6: from the last signal before a border, or from any signal inside. The track in rear of it
 * is not vouched for (3.4.8): a vehicle ahead shows when it passes the signal, and the MA is then taken back.
 */
function entryAtSignal(rbc: Rbc, session: Session, location: Location): Authority | undefined {
  const { layout, state } = rbc;
  const signal = nextSignal(rbc, location);
  if (!signal || signal.at <= location.maxFront || !isBoundFor(rbc, location, signal.at)) return undefined;
  const ahead = sectionsAlong(layout, cut(location.way, location.front, signal.at));
  const reach = furthestFront(rbc, session, location);
  if (ahead.some(({ from, value }) => from > reach && state.occupied.has(value))) return undefined;
  if (trainAhead(rbc, session, location, signal.at) || unsuitedWay(rbc, session, location, signal.at)) return undefined;

  const isInside = !outsideAt(layout, lookUp(layout.signals, signal.id));
  const route = possibleRoutes(rbc, signal.id).routes.find((each) => isWorthEntering(rbc, each));
  const border = route && (isInside ? 0 : borderOn(rbc, route));
  if (!route || border === undefined || (isInside && !hasRoomBeyond(rbc, session, signal.id))) return undefined;
  const authority = { ...authorityTo(signal), entry: entryAt(rbc, route, signal.at, border) };
  extendAuthority(rbc, session, authority, location);
  // ZTP 3.4.4: an MA may end at a border. Elsewhere a train does not change level for a signal at Stop.
  return authority.legs.length > 0 || (!isInside && border < SAME_PLACE) ? authority : undefined;
}

/** The route over a border whose signal, and points, the train has already passed. */
export function routeUnderway(
  rbc: Rbc,
  session: Session,
  location: Location,
): { route: Route; start: Metres; border: Metres; isClear: boolean } | undefined {
  const { layout, state } = rbc;
  const front = headingAt(location.way, location.front);
  for (const route of routesOverBorders(layout).get(sectionOf(rbc, location)?.id ?? '') ?? []) {
    const found = front && passing(route.way, front);
    const [border = 0, block] = [borderOn(rbc, route), state.blocks.get(route.line?.id ?? '')];
    if (!found || found.direction !== front.direction || block?.towards !== route.line?.towards) continue;
    const start = location.front - found.at;
    const lastPoints = Math.max(0, ...route.sections.flatMap(({ points }) => points.map(({ at }) => at)));
    if (start + border <= location.maxFront || start + lastPoints >= location.minFront) continue;
    const turnBacks = [...state.turnBacks.keys()].flatMap((id) => lookUp(layout.halts, id).turnBack ?? []);
    if (turnBacks.some((place) => passing(route.way, place))) return undefined;
    const isHeld = (state.holders.get(route.id) ?? session.engine) !== session.engine;
    if (isHeld || stopOverRoute(rbc, route) || !isWorthEntering(rbc, route)) return undefined;
    const inside = partsOf(route).filter(({ to }) => to > border + SAME_PLACE);
    const isClear =
      block?.sound === true &&
      inside.every(({ value }) => !state.occupied.has(value) && !state.diagnostics.distrusted.has(value));
    return { route, start, border, isClear };
  }
  return undefined;
}

/** FS if no section beyond the border is occupied, not even by the train itself. Otherwise OS (ZTP 3.4.2 a iii). */
function entryUnderway(rbc: Rbc, session: Session, location: Location): Authority | undefined {
  const found = routeUnderway(rbc, session, location);
  if (!found || trainAhead(rbc, session, location, found.start + found.border)) return undefined;
  const { route, start, border, isClear } = found;
  if (unsuitedWay(rbc, session, { ...location, way: route.way, front: location.front - start }, route.length))
    return undefined;
  const end = start + route.length;
  location.way = joined(
    cut(location.way, -Infinity, location.front),
    cut(route.way, location.front - start, route.length),
  );
  holdRoute(rbc, route.id, session.engine);
  const onSightFrom = isClear ? undefined : start;
  const authority: Authority = {
    ...authorityTo({ id: route.signal, at: end }),
    legs: [{ route: route.id, start, end, basis: 'first-block', onSightFrom, entered: true, breaks: [] }],
    entry: entryAt(rbc, route, start, border),
  };
  endAt(rbc, authority, { route });
  if (authority.signal) authority.reason = reason('route-not-set', { kind: 'signal', id: authority.signal });
  return authority;
}

/** The MA that takes a moving train into Level 2, if there is a place for that ahead. */
export const entryOnTheMove = (rbc: Rbc, session: Session, location: Location): Authority | undefined =>
  isPlaced(rbc, session, location)
    ? (entryUnderway(rbc, session, location) ?? entryAtSignal(rbc, session, location))
    : undefined;
