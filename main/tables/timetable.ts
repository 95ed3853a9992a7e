import { noTraffic } from '../../src/exercise/read.ts';
import { exerciseSchema } from '../../src/exercise/schema.ts';
import { workingsOf } from '../../src/exercise/timetable.ts';
import { exerciseClock } from '../../src/format/simulation-clock.ts';
import type { FilePath } from '../../src/format/yaml-file.ts';
import type { Layout } from '../../src/layout/model.ts';
import { FaultyTable, type TableAnswers, type TableCall, type TableWorking } from '../../src/protocol/tables.ts';
import { toSimTime, type Seconds } from '../../src/units.ts';
import { sheetsOf } from './sheets.ts';
import { Table } from './table.ts';
import { callRows, COLUMNS, type CallRow, type Key, type TimeKey } from './timetable-rows.ts';
import { DAY, type Moment } from './times.ts';

/** A vehicle appears four minutes before it departs. */
const LEAD_IN: Seconds = 300;
const DEFAULT_TYPE = 'railcar';
const FIRST_FREE_ENGINE = 900_001;
/** An exercise's times have at most three digits of hours. */
const LATEST: Seconds = 999 * 3600;

/** A train's rows. */
type Train = CallRow[];

/** One row for each call. Trains of one vehicle make a working; any other train has its own, and leaves at its end. */
export async function readTimetable(bytes: Buffer, layout: Layout): Promise<TableAnswers['timetable']> {
  const table = new Table(await sheetsOf(bytes), COLUMNS);
  const rows = callRows(layout, table);
  table.demandSound();
  if (rows.length === 0) throw new FaultyTable({ code: 'no-rows' });

  const trains = [...Map.groupBy(rows, ({ train }) => train).values()];
  checkDates(table, trains);
  table.demandSound();
  const firstDay = rows
    .flatMap(({ times }) => times)
    .reduce((least, [, { day }]) => Math.min(least, day ?? Infinity), Infinity);
  for (const train of trains) checkCalls(table, train);
  const byEngine = Map.groupBy(trains, (train) => agreed(table, train, 'engine') ?? train);
  const vehicles = [...byEngine].map(([engine, own]) => ({ engine, trains: inOrder(table, own, firstDay) }));
  let free = FIRST_FREE_ENGINE;
  const timetable = vehicles.map(({ engine, trains: own }): TableWorking => {
    while (byEngine.has(free)) free++;
    return {
      engine: typeof engine === 'number' ? engine : free++,
      type: agreed(table, own.flat(), 'type') ?? DEFAULT_TYPE,
      ...(agreed(table, own.flat(), 'etcs') === false && { etcs: false }),
      ...(typeof engine !== 'number' && { leaves: true }),
      trains: own.map((train) => ({ number: train[0]?.train ?? 0, calls: train.map(callOf) })),
    };
  });
  table.demandSound();

  const start = Math.max(0, trains.reduce((least, train) => Math.min(least, startOf(train)), Infinity) - LEAD_IN);
  const exercise = {
    ...noTraffic(layout),
    start: start * 1000,
    timetable: exerciseSchema.shape.timetable.parse(timetable),
  };
  workingsOf(exercise, layout, (path, message) => blame(table, vehicles[Number(path[1])]?.trains ?? [], path, message));
  table.demandSound();
  return { timetable, start: exerciseClock(toSimTime(start)), unused: table.unused };
}

const startOf = (train: Train): Seconds => train[0]?.times.at(-1)?.[1].time ?? 0;

const callOf = ({ place, times }: CallRow): TableCall => ({
  ...place,
  ...Object.fromEntries(times.map(([key, { time }]) => [key, exerciseClock(toSimTime(time))])),
});

/** It may be given in any of the rows, but not in two ways. */
function agreed<K extends 'engine' | 'type' | 'etcs'>(
  table: Table<Key>,
  rows: CallRow[],
  key: K,
): CallRow[K] | undefined {
  const [first, ...others] = rows.filter((row) => row[key] !== undefined);
  const odd = others.find((row) => row[key] !== first?.[key]);
  if (odd) table.complain(odd.row, key, 'differs');
  return first?.[key];
}

function checkDates(table: Table<Key>, trains: Train[]): void {
  const momentsOf = (rows: CallRow[]): Moment[] => rows.flatMap(({ times }) => times.map(([, moment]) => moment));
  const daysOf = (rows: CallRow[]): Set<number> =>
    new Set(momentsOf(rows).flatMap(({ day, isBareDate }) => (day === undefined || isBareDate ? [] : day)));
  const hasSeveralDays = daysOf(trains.flat()).size > 1;
  for (const train of trains) {
    const days = daysOf(train);
    // Midnight lies next to the train's other times.
    for (const { row, times } of train)
      for (const [key, { day = 0, isBareDate }] of times)
        if (isBareDate && !days.has(day) && !days.has(day - 1)) table.complain(row, key, 'time-became-date');
    const [first] = momentsOf(train);
    if (hasSeveralDays && first && first.day === undefined) table.complain(train[0]?.row ?? 0, 'date', 'undated');
  }
}

function checkCalls(table: Table<Key>, train: Train): void {
  train.forEach(({ row, times }, i) => {
    const has = (wanted: TimeKey): boolean => times.some(([key]) => key === wanted);
    const isLast = i === train.length - 1;
    if (train.length === 1) table.complain(row, 'train', 'one-call');
    else if (has('passes') && (i === 0 || isLast || times.length > 1)) table.complain(row, 'passes', 'passing');
    else if (!isLast && !has('departs') && !has('passes')) table.complain(row, 'departs', 'empty');
  });
}

/** Counts every time from the first day's midnight, and sorts a vehicle's trains by it. */
function inOrder(table: Table<Key>, trains: Train[], firstDay: number): Train[] {
  let clock = 0;
  for (const train of trains) {
    train.forEach(({ row, times }, i) =>
      times.forEach(([key, moment], k) => {
        const isStart = i === 0 && k === 0;
        if (moment.day !== undefined) moment.time += (moment.day - firstDay) * DAY;
        // A time more than half a day before the last one is past midnight, if it has no date but its row's.
        if (moment.day === undefined || (k > 0 && moment.day === times[0]?.[1].day))
          while (moment.time < clock - DAY / 2) moment.time += DAY;
        if (moment.time > LATEST || (!isStart && moment.time < clock)) table.complain(row, key, 'time-order');
        clock = Math.min(moment.time, LATEST);
      }),
    );
  }
  const sorted = trains.toSorted((a, b) => startOf(a) - startOf(b));
  sorted.forEach((train, i) => {
    const arrival = sorted[i - 1]?.at(-1)?.times[0]?.[1].time ?? 0;
    if (startOf(train) < arrival) table.complain(train[0]?.row ?? 0, 'departs', 'time-order');
  });
  return sorted;
}

/** `path` leads into an exercise: timetable, working, trains, train, calls, call. */
function blame(table: Table<Key>, trains: Train[], path: FilePath, message: string): void {
  const [, , , train = 0, part, call] = path;
  const row = trains[Number(train)]?.[Number(call ?? 0)]?.row ?? 0;
  if (part === 'calls' && call === undefined)
    table.complain(row, 'train', 'no-way', { value: message.replace(/.* from (.*) over the line to /, '$1 → ') });
  else if (message.includes('does not start where')) table.complain(row, 'station', 'elsewhere');
  else table.complain(row, 'station', 'misfit', { value: message });
}
