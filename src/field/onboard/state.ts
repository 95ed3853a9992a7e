import type { EtcsVersion, Level, TrackMessage, TrackPacket } from '../../etcs/index.ts';
import type { Span } from '../../layout/model.ts';
import type { OnboardNotice } from '../../protocol/events.ts';
import type { TrackCondition } from '../../protocol/train-details.ts';
import type {
  EngineId,
  Kmh,
  Metres,
  MetresPerSecond,
  Permille,
  RbcId,
  Seconds,
  SimTime,
  TrainNumber,
} from '../../units.ts';
import type { Display, Monitor } from '../braking/status.ts';
import type { Brake } from '../dynamics.ts';
import type { TrainType } from '../train-type.ts';
import type { Curves } from './curves.ts';
import type { NationalValues } from './national-values.ts';

export type OnboardMode =
  'SB' | 'SR' | 'FS' | 'OS' | 'SH' | 'TR' | 'PT' | 'SL' | 'NL' | 'SF' | 'RV' | 'UN' | 'SN' | 'PS';
export type OnboardLevel = Exclude<Level, 'L3'>;
export type Baseline = 2 | 3;
export type Reaction = 'trip' | 'service-brake' | 'none';

export interface PassedGroup {
  /** As NID_LRBG. */
  id: number;
  at: Metres;
  accuracy: Metres;
  /** Whether the cab faces the group's nominal direction. Unknown for a single balise with no linking. */
  nominal: boolean | undefined;
  /** Whether the cab faces the way in which the group was passed. */
  asPassed: boolean;
  /** The group passed before it, in the same direction. */
  previous: number | undefined;
}

export interface Link {
  id: number;
  at: Metres;
  nominal: boolean;
  accuracy: Metres;
  reaction: Reaction;
}

export type Request =
  'session' | 'position' | 'train-data' | 'authority' | 'shunting' | 'end-of-mission' | 'last-report' | 'termination';

/** The dealings with one RBC. It is `waiting` until a radio is free. */
export interface Session {
  rbc: RbcId;
  state: 'waiting' | 'calling' | 'open' | 'closing';
  version: EtcsVersion;
  lastReceived: { stamp: number; at: SimTime } | undefined;
  /** When the RBC made its latest consistent message. */
  contactAt: SimTime;
  awaited: { request: Request; repeatAt: SimTime; repetitions: number } | undefined;
  /** Of the first message with the present train data. */
  dataStamp: number | undefined;
  dataAcknowledged: boolean;
  /** It has said something that was acknowledged, but dropped since it neither supervised nor was to. */
  unheeded?: boolean;
  /** The border at which the train leaves this RBC's area; Infinity once that is reported. */
  exitAt: Metres | undefined;
}

/** A radio message, with its packets for the train's direction and the min safe front when it came. */
export interface RadioInformation {
  from: RbcId;
  version: EtcsVersion;
  message: TrackMessage;
  packets: TrackPacket[];
  group: PassedGroup | undefined;
  minFront: Metres;
}

export type Information =
  RadioInformation | { from: 'balise'; version: EtcsVersion; packets: TrackPacket[]; group: PassedGroup };

/** `ntc` is NID_NTC, in level NTC. */
export interface LevelEntry {
  level: OnboardLevel;
  ntc: number | undefined;
}

/** SUBSET-026 5.10.1. `at` is -Infinity for "now". */
export interface LevelOrder {
  to: LevelEntry;
  table: LevelEntry[];
  at: Metres;
  askFrom: Metres;
  acknowledged: boolean;
  buffer: Information[];
}

/** 3.15.1.3. */
export interface Handover {
  to: RbcId;
  at: Metres;
  /** False for a sleeping engine that only notes the new RBC. */
  calls: boolean;
  frontPassed: boolean;
  buffer: Information[];
}

/** What an on-board is built with. */
export interface Fitting {
  baseline: Baseline;
  radios: 1 | 2;
  /** The STM of the Czech national system, LS. */
  stm: boolean;
}

/** One element of a mode profile (SUBSET-026 3.12.4). */
export interface ModeArea {
  mode: 'OS' | 'SH';
  from: Metres;
  to: Metres;
  speed: Kmh;
  /** Where its acknowledgement window begins. */
  askFrom: Metres;
}

/** With `frontOnly` it ends as the front leaves it, and otherwise as the rear does (Q_FRONT). */
export type Restriction = Span<Kmh> & { frontOnly?: boolean };

/** A plain text with its conditions (3.12.3). An event that is left out does not count. */
export interface Text {
  text: string;
  /** Whether all events of a condition are needed, or any one. */
  allEvents: boolean;
  start: { at?: Metres; mode?: number; level?: number };
  end: { at?: Metres; after?: SimTime; mode?: number; level?: number };
  /** Set until the driver has acknowledged it. */
  confirm: { brake: Brake | undefined; ends: boolean; reportAs: number | undefined } | undefined;
  /** Set once it is on the display. */
  shownAt: SimTime | undefined;
  wasInEndMode: boolean;
  wasInEndLevel: boolean;
  /** The end condition has been met, and only the acknowledgement is missing. */
  overdue: boolean;
}

export type OnboardHappening =
  | { type: 'mode'; mode: OnboardMode }
  | { type: 'level'; level: OnboardLevel }
  | { type: 'intervention'; brake: Brake }
  | { type: 'text-shown' | 'text-acknowledged'; text: string }
  | { type: 'onboard-notice'; notice: OnboardNotice }
  | { type: 'override' };

