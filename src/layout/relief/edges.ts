import type { LineId, Metres, StationId } from '../../units.ts';
import { lookUp, type Layout, type Line, type Signal, type Track, type TrackNode, type Way } from '../model.ts';
import { cut, reversed, sectionAt, wayEnd, wayLength, wayStart } from '../way.ts';

/** A portal is an entry signal, where a station meets a line. A break is where a drawn track stops to go on elsewhere. */
export type Vertex =
  { kind: 'node'; node: TrackNode } | { kind: 'portal'; signal: Signal } | { kind: 'break'; label: string };

export interface End {
  vertex: Vertex;
  port: string;
  /** The edge leaves the vertex to the right. */
  rightward: boolean;
  /** The edge leaves the vertex on a diagonal. */
  branch: boolean;
}

/** Track with no junction in it: a whole line, or a piece of one track of a station. */
export interface Edge {
  from: End;
  to: End;
  way: Way;
  line?: Line;
  station?: StationId;
  /** For a line: the sidings that leave it, each running from its junction outwards. */
  spurs?: Edge[];
}

export const FAR_PORTS = new Set(['b', 'normal', 'reverse', 'b1', 'b2', 'station']);

export const lengthOf = ({ way }: Edge): Metres => wayLength(way);
export const isDeadEnd = (vertex: Vertex): boolean =>
  vertex.kind === 'break' || (vertex.kind === 'node' && vertex.node.ports.size === 1);

/** Every vertex faces the same way until `orient` turns it. A siding on a line counts to the line's first station. */
export function edgesOf(layout: Layout): Edge[] {
  const vertices = new Map<TrackNode | Signal, Vertex>();
  const end = (of: TrackNode | Signal, port: string): End => {
    const vertex = vertices.get(of) ?? ('ports' in of ? { kind: 'node', node: of } : { kind: 'portal', signal: of });
    vertices.set(of, vertex);
    return { vertex, port, rightward: FAR_PORTS.has(port), branch: false };
  };
  const atNode = (track: Track, direction: number): End => {
    const node = lookUp(layout.nodes, direction === 1 ? track.from : track.to);
    const [port = ''] = [...node.ports].find(([, out]) => out.track === track.id && out.direction === direction) ?? [];
    return end(node, port);
  };

  const onLines = new Set([...layout.lines.values()].flatMap(({ way }) => way.map(({ track }) => track)));
  const firstStation = (line: LineId | undefined): StationId | undefined =>
    layout.signals.get(layout.lines.get(line ?? '')?.ends.find(Boolean) ?? '')?.station;
  const edges: Edge[] = [];
  for (const track of layout.tracks.values()) {
    const entries = track.marks
      .flatMap((mark) => (mark.kind === 'signal' ? [lookUp(layout.signals, mark.id)] : []))
      .filter(({ type }) => type === 'entry');
    for (let i = 0; i <= entries.length; i++) {
      const [first, last] = [entries[i - 1], entries[i]];
      const [start, finish] = [first?.offset ?? 0, last?.offset ?? track.length];
      const section = sectionAt(layout, { track: track.id, offset: (start + finish) / 2, direction: 1 });
      const owner = lookUp(layout.sections, section);
      const station = owner.station ?? (onLines.has(track.id) ? undefined : firstStation(owner.line));
      if (station === undefined) continue;
      edges.push({
        from: first ? end(first, 'station') : atNode(track, 1),
        to: last ? end(last, 'station') : atNode(track, -1),
        way: [{ track: track.id, offset: start, direction: 1, start, end: finish }],
        station,
      });
    }
  }
  for (const line of layout.lines.values()) {
    const [from, to] = [line.way[0], line.way.at(-1)].map((leg, i) => {
      const signal = line.ends[i];
      if (signal !== undefined) return end(lookUp(layout.signals, signal), 'line');
      return leg && atNode(lookUp(layout.tracks, leg.track), i === 0 ? leg.direction : -leg.direction);
    });
    if (from && to) edges.push({ from, to, way: line.way, line });
  }
  return edges;
}

export const turned = (edge: Edge): Edge => ({ ...edge, from: edge.to, to: edge.from, way: reversed(edge.way) });

/** With `from` on the left. */
export const leftToRight = (edge: Edge): Edge => (edge.from.rightward ? edge : turned(edge));

/** The part at `from` and the part at `to`, each ending in a break. */
export function broken(edge: Edge, at: Metres, labels: [string, string]): [Edge, Edge] {
  const facing = ({ rightward }: End, label: string): End => ({
    vertex: { kind: 'break', label },
    port: 'end',
    rightward: !rightward,
    branch: false,
  });
  return [
    leftToRight({ ...edge, to: facing(edge.from, labels[0]), way: cut(edge.way, wayStart(edge.way), at) }),
    leftToRight({ ...edge, from: facing(edge.to, labels[1]), way: cut(edge.way, at, wayEnd(edge.way)) }),
  ];
}

/** An edge as seen from one of its ends. */
export interface Spoke {
  edge: Edge;
  near: End;
  far: End;
}

export function spokesOf(edges: Edge[]): Map<Vertex, Spoke[]> {
  const spokes = edges.flatMap((edge) => [
    { edge, near: edge.from, far: edge.to },
    { edge, near: edge.to, far: edge.from },
  ]);
  return Map.groupBy(spokes, ({ near }) => near.vertex);
}
