import { stationOf } from '../../interfaces/timetable.ts';
import type { EntryNeeds } from '../../layout/entry-fit.ts';
import { itinerary } from '../../layout/itinerary.ts';
import { lookUp, type Layout, type Way } from '../../layout/model.ts';
import { entryTracks } from '../../layout/regional.ts';
import { cut, follow, headingAt, joined, signalsAlong, wayEnd } from '../../layout/way.ts';
import type { Metres, SectionId, SignalId, StationId } from '../../units.ts';
import type { Field, Train } from '../state.ts';
import { byTrueLie } from '../trackside.ts';
import type { Stop } from '../working.ts';
import type { Trip } from './state.ts';

const LONGEST_LINE: Metres = 50_000;

/** Its booked call in a station, unless that is behind it. */
export const callIn = ({ layout }: Field, { duty }: Train, station: StationId): Stop | undefined =>
  duty.schedule.calls.find((call, i) => i >= duty.call && stationOf(layout, call) === station);

export function needsOf({ layout }: Field, { type, duty }: Train, { to, track }: Trip): EntryNeeds {
  const last = duty.schedule.calls.at(-1);
  return { own: track, length: type.length, goesOn: !last || stationOf(layout, last) !== to };
}

/** The run from where the train is to the next station, by its timetable. Undefined where it has none to make. */
export function tripAhead(field: Field, train: Train, from: StationId): Trip | undefined {
  const { layout } = field;
  const { front, duty } = train;
  const head = headingAt(train.way, front);
  const open = head ? follow(layout, head, LONGEST_LINE, byTrueLie(field), front) : [];
  const [first] = signalsAlong(layout, open);
  if (!first) return undefined;
  const goal = duty.schedule.calls.find((call, i) => i >= duty.call && (stationOf(layout, call) ?? from) !== from)?.at;
  const routes = (goal && itinerary(layout, first.id, goal)) ?? [];
  const beyond = routes.findIndex(({ signal }) => lookUp(layout.signals, signal).type === 'entry');
  const entry = layout.signals.get(routes[beyond]?.signal ?? first.id);
  if (entry?.type !== 'entry') return undefined;
  let [way, exitAt] = [cut(open, front, first.at), first.at];
  for (const route of routes.slice(0, Math.max(beyond, 0))) {
    if (route.line && route.use === 'train') exitAt = way.length > 0 ? wayEnd(way) : first.at;
    way = way.length > 0 ? joined(way, route.way) : shifted(route.way, first.at);
  }
  const booked = goal && 'track' in goal && lookUp(layout.sections, goal.track).station === entry.station;
  const track = booked ? goal.track : entryTracks(layout, entry.id)[0];
  const line = lookUp(layout.sections, entry.berth).line ?? '';
  return track === undefined ? undefined : { from, line, to: entry.station, track, entry: entry.id, way, exitAt };
}

const shifted = (way: Way, by: Metres): Way => way.map((leg) => ({ ...leg, start: leg.start + by, end: leg.end + by }));

/** From a boundary board that stands `at` a place of the train's way, to the end of a track. */
export function wayIn(layout: Layout, entry: SignalId, track: SectionId, at: Metres): Way {
  const routes = itinerary(layout, entry, { track }) ?? [];
  return shifted(
    routes.reduce<Way>((way, route) => joined(way, route.way), []),
    at,
  );
}
