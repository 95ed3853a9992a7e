import { decodeTrackMessage, fromHex } from '../../etcs/index.ts';
import type { Train } from '../../field/state.ts';
import { lookUp } from '../../layout/model.ts';
import type { StopScope } from '../../protocol/commands.ts';
import type { RbcEvent } from '../../protocol/events.ts';
import type { EngineId, SectionId } from '../../units.ts';
import { groupOf, hasSession, isSupervised } from './cab.ts';
import { reportOverdue } from './reaction.ts';
import { persists } from './report.ts';
import type { Monitor, Watch } from './state.ts';

/** SR authorisation, MA, SH authorised, and MA with a shifted location reference (SUBSET-026 8.5.3). */
const AUTHORITIES = [2, 3, 28, 33];

/** ZTP 3.10.44, 3.10.45: a stop for a station or an area covers its stations and the lines next to them. */
export function covers({ layout }: Monitor, scope: StopScope, engine: EngineId, id: SectionId | undefined): boolean {
  if (scope.kind === 'engine') return scope.id === engine;
  if (scope.kind === 'rbc' && layout.rbcs.size === 1) return true;
  if (id === undefined) return false;
  const { station, line } = lookUp(layout.sections, id);
  const areas = [...layout.areas.values()].filter(
    (area) => (scope.kind === 'rbc' ? area.rbc.id : area.id) === scope.id,
  );
  const stations = scope.kind === 'station' ? [scope.id] : areas.flatMap((area) => area.stations);
  return stations.some((s) => s === station || layout.stations.get(s)?.lines.includes(line ?? ''));
}

/** By the LRBG in the message's own header, which is where the RBC took the train to be. */
export function checkMessage(monitor: Monitor, { engine, message, hex }: RbcEvent & { type: 'radio' }): void {
  const { field, state, version } = monitor;
  const train = field.trains.get(engine);
  if (state.stops.size === 0 || !train || !AUTHORITIES.includes(message)) return;
  const decoded = decodeTrackMessage(fromHex(hex), version);
  const section = decoded.ok ? groupOf(monitor, decoded.message.NID_LRBG)?.section : undefined;
  for (const [id, scope] of state.stops) {
    if (covers(monitor, scope, engine, section))
      persists(monitor, train, { kind: 'authority-under-stop', element: { kind: 'stop', id } }, () => 'violation');
  }
}

/** A train that the RBC can talk to must be tripped, and must stay so. */
export function checkStops(monitor: Monitor, train: Train, watch: Watch): void {
  const { stops } = monitor.state;
  if (stops.size === 0 && watch.stops.length === 0) return;
  const section = groupOf(monitor, train.onboard?.groups.at(-1)?.id)?.section;
  const reaching = [...stops].filter(([, scope]) => covers(monitor, scope, train.engine, section)).map(([id]) => id);
  // A train with no LRBG could be anywhere, so every stop may rightly hold it.
  watch.stops = [...stops.keys()].filter((id) => !section || reaching.includes(id) || watch.stops.includes(id));
  if (!hasSession(train) || !(isSupervised(watch.mode) || watch.mode === 'SR')) return;
  for (const id of reaching) reportOverdue(monitor, train, watch, 'stop-not-obeyed', { kind: 'stop', id });
}
