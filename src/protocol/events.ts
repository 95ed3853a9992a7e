import type { Lie, LineEnd } from '../layout/model.ts';
import type {
  CrossingId,
  EngineId,
  HaltId,
  Km,
  Kmh,
  LineId,
  PointsId,
  RbcId,
  RouteId,
  SectionId,
  SignalId,
  SimTime,
  StackId,
  StationId,
  TrainNumber,
} from '../units.ts';
import type { Command, Verdict } from './commands.ts';
import type { Hazard, HumanError, LogWords } from './d3.ts';
import type { DiagnosticEvent } from './diagnostics.ts';
import type { Element } from './elements.ts';
import type { ExerciseEvent } from './lesson-plan.ts';
import type { LinkInputEvent } from './links.ts';
import type { Reason } from './reasons.ts';
import type { SafetyEvent } from './safety.ts';
import type { SettingEvent } from './settings.ts';
import type { TalkEvent } from './talks.ts';
import type { CabLevel } from './train-details.ts';
import type { Alert, Aspect, CrossingView, EtcsMode, Exclusion, Stop, Tsr } from './views.ts';

/** The part of an exercise that gave a command by itself. */
export type Origin = 'script' | 'solution';

/** A line of the input log: the same inputs at the same steps give the same run. */
export interface Input {
  step: number;
  sequence: number;
  desk: string;
  user: string;
  command: Command;
  /** Absent for a desk's. */
  origin?: Origin | 'random';
}

export type RouteState = 'setting' | 'locked' | 'held' | 'clear' | 'in-use' | 'cancelling' | 'released';

export type Indication =
  | 'blocked'
  | 'repeating'
  | 'call-on'
  | 'lamp-fault'
  | 'emergency-lock'
  | 'not-thrown'
  | 'consent-requested'
  | 'consent-fault'
  | 'banned'
  | 'held'
  | 'excluded'
  | 'block-fault'
  | 'counter-reset'
  | 'turn-back'
  | 'crossing-fault'
  | 'closed-by-hand'
  | 'opened-by-hand'
  | 'caution'
  | 'annulled'
  | 'released'
  | 'taken'
  | 'horn'
  | 'label'
  | 'possession'
  | 'stack'
  | 'stack-stopped'
  | 'offered'
  | 'local'
  | 'link-lost'
  | 'passed-at-stop'
  | 'siren'
  | 'general-stop'
  | 'vnpn-detector-fault'
  | 'vnpn-fault'
  | 'vnpn-excluded'
  | 'radioblok'
  | 'vnpn-panel';

export type InterlockingEvent =
  | { type: 'section'; section: SectionId; occupied: boolean }
  | { type: 'lock'; section: SectionId; route: RouteId; locked: boolean }
  | { type: 'mark'; section: SectionId; marked: boolean }
  | { type: 'release'; station: StationId; running: boolean }
  /** `lost` tells a loss of detection from points that were ordered to move. */
  | { type: 'points'; points: PointsId; lie: Lie | 'none'; lost: boolean }
  | ({ type: 'signal'; signal: SignalId } & Aspect)
  | { type: 'route'; route: RouteId; state: RouteState; reason?: Reason }
  | { type: 'consent'; line: LineId; towards: LineEnd }
  | { type: 'crossing'; crossing: CrossingId; state: CrossingView['state'] }
  | { type: 'number'; train: TrainNumber; stack?: StackId }
  /** Automatic route setting has found no way from the signal that suits the train's traction. */
  | { type: 'traction-unrouted'; train: TrainNumber; signal: SignalId; reason: Reason }
  | ({ type: 'train-log' } & LogWords)
  | { type: 'automatic'; station: StationId; on: boolean }
  /** Any other indication of an element that comes on or goes off. */
  | { type: 'indication'; element: Element; indication: Indication; on: boolean; reason?: Reason };

