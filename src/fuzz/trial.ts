import type { EtcsVersion } from '../etcs/index.ts';
import { ExerciseRun } from '../exercise/run.ts';
import { exerciseSchema } from '../exercise/schema.ts';
import { clockToSeconds } from '../format/simulation-clock.ts';
import type { Layout } from '../layout/model.ts';
import { layoutFromData } from '../layout/read.ts';
import type { Metres, SimTime } from '../units.ts';
import { Dice } from './dice.ts';
import type { LayoutDraft } from './draft.ts';
import { randomLayout } from './layouts.ts';
import { RandomOperator } from './operator.ts';
import { randomTraffic, type ExerciseDraft } from './traffic.ts';

/** All that it takes to play a run again. */
export interface Trial {
  layoutFile: LayoutDraft;
  layout: Layout;
  exercise: ExerciseDraft;
  etcsVersion: EtcsVersion;
}

export interface Outcome {
  distance: Metres;
  /** As `kind/cause`. */
  accidents: string[];
  /** The types of event that occurred, which show what the run has tried. */
  met: Set<string>;
  /** The first violation, at which the run ended. An error thrown by the railway counts as one of the kind `crash`. */
  failure: { kind: string; time: SimTime; detail: string } | undefined;
}

const STREAM = { layout: 1, traffic: 2, operator: 3 };
/** A run in which nothing has moved for this long is over. The monitor has by then reported a stuck train. */
const GRIDLOCK: SimTime = 420_000;
const STEPS_PER_SECOND = 5;

function play({ layout, exercise, etcsVersion }: Trial, operate?: (run: ExerciseRun) => () => void): Outcome {
  const run = new ExerciseRun(layout, exerciseSchema.parse(exercise), { etcsVersion, playSolution: false });
  const { simulation } = run;
  const { monitor } = simulation.parts.state;
  const act = operate?.(run);
  const accidents: string[] = [];
  const met = new Set<string>();
  let failure: Outcome['failure'];
  try {
    let [distance, movedAt] = [0, simulation.time];
    while (!run.finished && !failure && simulation.time - movedAt < GRIDLOCK) {
      for (let i = 0; i < STEPS_PER_SECOND; i++) run.step();
      act?.();
      if (monitor.distance > distance) [distance, movedAt] = [monitor.distance, simulation.time];
      for (const event of simulation.takeEvents()) {
        met.add(event.type);
        if (event.type === 'accident') accidents.push(`${event.kind}/${event.cause}`);
        if (event.type === 'violation')
          failure ??= { kind: event.kind, time: event.time, detail: JSON.stringify(event) };
      }
    }
  } catch (error) {
    failure = { kind: 'crash', time: simulation.time, detail: String(error) };
  }
  return { distance: monitor.distance, accidents, met, failure };
}

export const replay = (trial: Trial): Outcome => play(trial);

/** The seed alone decides the layout, the traffic, the ETCS version and every command. */
export function randomTrial(seed: number): { trial: Trial; outcome: Outcome } {
  const layoutFile = randomLayout(new Dice(seed, STREAM.layout));
  const { layout, errors } = layoutFromData(layoutFile);
  if (!layout)
    throw new Error(`the random layout of seed ${seed} is faulty: ${errors[0]?.element}: ${errors[0]?.message}`);
  const dice = new Dice(seed, STREAM.traffic);
  const etcsVersion = dice.oneOf(1, 2);
  const trial: Trial = { layoutFile, layout, exercise: randomTraffic(dice, layout, seed, etcsVersion), etcsVersion };
  let given: RandomOperator['given'] = [];
  const outcome = play(trial, ({ simulation }) => {
    const operator = new RandomOperator(simulation, new Dice(seed, STREAM.operator));
    given = operator.given;
    return () => operator.act();
  });
  trial.exercise.script = given.map(({ at, command }) => ({ at: clockToSeconds(at), do: command }));
  return { trial, outcome };
}
