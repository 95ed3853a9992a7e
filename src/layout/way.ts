import type { Metres, PointsId, SectionId, SignalId } from '../units.ts';
import {
  lookUp,
  type Direction,
  type Extent,
  type Heading,
  type Layout,
  type Leg,
  type Lie,
  type Mark,
  type Passage,
  type Place,
  type Span,
  type Track,
  type Way,
} from './model.ts';
import { markIndex, spanIndex } from './track-search.ts';

type Graph = Pick<Layout, 'tracks'>;

/** Positions closer than this are the same place; it absorbs rounding along a long way. */
export const SAME_PLACE: Metres = 1e-4;

export const opposite = (direction: Direction): Direction => (direction === 1 ? -1 : 1);
export const turned = ({ track, offset, direction }: Heading): Heading => ({
  track,
  offset,
  direction: opposite(direction),
});

export const wayStart = (way: Way): Metres => way[0]?.start ?? 0;
export const wayEnd = (way: Way): Metres => way.at(-1)?.end ?? 0;
export const wayLength = (way: Way): Metres => wayEnd(way) - wayStart(way);

export const offsetOnLeg = (leg: Leg, position: Metres): Metres => leg.offset + (position - leg.start) * leg.direction;
export const positionOnLeg = (leg: Leg, offset: Metres): Metres => leg.start + (offset - leg.offset) * leg.direction;

export function passagesFrom(graph: Graph, heading: Pick<Heading, 'track' | 'direction'>): Passage[] {
  const track = lookUp(graph.tracks, heading.track);
  return heading.direction === 1 ? track.ahead : track.behind;
}

export function passageBetween(graph: Graph, leg: Leg, next: Leg): Passage | undefined {
  return passagesFrom(graph, leg).find(({ onto }) => onto.track === next.track && onto.direction === next.direction);
}

/** The leg from `heading` to the end of its track. */
export function legFrom(graph: Graph, { track, offset, direction }: Heading, start: Metres): Leg {
  const rest = direction === 1 ? lookUp(graph.tracks, track).length - offset : offset;
  return { track, offset, direction, start, end: start + rest };
}

export type Steering = (passages: Passage[]) => Passage | undefined;

/** Takes the passage that the points lie for, and stops at points that do not. */
export const byLie =
  (lieOf: (points: PointsId) => Lie | undefined): Steering =>
  (passages) =>
    passages.find(({ needs }) => needs.every(({ points, lie }) => lieOf(points) === lie));

/** Follows the track for `length` metres, or as far as `steer` finds a way. The axis begins at `start`. */
export function follow(graph: Graph, from: Heading, length: Metres, steer: Steering, start: Metres = 0): Way {
  const way: Way = [];
  const end = start + length;
  for (let leg: Leg | undefined = legFrom(graph, from, start); leg;) {
    way.push(leg);
    if (leg.end >= end) {
      leg.end = end;
      break;
    }
    const passage = steer(passagesFrom(graph, leg));
    leg = passage && legFrom(graph, passage.onto, leg.end);
  }
  return way;
}

export function headingAt(way: Way, position: Metres): Heading | undefined {
  const leg = way.find(({ start, end }) => position >= start - SAME_PLACE && position <= end + SAME_PLACE);
  return leg && { track: leg.track, offset: offsetOnLeg(leg, position), direction: leg.direction };
}

/** Where a way passes a place, and in which direction of its track. */
export function passing(way: Way, place: Place): { at: Metres; direction: Direction } | undefined {
  for (const leg of way) {
    if (leg.track !== place.track) continue;
    const at = positionOnLeg(leg, place.offset);
    if (at >= leg.start - SAME_PLACE && at <= leg.end + SAME_PLACE) return { at, direction: leg.direction };
  }
  return undefined;
}

export function cut(way: Way, from: Metres, to: Metres): Way {
  let part: Way | undefined;
  for (const leg of way) {
    if (!(leg.end > from && leg.start < to)) continue;
    const start = Math.max(leg.start, from);
    const { track, direction } = leg;
    const piece = { track, offset: offsetOnLeg(leg, start), direction, start, end: Math.min(leg.end, to) };
    // Most have one leg, and a first `push` would make room for seventeen.
    if (part) part.push(piece);
    else part = [piece];
  }
  return part ?? [];
}

/** Not a spread: legs of one shape keep all that reads a way fast. */
const withEnds = ({ track, offset, direction }: Leg, start: Metres, end: Metres): Leg => ({
  track,
  offset,
  direction,
  start,
  end,
});

/** `next` must begin where `way` ends; it is moved onto the axis of `way`. */
export function joined(way: Way, next: Way): Way {
  const shift = wayEnd(way) - wayStart(next);
  const last = way.at(-1);
  const whole = way.slice();
  next.forEach((leg, i) => {
    const runsOn =
      i === 0 && last?.track === leg.track && Math.abs(offsetOnLeg(last, last.end) - leg.offset) < SAME_PLACE;
    if (runsOn) whole[way.length - 1] = withEnds(last, last.start, leg.end + shift);
    else whole.push(withEnds(leg, leg.start + shift, leg.end + shift));
  });
  return whole;
}

