// Proposes free traffic for a layout that has none: railcars from end to end, timed so that none waits for another.
import { checkExercise } from '../../exercise/read.ts';
import { EXERCISE_FORMAT, EXERCISE_VERSION } from '../../exercise/schema.ts';
import { exerciseClock } from '../../format/simulation-clock.ts';
import { itinerary } from '../../layout/itinerary.ts';
import { lookUp, partsOf, type Layout, type Route, type Signal, type Station } from '../../layout/model.ts';
import { speedsAlong } from '../../layout/profiles.ts';
import { toSimTime, type Metres, type SectionId } from '../../units.ts';
import { isAtPlatform, lengthOf } from './complete/station-tracks.ts';
import type { Keys } from './network.ts';
import { toYaml } from './write/yaml.ts';

const MOST_TRAINS = 12;
const TRACKS_PER_STATION = 2;
/** A railcar just fits. */
const SHORTEST_TRACK: Metres = 30;
const TOP_SPEED = 100;
const RESERVE = 1.15;
/** In minutes: the first departure; braking, standing and starting; a vehicle's stay on its first track. */
const [FIRST, STOP, STAY] = [6 * 60 + 1, 1, 5];

interface Run {
  start: Signal;
  routes: Route[];
  goal: SectionId;
}

const clock = (minutes: number): string => exerciseClock(toSimTime(minutes * 60));

/** Those with a platform if there are any, and the longest first. */
function stoppingTracks(layout: Layout, ids: SectionId[]): SectionId[] {
  const tracks = ids
    .map((id) => lookUp(layout.sections, id))
    .filter((section) => section.kind === 'station-track' && lengthOf(section) >= SHORTEST_TRACK)
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  const atPlatform = tracks.filter((section) => isAtPlatform(layout, section));
  return (atPlatform.length > 0 ? atPlatform : tracks).map(({ id }) => id);
}

function runsOf(layout: Layout): Run[] {
  const stationsAt = (line: string): string[] =>
    lookUp(layout.lines, line).ends.flatMap((end) => layout.signals.get(end ?? '')?.station ?? []);
  const stations = [...layout.stations.values()];
  const termini = stations.filter(({ lines }) => new Set(lines.flatMap(stationsAt)).size === 2);
  const ends = (termini.length > 1 ? termini : stations).slice(0, MOST_TRAINS);
  const tracksOf = ({ sections }: Station): SectionId[] => stoppingTracks(layout, sections);
  const visits = new Map<SectionId, number>();
  const runsFrom = (station: Station, track: SectionId, others: Station[]): Run[] => {
    const starts = station.signals.map((id) => lookUp(layout.signals, id)).filter(({ berth }) => berth === track);
    const goals = others.flatMap((other) =>
      other === station ? [] : tracksOf(other).slice(0, 2 * TRACKS_PER_STATION),
    );
    const found = starts.flatMap((start) =>
      goals.flatMap((goal) => {
        const routes = itinerary(layout, start.id, { track: goal });
        return routes ? { start, routes, goal } : [];
      }),
    );
    return found.sort((a, b) => (visits.get(a.goal) ?? 0) - (visits.get(b.goal) ?? 0));
  };
  const runs: Run[] = [];
  for (let turn = 0; turn < TRACKS_PER_STATION; turn++) {
    for (const station of ends) {
      const track = tracksOf(station)[turn];
      if (track === undefined || runs.length >= MOST_TRAINS) continue;
      const near = station.lines.flatMap(stationsAt).map((id) => lookUp(layout.stations, id));
      const run = runsFrom(station, track, ends)[0] ?? runsFrom(station, track, near)[0];
      if (!run) continue;
      visits.set(run.goal, (visits.get(run.goal) ?? 0) + 1);
      runs.push(run);
    }
  }
  return runs;
}

/** The run from one stop to the next, in minutes since the train's first departure. */
interface Leg {
  track: SectionId;
  departs: number;
  arrives: number;
  /** All that it needs, the tracks at both its ends included. */
  sections: SectionId[];
}

function legsOf(layout: Layout, { start, routes, goal }: Run): Leg[] {
  const reached = routes.flatMap(({ line, destinations }) => (line ? [] : destinations));
  const byStation = Map.groupBy(reached, (id) => lookUp(layout.sections, id).station);
  byStation.delete(start.station);
  const stops = [...byStation.values()].flatMap((own) =>
    own.includes(goal) ? [goal] : stoppingTracks(layout, own).slice(0, 1),
  );
  const legs: Leg[] = [];
  let [departs, minutes, sections] = [0, 0, [start.berth]];
  for (const route of routes) {
    for (const { from, to, value } of speedsAlong(layout, route.way))
      minutes += (RESERVE * (to - from) * 0.06) / Math.min(value, TOP_SPEED);
    sections.push(...partsOf(route).map(({ value }) => value));
    const track = route.line ? undefined : route.destinations.find((id) => stops.includes(id));
    if (track === undefined) continue;
    const arrives = departs + Math.ceil(minutes) + STOP;
    legs.push({ track, departs, arrives, sections });
    [departs, minutes, sections] = [arrives + STOP, 0, [track]];
  }
  return legs;
}

/** None where no train could get from one station to another. */
export function proposeTraffic(layout: Layout, layoutFile: string): string | undefined {
  const booked = new Map<SectionId, [number, number][]>();
  let last = FIRST;
  const trains = runsOf(layout).map((run, i): Keys => {
    const { berth, direction } = run.start;
    const legs = legsOf(layout, run);
    const needs = [
      { id: berth, from: -STAY, to: 0 },
      ...legs.flatMap(({ sections, departs, arrives }) =>
        sections.map((id) => ({ id, from: departs - STOP, to: arrives + STOP })),
      ),
    ];
    const clashes = (start: number): boolean =>
      needs.some(({ id, from, to }) => booked.get(id)?.some(([a, b]) => a < start + to && start + from < b));
    let start = FIRST;
    while (clashes(start)) start++;
    for (const { id, from, to } of needs) booked.set(id, [...(booked.get(id) ?? []), [start + from, start + to]]);
    last = Math.max(last, start + (legs.at(-1)?.arrives ?? 0));
    const calls = legs.map(({ track, arrives }) => ({
      track,
      arrives: clock(start + arrives),
      ...(track !== run.goal && { departs: clock(start + arrives + STOP) }),
    }));
    return {
      number: 7000 + 2 * i + Number(direction === -1),
      calls: [{ track: berth, departs: clock(start) }, ...calls],
    };
  });
  const repeat = { everyMinutes: Math.ceil((last - FIRST + 2 * STAY) / 10) * 10, numberStep: 50 };
  const text = toYaml({
    format: EXERCISE_FORMAT,
    version: EXERCISE_VERSION,
    name: layout.name,
    title: layout.title,
    layout: layoutFile,
    start: '06:00',
    timetable: trains.map((train, i) => ({
      engine: 84_001 + i,
      type: 'railcar',
      leaves: true,
      repeat,
      trains: [train],
    })),
  });
  const isSound = trains.length > 0 && checkExercise(text, layout).length === 0;
  return isSound ? `# Proposed by the railML import: railcars from end to end.\n${text}` : undefined;
}
