import { z } from 'zod';
import { idSchema } from '../format/values.ts';
import type { Regime } from '../layout/model.ts';
import type { Metres, Seconds, SimTime, StationId, TrainNumber } from '../units.ts';
import { HUMAN_ERRORS } from './d3.ts';
import type { WorldEvent } from './events.ts';
import type { Movements } from './movements.ts';
import type { RunRefusal } from './runs.ts';
import type { Text } from './text.ts';
import { trainNumberSchema } from './triggers.ts';

/** It is made at the first chance once the train stands in that station. */
export const humanErrorSchema = z.strictObject({
  kind: z.enum(HUMAN_ERRORS),
  train: trainNumberSchema,
  station: idSchema,
});
export type HumanError = z.output<typeof humanErrorSchema>;

/** What a trainer may change without touching the file. */
const premisesSchema = z.strictObject({
  error: humanErrorSchema,
  /** No vehicle has ETCS. */
  unfitted: z.boolean().default(false),
});
export type Premises = z.output<typeof premisesSchema>;

/** A bundled one by its name, or an exercise of one's own that has the key `compare`. */
const comparisonChoiceSchema = z.union([
  z.strictObject({ name: z.string().min(1).max(255) }),
  z.strictObject({ file: z.string().min(1).max(255) }),
]);
export type ComparisonChoice = z.output<typeof comparisonChoiceSchema>;

const variant = { choice: comparisonChoiceSchema, variant: z.int().min(0), premises: premisesSchema };

export const COMPARISON_TASKS = [
  z.strictObject({ do: z.literal('comparisons') }),
  /** Runs one variant with the error and without it. */
  z.strictObject({ do: z.literal('compare'), ...variant }),
  /** Starts one variant on the desks, with its error. */
  z.strictObject({ do: z.literal('watch'), ...variant }),
] as const;

export interface ComparisonAnswers {
  /** `faulty` says what is wrong with each file that is left out. */
  comparisons: { outlines: (ComparisonOutline & { choice: ComparisonChoice })[]; faulty: RunRefusal[] };
  compare: RegimeColumn;
  watch: object;
}

export interface ComparisonOutline {
  name: string;
  title: Text;
  briefing?: Text | undefined;
  start: SimTime;
  error: HumanError;
  regimes: Regime[];
  /** Each with the stations that it departs from. */
  trains: { train: TrainNumber; stations: { id: StationId; name: string }[] }[];
}

/** The gravest first. A `danger` is one that only the drivers' sight averted. A `harmless` error met nothing, and one with `no-chance` was never made. */
export type Outcome = 'collision' | 'derailment' | 'danger' | 'stopped' | 'harmless' | 'no-chance';

/** What braked the train, or kept it standing. */
export type Safeguard = 'radioblok' | 'consent' | 'balise' | 'etcs' | 'vnpn';

export interface TrainDelay {
  train: TrainNumber;
  /** At its last station; or, if it has not `arrived`, by which it is overdue when the run ends. */
  delay: Seconds;
  arrived: boolean;
}

export interface RegimeRun {
  /** A collision or a derailment ends it early. */
  end: SimTime;
  delays: TrainDelay[];
  violations: number;
  /** Where the trains truly were. */
  movements: Movements;
}

export interface RegimeResult {
  regime: Regime;
  layout: string;
  outcome: Outcome;
  /** In the order in which they acted. */
  safeguards: Safeguard[];
  /** How far a train that was `stopped` had run. */
  ran?: Metres;
  /** The error and what followed from it. */
  events: WorldEvent[];
  undisturbed: RegimeRun;
  disturbed: RegimeRun;
}

/** With the text of its layout, from which a desk draws the graph. */
export type RegimeColumn = RegimeResult & { layoutText: string };

export interface Comparison {
  outline: ComparisonOutline;
  premises: Premises;
  columns: RegimeColumn[];
}
