// Ways for the rules. Each runs as its trains do, with the place that it is about at 0.
import { append, derived } from '../../layout/derived.ts';
import { plainLine } from '../../layout/level-groups.ts';
import { lookUp, type Heading, type Layout, type Line, type Route, type Way } from '../../layout/model.ts';
import { endOfPoints } from '../../layout/signalled-speed.ts';
import { cut, follow, joined, passing, reversed, turned } from '../../layout/way.ts';
import type { Metres, SignalId } from '../../units.ts';

/** Bounds the work in a ladder of crossovers. */
const MOST_APPROACHES = 64;
/** How near "at" a signal or a border is. An assumption. */
export const AT_PLACE: Metres = 10;

/** As far as no points can lead elsewhere. */
export const ahead = (layout: Layout, from: Heading, length: Metres): Way =>
  follow(layout, from, length, plainLine(layout));

export const inRear = (layout: Layout, of: Heading, length: Metres): Way => reversed(ahead(layout, turned(of), length));

export const around = (layout: Layout, place: Heading): Way =>
  joined(inRear(layout, place, AT_PLACE), ahead(layout, place, AT_PLACE));

const routesEndingAt = derived((layout) => {
  const routes = new Map<SignalId, Route[]>();
  for (const route of layout.routes.values())
    if (route.use !== 'shunting' && route.end.kind === 'signal') append(routes, route.end.id, route);
  return routes;
});

/** No way goes round a ring twice. */
function backwards(layout: Layout, route: Route, at: Metres, length: Metres, passed: SignalId[] = []): Way[] {
  const own = joined([], reversed(cut(route.way, at - length, at)));
  if (at >= length || passed.includes(route.signal)) return [own];
  const rests = routesEndingAt(layout)
    .get(route.signal)
    ?.flatMap((earlier) => backwards(layout, earlier, earlier.length, length - at, [...passed, route.signal])) ?? [
    ahead(layout, turned(lookUp(layout.signals, route.signal)), length - at),
  ];
  const distinct = new Map(rests.map((rest) => [rest.map(({ track }) => track).join(' '), rest]));
  return [...distinct.values()].slice(0, MOST_APPROACHES).map((rest) => joined(own, rest));
}

/** Every way by which a train comes to a position on a route, over that route and those before it. */
export const approachesTo = (layout: Layout, route: Route, at: Metres, length: Metres): Way[] =>
  backwards(layout, route, at, length).map(reversed);

/** Where the station track begins on which an arrival ends. */
export function startOfTrack(layout: Layout, route: Route): Metres {
  const throat = route.sections.findLast(({ value }) => lookUp(layout.sections, value).kind === 'throat');
  return throat && throat !== route.sections.at(-1) ? throat.to : endOfPoints(layout, route);
}

/** The line that a place lies on, as a train runs that faces as the place does. */
export function lineThrough(layout: Layout, place: Heading): { line: Line; way: Way; at: Metres } | undefined {
  for (const line of layout.lines.values()) {
    const found = passing(line.way, place);
    if (found?.direction === place.direction) return { line, way: line.way, at: found.at };
    if (found) return { line, way: reversed(line.way), at: -found.at };
  }
  return undefined;
}
