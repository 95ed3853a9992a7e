import type { Element } from '../protocol/elements.ts';
import type { WorldEvent } from '../protocol/events.ts';
import { toSimTime, type SimTime, type TrainNumber } from '../units.ts';
import { trainViewOf, tsrsOf } from '../world/rbcs.ts';
import { holds, isMetBy, isRestricted } from './conditions.ts';
import type { Objective } from './lesson-schema.ts';
import { matches } from './patterns.ts';
import { announce, hasCome, mark, nowOf, timeOf, type Lesson, type ObjectiveProgress } from './progress.ts';
import { traineesCommand } from './trainee.ts';

export interface Task {
  index: number;
  objective: Objective;
  progress: ObjectiveProgress;
}

export const tasksOf = ({ exercise, progress: { objectives } }: Lesson): Task[] =>
  exercise.objectives.flatMap((objective, index) => {
    const progress = objectives[index];
    return progress ? { index, objective, progress } : [];
  });

const isPending = ({ progress }: Task): boolean => progress.state === 'open' || progress.state === 'overdue';

export const trainsToStop = ({ stop }: Objective): TrainNumber[] => [stop ?? []].flat();

/** The earlier of its two limits, as far as they are known. */
export function dueOf(
  lesson: Lesson,
  { objective: { within, by }, progress: { revealed } }: Task,
): SimTime | undefined {
  const counted = within === undefined || revealed === undefined ? Infinity : revealed + toSimTime(within);
  const due = Math.min(counted, timeOf(lesson, by) ?? Infinity);
  return due < Infinity ? due : undefined;
}

function isReached(lesson: Lesson, objective: Objective): boolean {
  const { parts, engines } = lesson;
  if (objective.restriction) return isRestricted(parts.layout, [...tsrsOf(parts).values()], objective.restriction);
  if (objective.stop === undefined) return holds(lesson, objective);
  return trainsToStop(objective).every((train) => trainViewOf(parts, engines.get(train) ?? -1)?.stops.length);
}

function meet(lesson: Lesson, { index, objective, progress }: Task): void {
  progress.state = progress.state === 'overdue' ? 'late' : 'met';
  mark(lesson, objective.name);
  announce(lesson, { state: progress.state, index });
}

/** The first answer counts, so that the culprit cannot be found by trying each suspect. */
function takeAnswer(lesson: Lesson, asked: Task[], element: Element): void {
  const right = asked.find(({ objective }) => matches(objective.culprit, element));
  const [first] = asked;
  if (right) return meet(lesson, right);
  if (!first) return;
  first.progress.state = 'missed';
  mark(lesson, first.objective.name);
  announce(lesson, { state: 'missed', index: first.index, element });
}

export function revealObjectives(lesson: Lesson): void {
  const { start, openAt = start } = lesson.exercise;
  if (!hasCome(lesson, openAt)) return;
  for (const { index, objective, progress } of tasksOf(lesson)) {
    if (progress.state !== 'hidden' || !hasCome(lesson, objective.after ?? 0)) continue;
    progress.state = 'open';
    progress.revealed = nowOf(lesson);
    announce(lesson, { state: 'revealed', index });
  }
}

/** Against this event, or with none, against the railway's present state. */
export function judgeObjectives(lesson: Lesson, event?: WorldEvent): void {
  const pending = tasksOf(lesson).filter(isPending);
  for (const task of pending) {
    if (task.progress.state === 'open' && nowOf(lesson) > (dueOf(lesson, task) ?? Infinity)) {
      task.progress.state = 'overdue';
      announce(lesson, { state: 'overdue', index: task.index });
    }
    if (event ? isMetBy(task.objective, event) : isReached(lesson, task.objective)) meet(lesson, task);
  }
  const command = event && traineesCommand(event);
  if (command?.type !== 'culprit.name') return;
  const asked = pending.filter(({ objective }) => objective.culprit);
  takeAnswer(lesson, asked, command.element);
}

/** Those of the open objectives come before the general ones. */
export function hintsLeft(lesson: Lesson): { index: number; objective?: number }[] {
  const { exercise, progress } = lesson;
  if (progress.ended !== undefined) return [];
  const own = tasksOf(lesson)
    .filter(isPending)
    .flatMap((task) =>
      task.objective.hints.map((_, index) => ({ index, objective: task.index })).slice(task.progress.hintsGiven),
    );
  return [...own, ...exercise.hints.map((_, index) => ({ index })).slice(progress.hintsGiven)];
}

export function giveHint(lesson: Lesson): void {
  const [hint] = hintsLeft(lesson);
  if (!hint) return;
  (lesson.progress.objectives[hint.objective ?? -1] ?? lesson.progress).hintsGiven++;
  announce(lesson, { state: 'hint', ...hint });
}
