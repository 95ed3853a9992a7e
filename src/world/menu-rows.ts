import { isOnLine, lookUp } from '../layout/model.ts';
import { turnBackOn } from '../layout/itinerary.ts';
import { isByWordAlone } from '../layout/regional.ts';
import type { Command } from '../protocol/commands.ts';
import { HUMAN_ERRORS } from '../protocol/d3.ts';
import type { Desk } from '../protocol/desks.ts';
import type { Element } from '../protocol/elements.ts';
import { GROUP_FAULTS, ONBOARD_FAULTS, RBC_FAULTS, type Fault } from '../protocol/faults.ts';
import type { CommandItem, DeskAction } from '../protocol/menus.ts';
import type { Stop } from '../protocol/views.ts';
import { detectorsAt } from '../interlocking/vnpn/commands.ts';
import type { SignalId, StationId, TrainNumber } from '../units.ts';
import type { Parts } from './parts.ts';
import { forbids } from './permissions.ts';
import { stopsOf, supervisorOf } from './rbcs.ts';

/** A command's row is shown if the command would be accepted. */
export type Row = DeskAction | [CommandItem, Command];

type Switch = CommandItem extends infer Item ? (Item extends `${infer Name}-off` ? Name : never) : never;

const both = (name: Switch, command: (on: boolean) => Command): Row[] => [
  [`${name}-on`, command(true)],
  [`${name}-off`, command(false)],
];

const faults = (...kinds: Fault[]): Row[] =>
  kinds.flatMap((fault): Row[] => [
    ['set-fault', { type: 'fault.set', fault, active: true }],
    ['repair-fault', { type: 'fault.set', fault, active: false }],
  ]);

const onboardRows = (engine: number): Row[] => [
  ['reverse-train', { type: 'train.reverse', engine }],
  ['order-override', { type: 'train.override', engine }],
  ['select-level-2', { type: 'train.level', engine, level: 'L2' }],
  ['select-level-1', { type: 'train.level', engine, level: 'L1' }],
  ['select-level-ntc', { type: 'train.level', engine, level: 'NTC' }],
  ['select-level-0', { type: 'train.level', engine, level: 'L0' }],
  ...faults(...ONBOARD_FAULTS.map((kind) => ({ kind, id: engine })), { kind: 'driver-passes-stop', id: engine }),
];

const when = (condition: boolean, ...rows: Row[]): Row[] => (condition ? rows : []);

function signalRows(parts: Parts, signal: SignalId, operates: boolean): Row[] {
  const { layout, interlocking } = parts;
  const { type, routes, shuntingRoutes, station } = lookUp(layout.signals, signal);
  const { route, callOn, blocked } = lookUp(interlocking.state.signals, signal);
  const isIdle = (route === undefined && !blocked) || lookUp(interlocking.state.stations, station).stack.queueing;
  const trains = isOnLine(type) ? [] : routes.map((id) => lookUp(layout.routes, id));
  const mayCallOn = !blocked && (callOn === undefined || callOn.lamp === 'out');
  const leadsToHalt = trains.some(({ line }) =>
    [...(interlocking.dependants.routesOfLine.get(line?.id ?? '') ?? [])].some((id) => {
      const other = lookUp(layout.routes, id);
      return (
        other.line?.towards === line?.towards &&
        [...layout.halts.keys()].some((halt) => turnBackOn(layout, other, halt) !== undefined)
      );
    }),
  );
  return [
    // VNPN 2.4.1.3: first in the menu.
    ['end-vnpn', { type: 'vnpn.end', signal }],
    ...when(operates && isIdle && trains.length > 0, 'begin-route'),
    ...when(operates && isIdle && trains.some(({ exposedTo }) => exposedTo.length > 0), 'begin-restricted'),
    ...when(operates && isIdle && trains.some(({ line }) => !line), 'begin-on-sight'),
    ...when(operates && isIdle && leadsToHalt, 'begin-turn-back'),
    ...when(operates && isIdle && shuntingRoutes.length > 0, 'begin-shunting'),
    ['signal-stop', { type: 'signal.stop', signal }],
    ['shorten-authority', { type: 'authority.shorten', signal }],
    ['signal-clear', { type: 'signal.clear', signal }],
    ['cancel-route', { type: 'route.cancel', signal }],
    ...both('repeat', (on) => ({ type: 'signal.repeat', signal, on })),
    ...when(operates && mayCallOn && (trains.length > 0 || type === 'block-post'), 'begin-call-on'),
    ...when(operates && mayCallOn && shuntingRoutes.length > 0, 'begin-emergency-shunting'),
    ['extend-call-on', { type: 'callOn.extend', signal }],
    ['put-out-call-on', { type: 'callOn.putOut', signal }],
    ['unlock-call-on', { type: 'callOn.unlock', signal }],
    ...both('block', (on) => ({ type: 'signal.block', signal, on })),
    ...when(operates, 'label'),
    'status',
    ...faults({ kind: 'lamp-red', id: signal }, { kind: 'vnpn-detector', id: signal }),
    ...when(type !== 'shunting', ...faults({ kind: 'lamp-green', id: signal }, { kind: 'lamp-yellow', id: signal })),
  ];
}

