import { firstRound, scheduleOf, type Working } from '../field/working.ts';
import type { Call } from '../interfaces/timetable.ts';
import { toSeconds, type EngineId, type Seconds, type SimTime, type TrainNumber } from '../units.ts';
import { nowOf, type Lesson } from './progress.ts';

export const bookedTrains = (workings: Iterable<Working>, start: SimTime): number =>
  [...workings].reduce((sum, w) => sum + Math.max(w.rounds - firstRound(w, start), 0) * w.trains.length, 0);

export function engineOfTrain(workings: Working[], train: TrainNumber): EngineId | undefined {
  const runsIt = ({ trains, rounds, numberStep }: Working): boolean =>
    trains.some(({ number }) => {
      const round = train === number ? 0 : (train - number) / numberStep;
      return Number.isInteger(round) && round >= 0 && round < rounds;
    });
  return workings.find(runsIt)?.engine;
}

/** The trains that are due to have set off and have not reached their last call, each with its delay by now. */
export function outstandingTrains(lesson: Lesson): { train: TrainNumber; delay: Seconds }[] {
  const { exercise, parts, progress } = lesson;
  const now = nowOf(lesson);
  const arrived = new Set(
    progress.log.flatMap((event) => (event.type === 'arrived' && event.final ? event.train : [])),
  );
  const nextBooked = (engine: EngineId, number: TrainNumber, calls: Call[]): SimTime | undefined => {
    const { duty } = parts.field.state.trains.get(engine) ?? {};
    if (duty?.schedule.number !== number) return calls[0]?.departs;
    const call = calls[duty.call];
    return duty.phase === 'running' ? calls.slice(duty.call).find(({ stops }) => stops)?.arrives : call?.departs;
  };
  return [...parts.field.workings.values()].flatMap((working) => {
    const found = [];
    for (let round = firstRound(working, exercise.start); round < working.rounds; round++) {
      const runs = working.trains.flatMap((_, k) => scheduleOf(working, round, k) ?? []);
      const due = runs.filter(({ calls }) => (calls[0]?.departs ?? 0) <= now);
      if (due.length === 0) break;
      for (const { number, calls } of due.filter((run) => !arrived.has(run.number))) {
        const delay = Math.round(toSeconds(now - (nextBooked(working.engine, number, calls) ?? now)));
        found.push({ train: number, delay: Math.max(delay, 0) });
      }
    }
    return found;
  });
}
