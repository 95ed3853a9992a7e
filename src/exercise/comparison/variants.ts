import type { Document } from 'yaml';
import { clockToSeconds } from '../../format/simulation-clock.ts';
import { openYaml, setAt, yamlText } from '../../format/yaml-edit.ts';
import type { Layout, Regime } from '../../layout/model.ts';
import type { ComparisonOutline, HumanError, Premises } from '../../protocol/comparison.ts';
import type { SimTime, StationId } from '../../units.ts';
import type { Exercise, WorkingEntry } from '../schema.ts';
import type { Variant } from './schema.ts';

const WATCHED_BEFORE: SimTime = 180_000;

type Booked = WorkingEntry['trains'][number];

/** An exercise as it is written and as it is read, with its own layout. */
export interface Comparable {
  text: string;
  exercise: Exercise;
  layout: Layout;
}

const stationsOf = (layout: Layout, { calls }: Booked): (StationId | undefined)[] =>
  calls.map(({ track = '' }) => layout.sections.get(track)?.station);

export function outlineOf({ exercise, layout }: Comparable): ComparisonOutline {
  const { name, title, briefing, start, end, compare, timetable } = exercise;
  if (!compare) throw new Error('it has no key "compare", so there is nothing to compare');
  if (end === undefined) throw new Error('a comparison needs an "end"');
  const trains = timetable
    .flatMap((working) => working.trains)
    .map((train) => ({
      train: train.number,
      stations: stationsOf(layout, train)
        .slice(0, -1)
        .flatMap((id = '') => layout.stations.get(id) ?? [])
        .map((station) => ({ id: station.id, name: station.name })),
    }));
  const regimes = compare.variants.map(({ regime }) => regime);
  const outline = { name, title, briefing, start, error: compare.error, regimes, trains };
  checkError(outline, compare.error);
  return outline;
}

export function checkError({ trains }: ComparisonOutline, { train, station }: HumanError): void {
  const stations = trains.find((booked) => booked.train === train)?.stations.map(({ id }) => id);
  if (!stations) throw new Error(`the timetable has no train ${train}, but ${trains.map((t) => t.train).join(', ')}`);
  if (!stations.includes(station))
    throw new Error(`train ${train} does not depart from "${station}", but from ${stations.join(', ')}`);
}

/** The layout with its regional lines, or if it names no regime with all its lines, under another regime. */
export function layoutUnder(text: string, layout: Layout, regime: Regime): string {
  const lines = [...layout.lines.values()];
  if (lines.some((line) => line.regime === regime)) return text;
  const document = openYaml(text);
  const { tracks, regime: own } = document.toJS() as { tracks: { regime?: Regime }[]; regime?: Regime };
  const named = tracks.flatMap((track, i) => (track.regime && track.regime !== 'd1-remote' ? i : []));
  for (const i of named) setAt(document, ['tracks', i, 'regime'], regime);
  if (named.length === 0 || (own ?? 'd1-remote') !== 'd1-remote') setAt(document, ['regime'], regime);
  return yamlText(document);
}

function rebook(document: Document, { exercise }: Comparable, layout: Layout, { tracks }: Variant): void {
  for (const { train, track } of tracks) {
    const { station } = layout.sections.get(track) ?? {};
    if (station === undefined) throw new Error(`layout ${layout.name} has no station track "${track}"`);
    const paths = exercise.timetable.flatMap((working, i) =>
      working.trains.flatMap((booked, k) =>
        stationsOf(layout, booked).flatMap((at, call) =>
          booked.number === train && at === station ? [['timetable', i, 'trains', k, 'calls', call, 'track']] : [],
        ),
      ),
    );
    if (paths.length === 0) throw new Error(`train ${train} does not call in the station of track ${track}`);
    for (const path of paths) setAt(document, path, track);
  }
}

/** The driver is ready to err from when the train stands in the station until it stands in the next. */
function scriptOf({ exercise, layout }: Comparable, { kind, train, station }: HumanError): object[] {
  return exercise.timetable.flatMap(({ engine, trains }) =>
    trains.flatMap((booked, k) => {
      if (booked.number !== train) return [];
      const stations = stationsOf(layout, booked);
      const call = stations.indexOf(station);
      const before = trains[k - 1];
      const atStart = before ? { type: 'arrived', train: before.number, final: true } : { type: 'appeared', engine };
      const fault = (active: boolean, of: string = kind): object => ({
        type: 'fault.set',
        fault: { kind: of, id: engine },
        active,
      });
      const over = { type: 'arrived', train, station: stations.slice(call + 1).find(Boolean) };
      return [
        { event: call > 0 ? { type: 'arrived', train, station } : atStart, do: fault(true) },
        { event: over, do: fault(false) },
        { event: over, do: fault(false, 'driver-passes-stop') },
      ];
    }),
  );
}

/** A desk that watches the run opens shortly before the erring train is due to leave. */
function openingOf({ exercise, layout }: Comparable, { train, station }: HumanError): SimTime {
  const booked = exercise.timetable.flatMap(({ trains }) => trains).find(({ number }) => number === train);
  const { passes = 0, departs = passes } = booked?.calls[stationsOf(layout, booked).indexOf(station)] ?? {};
  return Math.max(departs - WATCHED_BEFORE, exercise.start);
}

/** An ordinary exercise on the variant's `layout`. With no `error` in its premises, nobody errs. */
export function exerciseUnder(own: Comparable, variant: Variant, layout: Layout, premises: Partial<Premises>): string {
  const document = openYaml(own.text);
  const { script = [] } = document.toJS() as { script?: object[] };
  setAt(document, ['compare'], undefined);
  setAt(document, ['layout'], variant.layout ?? own.exercise.layout);
  rebook(document, own, layout, variant);
  if (premises.unfitted) own.exercise.timetable.forEach((_, i) => setAt(document, ['timetable', i, 'etcs'], false));
  if (premises.error) {
    setAt(document, ['script'], [...script, ...scriptOf(own, premises.error)]);
    setAt(document, ['openAt'], clockToSeconds(openingOf(own, premises.error)));
  }
  return yamlText(document);
}
