import { TRAIN_TYPES } from '../field/train-type.ts';
import { DAY, scheduleOf, type Stop, type Working } from '../field/working.ts';
import type { FilePath } from '../format/yaml-file.ts';
import { placeOf, type Call } from '../interfaces/timetable.ts';
import { itinerary, turnBackOn, type Goal } from '../layout/itinerary.ts';
import { lookUp, type Layout } from '../layout/model.ts';
import type { HaltId, SectionId, SignalId, SimTime } from '../units.ts';
import { tieCouplings } from './couplings.ts';
import type { Exercise, WorkingEntry } from './schema.ts';

export type Complain = (path: FilePath, message: string) => void;

/** Ties an exercise's timetable to its layout. A working with a fault is left out. */
export function workingsOf(exercise: Exercise, layout: Layout, complain: Complain): Working[] {
  const engines = new Set<number>();
  const numbers = new Set<number>();
  const types = new Map(Object.entries({ ...TRAIN_TYPES, ...exercise.trainTypes }));
  const workings = exercise.timetable.flatMap((entry, i): Working[] => {
    let sound = true;
    const fail: Complain = (path, message) => {
      sound = false;
      complain(['timetable', i, ...path], message);
    };
    const { engine, etcs, baseline, radios, stm, coupled, leaves, repeat } = entry;
    const type = types.get(entry.type);
    if (!type) fail(['type'], `there is no train type "${entry.type}"; there are ${[...types.keys()].join(', ')}`);
    if (engines.has(engine)) fail(['engine'], `engine ${engine} already has a working`);
    engines.add(engine);
    const trains = entry.trains.flatMap(
      (train, k) => trainOf(layout, train, (path, message) => fail(['trains', k, ...path], message)) ?? [],
    );
    const standsAt = [...layout.signals.values()].find(
      ({ berth, type: kind }) => berth === entry.stands && kind !== 'entry',
    )?.id;
    if (coupled && entry.stands !== undefined) fail(['stands'], 'a vehicle that starts coupled stands with its train');
    else if (!coupled && (entry.stands === undefined) === (entry.trains.length === 0))
      fail([], 'give either "trains" or "stands"');
    else if (entry.stands !== undefined && !standsAt)
      fail(['stands'], 'a vehicle that only shunts needs a section in rear of a signal');
    if (!coupled && trains[0] && trains[0].signal === undefined)
      fail(['trains', 0], 'a working cannot begin at a halt');
    if (!type || !sound) return [];

    const rounds = repeat ? (repeat.times ?? Infinity) : 1;
    const working = {
      engine,
      type,
      etcs,
      fitting: { baseline, radios, stm },
      coupled,
      leaves,
      trains: trains.map((train) => ({
        ...train,
        calls: train.calls.map((call) => ({ ...call, drives: type.traction })),
      })),
      standsAt,
      rounds,
      every: (repeat?.everyMinutes ?? 1440) * 60_000,
      numberStep: repeat?.numberStep ?? 0,
    };
    for (let round = 0; round < Math.min(rounds, Math.ceil(DAY / working.every)) && sound; round++) {
      trains.forEach((_, k) => {
        const { number = 0 } = scheduleOf(working, round, k) ?? {};
        if (numbers.has(number) || number > 999_999)
          fail(['trains', k, 'number'], `train number ${number} is used twice or has more than six digits`);
        numbers.add(number);
      });
    }
    return sound ? [working] : [];
  });

  const byEngine = new Map(workings.map((working) => [working.engine, working]));
  const faulty = new Set<Working>();
  const failIn =
    (working: Working): Complain =>
    (path, message) => {
      faulty.add(working);
      complain(
        ['timetable', exercise.timetable.findIndex(({ engine }) => engine === working.engine), ...path],
        message,
      );
    };
  for (const working of workings) tieCouplings(layout, working, byEngine, failIn(working));
  for (const working of workings) checkSuccession(layout, working, exercise.start, failIn(working));
  return workings.filter((working) => !faulty.has(working));
}

