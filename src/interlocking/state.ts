import type { Agenda, SimClock } from '../interfaces/clock.ts';
import type { StatusChange } from '../interfaces/status-report.ts';
import type { Call } from '../interfaces/timetable.ts';
import type { TracksideOrder } from '../interfaces/trackside.ts';
import type { Heading, Layout, Lie, LineEnd } from '../layout/model.ts';
import type { Notice, RouteOrder } from '../protocol/commands.ts';
import type { Control } from '../protocol/desks.ts';
import type { Element } from '../protocol/elements.ts';
import type { Indication, InterlockingEvent, RouteState } from '../protocol/events.ts';
import type { Reason } from '../protocol/reasons.ts';
import type { Aspect, Countdown, CrossingView } from '../protocol/views.ts';
import type {
  AuxiliaryId,
  CrossingId,
  EngineId,
  HaltId,
  LineId,
  LockId,
  PointsId,
  RouteId,
  SectionId,
  SignalId,
  SimTime,
  StackId,
  StationId,
  ThroatId,
  TrackId,
  TrainNumber,
} from '../units.ts';
import { emptyLog, type TrainLog } from './d3/log.ts';
import type { Dependants } from './dependants.ts';

/** A route, and how it is to be set. */
export interface RoutePlan {
  id: RouteId;
  kind: NonNullable<RouteOrder['kind']>;
  turnBack?: HaltId | undefined;
}

export interface SetRoute extends RoutePlan {
  state: RouteState;
  setAt: SimTime;
  /** Why its signal shows Stop. */
  reason?: Reason | undefined;
  /** Crossings whose fault the operator has confirmed (ZTP 3.7.12 a iii). */
  accepted: CrossingId[];
  /** Sections that were occupied when it was set, and those that the train has occupied since it entered. */
  preoccupied: SectionId[];
  entered: Set<SectionId>;
  /** A train has been close, or has had an MA over it, since its signal first cleared. Never reset. */
  approached: boolean;
  /** The same, of the berth alone. */
  berthTaken: boolean;
  hasCleared: boolean;
  /** Absent in a route that is cancelling if an occupation has stopped the count. */
  countdown?: Countdown | undefined;
  /** What emergency release has taken out of it. */
  torn: SectionId[];
}

/** An emergency route (nouzová cesta), or a call-on aspect with none. It lasts until RNZ. */
export interface CallOn {
  route: RouteId | undefined;
  shunting: boolean;
  /** `pending` while its points move and its crossings close. */
  lamp: 'pending' | 'lit' | 'out';
  countdown: Countdown;
  /** Of an MA OS: `waiting` for the conditions of ZTP 3.7.14, and `spent` until the operator confirms them again. */
  offer: 'waiting' | 'made' | 'spent';
  /** A train has taken the offer up; `at-end` once it has reached the route's last section in the station. */
  run: 'none' | 'begun' | 'at-end';
  /** Crossings whose fault the operator has confirmed (ZTP 3.7.12 a iii). */
  accepted: CrossingId[];
}

export interface SectionState {
  occupied: boolean;
  clearSince: SimTime;
  lock?: RouteId | undefined;
  /** The emergency route over it. */
  emergency?: RouteId | undefined;
  /** It was clear when that route was set over it. */
  clearWhenLocked: boolean;
  marked: boolean;
  numbers: TrainNumber[];
  blockFault: boolean;
  reset?: { phase: 'running' | 'unswept' | 'entered'; until: SimTime } | undefined;
  /** The route of the train that has just arrived, which bans opposing moves. */
  arrival?: { route: RouteId; until: SimTime } | undefined;
}

export interface PointsState {
  lie: Lie | 'none';
  ordered: Lie | undefined;
  locks: RouteId[];
  /** By ZAV>, and for the emergency routes of signals. */
  lockedByHand: boolean;
  emergencyLocks: SignalId[];
}