function stationRows(parts: Parts, station: StationId): Row[] {
  const { area } = lookUp(parts.layout.stations, station);
  const hasVnpn = detectorsAt(parts.interlocking, station).length > 0;
  return [
    ...both('automatic', (on) => ({ type: 'automatic.set', station, on })),
    ['start-release', { type: 'release.start', station }],
    ['abort-release', { type: 'release.abort', station }],
    ...both('offer', (on) => ({ type: 'control.offer', station, on })),
    ...both('local', (on) => ({ type: 'control.local', station, on })),
    ...both('exclude-etcs', (on) => ({ type: 'etcs.exclude', element: { kind: 'station', id: station }, on })),
    ['clear-detectors', { type: 'vnpn.clearDetectors', station }],
    ['clear-vnpn-fault', { type: 'vnpn.clearFault', station }],
    ...when(hasVnpn, 'vnpn-panel'),
    ['stop-station', { type: 'stop.order', scope: { kind: 'station', id: station } }],
    ['stop-area', { type: 'stop.order', scope: { kind: 'area', id: area } }],
    ...revocations(parts, ({ scope }) =>
      scope.kind === 'station' ? scope.id === station : scope.kind === 'area' && scope.id === area,
    ),
    ...faults({ kind: 'station-link', id: station }),
    ...when(hasVnpn, ...faults({ kind: 'vnpn', id: station })),
  ];
}

const revocations = (parts: Parts, concerns: (stop: Stop) => boolean): Row[] =>
  [...stopsOf(parts).values()].filter(concerns).map(({ id }) => ['revoke-stop', { type: 'stop.revoke', stop: id }]);

function numberRows(parts: Parts, desk: Desk, number: TrainNumber | undefined): Row[] {
  if (number === undefined || forbids(parts, desk, { type: 'number.remove', number })) return [];
  return ['edit-number', 'move-number', ['remove-number', { type: 'number.remove', number }]];
}

