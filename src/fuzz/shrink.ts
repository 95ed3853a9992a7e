import { clockToSeconds } from '../format/simulation-clock.ts';
import { fits, type ExerciseDraft } from './traffic.ts';
import { replay, type Outcome, type Trial } from './trial.ts';

type Failure = NonNullable<Outcome['failure']>;

/** Drops ever smaller runs of items, for as long as the rest still fails. */
function fewest<T>(items: T[], fails: (rest: T[]) => boolean): T[] {
  let kept = items;
  for (let size = kept.length; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let from = 0; from < kept.length;) {
      const rest = kept.toSpliced(from, size);
      if (fails(rest)) kept = rest;
      else from += size;
    }
  }
  return kept;
}

/** The same kind of failure with as few commands and vehicles as it needs, ending when it has happened. */
export function shrink(trial: Trial, found: Failure): { trial: Trial; failure: Failure } {
  const endingAt = (exercise: ExerciseDraft, { time }: Failure): ExerciseDraft => ({
    ...exercise,
    end: clockToSeconds(time + 1000),
  });
  let [exercise, failure] = [endingAt(trial.exercise, found), found];
  const fails = (change: Partial<ExerciseDraft>): boolean => {
    // A timetable may not stand without the working that was dropped.
    if (change.timetable && !fits(trial.layout, { ...exercise, ...change })) return false;
    const again = replay({ ...trial, exercise: { ...exercise, ...change } }).failure;
    if (again?.kind !== found.kind) return false;
    [exercise, failure] = [endingAt({ ...exercise, ...change }, again), again];
    return true;
  };
  for (let before; before !== exercise;) {
    before = exercise;
    fewest(exercise.script ?? [], (script) => fails({ script }));
    fewest(exercise.timetable ?? [], (timetable) => fails({ timetable }));
  }
  return { trial: { ...trial, exercise }, failure };
}