export interface SignalState {
  shown: Aspect;
  /** It shows less than its route allows. */
  degraded: boolean;
  route?: RouteId | undefined;
  callOn?: CallOn | undefined;
  /** Its route was cancelled, so automatic route setting leaves it to the dispatcher. */
  byHand: boolean;
  blocked: boolean;
  repeat?: RoutePlan | undefined;
  failedLamps: Set<'red' | 'green' | 'yellow'>;
  /** Why its last route could not be set. */
  failure?: Reason | undefined;
  vnpn: {
    alarm?: { at: SimTime; automatic: boolean; siren: boolean } | undefined;
    wheels: boolean;
    /** When wheels last passed under its call-on aspect. */
    calledOnAt?: SimTime;
    faulty: boolean;
    latched: boolean;
  };
}

export interface LineState {
  towards: LineEnd;
  /** Departures onto it; one that is both an ordinary and an emergency route is listed twice. */
  routes: RouteId[];
  requested: boolean;
  consentFault: boolean;
  banned: boolean;
  held: boolean;
  excluded: boolean;
  emergencyLock: boolean;
  turnBack?: HaltId | undefined;
}

export interface CrossingState {
  state: CrossingView['state'];
  closesAt: SimTime;
  faulty: boolean;
  closedByHand: boolean;
  openedByHand: boolean;
  caution: boolean;
  annulled: TrackId[];
  excluded: TrackId[];
}

export interface StackEntry {
  id: number;
  order: RouteOrder;
  /** While its routes are being set. */
  routes?: RouteId[] | undefined;
}

export interface StationState {
  automatic: boolean;
  releasing?: Countdown | undefined;
  control: Control;
  linkLost: boolean;
  stack: { queueing: boolean; entries: StackEntry[]; nextEntry: number; hindrance?: Reason | undefined };
  vnpn: {
    faulty: boolean;
    latched: boolean;
    excluded: ThroatId[];
    voiceBlockedUntil: SimTime;
    confirmations: number;
    bell: boolean;
  };
}

export interface DescribedTrain {
  number: TrainNumber;
  /** A place in the foremost section that it occupies, and since when. */
  head: Heading;
  section: SectionId;
  since: SimTime;
  stack: StackId | undefined;
  /** The calls that it has not left yet. */
  calls: Call[];
  /** The track in the next station that automatic route setting has sent it towards. */
  claim?: SectionId | undefined;
  /** Where automatic route setting last found no way that suits its traction. */
  unroutedAt?: SignalId;
}

export type Wake =
  | { route: RouteId }
  | { crossing: CrossingId }
  | { station: StationId }
  | { signal: SignalId }
  | { section: SectionId };

export interface InterlockingState {
  sections: Map<SectionId, SectionState>;
  points: Map<PointsId, PointsState>;
  signals: Map<SignalId, SignalState>;
  lines: Map<LineId, LineState>;
  crossings: Map<CrossingId, CrossingState>;
  locks: Map<LockId, { released: boolean; taken: boolean; emergencyLock: boolean }>;
  auxiliaries: Map<AuxiliaryId, { released: boolean; taken: boolean; emergencyLock: boolean; horn: boolean }>;
  stations: Map<StationId, StationState>;
  routes: Map<RouteId, SetRoute>;
  /** Block sections that are clear or that a train has entered; any other is held. */
  blocks: Map<RouteId, 'clear' | 'in-use'>;
  /** The sections whose `blockFault` is set, so that no line is searched for them. */
  blockFaults: Set<SectionId>;
  /** Lines on which a train is running against consent. */
  wrongWay: Set<LineId>;
  turnBacks: Map<HaltId, { run: 'out' | 'back'; route: RouteId }>;
  notices: Map<string, Notice>;
  numbers: Map<TrainNumber, DescribedTrain>;
  /** From the timetable system, for the trains that are running. */
  timetables: Map<TrainNumber, Call[]>;
  /** Signals with AB, and stations with a route in their stack. */
  repeating: Set<SignalId>;
  stacked: Set<StationId>;
  /** As the RBC reports them. */
  authorities: Map<RouteId, EngineId>;
  /** The last status sent to the RBC on each subject, as JSON, by its kind. */
  reported: { [kind in StatusChange['kind']]?: Map<string, string> };
  /** The same for each line's block, which is asked for too often to be compared as text. */
  reportedBlocks: Map<LineId, { towards: LineEnd | 'none'; sound: boolean }>;
  agenda: Agenda<Wake>;
  log: TrainLog;
}

