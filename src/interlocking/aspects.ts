import { isCovering } from '../layout/covering.ts';
import { lookUp, type Route } from '../layout/model.ts';
import { shownSpeed } from '../layout/signalled-speed.ts';
import type { Aspect } from '../protocol/views.ts';
import type { Kmh, SignalId } from '../units.ts';
import { clearRouteOf, limitOf } from './route-status.ts';
import { report, type Interlocking, type SignalState } from './state.ts';

/** From this speed up, the next signal is announced in green. */
const ANNOUNCED_IN_GREEN: Kmh = 80;

const STOP: Aspect = { aspect: 'stop' };

const areAlike = (a: Aspect, b: Aspect): boolean =>
  a.aspect === b.aspect && a.speed === b.speed && a.next === b.next && a.repeated === b.repeated;

/** Braking for what a repeating signal announces begins one signal earlier. */
function toAnnounce({ aspect, speed = Infinity, next = Infinity, repeated }: Aspect): Kmh {
  if (aspect !== 'proceed' && aspect !== 'on-sight') return 0;
  return repeated ? Math.min(speed, next) : speed;
}

function proceed(interlocking: Interlocking, route: Route): Aspect {
  const { layout, state } = interlocking;
  const kind = state.routes.get(route.id)?.kind;
  const limit = limitOf(interlocking, route);
  const ahead = route.end.kind === 'signal' && !limit ? lookUp(state.signals, route.end.id).shown : STOP;
  if (kind === 'shunting') return { aspect: 'shunt' };
  // With no block, or a dark signal at the end, a driver has nothing to run by.
  if (limit?.reason.code === 'block-excluded' || ahead.aspect === 'dark') return STOP;
  // A covering signal says only that the line is clear (REG 2.5.2).
  const next = isCovering(layout, lookUp(layout.signals, route.signal)) ? Infinity : toAnnounce(ahead);
  const { speed, repeated } = shownSpeed(layout, route, kind, next);
  return {
    aspect: kind === 'on-sight' ? 'on-sight' : 'proceed',
    ...(speed !== Infinity && { speed }),
    ...(next !== Infinity && { next }),
    ...(repeated && { repeated }),
  };
}

/** A failed green gives Caution; a failed yellow, the call-on aspect in its place (ZTP 3.7.19). */
function withLamps(intended: Aspect, { failedLamps }: SignalState, permissive: boolean): Aspect {
  let shown = intended;
  if (shown.aspect === 'proceed' || shown.aspect === 'on-sight') {
    if (failedLamps.has('green') && (shown.next ?? Infinity) >= ANNOUNCED_IN_GREEN) shown = { ...shown, next: 0 };
    const needsYellow = shown.speed !== undefined || (shown.next ?? Infinity) < ANNOUNCED_IN_GREEN;
    if (failedLamps.has('yellow') && needsYellow) shown = permissive ? STOP : { aspect: 'call-on' };
  }
  return shown.aspect === 'stop' && failedLamps.has('red') ? { aspect: 'dark' } : shown;
}

/** True if the aspect has changed, so that the signals in rear must follow. */
export function showAspect(interlocking: Interlocking, id: SignalId): boolean {
  const signal = lookUp(interlocking.state.signals, id);
  const route = clearRouteOf(interlocking, id);
  const { callOn } = signal;
  const byHand: Aspect | undefined =
    callOn?.lamp === 'lit' ? { aspect: callOn.shunting ? 'shunt' : 'call-on' } : undefined;
  const intended = byHand ?? (route ? proceed(interlocking, route) : STOP);
  const shown = withLamps(intended, signal, lookUp(interlocking.layout.signals, id).type === 'block');
  signal.degraded = route !== undefined && shown !== intended;
  const before = signal.shown;
  if (areAlike(before, shown)) return false;
  signal.shown = shown;
  interlocking.orders.push({ kind: 'signal', signal: id, aspect: shown });
  interlocking.emit({ type: 'signal', signal: id, ...shown });
  if (before.aspect === 'shunt' || shown.aspect === 'shunt')
    interlocking.status.push({ kind: 'shunting-aspect', signal: id, lit: shown.aspect === 'shunt' });
  if (before.aspect === 'call-on' || shown.aspect === 'call-on') {
    report(interlocking, id, { kind: 'call-on', signal: id, lit: shown.aspect === 'call-on' });
  }
  return true;
}
