import { lookUp } from '../../layout/model.ts';
import { OPERATIONS } from '../../layout/operations.ts';
import type { Metres, SimTime } from '../../units.ts';
import { turnRound } from '../changing-ends.ts';
import { vehiclesOn } from '../occupants.ts';
import { look } from '../outlook.ts';
import { allowsMove } from '../signals.ts';
import type { Field, Train } from '../state.ts';
import { holdAt, lasting, type Crew, type Job, type Queue } from './state.ts';

/** A driver who stands this near to a place does not draw up to it. */
const NEAR_ENOUGH: Metres = 12.5;

export const standsAt = ({ speed, front }: Train, at: Metres): boolean => speed === 0 && at - front < NEAR_ENOUGH;

/** A signal of the station that the train is in, such as a covering signal, keeps it there. */
export function isKeptBySignal(field: Field, train: Train, station: string): boolean {
  const { signal } = look(field, train);
  return (
    signal !== undefined &&
    lookUp(field.layout.signals, signal.id).station === station &&
    !allowsMove(field, train, signal.id)
  );
}

export function doJobs(field: Field, train: Train, crew: Crew, queue: Queue): void {
  for (let [job] = queue.jobs; job && isDone(field, train, crew, queue, job); [job] = queue.jobs) {
    queue.jobs.shift();
    queue.doneAt = undefined;
  }
}

function isDone(field: Field, train: Train, crew: Crew, queue: Queue, job: Job): boolean {
  const { state, clock } = field;
  const hasPassed = (time: () => SimTime): boolean => clock.now >= (queue.doneAt ??= time());
  // A long train reaches its platform before it has cleared the points.
  const hasArrived = crew.stage !== 'shunting' && train.duty.phase !== 'running';
  switch (job.do) {
    case 'halt':
      holdAt(train, crew, job.at);
      return hasArrived || standsAt(train, job.at);
    case 'pass':
      return hasArrived || train.front >= job.at;
    case 'work':
      return hasPassed(() => clock.now + lasting(job.minutes));
    case 'wait':
      return clock.now >= job.until;
    case 'throw': {
      const due = job.points.filter(
        ({ points, lie }) => lookUp(state.points, points).lie !== lie && !vehiclesOn(field, points).includes(train),
      );
      const isThrown = hasPassed(() => (job.from ?? clock.now) + lasting(due.length * OPERATIONS.throwByHand.minutes));
      const isJammed = ({ points }: (typeof due)[number]): boolean =>
        vehiclesOn(field, points).length > 0 || state.faults['points-stuck'].has(points);
      if (!isThrown || due.some(isJammed)) return false;
      for (const { points, lie } of due) lookUp(state.points, points).lie = lie;
      train.outlook.nextLookAt = 0;
      return true;
    }
    case 'await-clear':
      return job.sections.every((id) => (state.occupants.get(id) ?? []).every((engine) => engine === train.engine));
    case 'turn':
      turnRound(field, train);
      holdAt(train, crew, train.front);
      return true;
    case 'await-signal':
      return state.faults['driver-passes-stop'].has(train.engine) || !isKeptBySignal(field, train, crew.station);
    case 'depart':
      if (hasArrived) return false;
      holdAt(train, crew, undefined);
      return true;
    case 'go':
      holdAt(train, crew, undefined);
      return true;
  }
}
