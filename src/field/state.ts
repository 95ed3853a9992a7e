import type { EtcsVersion } from '../etcs/index.ts';
import type { Agenda, SimClock } from '../interfaces/clock.ts';
import type { RadioFrame, Tolerance } from '../interfaces/radio.ts';
import type { Schedule } from '../interfaces/timetable.ts';
import type { Detection } from '../interfaces/trackside.ts';
import type { Heading, Layout, Lie, Span, Way } from '../layout/model.ts';
import { linesUnder } from '../layout/regional.ts';
import type { FieldEvent } from '../protocol/events.ts';
import type { HandControl } from '../protocol/commands.ts';
import type { Fault } from '../protocol/faults.ts';
import type { LinkOutput } from '../protocol/links.ts';
import type { Talk } from '../protocol/talks.ts';
import type { TrackCondition } from '../protocol/train-details.ts';
import type { Aspect } from '../protocol/views.ts';
import type {
  EngineId,
  GroupId,
  HaltId,
  LineId,
  Kmh,
  StationId,
  Metres,
  MetresPerSecond,
  Permille,
  PointsId,
  RbcId,
  SectionId,
  SignalId,
  SimTime,
  TrainNumber,
} from '../units.ts';
import type { Orders } from './calls/state.ts';
import type { Crew } from './crew/state.ts';
import type { Collector } from './current-collection.ts';
import type { Onboard } from './onboard/state.ts';
import type { Bench } from './outside/state.ts';
import type { Random } from './random.ts';
import type { Surroundings } from './surroundings.ts';
import type { TrainType } from './train-type.ts';
import type { Task } from './trainer/handling.ts';
import type { Joining, Run, Working } from './working.ts';

export interface SpeedTarget {
  at: Metres;
  speed: MetresPerSecond;
}

/** What a driver has seen of the line. Positions lie on the train's way. */
export interface Outlook {
  nextLookAt: SimTime;
  ceiling: MetresPerSecond;
  targets: SpeedTarget[];
  /** Where the train is to stop, once that is in view, and for which of its calls. */
  platform: { at: Metres; section: SectionId; call: number } | undefined;
  /** The nearest signal that applies. */
  signal: { id: SignalId; at: Metres; aspect: Aspect['aspect'] } | undefined;
  /** As the boards by the line give them. */
  areas: Span<TrackCondition>[];
  /** m/s² that the driver brakes with, net of the gradient. */
  braking: number;
}

/** What a driver remembers of the signals. */
export interface Signalling {
  /** Since the last main signal. A `toLine` limit ends once the train is on the open line. */
  limit?: { speed: Kmh; toLine: boolean } | undefined;
  /** That signal announced that the next one allows a move. */
  announced: boolean;
  /** A permissive signal that the train stands at, and from when it may pass it. */
  permissive?: { signal: SignalId; from: SimTime } | undefined;
  /** Since when the driver may go on by sight, and waits for an MA to do so. */
  letOnSince?: SimTime | undefined;
  /** What a text has told the driver since the last signal, and when to see again whether no MA has come. */
  told?: 'override' | 'excluded' | undefined;
  looksAgainAt?: SimTime | undefined;
  /** Since when the train has stood short of an area in which it should not stop. */
  shortSince?: SimTime | undefined;
  /** In RV, from when the driver moves. */
  backsFrom?: SimTime;
  /** The signal that the train has passed at Stop. */
  overran?: SignalId | undefined;
  /** Stations whose general Stop holds the train. */
  halted: StationId[];
  /** Its emergency brake holds to a standstill, however soon the alarm is ended. */
  brakeToStop: boolean;
  /** A signal that the front is already beyond, and that must allow a move before the train goes on. */
  awaits?: SignalId | undefined;
}

export type DutyPhase = 'waiting' | 'dwelling' | 'running' | 'ending' | 'stabled' | 'shunting';

/** How far a vehicle has got with its working. */
export interface Duty {
  round: number;
  train: number;
  schedule: Run;
  /** The call that it stands at, or runs to. */
  call: number;
  phase: DutyPhase;
  /** The phase's next act is not due before this. */
  notBefore: SimTime;
  /** It has just been split off, and may go over to the train that waits for that. */
  uncoupled?: boolean;
  /** Its train was ordered into SH, and ends with this shunting move. */
  endsShunting?: boolean;
  /** It is overdue, and waits for its signal while it crosses another train. */
  keptByCrossing?: boolean;
}

export interface Train {
  engine: EngineId;
  type: TrainType;
  /** From its rear end to the end of the track that its front is on. */
  way: Way;
  front: Metres;
  speed: MetresPerSecond;
  /** m/s²; traction is positive, braking negative. */
  effort: number;
  /** The mean under the train when its front was at `at`, and how that changes per metre. */
  gradient: { at: Metres; value: Permille; change: number };
  /** All marks up to `passed` have been dealt with, and none is due before `nextWaypoint`. */
  passed: Metres;
  nextWaypoint: Metres;
  sections: SectionId[];
  /** VNPN detectors under it, and whether they were last told that it moves. */
  detectors: { signal: SignalId; onward: boolean }[];
  rolling: boolean;
  surroundings: Surroundings;
  /** Of a vehicle with a pantograph, in a layout with traction. */
  collector?: Collector;
  signalling: Signalling;
  /** Measured distance per true metre. */
  odometry: number;
  onboard: Onboard | undefined;
  /** A vehicle that it leads, which is not among the field's trains meanwhile. `type` is then that of both. */
  coupled?: { vehicle: Train; mode: Joining['mode']; atFront: boolean; facing: boolean } | undefined;
  /** In RV: `front` is the rear of the train. */
  reversing?: boolean;
  outlook: Outlook;
  /** When the driver presses the button that the on-board offers. */
  pressAt: SimTime | undefined;
  duty: Duty;
  orders: Orders;
  /** On a regional line. */
  crew?: Crew | undefined;
  /** Its on-board has failed and is switched out, so it runs as an unfitted train. */
  isolated?: boolean;
  /** By the trainer. */
  held?: boolean;
  hand?: HandControl | undefined;
  task?: Task | undefined;
  /** An outside simulator drives it, so it has neither a driver nor an on-board here. */
  bench?: Bench;
}

