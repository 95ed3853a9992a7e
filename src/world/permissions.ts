import { needsRequest, stationAt } from '../interlocking/consent.ts';
import { lookUp, type Extent } from '../layout/model.ts';
import { sectionsUnder } from '../layout/way.ts';
import { elementsOf } from '../protocol/command-elements.ts';
import type { Command, CommandType, StopScope } from '../protocol/commands.ts';
import { isAboveControl, isActiveFor, isNear, ownRights, type Desk, type Right } from '../protocol/desks.ts';
import type { Element } from '../protocol/elements.ts';
import { reason, type Reason } from '../protocol/reasons.ts';
import { groupOf } from '../rbc/locating.ts';
import { isInOrNextTo, stationsOfStop } from '../rbc/stop-orders.ts';
import type { StationId } from '../units.ts';
import { exists, stationsOf } from './elements.ts';
import type { Parts } from './parts.ts';
import { stopsOf, supervisionOf } from './rbcs.ts';

/** Any one of the rights will do. All other commands need B (ZTP 3.15.6). */
const RIGHTS: Partial<Record<CommandType, Right[]>> = {
  'tsr.add': ['tsr'],
  'tsr.remove': ['tsr'],
  'tsr.addLongTerm': ['C'],
  'tsr.removeLongTerm': ['C'],
  'tsr.import': ['tsr', 'C'],
  'tsr.note': ['tsr', 'C'],
  'stop.revoke': ['rbc'],
  'alert.acknowledge': ['B', 'C'],
  'etcs.exclude': ['B', 'C'],
  'crossing.caution': ['B', 'C'],
  'vnpn.clearDetectors': ['C'],
  'vnpn.clearFault': ['C'],
  'finding.clear': ['C'],
  'hint.request': ['B', 'C', 'tsr'],
  'culprit.name': ['B', 'C'],
  'parameter.set': ['admin'],
  'engines.list': ['admin'],
  'engines.check': ['admin'],
  'fault.set': ['trainer'],
  'detector.report': ['trainer'],
  'train.reverse': ['trainer'],
  'train.level': ['trainer'],
  'train.override': ['trainer'],
  'train.add': ['trainer'],
  'train.remove': ['trainer'],
  'train.hold': ['trainer'],
  'train.send': ['trainer'],
  'train.turn': ['trainer'],
  'train.split': ['trainer'],
  'train.drive': ['trainer'],
  'train.press': ['trainer'],
  'train.shunt': ['trainer'],
  'radioblok.set': ['trainer'],
  'drivers.ask': ['trainer'],
  'fault.random': ['trainer'],
  'ground.take': ['trainer'],
  'ground.throw': ['trainer'],
};

export const isTrainers = ({ type }: { type: string }): boolean =>
  RIGHTS[type as CommandType]?.includes('trainer') ?? false;

/** These do not go through a station's interlocking, so they need neither its link nor its control. */
const PAST_THE_INTERLOCKING = /^(tsr|stop|etcs|alert|finding|culprit|fault|ground|train|detector)\./;

/** ZTP 3.6.1: the stop for all trains, from the desk of one control area, is the stop for that area. */
export function narrowed({ layout }: Parts, desk: Desk, command: Command): Command {
  const area = desk.kind === 'dispatcher' && layout.stations.get(desk.stations?.[0] ?? '')?.area;
  return area && command.type === 'stop.order' && command.scope.kind === 'rbc'
    ? { ...command, scope: { kind: 'area', id: area } }
    : command;
}

function isWithin(parts: Parts, stations: StationId[], element: Element): boolean {
  const { layout } = parts;
  const coversStop = (scope: StopScope): boolean =>
    scope.kind === 'engine'
      ? isWithin(parts, stations, scope)
      : stationsOfStop(layout, scope).every((id) => stations.includes(id));
  if (element.kind === 'area') return coversStop({ kind: 'area', id: element.id });
  if (element.kind === 'stop') return coversStop(lookUp(stopsOf(parts), element.id).scope);
  if (element.kind === 'engine') {
    const group = groupOf(parts, supervisionOf(parts, element.id)?.session.lrbg ?? -1);
    return !group || isInOrNextTo(layout, stations, group.section);
  }
  const owners = stationsOf(parts, element);
  return owners.length === 0 || owners.some((id) => stations.includes(id));
}

/** The stations from which a command can be given. Consent is asked for at one end, and granted at the other. */
function givenFrom(parts: Parts, command: Command, element: Element): StationId[] {
  const { interlocking } = parts;
  if (!command.type.startsWith('consent.') || !('line' in command) || !needsRequest(interlocking, command.line))
    return stationsOf(parts, element);
  const { towards } = lookUp(interlocking.state.lines, command.line);
  const asks = command.type === 'consent.turn' || command.type === 'consent.withdraw';
  const station = stationAt(interlocking, command.line, asks === (towards === 1) ? 1 : 0);
  return station === undefined ? [] : [station];
}

