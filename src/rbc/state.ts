import type { EtcsVersion, TrainPacketOf } from '../etcs/index.ts';
import type { Agenda, SimClock } from '../interfaces/clock.ts';
import type { NrbcFrame } from '../interfaces/nrbc.ts';
import type { RadioFrame } from '../interfaces/radio.ts';
import type { AuthorityNotice, RouteBreak, RouteStatus } from '../interfaces/status-report.ts';
import type { Direction, Layout, Lie, LineEnd, Span, SpeedLimit, Way } from '../layout/model.ts';
import type { Defect } from '../protocol/commands.ts';
import type { Passage } from '../protocol/diagnostics.ts';
import type { RbcEvent } from '../protocol/events.ts';
import { reason, type Reason } from '../protocol/reasons.ts';
import type { EtcsMode, Exclusion, Stop, TrainView, TsrView } from '../protocol/views.ts';
import type {
  CrossingId,
  EngineId,
  GroupId,
  HaltId,
  Kmh,
  LineId,
  Metres,
  PointsId,
  RbcId,
  RouteId,
  SectionId,
  SignalId,
  SimTime,
  StopId,
  TrackId,
  TrainNumber,
  TsrId,
} from '../units.ts';
import type { Entry, Exit, LevelRecord } from './levels/state.ts';
import { initialDiagnostics, type Diagnostics, type TrainDiagnosis } from './diagnostics/state.ts';
import { initialHandover, type HandoverState, type Onward, type RelayedTsrs, type Role } from './handover/state.ts';

/** Where the last report puts a train. All positions lie on the axis of `way`, which runs as its cab faces. */
export interface Location {
  way: Way;
  group: GroupId;
  groupAt: Metres;
  /** The way passes the group in its nominal direction. */
  nominal: boolean;
  /** The on-board does not know that, and cannot be told: it takes only what is for both directions. */
  unoriented?: boolean;
  front: Metres;
  minFront: Metres;
  maxFront: Metres;
  /** False if facing points lie between the group and the front, and no MA says which way it went. */
  certain: boolean;
  /** It lies on the way, and so on the axis, of the location before it. */
  continues: boolean;
  receivedAt: SimTime;
}

export interface AuthorityLeg {
  route: RouteId;
  /** Where the route's signal is, and where the MA's part of the route ends. */
  start: Metres;
  end: Metres;
  /**
   * What it was given on, if not on conditions for MA FS: a call-on aspect, a VCRP, a permissive signal, or the
   * first block with no departure route.
   */
  basis?: 'call-on' | 'occupied-track' | 'permissive' | 'first-block' | undefined;
  /** It is run in OS from here to its end. */
  onSightFrom?: Metres | undefined;
  /** The speed of a VCO. */
  restrictedTo?: Kmh | undefined;
  entered: boolean;
  /** The train has released the route. */
  released?: boolean;
  breaks: RouteBreak[];
  withheld?: Reason | undefined;
}

/** What lies beyond the end of an MA (ZTP 3.10.6, 3.10.7). */
export interface EndProtection {
  /** From the MA's end back to its EoA. */
  setBack: Metres;
  /** From the MA's end on to the danger point, on an axis that begins there. Empty for none. */
  beyond: Way;
  /** 0 for none. */
  releaseSpeed: Kmh;
  /** Set for a limit of authority, beyond the exit from Level 2 (ZTP 3.5.1). */
  targetSpeed?: Kmh;
}

export interface Authority {
  legs: AuthorityLeg[];
  /** The end of the last leg, and the signal there. */
  end: Metres;
  signal: SignalId | undefined;
  reason: Reason;
  /** Why it ends where no signal does. `reason` may name something nearer for a while. */
  finalReason?: Reason | undefined;
  /** It is run in OS from the train up to here, wherever the legs are. */
  onSightUntil?: Metres | undefined;
  /** It leads back from this halt to the entry signal, against consent (ZTP 3.7.6). */
  returnsFrom?: { halt: HaltId; upTo: Metres };
  /** A request to confirm the track free up to `at`, shown from `from`. */
  trackAheadFree?: { from: Metres; at: Metres; askedAt: SimTime; grantedAt?: SimTime } | undefined;

