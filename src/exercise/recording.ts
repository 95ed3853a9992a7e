import { exerciseClock } from '../format/simulation-clock.ts';
import { openYaml, setAt, yamlText } from '../format/yaml-edit.ts';
import type { Layout } from '../layout/model.ts';
import type { Command } from '../protocol/commands.ts';
import { desksOf, EVERY_RIGHT } from '../protocol/desks.ts';
import type { WorldEvent } from '../protocol/events.ts';
import type { Draft } from '../protocol/library.ts';
import { toSeconds, toSimTime, type SimTime } from '../units.ts';
import type { Lasting } from '../world/lasting.ts';
import { goalOf } from './proposed-goals.ts';
import { commandsFor, renumbering } from './recorded-lasting.ts';
import { EXERCISE_FORMAT, EXERCISE_VERSION, type Exercise } from './schema.ts';
import { isTrainees } from './trainee.ts';

const SECOND = toSimTime(1);
const HALF_MINUTE = toSimTime(30);
const MINUTE = toSimTime(60);
/** A command later than this after an event is not taken for the answer to it. */
const LONGEST_REACTION = 10 * MINUTE;
const MOST_PROPOSED = 30;

export interface RecordedRun {
  kind: 'traffic' | 'exercise';
  layout: Layout;
  /** As the new file is to name it. */
  layoutName: string;
  exercise: Exercise;
  exerciseText?: string | undefined;
  seed: number;
  lasting?: Lasting | undefined;
  /** All of its commands, with the alerts and departures among them. */
  events: readonly WorldEvent[];
  now: SimTime;
}

type Given = WorldEvent & { type: 'command' };

const floorTo = (time: SimTime, unit: SimTime): SimTime => Math.floor(time / unit) * unit;
const ceilTo = (time: SimTime, unit: SimTime): SimTime => Math.ceil(time / unit) * unit;

/** What the railway carried out for a person, or in free traffic for the traffic file's script. */
function commandsOf({ kind, events, lasting, exercise }: RecordedRun): Given[] {
  const renumbered = renumbering(lasting);
  const alarms = new Set(events.flatMap((e) => (e.type === 'alert' && e.alert.severity === 'alarm' ? e.alert.id : [])));
  const isWanted = ({ origin, command, time }: Given): boolean => {
    if (command.type === 'alert.acknowledge') return command.alerts.some((id) => alarms.has(id));
    if (origin === undefined) return command.type !== 'hint.request';
    const isOfManual = command.type === 'automatic.set' && time === exercise.start;
    return kind === 'traffic' && origin === 'script' && !isOfManual;
  };
  return events.flatMap((event): Given[] => {
    if (event.type !== 'command' || event.verdict.status !== 'accepted' || !isWanted(event)) return [];
    const command = renumbered(event.command);
    return command ? [{ ...event, command }] : [];
  });
}

/** A time has whole seconds, so the rest of the step is a delay. */
function actOf(layout: Layout, { time, desk, command }: Pick<Given, 'time' | 'desk' | 'command'>): object {
  const isNamed = desk !== EVERY_RIGHT.id && desk !== 'trainer' && desksOf(layout).some(({ id }) => id === desk);
  const delay = toSeconds(time % SECOND);
  const { type, ...fields } = command;
  return { at: exerciseClock(time), ...(delay > 0 && { delay }), ...(isNamed && { desk }), do: { type, ...fields } };
}

interface Proposal {
  command: Command;
  cause: Given | undefined;
  from: SimTime;
  within: SimTime;
  goal: object;
}

/** Each command of the dispatcher's answers the trainer's last event, with twice the time that it took. */
function proposalsOf(run: RecordedRun, given: Given[], opens: SimTime): Proposal[] {
  const proposals = new Map<string, Proposal>();
  let last: Given | undefined;
  for (const event of given) {
    if (!isTrainees(event) && event.origin === undefined) last = event;
    const goal = isTrainees(event) && goalOf(event, run.events);
    if (!goal) continue;
    const cause = last && event.time - last.time <= LONGEST_REACTION ? last : undefined;
    const from = cause?.time ?? Math.max(floorTo(event.time - HALF_MINUTE, SECOND), opens);
    const within = Math.max(ceilTo(2 * (event.time - from), HALF_MINUTE), MINUTE);
    const key = JSON.stringify([from, goal]);
    if (!proposals.has(key)) proposals.set(key, { command: event.command, cause, from, within, goal });
  }
  return [...proposals.values()].slice(0, MOST_PROPOSED);
}

/** The trainer's commands become events, and the dispatcher's the model solution. An exercise keeps its own objectives. */
export function recordedExercise(run: RecordedRun): Omit<Draft, 'layout'> {
  const { kind, layout, exercise, now } = run;
  const { start, openAt = start } = exercise;
  const bare = `format: ${EXERCISE_FORMAT}\nversion: ${EXERCISE_VERSION}\nname: ${exercise.name}\n`;
  const document = openYaml(run.exerciseText ?? bare);
  const set = (key: string, value: unknown): void =>
    setAt(document, [key], Array.isArray(value) && value.length === 0 ? undefined : value);
  const given = commandsOf(run);
  const first = given.find(({ origin }) => origin === undefined)?.time ?? openAt;
  const opens = kind === 'traffic' ? Math.max(openAt, floorTo(first - MINUTE, MINUTE)) : openAt;
  const proposals = exercise.objectives.length > 0 ? [] : proposalsOf(run, given, opens);

  if (kind === 'traffic') {
    set('title', exercise.title);
    set('start', exerciseClock(start));
    set('openAt', opens > start ? exerciseClock(opens) : undefined);
    const before = commandsFor(run.lasting).map((command) => actOf(layout, { time: start, desk: 'all', command }));
    set('script', before);
    for (const key of ['expect', 'allArrive']) set(key, undefined);
  }
  const ends = [now + MINUTE, ...proposals.map(({ from, within }) => from + within)];
  const ownEnd = kind === 'exercise' ? (exercise.end ?? 0) : 0;
  set('end', exerciseClock(Math.max(ownEnd, ceilTo(Math.max(...ends), MINUTE))));
  set('layout', run.layoutName);
  if (run.seed !== exercise.seed) set('seed', run.seed);
  set('modelDelay', undefined);

  const taken = new Set([...exercise.script, ...exercise.objectives].map(({ name }) => name));
  const names = new Map<Given, string>();
  let serial = 0;
  for (const { cause } of proposals) {
    if (!cause || names.has(cause)) continue;
    while (taken.has(`event-${++serial}`));
    names.set(cause, `event-${serial}`);
  }
  let index = kind === 'traffic' ? commandsFor(run.lasting).length : exercise.script.length;
  for (const event of given.filter((each) => !isTrainees(each)))
    setAt(document, ['script', index++], { name: names.get(event), ...actOf(layout, event) });
  proposals.forEach(({ command, cause, from, within, goal }, i) => {
    const after = (cause && names.get(cause)) ?? exerciseClock(from);
    setAt(document, ['objectives', i], { text: command.type, after, within: `${toSeconds(within)} s`, ...goal });
  });
  set(
    'solution',
    given.filter(isTrainees).map((event) => actOf(layout, event)),
  );
  return { text: yamlText(document), proposed: proposals.map(({ command }, objective) => ({ objective, command })) };
}
