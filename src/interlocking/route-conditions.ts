import type { RouteBreak } from '../interfaces/status-report.ts';
import { lookUp, type Route, type RouteSection } from '../layout/model.ts';
import { headingAt } from '../layout/way.ts';
import { reason, type Reason } from '../protocol/reasons.ts';
import type { CrossingId, SectionId } from '../units.ts';
import { opposingDepartures } from './consent.ts';
import { isCrossingFaulty } from './crossings.ts';
import { oneTrainObstacles } from './one-train.ts';
import { isDetected, outOfHand } from './points.ts';
import type { Interlocking, RoutePlan, SetRoute } from './state.ts';

export const section = (id: SectionId): { kind: 'section'; id: SectionId } => ({ kind: 'section', id });

/** Its own points and those that protect its flank. */
export const needsOf = (route: Route | undefined): RouteSection['points'] =>
  route?.sections.flatMap(({ points, flank }) => [...points, ...flank]) ?? [];

export const isOccupied = ({ state }: Interlocking, id: SectionId): boolean => lookUp(state.sections, id).occupied;

export const lockedSections = ({ state }: Interlocking, route: Route): RouteSection[] =>
  route.sections.filter(({ value }) => lookUp(state.sections, value).lock === route.id);

/** Its part of the line; none for a run that turns back inside the station (ZTP 3.7.5). */
export function lineOf({ layout }: Interlocking, { id, turnBack }: RoutePlan): Route['line'] {
  const route = lookUp(layout.routes, id);
  const place = layout.halts.get(turnBack ?? '')?.turnBack;
  return route.sections.some(({ value }) => value === place?.section) ? undefined : route.line;
}

/** The halt from which a train waits in the route's first section to come back in. */
export function returningFrom({ layout, state }: Interlocking, route: Route): RoutePlan['turnBack'] {
  const first = route.sections[0]?.value;
  if (route.use !== 'train' || route.line) return undefined;
  return [...state.turnBacks].find(
    ([id, { run }]) => run === 'back' && layout.halts.get(id)?.turnBack?.section === first,
  )?.[0];
}

export function occupations(interlocking: Interlocking, plan: RoutePlan): Reason[] {
  const route = lookUp(interlocking.layout.routes, plan.id);
  const mayBeOccupied = plan.kind === 'on-sight' || plan.kind === 'shunting' ? route.destinations : [];
  return route.sections
    .slice(returningFrom(interlocking, route) ? 1 : 0)
    .filter(({ value }) => isOccupied(interlocking, value) && !mayBeOccupied.includes(value))
    .map(({ value }) => reason('section-occupied', section(value)));
}

export function foulings(interlocking: Interlocking, { from, fouling }: RouteSection): RouteBreak[] {
  return fouling
    .filter((foul) => isOccupied(interlocking, foul.section))
    .map((foul) => ({ from, to: foul.at, reason: reason('section-fouled', section(foul.section)) }));
}

function pointsBreaks(interlocking: Interlocking, part: RouteSection): RouteBreak[] {
  const of = (needs: RouteSection['points'], code: 'points-not-detected' | 'flank-not-protected'): RouteBreak[] =>
    needs.flatMap((need) => {
      const found = isDetected(interlocking, need)
        ? outOfHand(interlocking, need.points)
        : reason(code, { kind: 'points', id: need.points });
      return found ? { from: part.from, to: need.at, reason: found } : [];
    });
  return [...of(part.points, 'points-not-detected'), ...of(part.flank, 'flank-not-protected')];
}

/** Hand-worked points on the route's part of the line. */
export function breaksOnLine(interlocking: Interlocking, line: Route['line']): RouteBreak[] {
  const breaks: RouteBreak[] = [];
  if (!line) return breaks;
  for (const part of line.sections)
    if (part.points.length + part.flank.length > 0) breaks.push(...pointsBreaks(interlocking, part));
  return breaks;
}

function consentFaults(interlocking: Interlocking, { id, towards }: NonNullable<Route['line']>): Reason[] {
  const line = lookUp(interlocking.state.lines, id);
  const element = { kind: 'line', id } as const;
  if (line.consentFault) return [reason('consent-faulty', element)];
  if (line.towards !== towards) return [reason('consent-missing', element)];
  return interlocking.state.wrongWay.has(id)
    ? [reason('line-occupied', element)]
    : opposingDepartures(interlocking, id, towards);
}

