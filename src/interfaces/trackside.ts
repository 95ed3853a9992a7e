import type { Lie } from '../layout/model.ts';
import type { Diagnosed } from '../protocol/faults.ts';
import type { Aspect } from '../protocol/views.ts';
import type { AuxiliaryId, HaltId, LockId, PointsId, SectionId, SignalId, StationId } from '../units.ts';
import type { SpokenOrder, SpokenReport } from './spoken.ts';

/** What the interlocking passes on to the RBC as it is. */
export type TrackDetection =
  { kind: 'section'; section: SectionId; occupied: boolean } | { kind: 'points'; points: PointsId; lie: Lie | 'none' };

/** From the field to the interlocking. */
export type Detection =
  | TrackDetection
  | SpokenReport
  /** Wheels are running over the detector at a signal; `onward` in the signal's direction. */
  | { kind: 'wheels'; signal: SignalId; passing: boolean; onward: boolean }
  | { kind: 'fault'; fault: Diagnosed; id: string; active: boolean }
  | { kind: 'key'; lock: LockId; taken: boolean }
  | { kind: 'auxiliary'; auxiliary: AuxiliaryId; taken: boolean };

/** From the interlocking to the field. */
export type TracksideOrder =
  | { kind: 'points'; points: PointsId; lie: Lie }
  | { kind: 'signal'; signal: SignalId; aspect: Aspect }
  | SpokenOrder
  | { kind: 'counter-reset'; section: SectionId }
  | { kind: 'release'; element: LockId | AuxiliaryId; of: 'lock' | 'auxiliary'; released: boolean }
  /** Whether a train at the halt may set off back. */
  | { kind: 'return'; halt: HaltId; permitted: boolean }
  /** The radio's general Stop for trains in these sections; with none, the word that they may go on. */
  | { kind: 'general-stop'; station: StationId; sections: SectionId[] };
