import type { Metres } from '../../units.ts';
import { lookUp, type Layout, type Leg, type Mark, type Place } from '../model.ts';
import { offsetOnLeg, overlap, positionOnLeg, SAME_PLACE, sectionAt, wayLength, wayStart } from '../way.ts';
import { broken, type Edge } from './edges.ts';
import type { Stretch, TrackSymbol } from './grid.ts';

/** `start` and `end` are on the axis of the edge's way. */
export type EdgeStretch = Stretch & { start: Metres; end: Metres };

export const spanOf = ({ left, right }: Stretch): { from: Metres; to: Metres } => ({
  from: Math.min(left, right),
  to: Math.max(left, right),
});

/** The edge from left to right, cut at each border and each symbol. Its portals are not in it. */
export function stretchesOf(layout: Layout, edge: Edge): EdgeStretch[] {
  return edge.way.flatMap((leg) => {
    const track = lookUp(layout.tracks, leg.track);
    const marks = track.marks
      .map((mark) => ({ mark, at: positionOnLeg(leg, mark.offset) }))
      .filter(({ mark, at }) => isDrawn(layout, edge, leg, mark, at))
      .toSorted((a, b) => a.at - b.at || sideOf(a.mark, leg) - sideOf(b.mark, leg));
    const stretches: EdgeStretch[] = [];
    let start = leg.start;
    const runTo = (end: Metres): void => {
      if (end - start <= SAME_PLACE) return;
      const [left, right] = [offsetOnLeg(leg, start), offsetOnLeg(leg, end)];
      const middle = { track: leg.track, offset: (left + right) / 2 };
      stretches.push({
        ...sectionOf(layout, middle),
        track: leg.track,
        direction: leg.direction,
        left,
        right,
        start,
        end,
      });
      start = end;
    };
    for (const { mark, at } of marks) {
      runTo(at);
      if (mark.kind === 'border' || mark.kind === 'group') continue;
      stretches.push({ ...symbolStretch(layout, leg, mark), start: at, end: at });
    }
    runTo(leg.end);
    return stretches;
  });
}

export function symbolStretch(
  layout: Layout,
  { track, direction }: Pick<Leg, 'track' | 'direction'>,
  { kind, id, offset }: TrackSymbol & { offset: Metres },
): Stretch {
  const facing = kind === 'signal' ? lookUp(layout.signals, id).direction : 1;
  const owner = sectionOf(layout, { track, offset: offset - facing * 2 * SAME_PLACE });
  return { ...owner, track, direction, left: offset, right: offset, symbol: { kind, id } as TrackSymbol };
}

function sectionOf(layout: Layout, { track, offset }: Place): Pick<Stretch, 'section' | 'extent'> {
  const span = lookUp(layout.tracks, track).sections.find(({ to }) => offset <= to);
  const section = span?.value ?? sectionAt(layout, { track, offset, direction: 1 });
  const own = lookUp(layout.sections, section).extents.filter((extent) => extent.track === track);
  const extent = own.find(({ from, to }) => offset >= from && offset <= to) ?? own[0];
  if (!extent) throw new Error(`section ${section} does not lie on track ${track}`);
  return { section, extent };
}

/** What stands level with an entry signal is drawn on the station's side. */
function isDrawn(layout: Layout, { line }: Edge, leg: Leg, mark: Mark, at: Metres): boolean {
  if (mark.kind === 'group' || (mark.kind === 'signal' && lookUp(layout.signals, mark.id).type === 'entry'))
    return false;
  const margin = line ? -SAME_PLACE : SAME_PLACE;
  return at >= leg.start - margin && at <= leg.end + margin;
}

/** Of two signals at one place, each stands on the side of its own berth. */
const sideOf = (mark: Mark, leg: Leg): number => (mark.kind === 'signal' ? -mark.direction * leg.direction : 0);

const hasPlatform = (layout: Layout, { way }: Edge): boolean =>
  way.some((leg) => lookUp(layout.tracks, leg.track).platforms.some((platform) => overlap(leg, platform)));

/** Nothing stands on it, so it may be drawn as a mere diagonal. */
export const isBare = (layout: Layout, edge: Edge): boolean =>
  !hasPlatform(layout, edge) &&
  stretchesOf(layout, edge).every(
    ({ symbol, section }) => !symbol && lookUp(layout.sections, section).kind === 'throat',
  );

/** Breaks an edge in plain track, near the given share of its length. */
export function brokenNear(layout: Layout, edge: Edge, share: number, labels: [string, string]): [Edge, Edge] {
  const wanted = wayStart(edge.way) + share * wayLength(edge.way);
  const plain = stretchesOf(layout, edge).filter(({ symbol }) => !symbol);
  const { start = wanted, end = wanted } = plain.find((stretch) => stretch.end >= wanted) ?? plain.at(-1) ?? {};
  return broken(edge, (start + end) / 2, labels);
}

/** Breaks a track of a station, and marks both ends with the station's next letter. */
export function withBreak(layout: Layout, edges: Edge[], edge: Edge, share: number): Edge[] {
  const ends = edges.filter(({ station }) => station === edge.station).flatMap(({ from, to }) => [from, to]);
  const used = ends.filter(({ vertex }) => vertex.kind === 'break').length / 2;
  const label = String.fromCodePoint(65 + (used % 26)) + (used < 26 ? '' : Math.floor(used / 26));
  return edges.flatMap((other) => (other === edge ? brokenNear(layout, edge, share, [label, label]) : other));
}