/** VNPN 2.5: these buttons are in the station's own office, whoever works its interlocking. */
const ON_THE_PANEL: CommandType[] = ['vnpn.confirm', 'vnpn.silence', 'vnpn.exclude'];

function controlBars(parts: Parts, desk: Desk, command: Command, element: Element): Reason | undefined {
  const stations = givenFrom(parts, command, element).map((id) => ({
    id,
    ...lookUp(parts.interlocking.state.stations, id),
  }));
  const [first] = stations;
  if (!first) return undefined;
  const linked = stations.filter(({ linkLost }) => !linkLost);
  if (linked.length === 0) return reason('no-link', { kind: 'station', id: first.id });
  // A station's own desk has no right C, so the maintainer must not depend on who works it.
  if (desk.kind === 'maintainer') return undefined;
  if (desk.kind === 'station' && ON_THE_PANEL.includes(command.type)) return undefined;
  const isItsPart = command.type === 'control.local' ? desk.kind === 'station' : desk.kind !== 'station';
  const mayAct = command.type.startsWith('control.')
    ? isItsPart || isAboveControl(desk)
    : linked.some(({ id, control }) => isActiveFor(desk, id, control));
  return mayAct ? undefined : reason('not-in-control', { kind: 'station', id: first.id });
}

/** ZTP 3.6.1, VNPN 2.4.1.1: no desk takes an alert away from those that it is meant for. */
function alertBars({ state, interlocking }: Parts, desk: Desk, ids: number[]): Reason | undefined {
  for (const alert of ids.flatMap((id) => state.alerts.get(id) ?? [])) {
    const { element, station } = alert;
    if (!isNear(desk, alert)) return reason('outside-area', element);
    if (station !== undefined && !isActiveFor(desk, station, lookUp(interlocking.state.stations, station).control))
      return reason('not-in-control', { kind: 'station', id: station });
  }
  return undefined;
}

const needsAspect = (command: Command): boolean =>
  command.type === 'fault.set' ? command.fault.kind.startsWith('lamp-') : /^(route|signal|callOn)\./.test(command.type);

/** Why a desk may not give a command at all, whatever the state of the element. */
export function forbids(parts: Parts, desk: Desk, command: Command): Reason | undefined {
  // ZTP 3.10.45 a, b: stops for more than one station belong to the dispatcher and the stand-by.
  const wide = command.type === 'stop.order' && (command.scope.kind === 'rbc' || command.scope.kind === 'area');
  const rights: Right[] = wide ? ['rbc'] : (RIGHTS[command.type] ?? ['B']);
  // Nobody has to log in to stop a train.
  const held = command.type === 'stop.order' ? ownRights(desk) : desk.rights;
  if (!rights.some((right) => held.includes(right))) return reason('no-right');
  if (command.type === 'alert.acknowledge') return alertBars(parts, desk, command.alerts);
  // These go by where the train truly is, and their rulings see to that.
  if (command.type.startsWith('driver.')) return undefined;
  // And these by the train log.
  if (/^(d3|radioblok)\./.test(command.type)) return undefined;
  const elements = elementsOf(command);
  // A fault of a vehicle needs no session with the RBC.
  const isVehicle = (element: Element): boolean =>
    (command.type === 'fault.set' || command.type === 'culprit.name' || command.type.startsWith('train.')) &&
    element.kind === 'engine' &&
    parts.field.workings.has(element.id);
  const unknown = elements.find((element) => !exists(parts, element) && !isVehicle(element));
  if (unknown) return reason('unknown-element', unknown);
  const [element] = elements;
  if (!element) return undefined;
  if (element.kind === 'signal' && lookUp(parts.layout.signals, element.id).board && needsAspect(command))
    return reason('only-a-board', element);
  const { stations } = desk;
  const outside = stations && elements.find((named) => !isWithin(parts, stations, named));
  if (outside) return reason('outside-area', outside);
  return PAST_THE_INTERLOCKING.test(command.type) ? undefined : controlBars(parts, desk, command, element);
}

/** ZTP 3.6.1: a TSR entered at the desk of an area lies wholly in it or on its lines. */
export function isTsrWithin({ layout }: Parts, { stations }: Desk, extents: Extent[]): boolean {
  return !stations || sectionsUnder(layout, extents).every((id) => isInOrNextTo(layout, stations, id));
}
