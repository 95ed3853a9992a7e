import type { Train } from '../../field/state.ts';
import { isOnLine, lookUp, type Layout } from '../../layout/model.ts';
import { isDopravna } from '../../layout/regional.ts';
import { sectionsAlong, signalsAlong } from '../../layout/way.ts';
import type { CommandType } from '../../protocol/commands.ts';
import type { Excuse } from '../../protocol/safety.ts';
import { toMetresPerSecond, type Metres, type SectionId, type SignalId } from '../../units.ts';
import { brakingTime, emergencyDistance } from './braking.ts';
import { isSupervised } from './cab.ts';
import { rearOf } from './footprint.ts';
import { watchOf, type Monitor, type Watch } from './state.ts';
import { wayAhead } from './survey.ts';

/** As far as a driver who goes by the signals is followed. */
const LINESIDE_REACH: Metres = 5000;

export function goAstray(watch: Watch, excuse: Excuse, until: Metres): void {
  watch.astray = { excuse: watch.astray?.excuse ?? excuse, until: Math.max(until, watch.astray?.until ?? until) };
}

/** A person's word has put the train there, so it answers for what follows, whatever went before. */
export function layTo(watch: Watch, command: CommandType, until: Metres): void {
  watch.astray = { excuse: { cause: 'risky-command', command }, until: Math.max(until, watch.astray?.until ?? until) };
}

/** How far a train may run on what it has been given, or must run before it can stand. */
function reachOf(monitor: Monitor, train: Train, { survey }: Watch): Metres {
  const { layout, field } = monitor;
  const standsAt = train.front + emergencyDistance(monitor, train);
  if (survey) return Math.max(survey.held.end, standsAt);
  const shut = signalsAlong(layout, wayAhead(monitor, train, train.front + LINESIDE_REACH)).find(
    ({ id, at }) => at >= train.front && (field.aspects.get(id)?.aspect ?? 'stop') === 'stop',
  );
  return Math.max(shut?.at ?? train.front + LINESIDE_REACH, standsAt);
}

/** The trains that are in these sections, or already on their way into them, have lost their protection there. */
export function expose(monitor: Monitor, sections: SectionId[], excuse: Excuse, except?: Train): void {
  for (const train of monitor.field.trains.values()) {
    if (train === except) continue;
    const watch = watchOf(monitor, train.engine);
    const reached = sectionsAlong(monitor.layout, wayAhead(monitor, train, reachOf(monitor, train, watch))).findLast(
      ({ value, to }) => to > rearOf(train) && sections.includes(value),
    );
    if (reached) goAstray(watch, excuse, reached.from);
  }
}

function cameTooLate(monitor: Monitor, train: Train, id: SignalId): boolean {
  const fastest = toMetresPerSecond(Math.min(train.type.maxSpeed, monitor.layout.lineSpeed));
  return monitor.clock.now - (monitor.state.shutAt.get(id) ?? -Infinity) < brakingTime(monitor, train, fastest);
}

/** The aspect is still the one that the driver saw. */
export function passSignal(monitor: Monitor, train: Train, watch: Watch, id: SignalId, at: Metres): void {
  const { layout, field, state } = monitor;
  const { type, routes } = lookUp(layout.signals, id);
  const aspect = field.aspects.get(id)?.aspect ?? 'stop';
  const isCalledOn = aspect === 'call-on' || (aspect === 'shunt' && state.calledOn.has(id));
  if (train.orders.passed === id && aspect !== 'proceed' && !isCalledOn) return layTo(watch, 'driver.pass', at);
  if (isCalledOn) return goAstray(watch, { cause: 'risky-command', command: 'callOn.light' }, at);
  if (routes.some((route) => state.excluded.has(lookUp(layout.routes, route).line?.id ?? '')))
    return goAstray(watch, { cause: 'risky-command', command: 'line.exclude' }, at);
  if (aspect === 'stop' || aspect === 'dark') {
    if (isSupervised(watch.mode) || (type === 'shunting' && train.duty.phase !== 'shunting')) return;
    if (watch.heedless) goAstray(watch, { cause: 'passed-at-stop' }, at);
    else if (cameTooLate(monitor, train, id)) goAstray(watch, { cause: 'too-late' }, at);
    watch.heedless &&= field.faults['driver-passes-stop'].has(train.engine);
    // A block signal says nothing of a train that came onto the line against the consent.
  } else if (watch.astray && at > watch.astray.until && !isOnLine(type)) watch.astray.regains ??= at;
}

const isStationTrack = (layout: Layout, id: SectionId): boolean => {
  const { kind, detection, station } = lookUp(layout.sections, id);
  return kind === 'station-track' && (detection !== 'none' || isDopravna(layout, station));
};

/** An excuse ends behind a clear signal, or at a stand on a station track that shows the train. */
export function regainProtection(monitor: Monitor, train: Train, watch: Watch): void {
  const { layout, field } = monitor;
  const unshunted = field.faults['shunt-loss'];
  if (unshunted.size > 0 && train.sections.some((id) => unshunted.has(id))) {
    goAstray(watch, { cause: 'detection-fault' }, train.front);
    return;
  }
  if (train.hand && train.speed > 0) return layTo(watch, 'train.drive', train.front);
  const { astray } = watch;
  if (!astray) return;
  const isBerthed =
    train.speed === 0 &&
    train.front > astray.until &&
    astray.moved &&
    train.sections.every((id) => isStationTrack(layout, id) && !field.zeroed.has(id));
  astray.moved ||= train.speed > 0;
  if (!isBerthed && rearOf(train) < (astray.regains ?? Infinity)) return;
  watch.astray = undefined;
  expose(monitor, train.sections, astray.excuse, train);
}

export function excuseOfEither({ state }: Monitor, one: Train, other: Train): Excuse | undefined {
  return (state.watches.get(one.engine)?.astray ?? state.watches.get(other.engine)?.astray)?.excuse;
}
