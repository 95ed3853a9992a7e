import type { OnSight, RouteStatus } from '../interfaces/status-report.ts';
import { turnBackOn } from '../layout/itinerary.ts';
import { isOnLine, lookUp, type Route } from '../layout/model.ts';
import { FAST } from '../layout/routes.ts';
import { reason, type Reason } from '../protocol/reasons.ts';
import type { Metres, SignalId } from '../units.ts';
import { blockObstacles } from './block.ts';
import { throughRelayContacts } from './provisional-interface.ts';
import {
  breaksIn,
  breaksOnLine,
  departureBans,
  isOccupied,
  lineFaults,
  lineOf,
  lockedSections,
  releasedSection,
  section,
} from './route-conditions.ts';
import { whyAtStop } from './route-life.ts';
import { report, type Interlocking, type SetRoute } from './state.ts';

/** The route, or block section, whose conditions for a proceed aspect at this signal all hold. */
export function clearRouteOf({ layout, state }: Interlocking, id: SignalId): Route | undefined {
  const { type, routes } = lookUp(layout.signals, id);
  const route = isOnLine(type) ? routes[0] : lookUp(state.signals, id).route;
  const isClear = route !== undefined && (state.routes.get(route)?.state ?? state.blocks.get(route)) === 'clear';
  return isClear ? layout.routes.get(route) : undefined;
}

/** Where a route ends short of its end: at a turn-back place, or at the station's limit with the block excluded. */
export function limitOf({ layout, state }: Interlocking, route: Route): { at: Metres; reason: Reason } | undefined {
  if (!route.line) return undefined;
  const line = lookUp(state.lines, route.line.id);
  const halt = state.routes.get(route.id)?.turnBack ?? line.turnBack;
  const at = halt === undefined ? undefined : turnBackOn(layout, route, halt);
  const stationEnd = route.sections.at(-1)?.to ?? 0;
  if (line.excluded && (at ?? Infinity) > stationEnd)
    return { at: stationEnd, reason: reason('block-excluded', { kind: 'line', id: route.line.id }) };
  return at === undefined || halt === undefined
    ? undefined
    : { at, reason: reason('turn-back-run', { kind: 'halt', id: halt }) };
}

function permits(interlocking: Interlocking, route: Route, set?: SetRoute): RouteStatus {
  const upTo = limitOf(interlocking, route);
  const { degraded } = lookUp(interlocking.state.signals, route.signal);
  return {
    state: 'permits',
    ...(upTo && { upTo }),
    ...(set?.kind === 'restricted' && { speed: FAST }),
    ...(degraded && { signalFailed: true }),
  };
}

function blockStatus(interlocking: Interlocking, route: Route): RouteStatus {
  const { layout, state } = interlocking;
  const obstacle = blockObstacles(interlocking, route)[0];
  if (!obstacle) return permits(interlocking, route);
  // ZTP 3.3.2: a train may pass a permissive signal at Stop.
  const isPermissive =
    lookUp(layout.signals, route.signal).type === 'block' && blockObstacles(interlocking, route, true).length === 0;
  const to = limitOf(interlocking, route)?.at;
  const onSight = isPermissive && {
    onSight: { state: 'permits', from: 0, ...(to !== undefined && { to }) } satisfies OnSight,
  };
  if (state.blocks.get(route.id) === 'in-use')
    return { state: 'in-use', breaks: breaksOnLine(interlocking, route.line), reason: obstacle, ...onSight };
  return { state: 'withheld', reason: obstacle, ...onSight };
}