/** Every row that an element can have, most used first. */
export function rowsOf(parts: Parts, desk: Desk, element: Element): Row[] {
  const { layout, field } = parts;
  const tsrEntry = when(desk.rights.includes('tsr') || desk.rights.includes('C'), 'tsr-entry');
  const operates = (kind: 'section' | 'points' | 'signal' | 'line' | 'crossing' | 'lock', id: string): boolean =>
    !forbids(parts, desk, { type: 'notice.set', notice: { kind: 'label', element: { kind, id }, text: '' } });
  const emergencyLock = (kind: 'points' | 'line' | 'lock' | 'auxiliary', id: string): Row[] =>
    both('emergency-lock', (on) => ({ type: 'emergencyLock.set', element: { kind, id }, on }));
  const taking = (kind: 'lock' | 'auxiliary', id: string): Row[] =>
    both('take', (on) => ({ type: 'ground.take', element: { kind, id }, on }));
  switch (element.kind) {
    case 'signal':
      return signalRows(parts, element.id, operates('signal', element.id) && !lookUp(layout.signals, element.id).board);
    case 'station':
      return stationRows(parts, element.id);
    case 'section': {
      const section = element.id;
      const { stack, detection } = lookUp(layout.sections, section);
      return [
        ...tsrEntry,
        ['mark-release', { type: 'release.mark', section, marked: true }],
        ['unmark-release', { type: 'release.mark', section, marked: false }],
        ['restore-block', { type: 'block.restore', section }],
        ['reset-counter', { type: 'counter.reset', section }],
        ['clear-finding', { type: 'finding.clear', element: { kind: 'section', id: section } }],
        ...when(operates('section', section), ...when(stack !== undefined, 'enter-number'), 'label', 'possession'),
        ...when(detection !== 'none', ...faults({ kind: 'false-occupation', id: section })),
        ...faults({ kind: 'shunt-loss', id: section }, { kind: 'tunnel-ban', id: section }),
      ];
    }
    case 'points': {
      const points = element.id;
      return [
        ['points-normal', { type: 'points.throw', points, lie: 'normal' }],
        ['points-reverse', { type: 'points.throw', points, lie: 'reverse' }],
        ['force-normal', { type: 'points.force', points, lie: 'normal' }],
        ['force-reverse', { type: 'points.force', points, lie: 'reverse' }],
        ...emergencyLock('points', points),
        ...when(operates('points', points), 'label', 'possession'),
        ['throw-by-hand', { type: 'ground.throw', points, lie: 'normal' }],
        ['throw-by-hand', { type: 'ground.throw', points, lie: 'reverse' }],
        ...faults(
          { kind: 'points-detection', id: points },
          { kind: 'points-stuck', id: points },
          { kind: 'points-trailed', id: points },
        ),
      ];
    }
    case 'line': {
      const line = element.id;
      if (isByWordAlone(layout, line)) return when(operates('line', line), 'label');
      return [
        ['turn-consent', { type: 'consent.turn', line }],
        ['withdraw-consent', { type: 'consent.withdraw', line }],
        ['grant-consent', { type: 'consent.grant', line }],
        ['deny-consent', { type: 'consent.deny', line }],
        ...both('ban', (on) => ({ type: 'line.ban', line, on })),
        ...both('hold', (on) => ({ type: 'line.hold', line, on })),
        ...both('exclude-block', (on) => ({ type: 'line.exclude', line, on })),
        ...both('exclude-etcs', (on) => ({ type: 'etcs.exclude', element: { kind: 'line', id: line }, on })),
        ...emergencyLock('line', line),
        ...when(operates('line', line), 'label'),
        ...faults({ kind: 'consent', id: line }),
      ];
    }
    case 'crossing': {
      const crossing = element.id;
      return [
        ...both('close', (on) => ({ type: 'crossing.close', crossing, on })),
        ...both('open', (on) => ({ type: 'crossing.open', crossing, on })),
        ...both('caution', (on) => ({ type: 'crossing.caution', crossing, on })),
        ...lookUp(layout.crossings, crossing).places.flatMap(({ track }) =>
          both('exclude-crossing', (on) => ({ type: 'crossing.exclude', crossing, track, on })),
        ),
        ...when(operates('crossing', crossing), 'label'),
        'status',
        ...faults({ kind: 'crossing', id: crossing }),
      ];
    }
    case 'lock':
      return [
        ...both('key', (on) => ({ type: 'lock.release', lock: element.id, on })),
        ...emergencyLock('lock', element.id),
        ...when(operates('lock', element.id), 'label'),
        ...taking('lock', element.id),
      ];
    case 'auxiliary':
      return [
        ...both('auxiliary', (on) => ({ type: 'auxiliary.offer', auxiliary: element.id, on })),
        ['seize-auxiliary', { type: 'auxiliary.seize', auxiliary: element.id }],
        ...both('horn', (on) => ({ type: 'auxiliary.horn', auxiliary: element.id, on })),
        ...emergencyLock('auxiliary', element.id),
        ...taking('auxiliary', element.id),
      ];
    case 'engine': {
      const { stops, number } = supervisorOf(parts, element.id).session;
      return [
        'why',
        'status',
        'journey',
        ['stop-train', { type: 'stop.order', scope: { kind: 'engine', id: element.id } }],
        ...revocations(parts, ({ id }) => stops.includes(id)),
        ...numberRows(parts, desk, number),
        ...when(desk.rights.includes('B') && number !== undefined, 'talk'),
        ['report-hot-wheel', { type: 'detector.report', engine: element.id, defect: 'hot-wheel' }],
        ['report-pantograph', { type: 'detector.report', engine: element.id, defect: 'pantograph' }],
        ...onboardRows(element.id),
      ];
    }
    case 'number': {
      const train = [...field.state.trains.values()].find(({ duty }) => duty.schedule.number === element.id);
      const vehicles = [train, train?.coupled?.vehicle].flatMap((vehicle) => {
        if (vehicle?.onboard || vehicle?.isolated) return onboardRows(vehicle.engine);
        return vehicle && vehicle === train ? faults({ kind: 'driver-passes-stop', id: vehicle.engine }) : [];
      });
      const errors = train?.crew ? faults(...HUMAN_ERRORS.map((kind) => ({ kind, id: train.engine }))) : [];
      const talk = when(desk.rights.includes('B'), 'talk');
      return ['why', ...numberRows(parts, desk, element.id), ...talk, ...vehicles, ...errors];
    }
    case 'rbc':
      return [
        'status',
        'tsr-overview',
        ...tsrEntry,
        ['stop-all', { type: 'stop.order', scope: { kind: 'rbc', id: element.id } }],
        ...revocations(parts, () => true),
        ...faults(...RBC_FAULTS.map((kind) => ({ kind, id: element.id }))),
      ];
    case 'tsr':
      return [
        'tsr-overview',
        ['remove-tsr', { type: 'tsr.remove', tsr: element.id }],
        ['remove-tsr', { type: 'tsr.removeLongTerm', tsr: element.id }],
      ];
    case 'group':
      return [
        'status',
        ['clear-finding', { type: 'finding.clear', element: { kind: 'group', id: element.id } }],
        ...faults(...GROUP_FAULTS.map((kind) => ({ kind, id: element.id }))),
      ];
    case 'stop':
      return revocations(parts, ({ id }) => id === element.id);
    default:
      return [];
  }
}