export interface Interlocking {
  layout: Layout;
  dependants: Dependants;
  clock: SimClock;
  state: InterlockingState;
  emit: (event: InterlockingEvent) => void;
  /** Outgoing; whoever wires the interlocking empties them. */
  orders: TracksideOrder[];
  status: StatusChange[];
}

export function indicate(
  { emit }: Interlocking,
  element: Element,
  indication: Indication,
  on: boolean,
  reason?: Reason,
): void {
  emit({ type: 'indication', element, indication, on, ...(reason && { reason }) });
}

/** Tells the RBC, unless that is what it was last told in this kind of change about the subject. */
export function report({ state, status }: Interlocking, subject: string, change: StatusChange): void {
  const reported = (state.reported[change.kind] ??= new Map<string, string>());
  const text = JSON.stringify(change);
  if (reported.get(subject) === text) return;
  reported.set(subject, text);
  status.push(change);
}

const each = <K, E, V>(table: Map<K, E>, value: (element: E) => V): Map<K, V> =>
  new Map([...table].map(([id, element]) => [id, value(element)]));

export function initialInterlocking(layout: Layout): InterlockingState {
  return {
    sections: each(layout.sections, () => ({
      occupied: false,
      clearSince: -Infinity,
      clearWhenLocked: false,
      marked: false,
      numbers: [],
      blockFault: false,
    })),
    points: each(layout.points, ({ rests = 'normal' }) => ({
      lie: rests,
      ordered: undefined,
      locks: [],
      lockedByHand: false,
      emergencyLocks: [],
    })),
    signals: each(layout.signals, () => ({
      shown: { aspect: 'stop' },
      degraded: false,
      byHand: false,
      blocked: false,
      failedLamps: new Set(),
      vnpn: { wheels: false, faulty: false, latched: false },
    })),
    lines: each(layout.lines, ({ usual = 1 }) => ({
      towards: usual,
      routes: [],
      requested: false,
      consentFault: false,
      banned: false,
      held: false,
      excluded: false,
      emergencyLock: false,
    })),
    crossings: each(layout.crossings, () => ({
      state: 'open',
      closesAt: 0,
      faulty: false,
      closedByHand: false,
      openedByHand: false,
      caution: false,
      annulled: [],
      excluded: [],
    })),
    locks: each(layout.locks, () => ({ released: false, taken: false, emergencyLock: false })),
    auxiliaries: each(layout.auxiliaries, () => ({ released: false, taken: false, emergencyLock: false, horn: false })),
    stations: each(layout.stations, () => ({
      automatic: true,
      control: 'remote',
      linkLost: false,
      stack: { queueing: false, entries: [], nextEntry: 1 },
      vnpn: { faulty: false, latched: false, excluded: [], voiceBlockedUntil: 0, confirmations: 0, bell: false },
    })),
    routes: new Map(),
    blocks: new Map(),
    blockFaults: new Set(),
    wrongWay: new Set(),
    turnBacks: new Map(),
    notices: new Map(),
    numbers: new Map(),
    timetables: new Map(),
    repeating: new Set(),
    stacked: new Set(),
    authorities: new Map(),
    reported: {},
    reportedBlocks: new Map(),
    agenda: [],
    log: emptyLog(layout),
  };
}
