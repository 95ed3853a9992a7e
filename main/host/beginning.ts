import type { RecordBodies } from '../../src/protocol/archive.ts';
import type { RunInfo } from '../../src/protocol/runs.ts';
import type { SimTime } from '../../src/units.ts';
import type { MovementLog } from '../../src/world/movement-log.ts';
import type { LastingStore } from '../data/lasting-store.ts';
import type { Course } from '../runs/course.ts';
import type { Resumption } from '../runs/resumption.ts';
import type { Tape } from '../runs/tape.ts';

/** All that a live run starts from. */
export interface Beginning {
  course: Course;
  paused: boolean;
  speed?: number;
  /** Only free traffic has one, and a copy of it has none. It is closed with the run. */
  store?: LastingStore | undefined;
  resumption?: Resumption;
  /** What a rewind leaves of the run before. */
  tape?: Tape;
  movements?: MovementLog;
  branch?: RecordBodies['branch'];
  differsFrom?: SimTime | undefined;
  /** It is another host's run, which a standby repeats. It stands still until `lead`. */
  follows?: Pick<RunInfo, 'id' | 'kind'>;
}

/** How the run that a standby has repeated goes on. */
export type Lead = Pick<Beginning, 'paused' | 'speed' | 'store' | 'differsFrom'>;