function lockedStatus(interlocking: Interlocking, route: Route, set: SetRoute): RouteStatus {
  const signal = { kind: 'signal', id: route.signal } as const;
  const from = route.sections.find(({ value }) => set.preoccupied.includes(value))?.from ?? 0;
  if (set.state === 'clear') {
    // ZTP 3.7.12 a i waives the lamp only at the end of a block section.
    const { end } = route;
    if (!route.line && end.kind === 'signal' && lookUp(interlocking.state.signals, end.id).shown.aspect === 'dark')
      return { state: 'withheld', reason: reason('signal-dark', { kind: 'signal', id: end.id }) };
    if (set.kind !== 'on-sight') return permits(interlocking, route, set);
    return { state: 'withheld', reason: reason('on-sight-only', signal), onSight: { state: 'permits', from } };
  }
  if (set.state !== 'in-use')
    return { state: 'withheld', reason: whyAtStop(interlocking, set) ?? reason('route-not-set', signal) };
  const torn = route.sections.filter(({ value }) => set.torn.includes(value)).map(releasedSection);
  const occupied = route.sections.find(({ value }) => isOccupied(interlocking, value));
  return {
    state: 'in-use',
    breaks: [...torn, ...breaksIn(interlocking, route), ...breaksOnLine(interlocking, lineOf(interlocking, set))],
    reason:
      occupied && lookUp(interlocking.state.signals, route.signal).route === route.id
        ? reason('section-occupied', section(occupied.value))
        : reason('route-not-set', signal),
    ...(set.kind === 'on-sight' && { onSight: { state: 'in-use', from } }),
  };
}

/** ZTP 3.7.18: with both locks set, the aspect decides. */
function withCallOn(
  interlocking: Interlocking,
  route: Route,
  status: RouteStatus | undefined,
): RouteStatus | undefined {
  const { callOn } = lookUp(interlocking.state.signals, route.signal);
  if (callOn?.route !== route.id) return status;
  const bars = [...departureBans(interlocking, route.line), ...lineFaults(interlocking, route.line, true)];
  const isOffered = callOn.offer === 'made' && bars.length === 0;
  const to = limitOf(interlocking, route)?.at;
  const onSight: OnSight | undefined =
    isOffered || callOn.run !== 'none'
      ? { state: isOffered ? 'permits' : 'in-use', from: 0, ...(to !== undefined && { to }) }
      : undefined;
  const isLit = callOn.lamp === 'lit';
  if (!isLit && !onSight) return status;
  const base: RouteStatus =
    status && (status.state === 'in-use' || !isLit)
      ? status
      : { state: 'withheld', reason: reason('on-sight-only', { kind: 'signal', id: route.signal }) };
  return { ...base, ...(onSight && { onSight }) };
}

/** With no link, nothing that the station last said can be trusted. */
function withLink(interlocking: Interlocking, route: Route, status: RouteStatus): RouteStatus {
  if (!lookUp(interlocking.state.stations, route.station).linkLost || route.use === 'block') return status;
  const lost = reason('no-link', { kind: 'station', id: route.station });
  if (status.state !== 'in-use') return { state: 'withheld', reason: lost };
  return {
    state: 'in-use',
    reason: lost,
    breaks: lockedSections(interlocking, route).map(({ from, to }) => ({ from, to, reason: lost })),
  };
}

/** `releasedBy` is set at the moment when the route's lock has gone. */
export function reportRoute(interlocking: Interlocking, route: Route, releasedBy?: 'train' | 'command'): void {
  const { state } = interlocking;
  if (route.use === 'shunting') return;
  const set = state.routes.get(route.id);
  const own = route.use === 'block' ? blockStatus(interlocking, route) : set && lockedStatus(interlocking, route, set);
  const whole = withCallOn(interlocking, route, own);
  const status = whole && route.provisional ? throughRelayContacts(interlocking, route, whole) : whole;
  if (releasedBy || (!status && state.reported.route?.has(route.id))) {
    interlocking.status.push({
      kind: 'route',
      route: route.id,
      status: { state: 'released', by: releasedBy ?? 'command' },
    });
    state.reported.route?.delete(route.id);
  }
  if (status)
    report(interlocking, route.id, { kind: 'route', route: route.id, status: withLink(interlocking, route, status) });
}