function trainOf(
  layout: Layout,
  train: WorkingEntry['trains'][number],
  fail: Complain,
): Working['trains'][number] | undefined {
  const last = train.calls.length - 1;
  let clock: SimTime = 0;
  const calls = train.calls.flatMap(({ track, halt, arrives, departs, passes, joins, splits }, i): Stop[] => {
    const path = ['calls', i];
    if (i < last && departs === undefined && (i === 0 || passes === undefined))
      fail(path, `it needs "departs"${i > 0 ? ' or "passes"' : ''}`);
    if (passes !== undefined && (i === last || (arrives ?? departs) !== undefined))
      fail(path, '"passes" is for a station that the train runs through');
    for (const time of [arrives, passes, departs].filter((value) => value !== undefined)) {
      if (time < clock) fail(path, 'this time lies before the one above it; after midnight, count on from 24:00');
      clock = time;
    }
    const at = goalOf(layout, track, halt, i === 0 || i === last);
    if (typeof at === 'string') {
      fail(path, at);
      return [];
    }
    const arrival = i === 0 ? undefined : (arrives ?? departs);
    return [
      {
        at,
        stops: passes === undefined,
        ...(arrival !== undefined && { arrives: arrival }),
        ...(departs !== undefined && { departs }),
        ...(passes !== undefined && { passes }),
        ...(joins && { joins }),
        ...(splits !== undefined && { splits }),
      },
    ];
  });
  if (calls.length < train.calls.length) return undefined;

  const goals = calls.map(({ at }) => at).filter((at, i) => 'track' in at || i === 0 || i === last);
  const [first] = goals;
  // From a halt the train runs back to the entry signal behind it.
  const starts = first && 'halt' in first ? entriesBehind(layout, first.halt) : signalsAt(layout, first?.track ?? '');
  const tries = starts.map((signal) => ({ signal, blocked: firstBlockedRun(layout, signal, goals) }));
  const open = tries.find(({ blocked }) => blocked < 0);
  if (open) return { number: train.number, calls, signal: first && 'halt' in first ? undefined : open.signal };
  const blocked = Math.max(0, ...tries.map((attempt) => attempt.blocked));
  const [from, to] = goals.slice(blocked).map((goal) => Object.values(goal).join());
  fail(['calls'], `no routes lead on from ${from} over the line to ${to}`);
  return undefined;
}

/** The place of a call, or what is wrong with it. */
function goalOf(layout: Layout, track: string | undefined, halt: string | undefined, isEnd: boolean): Goal | string {
  if (track !== undefined && halt === undefined) {
    return layout.sections.get(track)?.kind === 'station-track'
      ? { track }
      : `layout ${layout.name} has no station track "${track}"`;
  }
  if (halt === undefined || track !== undefined) return 'give either "track" or "halt"';
  if (!layout.halts.has(halt)) return `layout ${layout.name} has no halt "${halt}"`;
  return isEnd && !lookUp(layout.halts, halt).turnBack
    ? `a train cannot begin or end at ${halt}, since none can turn back there`
    : { halt };
}

/** The index of the first goal from which the next cannot be reached without reversing, or -1. */
function firstBlockedRun(layout: Layout, signal: SignalId, goals: Goal[]): number {
  let from: SignalId | undefined = signal;
  return goals.slice(1).findIndex((goal) => {
    const startsOnLine = layout.signals.get(from ?? '')?.type === 'entry';
    const routes = from === undefined ? undefined : itinerary(layout, from, goal);
    const end = routes?.at(-1)?.end;
    from = end?.kind === 'signal' ? end.id : undefined;
    return !routes || !(startsOnLine || routes.some((route) => route.line));
  });
}

const signalsAt = (layout: Layout, track: SectionId): SignalId[] =>
  [...layout.signals.values()].filter(({ berth, routes }) => berth === track && routes.length > 0).map(({ id }) => id);

function entriesBehind(layout: Layout, halt: HaltId): SignalId[] {
  const line = [...layout.routes.values()].find((route) => turnBackOn(layout, route, halt) !== undefined)?.line;
  const entry = line && lookUp(layout.lines, line.id).ends[line.towards === 1 ? 0 : 1];
  return entry ? [entry] : [];
}

/** Each train must start where the one before it ended. */
function checkSuccession(layout: Layout, working: Working, start: SimTime, fail: Complain): void {
  const { trains, rounds, leaves } = working;
  const where = (call: Call | undefined): string | undefined => call && placeOf(layout, call);
  trains.forEach((train, k) => {
    const before = k > 0 ? trains[k - 1] : rounds > 1 && !leaves ? trains.at(-1) : undefined;
    if (k === 0 && working.coupled && !train.afterSplit)
      fail(['trains', k], `train ${train.number} does not start where engine ${working.engine} is split off`);
    else if (before && !train.afterSplit && where(before.calls.at(-1)) !== where(train.calls[0])) {
      fail(['trains', k], `train ${train.number} does not start where train ${before.number} ends`);
    }
  });
  if (rounds === 1 && (trains[0]?.calls[0]?.departs ?? start) < start)
    fail(['trains', 0], 'it departs before the exercise starts');
}