  /** For a train in rear of its LRBG: the shifted location reference, and the TSRs as last sent from there. */
  reference?: Metres | undefined;
  shiftedTsrs?: string;
  /** A request to shorten it co-operatively: to a signal for the dispatcher, or else for a tunnel. */
  request?: { at: Metres; signal?: SignalId; madeAt: SimTime } | undefined;
  /** The EoA is held here, in rear of a tunnel; and the last place that the train could not stop at. */
  heldAt?: Metres | undefined;
  refusedAt?: Metres | undefined;
  /** Its end as last sent, and as the train must be taken to know it. */
  sentEnd?: Metres;
  knownEnd?: Metres | undefined;
  withdrawnAt?: SimTime;
  /** The train is to go over to SH at the signal at its end. */
  shunting?: boolean | undefined;
  /** As last reviewed, for the end that the MA then had. */
  protection?: (EndProtection & { end: Metres }) | undefined;
  /** The speed limits that come with its routes, as last reviewed. */
  limits?: Span<SpeedLimit>[] | undefined;
  /** The track conditions that its last issue is meant to hold. */
  conditions?: string[];
  /** Where its estimated front last stood still. */
  stoodAt?: Metres | undefined;
  /** Where it takes the train into Level 2, and out. */
  entry?: Entry;
  exit?: Exit | undefined;
  /** The train has stopped in an excluded station, and is sent it no more (ZTP 3.19.5 b). */
  leftStanding?: boolean;
  /** Set where it reaches another RBC's area; and on what basis the train may pass the border signal. */
  onward?: Onward | undefined;
  letPast?: { route: RouteId; basis: string; byTaf: boolean } | undefined;
  /** Rises whenever the train has to be sent its MA anew. */
  issue: number;
  /** Where the linking does not reach the end: the MA is sent anew once the LRBG is here. */
  relinkAt?: Metres | undefined;
  /** Routes taken back, which the train may use until it acknowledges. */
  withdrawn: RouteId[];
  /** `final` is set where a nearer stop has been tried in vain. */
  conditionalStop?: { id: number; at: Metres; answer?: 'accepted' | 'rejected'; final: boolean } | undefined;
  /** Occupations ahead of the last reported front. */
  occupations: Map<SectionId, { from: Metres; to: Metres; stamp: number; foreign: boolean }>;
}

export const authorityTo = ({ id, at }: { id: SignalId; at: Metres }): Authority => ({
  legs: [],
  end: at,
  signal: id,
  reason: reason('route-not-set', { kind: 'signal', id }),
  issue: 0,
  withdrawn: [],
  occupations: new Map(),
});

export type Topic =
  | 'parameters'
  | 'train-data'
  | 'orientation'
  | 'trip-exit'
  | 'staff-responsible'
  | 'authority'
  | 'tsrs'
  | 'conditions'
  | 'reversing'
  | 'track-ahead-free'
  | 'shortening'
  | 'relayed-shortening'
  | 'transition'
  | 'session-order'
  | 'level'
  | 'session'
  | `text ${string}`
  | `stop ${number}`;

/** The last thing said on a topic. `content` tells whether there is something new to say. */
export interface Told {
  content: string;
  stamps: number[];
  repeatAt: SimTime;
  acknowledged: boolean;
}

/** A train in RV. `way` runs backwards from the end of its reversing area, and both distances count from there. */
export interface ReversingRun {
  way: Way;
  allowed: Metres;
  distance: Metres;
  speed: Kmh;
}

export interface Session {
  engine: EngineId;
  established: boolean;
  /** The last message received, and the last sent. */
  heard: { stamp: number; at: SimTime; lateBy?: SimTime };
  said: { stamp: number | undefined; at: SimTime };
  told: Map<Topic, Told>;
  /** NID_LRBG as last reported, for the header of every message. */
  lrbg: number;
  number?: TrainNumber | undefined;
  data?: TrainView['data'];
  /** T_TRAIN of the message that brought the data. */
  dataStamp?: number | undefined;
  /** As received, for the next RBC. */
  dataPacket?: TrainPacketOf<11> | undefined;
  role?: Role | undefined;
  relayed?: RelayedTsrs;
  reportedAt?: SimTime;
  mode?: EtcsMode | undefined;
  level?: LevelRecord | undefined;
  speed?: Kmh | undefined;
  location?: Location | undefined;
  /** Q_ORIENTATION for an LRBG that the on-board could not orient. */
  orientation?: number | undefined;
  /** The driver has pressed Start, and the mission has had a limited or an unlimited SR authorisation. */
  staffResponsible?: 'limited' | 'unlimited' | undefined;
  /** Its position has been unknown or ambiguous since it last had an MA (ZTP 3.10.25). */
  unsure?: boolean;
  authority?: Authority | undefined;
  /** What keeps it from each crossing near its start for the whole warning time (ZTP 3.10.39). */
  startingSpeeds?: Map<CrossingId, Kmh> | undefined;
  /** How often lineside detectors have found each defect on it. */
  defects?: Map<Defect, number> | undefined;
  diagnosis?: TrainDiagnosis;
  reversing?: ReversingRun | undefined;
  /** The refusal that the dispatcher was last warned of (ZTP 3.15.17). */
  tractionWarning?: string | undefined;
  /** The most TSR identities that the on-board may hold. */
  tsrSlots: number;
  /** The T_NVCONTACT, in seconds, that it may hold until it acknowledges changed national values. */
  formerContact?: number | undefined;
  /** The desks have been told that it is not on the NID_ENGINE list. */
  unlisted?: boolean;
  /** Its connection has no identity, so the NID_ENGINE list does not apply. */
  anonymous?: boolean | undefined;
  stops: StopId[];
  /** Every NID_EM that the on-board may have been sent, and the number of conditional stops so far. */
  stopIds: Set<number>;
  conditionalStops: number;
  /** Why the RBC itself has stopped the train. */
  halt?: Reason | undefined;
  /** The sections of its way, and that way, which is replaced and never changed. */
  watching: SectionId[];
  watchedWay?: Way | undefined;
}

