import { z } from 'zod';
import type { SimTime } from '../units.ts';
import type { Utc } from './archive.ts';
import type { Command } from './commands.ts';
import type { Mistake } from './debrief.ts';
import type { WorldEvent } from './events.ts';
import type { LibraryEntry } from './lesson.ts';
import type { ImportAnswer } from './railml.ts';
import { type Text, type Titled } from './text.ts';

export const SAVED_RUN_ENDING = '.hradlo-run';

/** Where a layout's free traffic is, by the layout's name or path. */
export const trafficFileOf = (layout: string): string => `${layout.replace(/\.ya?ml$/i, '')}.traffic.yaml`;

/** A saved run as it is stored, and an exercise or a layout. */
export const MAX_FILE_MB = 50;
export const MAX_YAML_MB = 2;

/** In bytes: as Base64 it still fits a request. */
export const UPLOAD_PORTION = 90_000;

/** Only ever looked for among the bundled files or one's own. It is never a path. */
const name = z.string().min(1).max(255);
const offset = z.int().min(0);

export const choiceSchema = z.union([
  z.strictObject({ kind: z.enum(['traffic', 'exercise']), name }),
  z.strictObject({ file: name }),
]);
export type Choice = z.output<typeof choiceSchema>;

/** All need the trainer's right. */
export const LIBRARY_TASKS = [
  z.strictObject({ do: z.literal('library') }),
  /** With no `choice`, what is running begins again. A saved run is resumed. */
  z.strictObject({ do: z.literal('start'), choice: choiceSchema.optional(), paused: z.boolean().default(false) }),
  z.strictObject({ do: z.literal('save'), title: z.string().trim().min(1).max(200) }),
  /** A portion of the file that the next `keep`, `import` or `try` takes. Offset 0 begins another. */
  z.strictObject({ do: z.literal('send'), offset, data: z.base64() }),
  z.strictObject({ do: z.literal('keep'), name, replace: z.boolean().default(false) }),
  /** A railML file becomes a layout and its free traffic. */
  z.strictObject({ do: z.literal('import'), name, replace: z.boolean().default(false) }),
  z.strictObject({ do: z.literal('try') }),
  z.strictObject({ do: z.literal('read'), file: name, offset }),
  z.strictObject({ do: z.literal('remove'), file: name }),
  /** For the editor: an exercise as it is, or the running run as one. */
  z.strictObject({ do: z.literal('open'), choice: choiceSchema }),
  z.strictObject({ do: z.literal('record') }),
] as const;

export interface ExerciseEntry extends LibraryEntry {
  briefing?: Text | undefined;
}

export interface LayoutEntry extends Titled {
  name: string;
  hasTraffic: boolean;
}

export interface OwnFile {
  file: string;
  /** `traffic` is the timetable of the layout that it is named after. `unknown` could not be read. */
  kind: 'exercise' | 'layout' | 'traffic' | 'saved' | 'unknown';
  title?: Text | undefined;
  /** Where a saved run stands. */
  time?: SimTime;
  modified: Utc;
}

/** The text of an exercise, and of its layout. */
export interface Draft {
  text: string;
  layout: string;
  /** The objective at each of these places still lacks its text, which the desk words from the command. */
  proposed: { objective: number; command: Command }[];
}

export interface Attempt {
  passed: boolean;
  score: number;
  /** In minutes. */
  delay: number;
  violations: number;
  mistakes: Mistake[];
  /** Commands of the script or the solution that the railway did not carry out. */
  refused: WorldEvent[];
}

export interface Trial {
  solved: Attempt;
  idle: Attempt;
  hasTask: boolean;
}

export interface LibraryAnswers {
  library: { layouts: LayoutEntry[]; exercises: ExerciseEntry[]; files: OwnFile[] };
  start: object;
  save: { file: string };
  send: object;
  /** Its name, without what a file system might refuse. */
  keep: { file: string };
  import: ImportAnswer;
  try: Trial;
  /** In Base64. `size` is the whole file's. */
  read: { data: string; size: number };
  remove: object;
  open: Draft;
  record: Draft;
}

export type FileRefusalCode =
  /** For these five, `value` is the file. `faulty` has its findings, and a `changed` one is not as it was read. */
  | 'no-such-file'
  | 'exists'
  | 'changed'
  | 'faulty'
  | 'no-layout'
  /** `value` is the limit in MB. */
  | 'too-large'
  | 'unknown-format'
  /** `value` is its version. */
  | 'newer'
  | 'cut-short'
  /** For these three, `value` says where or why. */
  | 'damaged'
  | 'unreadable'
  | 'cannot-resume'
  | 'needs-end';