/** What keeps a signal that leads into this part of a line at Stop. An excluded block supervises nothing. */
export function lineFaults(interlocking: Interlocking, line: Route['line'], onSight = false): Reason[] {
  if (!line || lookUp(interlocking.state.lines, line.id).excluded) return [];
  const element = { kind: 'line', id: line.id } as const;
  const faults = consentFaults(interlocking, line);
  for (const holder of oneTrainObstacles(interlocking, line.id)) faults.push(holder);
  let [hasVehicle, hasFault] = [false, false];
  for (const { value } of line.sections) {
    const { occupied, blockFault } = lookUp(interlocking.state.sections, value);
    hasVehicle ||= occupied;
    hasFault ||= blockFault;
  }
  if (hasVehicle && !onSight) faults.push(reason('line-occupied', element));
  if (hasFault && !onSight) faults.push(reason('block-condition-fault', element));
  for (const found of breaksOnLine(interlocking, line)) faults.push(found.reason);
  return faults;
}

/** ZAK. */
export const departureBans = ({ state }: Interlocking, line: Route['line']): Reason[] =>
  line && lookUp(state.lines, line.id).banned ? [reason('departures-banned', { kind: 'line', id: line.id })] : [];

export const releasedSection = ({ from, to, value }: RouteSection): RouteBreak => ({
  from,
  to,
  reason: reason('section-released', section(value)),
});

/** Failed conditions, other than its own occupation, of what the route still locks. */
export function breaksIn(interlocking: Interlocking, route: Route): RouteBreak[] {
  const releasing = lookUp(interlocking.state.stations, route.station).releasing !== undefined;
  return lockedSections(interlocking, route).flatMap((part) => [
    ...(releasing && lookUp(interlocking.state.sections, part.value).marked ? [releasedSection(part)] : []),
    ...pointsBreaks(interlocking, part),
    ...foulings(interlocking, part),
  ]);
}

/** `inStation` leaves out those on the open line, which no MA depends on (ZTP 3.7.12 a ii). */
export function faultyCrossings(interlocking: Interlocking, route: Route, inStation = false): CrossingId[] {
  const limit = inStation ? (route.sections.at(-1)?.to ?? 0) : Infinity;
  return route.crossings
    .filter(
      ({ crossing, at }) =>
        at <= limit && isCrossingFaulty(interlocking, crossing, headingAt(route.way, at)?.track ?? ''),
    )
    .map(({ crossing }) => crossing);
}

/** ZTP 3.7.12 a iii. */
export const unconfirmedCrossings = (interlocking: Interlocking, route: Route, accepted: CrossingId[]): Reason[] =>
  faultyCrossings(interlocking, route, true)
    .filter((id) => !accepted.includes(id))
    .map((id) => reason('crossing-faulty', { kind: 'crossing', id }));

/** A confirmation covers the fault that was read out, and not a later one. */
export const stillFaulty = (interlocking: Interlocking, route: Route, accepted: CrossingId[]): CrossingId[] =>
  accepted.length === 0 ? accepted : faultyCrossings(interlocking, route).filter((id) => accepted.includes(id));

/** What must hold for as long as the signal shows a proceed aspect. */
export function unmetConditions(interlocking: Interlocking, set: SetRoute): Reason[] {
  const route = lookUp(interlocking.layout.routes, set.id);
  const locked = lockedSections(interlocking, route);
  const line = lineOf(interlocking, set);
  return [
    ...(lookUp(interlocking.state.signals, route.signal).blocked
      ? [reason('signal-blocked', { kind: 'signal', id: route.signal })]
      : []),
    ...route.sections
      .filter((part) => !locked.includes(part))
      .map(({ value }) => reason('section-released', section(value))),
    ...occupations(interlocking, set),
    ...departureBans(interlocking, line),
    ...lineFaults(interlocking, line),
    ...breaksIn(interlocking, route).map((found) => found.reason),
    ...unconfirmedCrossings(interlocking, route, set.accepted),
  ];
}

/** A crossing that a train is already approaching must close before the signal clears. */
export function openCrossing({ state }: Interlocking, route: Route): Reason | undefined {
  const found = route.crossings.find(({ crossing }) => lookUp(state.crossings, crossing).state === 'warning');
  return found && reason('crossing-not-closed', { kind: 'crossing', id: found.crossing });
}