/** The same track the other way round; position p becomes -p. */
export function reversed(way: Way): Way {
  return way.toReversed().map((leg) => ({
    track: leg.track,
    offset: offsetOnLeg(leg, leg.end),
    direction: opposite(leg.direction),
    start: -leg.end,
    end: -leg.start,
  }));
}

export function extentOf(leg: Leg): Extent {
  const exit = offsetOnLeg(leg, leg.end);
  return { track: leg.track, from: Math.min(leg.offset, exit), to: Math.max(leg.offset, exit) };
}

/** The part of a piece of the leg's track that the leg covers, on the way's axis. */
export function overlap(leg: Leg, piece: { from: Metres; to: Metres }): { from: Metres; to: Metres } | undefined {
  const a = positionOnLeg(leg, piece.from);
  const b = positionOnLeg(leg, piece.to);
  const from = Math.max(Math.min(a, b), leg.start);
  const to = Math.min(Math.max(a, b), leg.end);
  return to - from > SAME_PLACE ? { from, to } : undefined;
}

/** The parts of a way that another runs over too, in either direction. */
export const sharedWith = (way: Way, other: Way): { from: Metres; to: Metres }[] =>
  way.flatMap((leg) => other.flatMap((part) => (part.track === leg.track && overlap(leg, extentOf(part))) || []));

function addSpan<T>(along: Span<T>[], leg: Leg, span: Span<T> | undefined): void {
  const part = span && overlap(leg, span);
  if (!part) return;
  const last = along.at(-1);
  if (last && last.value === span.value && part.from - last.to < SAME_PLACE) last.to = part.to;
  else along.push({ from: part.from, to: part.to, value: span.value });
}

/** A property of the tracks along a way, in running order; equal neighbours are merged. */
export function spansAlong<T>(graph: Graph, way: Way, spansOf: (track: Track, leg: Leg) => Span<T>[]): Span<T>[] {
  const along: Span<T>[] = [];
  for (const leg of way) {
    const spans = spansOf(lookUp(graph.tracks, leg.track), leg);
    for (let i = 0; i < spans.length; i++) addSpan(along, leg, spans[leg.direction === 1 ? i : spans.length - 1 - i]);
  }
  return along;
}

export function sectionsAlong(graph: Graph, way: Way): Span<SectionId>[] {
  const along: Span<SectionId>[] = [];
  for (const leg of way) {
    const { sections } = lookUp(graph.tracks, leg.track);
    const { direction } = leg;
    for (let i = spanIndex(sections, leg.offset); i >= 0 && i < sections.length; i += direction) {
      const section = sections[i];
      if (!section || positionOnLeg(leg, direction === 1 ? section.from : section.to) > leg.end) break;
      addSpan(along, leg, section);
    }
  }
  return along;
}

/** The sections that these pieces of track reach into. */
export const sectionsUnder = (graph: Graph, extents: Extent[]): SectionId[] =>
  extents.flatMap(({ track, from, to }) =>
    lookUp(graph.tracks, track).sections.flatMap((span) => (span.from < to && span.to > from ? span.value : [])),
  );

export interface MarkOnWay {
  mark: Mark;
  at: Metres;
  /** Of the way, on the mark's track. */
  direction: Direction;
}

/** In running order; marks at either end of the way are included. The search ends where `meet` gives true. */
export function eachMark(
  graph: Graph,
  way: Way,
  meet: (mark: Mark, at: Metres, direction: Direction) => boolean | void,
): void {
  for (const leg of way) {
    const { marks } = lookUp(graph.tracks, leg.track);
    const { direction } = leg;
    const first = markIndex(marks, leg.offset - 2 * SAME_PLACE * direction) - (direction === 1 ? 0 : 1);
    for (let i = first; i >= 0 && i < marks.length; i += direction) {
      const mark = marks[i];
      const at = mark ? positionOnLeg(leg, mark.offset) : Infinity;
      if (!mark || at > leg.end + SAME_PLACE) break;
      if (at >= leg.start - SAME_PLACE && meet(mark, at, direction)) return;
    }
  }
}

/** The list ends with the first that `isLast` takes. */
export function marksAlong(graph: Graph, way: Way, isLast?: (found: MarkOnWay) => boolean): MarkOnWay[] {
  const along: MarkOnWay[] = [];
  eachMark(graph, way, (mark, at, direction) => {
    const found = { mark, at, direction };
    along.push(found);
    return isLast?.(found);
  });
  return along;
}

/** The main signals that apply to a train on this way. */
export function signalsAlong(graph: Graph, way: Way): { id: SignalId; at: Metres }[] {
  const signals: { id: SignalId; at: Metres }[] = [];
  eachMark(graph, way, (mark, at, direction) => {
    if (mark.kind === 'signal' && mark.main && mark.direction === direction) signals.push({ id: mark.id, at });
  });
  return signals;
}

/** At a border, the section in rear of it. */
export function sectionAt(graph: Graph, { track, offset, direction }: Heading): SectionId {
  const { sections } = lookUp(graph.tracks, track);
  const span = sections[spanIndex(sections, offset - SAME_PLACE * direction)];
  if (!span) throw new Error(`track ${track} has no section`);
  return span.value;
}
