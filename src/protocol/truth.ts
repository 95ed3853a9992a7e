import type { Extent, Heading, Lie } from '../layout/model.ts';
import type { EngineId, Km, Kmh, Metres, PointsId, Seconds, SectionId, SimTime, TrainNumber } from '../units.ts';
import type { CabButton, CommandOf, HandControl } from './commands.ts';
import type { Element } from './elements.ts';
import type { Fault } from './faults.ts';
import type { CabLevel } from './train-details.ts';
import type { EtcsMode } from './views.ts';

export type Doing =
  | 'outside'
  | 'unlinked'
  | 'leaving'
  | 'turning'
  | 'held'
  | 'by-hand'
  | 'stopped-by-order'
  | 'calling'
  | 'awaiting-order'
  | 'reversing'
  | 'standing'
  | 'running'
  | 'waiting'
  | 'dwelling'
  | 'ending'
  | 'stabled'
  | 'shunting';

export interface TrueTrain {
  engine: EngineId;
  /** Absent for a vehicle that has run no train. */
  number?: TrainNumber;
  length: Metres;
  body: Extent[];
  front: Heading & { km: Km };
  section: SectionId;
  speed: Kmh;
  /** Absent for an unfitted vehicle. */
  etcs?: { mode: EtcsMode; level?: CabLevel; permitted?: Kmh; brake?: 'service' | 'emergency' };
  doing: Doing;
  held: boolean;
  hand?: HandControl;
  /** Those that can be pressed now, in a cab that is worked by hand. */
  buttons: CabButton[];
  coupled?: EngineId;
  /** Since the last position report that the RBC has; absent where it has none. */
  reportAge?: Seconds;
}

export interface StandingFault {
  fault: Fault;
  element: Element;
  /** Of a random fault that is to be repaired. */
  repairAt?: SimTime;
}

/** What is really so. Only a connection with the trainer's right is told. */
export interface Truth {
  trains: TrueTrain[];
  faults: StandingFault[];
  /** While faults come at random. */
  random?: Omit<CommandOf<'fault.random'>, 'type'>;
  driversAsk: boolean;
  /** The points of dopravny D3 that are out of their basic lie. */
  thrown: Record<PointsId, Lie>;
  /** The vehicles that can be added. */
  trainTypes: Record<string, { length: Metres; maxSpeed: Kmh }>;
}