/** It knows only balises, radio, odometry and its driver. Positions lie on its own axis, which rises as the cab faces. */
export interface Onboard extends LevelEntry {
  engine: EngineId;
  type: TrainType;
  baseline: Baseline;
  radios: Fitting['radios'];
  /** NID_NTC of each STM. */
  nationalSystems: number[];
  now: SimTime;
  /** T_TRAIN at simulation time 0. */
  clockOffset: number;
  position: Metres;
  /** Never negative; `backwards` gives the direction of the last movement. */
  speed: MetresPerSecond;
  backwards: boolean;
  sinceGroup: Metres;
  /** What the odometer vouches for: metres at a group, and a share of the distance since. */
  accuracy: { fixed: Metres; share: number };
  /** After a restart, until the RBC confirms the position or a group is read. */
  positionInvalid: boolean;
  /** A fault that affects safety. */
  failed: boolean;
  mode: OnboardMode;
  /** What the open desk is for; only a train has train data. */
  desk: 'closed' | 'train' | 'shunting';
  onMission: boolean;
  number: TrainNumber | undefined;

  /** The levels of the track, by priority. */
  levelTable: LevelEntry[];
  levelOrder: LevelOrder | undefined;
  /** A level for the driver to acknowledge. Once it is in force, the service brake follows at `brakeAt`. */
  levelRequest: { level: OnboardLevel; brakeAt: SimTime } | undefined;
  /** Packet 135: the desk of this engine in PS opens in SB. */
  stopsShunting: boolean;

  /** The supervising RBC, or the last known one. */
  rbc: RbcId | undefined;
  sessions: Session[];
  handover: Handover | undefined;
  lastSent: number | undefined;
  /** What T_NVCONTACT counts from. */
  contactAt: SimTime;
  inRadioHole: boolean;
  /** The RBC speaks no version that this on-board knows. */
  incompatible: boolean;
  tripExitRecognised: boolean;
  /** A mode for the driver to acknowledge. Where it is already in force, the service brake follows at `brakeAt`. */
  proposal: { mode: 'SR' | 'OS' | 'SH' | 'RV' | 'UN' | 'SN'; brakeAt: SimTime } | undefined;
  /** While Override is active: where and when it ends, and the SR distance that it replaced. */
  override: { until: SimTime; to: Metres; formerSrLimit: Metres } | undefined;
  /** The EoA that Override was selected for, until it is passed. */
  formerEnd: Metres | undefined;
  /** Where the request is displayed. */
  trackAheadFree: { from: Metres; to: Metres } | undefined;
  texts: Text[];
  emergencyStops: Set<number>;
  outbox: { rbc: RbcId; bytes: Uint8Array }[];
  happenings: OnboardHappening[];

  national: NationalValues;
  reporting: { cycle: Seconds; atGroups: boolean; nextAt: SimTime; wasMoving: boolean };
  requesting: { lead: Seconds; cycle: Seconds; nextAt: SimTime };

  /** The last is the LRBG. */
  groups: PassedGroup[];
  links: Link[];
  /** Announced groups in a row that were not found. */
  missed: number;
  endOfAuthority: Metres | undefined;
  /** Where the end is an LoA: its speed, until its timer runs out (3.8.4.3). */
  limit: { speed: Kmh; until: SimTime } | undefined;
  /** V_MAIN of level 1 (3.11.6). */
  signalSpeed: Kmh;
  /** The danger point and its release speed, 0 for none. Whatever cuts the MA back must clear both (3.10.2.2). */
  supervisedLocation?: Metres | undefined;
  releaseSpeed: Kmh | 'calculated';
  /** The ceiling of the current mode; Infinity if it has none. */
  modeSpeed: Kmh;
  /** Temporary targets, such as the start of an OS area. A speed of 0 acts as an EoA with no release speed. */
  modeTargets: { at: Metres; speed: Kmh }[];
  /** In SR. */
  srLimit: Metres;
  modeAreas: ModeArea[];
  /** In SH. */
  shuntingSpeed: Kmh;
  /** The groups that may be passed in SH or SR, where the RBC gave a list. */
  shuntingGroups: number[] | undefined;
  srGroups: number[] | undefined;
  /** Where reversing may begin, and how far and how fast it may go (3.15.4). */
  reversingArea: { from: Metres; to: Metres } | undefined;
  reversing: { distance: Metres; speed: Kmh } | undefined;
  /** The static profile for this train's categories. */
  speeds: Restriction[];
  axleLoadSpeeds: Restriction[];
  gradients: Span<Permille>[];
  tsrs: Map<number, Restriction>;
  conditions: Span<TrackCondition>[];
  /** With its M_VOLTAGE. */
  tractionChange: { at: Metres; voltage: number } | undefined;
  metalMasses: { from: Metres; to: Metres }[];
  /** While the balise antenna reports a fault: since where, and whether the train has been braked for it. */
  alarm: { from: Metres; answered: boolean } | undefined;
  /** Rebuilt when the data above changes. */
  curves: Curves | undefined;
  contactLost: boolean;
  /** The MA was cut back on board, and no new one has come. */
  descriptionDeleted: boolean;
  /** A service brake that holds until standstill, where the MA is cut back. */
  brakeToStop: boolean;

  /** For the driver and the brakes. */
  permitted: MetresPerSecond;
  /** What a driver can follow without meeting an intervention. */
  advised: MetresPerSecond;
  /** To the nearest place where the driver must stop. */
  stopDistance: Metres;
  display: Display;
  monitor: Monitor;
  brake: Brake | undefined;
}