export type RbcEvent =
  /** As the RBC sent or received it. `message` is NID_MESSAGE. */
  | { type: 'radio'; to: 'train' | 'rbc'; engine: EngineId; message: number; hex: string; etcsVersion: 1 | 2 }
  /** A message of SUBSET-039, as it was sent to the `neighbour`. `message` is NID_NRBCMESSAGE. */
  | { type: 'nrbc'; neighbour: RbcId; engine?: EngineId; message: number; hex: string; etcsVersion: 1 | 2 }
  | { type: 'nrbc-rejected'; neighbour: RbcId; cause: string; hex: string }
  | { type: 'neighbour'; neighbour: RbcId; connected: boolean }
  | { type: 'rbc-state'; failed: boolean }
  | { type: 'session'; engine: EngineId; state: 'opened' | 'closed' | 'lost'; train?: TrainNumber }
  | { type: 'mode-reported'; engine: EngineId; train?: TrainNumber; mode: EtcsMode }
  /** The engine is not on the NID_ENGINE list. */
  | { type: 'unlisted'; engine: EngineId; train?: TrainNumber }
  | { type: 'rejected'; engine: EngineId; cause: string }
  /** With no `endKm`, the train has lost its MA. */
  | { type: 'authority'; engine: EngineId; train?: TrainNumber; endKm?: Km; signal?: SignalId; reason: Reason }
  /** ZTP 3.15.17: no MA was given, past `signal` or else at all. */
  | { type: 'traction-refused'; engine: EngineId; train?: TrainNumber; signal?: SignalId; reason: Reason }
  /** The answer to a request to stop at a signal. */
  | { type: 'shortening'; engine: EngineId; train?: TrainNumber; signal: SignalId; granted: boolean }
  /** A change in the interlocking's status report that made no sense. */
  | { type: 'status-rejected'; cause: string }
  | DiagnosticEvent
  /** With neither cause left, it is lifted. */
  | ({ type: 'exclusion' } & Exclusion)
  | { type: 'tsr'; tsr: Tsr; state: 'added' | 'changed' | 'removed' }
  | { type: 'stop'; stop: Stop; state: 'ordered' | 'revoked' };

/** Why an on-board stopped its train or gave up, as it tells the driver. */
export type OnboardNotice =
  | 'linking'
  | 'groups-missed'
  | 'group-incomplete'
  | 'no-contact'
  | 'shunting-refused'
  | 'incompatible-version'
  | 'no-authority'
  | 'antenna-alarm';

/** What an electric vehicle does at a powerless section. It has `stalled` where it stands with no power. */
export type PowerChange =
  | 'main-switch-opened'
  | 'pantograph-lowered'
  | 'system-changed'
  | 'pantograph-raised'
  | 'main-switch-closed'
  | 'stalled';

/** What really happened on the railway. No desk of a dispatcher is told of it. */
export type FieldEvent = { engine: EngineId; train: TrainNumber } & (
  | { type: 'appeared' | 'left' }
  /** But for this, which the desks hear. */
  | TalkEvent
  /** At a halt, `station` is the halt's id. */
  | { type: 'departed'; station: StationId | HaltId; delay: number }
  | { type: 'arrived'; station: StationId | HaltId; section: SectionId; delay: number; final: boolean }
  | { type: 'mode'; mode: EtcsMode; km: Km; speed: Kmh }
  | { type: 'level'; level: CabLevel; km: Km; speed: Kmh }
  | { type: 'power'; change: PowerChange; km: Km; speed: Kmh }
  | { type: 'intervention'; brake: 'service' | 'emergency'; km: Km; speed: Kmh }
  | { type: 'text-shown' | 'text-acknowledged'; text: string; km: Km; speed: Kmh }
  | { type: 'onboard-notice'; notice: OnboardNotice; km: Km; speed: Kmh }
  | { type: 'override'; km: Km; speed: Kmh }
  | { type: 'signal-passed-at-stop'; signal: SignalId }
  | { type: 'points-trailed' | 'points-moved-under-train'; points: PointsId }
  | { type: 'general-stop-received' }
  | { type: 'human-error'; kind: HumanError }
  | { type: 'hazard'; hazard: Hazard; station: StationId; other: EngineId }
  | { type: 'shunted'; section: SectionId }
  | { type: 'joined' | 'split'; other: EngineId; section: SectionId }
  /** At a buffer stop, the edge of the layout, or points that do not lie for it. */
  | { type: 'ran-out-of-track'; km: Km; speed: Kmh }
);

export type Happening =
  | InterlockingEvent
  /** `rbc` names the RBC where the layout has several. */
  | (RbcEvent & { rbc?: RbcId })
  | SafetyEvent
  | SettingEvent
  | LinkInputEvent
  | ExerciseEvent
  | FieldEvent
  /** A `documented` command is a risky one that was carried out, or another that the rules have recorded. */
  | ({ type: 'command'; verdict: Verdict; documented: boolean } & Input)
  | { type: 'alert'; alert: Alert; state: 'raised' | 'acknowledged' };

export type WorldEvent = { time: SimTime } & Happening;
