import { z } from 'zod';
import type { EngineId } from '../units.ts';
import type { ListedTsr } from './commands.ts';
import type { KeySlip } from './key-entry.ts';
import type { KeyRefusal } from './keys.ts';
import type { Reason } from './reasons.ts';

export const MAX_TABLE_MB = 5;

export const tableTaskSchema = z.discriminatedUnion('do', [
  /** A portion of the file that the next task reads. Offset 0 begins another. */
  z.strictObject({ do: z.literal('send'), offset: z.int().min(0), data: z.base64() }),
  /** These change nothing: the desk shows the answer, and then gives a command. */
  z.strictObject({ do: z.enum(['tsrs', 'engines']) }),
  /** It loads them too, so that no answer holds a key. */
  z.strictObject({ do: z.literal('keys') }),
  /** `layout` is a bundled one, or one of one's own files. */
  z.strictObject({ do: z.literal('timetable'), layout: z.string().min(1).max(255) }),
]);

export type TableTask = z.output<typeof tableTaskSchema>;

export type TableFaultCode =
  /** For these three, `value` is the limit. */
  | 'too-large'
  | 'unpacks-too-large'
  | 'too-many-rows'
  | 'too-many-cells'
  | 'too-deep'
  | 'other-format'
  /** `value` says why. */
  | 'unreadable'
  /** For these three, `value` names the columns or the sheets. */
  | 'no-header'
  | 'missing-columns'
  | 'several-sheets'
  | 'column-twice'
  | 'no-rows'
  | 'above-header'
  | 'open-quote'
  /** For the rest, `value` is the cell. */
  | 'surplus'
  | 'empty'
  | 'formula'
  | 'became-date'
  | 'km'
  | 'speed'
  | 'direction'
  | 'yes-no'
  | 'long-note'
  | 'engine'
  | 'train'
  | 'time'
  | 'time-became-date'
  | 'date'
  | 'undated'
  | 'time-order'
  | 'station'
  | 'station-twice'
  | 'track'
  | 'train-type'
  | 'differs'
  | 'one-call'
  | 'passing'
  | 'no-way'
  | 'elsewhere'
  /** `value` is what the exercise's reader says. */
  | 'misfit'
  /** A row of a file of keys has a `slip`, and never a `value`. */
  | 'key'
  /** The railway would refuse the row, for its `reason`. */
  | 'refused';

export interface TableFault {
  code: TableFaultCode;
  /** As a spreadsheet numbers them. */
  row?: number;
  /** Its letter and its header, such as `C (kolej)`. */
  column?: string;
  value?: string | number;
  reason?: Reason;
  slip?: KeySlip;
}

/** Nothing is taken from a table that has a fault. */
export class FaultyTable extends Error {
  readonly faults: TableFault[];

  constructor(...faults: TableFault[]) {
    super(faults.map(({ code }) => code).join());
    this.faults = faults;
  }
}

/** `id` is set for a TSR that is in force already, and is not entered twice. */
export interface TsrRow {
  row: number;
  tsr: ListedTsr;
  id?: number;
}

export interface TableCall {
  track?: string;
  halt?: string;
  arrives?: string;
  departs?: string;
  passes?: string;
}

/** As an exercise has it. */
export interface TableWorking {
  engine: EngineId;
  type: string;
  etcs?: false;
  leaves?: true;
  trains: { number: number; calls: TableCall[] }[];
}

/** `unused` has the headers of columns that mean nothing to the reader. */
export interface TableAnswers {
  send: object;
  tsrs: { rows: TsrRow[]; unused: string[] };
  engines: { engines: EngineId[]; unused: string[] };
  keys: { total: number; refusal?: KeyRefusal | undefined };
  /** `start` leaves the first vehicle time to appear. */
  timetable: { timetable: TableWorking[]; start: string; unused: string[] };
}

export type TableAnswer = { answer: TableAnswers[keyof TableAnswers] } | { faults: TableFault[] };