export interface FieldState {
  random: Random;
  points: Map<PointsId, { lie: Lie; moving: boolean }>;
  throws: Agenda<{ points: PointsId; lie: Lie }>;
  occupants: Map<SectionId, EngineId[]>;
  /** Sections that a counter's reset shows as clear, whatever is in them. */
  zeroed: Set<SectionId>;
  aspects: Map<SignalId, Aspect>;
  /** Signals that were open when a train last passed them. */
  passedOpen: Set<SignalId>;
  /** The ids of the faulty elements, by kind of fault. */
  faults: Record<Fault['kind'], Set<string | number>>;
  /** Locks and auxiliary interlockings, by kind and id. */
  handovers: Map<string, { released: boolean; taken: boolean }>;
  /** Halts from which a train may set off back. */
  returns: Set<HaltId>;
  /** Frames on their way, and when the last of each connection arrives. */
  air: Agenda<RadioFrame & { to: 'train' | 'rbc' }>;
  lastArrival: Map<EngineId, SimTime>;
  /** The Euroradio connections of outside on-boards. */
  outside: Map<EngineId, (Tolerance & { rbc: RbcId })[]>;
  trains: Map<EngineId, Train>;
  /** For each coupled vehicle, the train that leads it. */
  leaders: Map<EngineId, EngineId>;
  /** Vehicles that are yet to appear, with the round of their working. */
  depot: Agenda<{ engine: EngineId; round: number }>;
  /** Trains that have reached their last call. */
  arrivals: number;
  /** Drivers call the dispatcher, and wait for orders. */
  driversAsk: boolean;
  talks: Map<number, Talk>;
  nextTalk: number;
  /** Vehicles that the trainer has added, which no timetable has. */
  added: Working[];
  /** Where the vehicles' radioblok terminals are at work. */
  radioblok: Set<LineId>;
}

/** From the timetable system to the train describer. */
export type NumberNotice = { enter: Schedule; head: Heading } | { remove: TrainNumber };

export interface Field {
  layout: Layout;
  version: EtcsVersion;
  clock: SimClock;
  workings: Map<EngineId, Working>;
  trainTypes: Record<string, TrainType>;
  telegrams: Map<GroupId, Uint8Array[]>;
  state: FieldState;
  emit: (event: FieldEvent) => void;
  /** The dispatcher's word that a vehicle may be brought onto a track. */
  isTrackFree: (section: SectionId) => boolean;
  /** The dispatcher's leave to shunt in a dopravna, which releases its switchable balises. */
  mayShuntIn: (station: StationId) => boolean;
  /** Set by a host that has links. It must not call back into the railway. */
  tellOutside: (output: LinkOutput) => void;
  /** Outgoing; whoever wires the field empties them. */
  detections: Detection[];
  frames: RadioFrame[];
  numbers: NumberNotice[];
}

export function initialField(layout: Layout, seed: number): FieldState {
  return {
    random: { state: seed >>> 0 },
    points: new Map([...layout.points.values()].map(({ id, rests = 'normal' }) => [id, { lie: rests, moving: false }])),
    throws: [],
    occupants: new Map(),
    zeroed: new Set(),
    aspects: new Map(),
    passedOpen: new Set(),
    faults: {
      'balise-unreadable': new Set(),
      'one-balise-unreadable': new Set(),
      'last-balise-unreadable': new Set(),
      antenna: new Set(),
      'driver-ignores-texts': new Set(),
      'rbc-failure': new Set(),
      'rbc-link': new Set(),
      'radio-loss': new Set(),
      'radio-delay': new Set(),
      'radio-duplication': new Set(),
      'radio-reordering': new Set(),
      'odometry-over': new Set(),
      'odometry-under': new Set(),
      'onboard-failure': new Set(),
      'driver-passes-stop': new Set(),
      'driver-departs-unpermitted': new Set(),
      'driver-reports-falsely': new Set(),
      'driver-mishears-track': new Set(),
      'dispatcher-overlooks': new Set(),
      'false-occupation': new Set(),
      'shunt-loss': new Set(),
      'points-detection': new Set(),
      'points-stuck': new Set(),
      'points-trailed': new Set(),
      'lamp-red': new Set(),
      'lamp-green': new Set(),
      'lamp-yellow': new Set(),
      crossing: new Set(),
      consent: new Set(),
      'station-link': new Set(),
      'vnpn-detector': new Set(),
      vnpn: new Set(),
      'tunnel-ban': new Set(),
    },
    handovers: new Map(),
    returns: new Set(),
    air: [],
    lastArrival: new Map(),
    outside: new Map(),
    trains: new Map(),
    leaders: new Map(),
    depot: [],
    arrivals: 0,
    driversAsk: false,
    talks: new Map(),
    nextTalk: 1,
    added: [],
    radioblok: new Set(linesUnder(layout, 'radioblok')),
  };
}

/** Also one that is coupled to another. */
export const vehicleOf = ({ state }: Field, engine: EngineId): Train | undefined =>
  state.trains.get(engine) ?? state.trains.get(state.leaders.get(engine) ?? engine)?.coupled?.vehicle;

export const whoIs = ({ engine, duty }: Train): { engine: EngineId; train: TrainNumber } => ({
  engine,
  train: duty.schedule.number,
});
