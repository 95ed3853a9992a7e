import { z } from 'zod';
import type { Titled } from './text.ts';

/** Only ever looked for among the bundled layouts or one's own files. It is never a path. */
const name = z.string().min(1).max(255);
const revision = z.string().max(100);

/** `served` is the file that the host itself was started on. */
const sourceSchema = z.union([
  z.strictObject({ bundled: name }),
  z.strictObject({ file: name }),
  z.strictObject({ served: z.literal(true) }),
]);
export type LayoutSource = z.output<typeof sourceSchema>;

/** The desk's URL with this query opens on the design page. */
export const DESIGN_QUERY = 'design';

/** All need the trainer's right. */
export const DESIGN_TASKS = [
  z.strictObject({ do: z.literal('layouts') }),
  /** Its `text` is left out while its `revision` is still the `known` one. */
  z.strictObject({ do: z.literal('read-layout'), source: sourceSchema, known: revision.optional() }),
  /** Writes the layout that was sent over the file, if that is still at `revision`. Without one, it is a copy. */
  z.strictObject({ do: z.literal('save-layout'), source: sourceSchema, revision: revision.optional() }),
  z.strictObject({ do: z.literal('run-layout'), source: sourceSchema, traffic: z.boolean().default(true) }),
] as const;

export interface ListedLayout extends Titled {
  source: LayoutSource;
  /** Its file's name, or the bundled one. */
  name: string;
  /** The stage runs this very text. */
  isRunning: boolean;
}

export interface LayoutText {
  source: LayoutSource;
  name: string;
  /** Where an outside editor finds it. Absent for a bundled one. */
  path?: string | undefined;
  revision: string;
  text: string;
}

export interface DesignAnswers {
  layouts: { layouts: ListedLayout[] };
  'read-layout': Omit<LayoutText, 'text'> & { text?: string };
  'save-layout': LayoutText;
  'run-layout': object;
}