export interface TsrOnTrack {
  /** One is set: the TSR that a desk entered, or what the RBC laid this one for by itself. */
  tsr?: TsrId;
  cause?: string;
  from: Metres;
  to: Metres;
  speed: Kmh;
  /** Absent for both. */
  direction: Direction | undefined;
}

export interface RbcState {
  sessions: Map<EngineId, Session>;
  /** The interlocking's status report. */
  occupied: Set<SectionId>;
  points: Map<PointsId, Lie | 'none'>;
  routes: Map<RouteId, RouteStatus>;
  /** Station tracks under a ban on opposing moves; signals whose overlap is not surely clear, and those showing call-on. */
  banned: Set<SectionId>;
  endangered: Set<SignalId>;
  callingOn: Set<SignalId>;
  showingShunt: Set<SignalId>;
  /** Points that people on the ground may throw. */
  loose: Set<PointsId>;
  /** The lines that the block lets trains into, and in which direction. */
  blocks: Map<LineId, { towards: LineEnd; sound: boolean }>;
  /** By name, each with the sections that report the ban. */
  bannedTunnels: Map<string, SectionId[]>;
  turnBacks: Map<HaltId, 'out' | 'back'>;
  holders: Map<RouteId, EngineId>;
  /** Routes that are no longer in a train's MA, but that it may still run into. */
  lingering: Map<EngineId, { routes: RouteId[]; until: SimTime }>;
  watchers: Map<SectionId, Set<EngineId>>;
  tsrs: Map<TsrId, TsrView>;
  tsrsOnTrack: Map<TrackId, TsrOnTrack[]>;
  /** Each crossing, with its track, that is not able to warn there. */
  unableToWarn: Set<string>;
  /** The tracks that each automatic restriction lies on. */
  restricted: Map<string, TrackId[]>;
  stops: Map<StopId, Stop>;
  /** By `exclusionKey`. */
  exclusions: Map<string, Exclusion>;
  /** The stops that held a train when its session ended. */
  stoppedEngines: Map<EngineId, StopId[]>;
  /** What is kept of a session that fell silent, since its on-board may still count on it. */
  lostSessions: Map<EngineId, Pick<Session, 'heard' | 'said' | 'number' | 'data' | 'dataStamp' | 'dataPacket'>>;
  nextTsr: TsrId;
  nextStop: StopId;
  diagnostics: Diagnostics;
  handover: HandoverState;
  failed: boolean;
  agenda: Agenda<{ engine: EngineId; task: 'repeat' | 'check-link' | 'lapse' }>;
}

export interface Rbc {
  id: RbcId;
  layout: Layout;
  version: EtcsVersion;
  /** The NID_ENGINE list, while it is in use. */
  listed?: ReadonlySet<EngineId> | undefined;
  clock: SimClock;
  state: RbcState;
  emit: (event: RbcEvent) => void;
  /** Outgoing; whoever wires the RBC empties them. */
  frames: RadioFrame[];
  nrbcFrames: NrbcFrame[];
  notices: AuthorityNotice[];
  passages: Passage[];
  /** Trains to be looked at again, and trains whose view may have changed. */
  pending: Set<EngineId>;
  changed: Set<EngineId>;
}

export const initialRbc = (): RbcState => ({
  sessions: new Map(),
  occupied: new Set(),
  points: new Map(),
  routes: new Map(),
  banned: new Set(),
  endangered: new Set(),
  callingOn: new Set(),
  showingShunt: new Set(),
  loose: new Set(),
  blocks: new Map(),
  bannedTunnels: new Map(),
  turnBacks: new Map(),
  holders: new Map(),
  lingering: new Map(),
  watchers: new Map(),
  tsrs: new Map(),
  tsrsOnTrack: new Map(),
  unableToWarn: new Set(),
  restricted: new Map(),
  stops: new Map(),
  exclusions: new Map(),
  stoppedEngines: new Map(),
  lostSessions: new Map(),
  nextTsr: 1,
  nextStop: 1,
  diagnostics: initialDiagnostics(),
  handover: initialHandover(),
  failed: false,
  agenda: [],
});
