import {
  cellKey,
  cellsOf,
  placeIn,
  pointIn,
  type Box,
  type NodeCell,
  type Point,
  type TrackCell,
} from '../../src/layout/relief/index.ts';
import type { Place } from '../../src/layout/model.ts';
import type { Element } from '../../src/protocol/elements.ts';
import type { ReliefHit, ReliefTarget, StackWord } from './contract.ts';
import type { Figure, Ground, Spot } from './figures/figure.ts';
import { keyOf } from './reader.ts';

const RANKS = { own: 0, aside: 1, strip: 2, hidden: 3, eoa: 4 };
const rankOf = ({ role }: Spot): number => RANKS[role ?? 'own'];
const byRank = (spots: Iterable<Spot> = []): Spot[] => [...spots].sort((a, b) => rankOf(a) - rankOf(b));

const wordOf = ({ part }: Spot): StackWord | undefined => (part === 'vnpn' ? undefined : part);

const holds = ({ x, y, width, height }: Box, point: Point): boolean =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;
const keyAt = ({ x, y }: Point): number => cellKey(Math.floor(x), Math.floor(y));
const keysOf = ({ x, y, width, height }: Box): number[] =>
  cellsOf({
    x: Math.floor(x),
    y: Math.floor(y),
    width: Math.ceil(x + width) - Math.floor(x),
    height: Math.ceil(y + height) - Math.floor(y),
  }).map(keyAt);

/** The cells from which a near miss still hits, best first. */
const AROUND = [
  [0, 1],
  [0, -1],
  [-1, 0],
  [1, 0],
  [-1, 1],
  [1, 1],
  [-1, -1],
  [1, -1],
] as const;

/** What lies where on the grid, and the other way round. */
export class Hits {
  readonly #ground: Ground;
  readonly #tracks: Map<number, TrackCell | NodeCell>;
  readonly #spots = new Map<Figure, Spot[]>();
  readonly #byCell = new Map<number, Set<Spot>>();
  readonly #byElement = new Map<string, Set<Spot>>();

  constructor(ground: Ground) {
    this.#ground = ground;
    this.#tracks = new Map([...ground.grid.cells, ...ground.grid.nodes].map((cell) => [keyAt(cell), cell]));
  }

  replace(figure: Figure, spots: Spot[]): void {
    const before = this.#spots.get(figure) ?? [];
    if (before === spots) return;
    for (const spot of before) {
      this.#byElement.get(keyOf(spot.element))?.delete(spot);
      for (const key of spot.box ? keysOf(spot.box) : []) this.#byCell.get(key)?.delete(spot);
    }
    this.#spots.set(figure, spots);
    for (const spot of spots) {
      this.#byElement.set(keyOf(spot.element), (this.#byElement.get(keyOf(spot.element)) ?? new Set()).add(spot));
      for (const key of spot.box ? keysOf(spot.box) : [])
        this.#byCell.set(key, (this.#byCell.get(key) ?? new Set()).add(spot));
    }
  }

  /** An empty cell belongs to a symbol next to it, or else to a track. */
  at(point: Point): ReliefHit {
    const exact = this.#exactlyAt(point);
    if (exact) return exact;
    const near = AROUND.flatMap(([dx, dy]) => this.#exactlyAt({ x: point.x + dx, y: point.y + dy }) ?? []);
    const isSmall = ({ element }: ReliefHit): boolean => element?.kind === 'signal' || element?.kind === 'points';
    return near.find(isSmall) ?? near[0] ?? {};
  }

  #exactlyAt(point: Point): ReliefHit | undefined {
    const cell = this.#tracks.get(keyAt(point));
    const place = cell && ('track' in cell ? placeIn(cell, point.x - cell.x) : cell.arms[0]?.place);
    const track = cell && { section: cell.section, ...(place && { place }) };
    const spot = byRank(this.#byCell.get(keyAt(point))).find(
      ({ box, role }) => box && holds(box, point) && !(cell && role === 'strip'),
    );
    if (!spot) return track && { element: { kind: 'section', id: track.section }, ...track };
    const { element, mark } = spot;
    if (mark !== undefined) return { element, mark, ...track };
    const signal = element.kind === 'signal' ? this.#ground.layout.signals.get(element.id) : undefined;
    if (signal) return { element, place: { track: signal.track, offset: signal.offset } };
    const stackWord = wordOf(spot);
    if (stackWord) return { element, stackWord };
    return { element, ...track, ...(spot.section !== undefined && { section: spot.section }) };
  }

  /** On the track at a point or close by, whatever else stands there. */
  placeNear(point: Point): Place | undefined {
    for (const [dx, dy] of [[0, 0], ...AROUND, [0, 2], [0, -2]]) {
      const cell = this.#tracks.get(keyAt({ x: point.x + dx, y: point.y + dy }));
      if (cell && 'track' in cell) return placeIn(cell, Math.min(Math.max(point.x - cell.x, 0), 1));
    }
    return undefined;
  }

  /** A solid point of the target, where a click hits it. */
  pointOf(target: ReliefTarget): Point | undefined {
    if ('place' in target) return this.#onLine(target.place);
    if ('mark' in target) return this.#all().find(({ mark }) => mark === target.mark)?.point;
    if ('eoa' in target)
      return this.#spotsOf({ kind: 'engine', id: target.eoa }).find(({ role }) => role === 'eoa')?.point;
    if ('vnpn' in target) return this.#partOf({ kind: 'signal', id: target.vnpn }, 'vnpn');
    if ('stackWord' in target) return this.#partOf({ kind: 'station', id: target.station }, target.stackWord);
    const element: Element = 'symbol' in target ? { kind: 'engine', id: target.symbol } : target;
    const hits = ({ role, part, point }: Spot): boolean => {
      const hit = this.at(point).element;
      return !part && role !== 'hidden' && role !== 'eoa' && hit !== undefined && keyOf(hit) === keyOf(element);
    };
    const spots = this.#spotsOf(element).filter(hits);
    if (element.kind === 'tsr') return (spots.findLast(({ role }) => role === 'strip') ?? spots[0])?.point;
    const covered = new Set(
      element.kind === 'section'
        ? this.#all()
            .filter(({ role }) => role === 'eoa')
            .map(({ point }) => keyAt(point))
        : [],
    );
    return (spots.find(({ point }) => !covered.has(keyAt(point))) ?? spots[0])?.point;
  }

  /** Where to look for an element, even one that is not drawn just now or has no symbol of its own. */
  whereIs(element: Element): Point | undefined {
    const { layout, places } = this.#ground;
    const found = this.pointOf(element) ?? this.#spotsOf(element)[0]?.point;
    if (found) return found;
    const track = element.kind === 'track' ? layout.tracks.get(element.id) : undefined;
    const signal = element.kind === 'route' ? layout.routes.get(element.id)?.signal : undefined;
    const station = element.kind === 'area' ? layout.areas.get(element.id)?.stations[0] : undefined;
    if (track) return places.pointOf({ track: track.id, offset: track.length / 2 });
    if (signal !== undefined) return this.pointOf({ kind: 'signal', id: signal });
    return station === undefined ? undefined : this.pointOf({ kind: 'station', id: station });
  }

  /** The nearest element from a point in the way of an arrow key; one in line with the point is much preferred. */
  nextFrom(from: Point, dx: number, dy: number): Point | undefined {
    const { element: here, stackWord, mark } = this.#exactlyAt(from) ?? {};
    let best: { point: Point; cost: number } | undefined;
    for (const [key, spots] of this.#byElement) {
      const isHere = here && key === keyOf(here);
      const shown = byRank(spots).filter(({ role }) => role === undefined || role === 'aside');
      for (const spot of shown.filter((own, i) => i === 0 || (own.box && (!own.role || wordOf(own))))) {
        if (isHere && wordOf(spot) === stackWord && spot.mark === mark) continue;
        const { point } = spot;
        const [across, down] = [
          Math.floor(point.x) - Math.floor(from.x),
          (Math.floor(point.y) - Math.floor(from.y)) * 1.5,
        ];
        const ahead = across === 0 && down === 0 ? (point.x - from.x) * dx : across * dx + down * dy;
        const cost = ahead + Math.abs(across * dy + down * dx) * (dx === 0 ? 1.5 : 8);
        if (ahead > 0 && cost < (best?.cost ?? Infinity)) best = { point, cost };
      }
    }
    return best?.point;
  }

  /** Kept to the middle of its cell where the line may stop short of the cell's edge, or leaves it by a corner. */
  #onLine(place: Place): Point | undefined {
    const found = this.#ground.places.locate(place);
    if (!found) return undefined;
    const { cell, share } = found;
    const { dx, dy } = cell.arms[share < 0.5 ? 0 : 1];
    const next = this.#tracks.get(cellKey(cell.x + dx, cell.y));
    const isDashed = this.#ground.layout.sections.get(cell.section)?.detection === 'none';
    const reach = dy === 0 && next && 'track' in next && !next.symbol && !isDashed ? 0.499 : 0.05;
    return pointIn(cell, Math.min(Math.max(share, 0.5 - reach), 0.5 + reach));
  }

  #spotsOf(element: Element): Spot[] {
    return byRank(this.#byElement.get(keyOf(element)));
  }

  #partOf(element: Element, wanted: Spot['part']): Point | undefined {
    return this.#spotsOf(element).find(({ part }) => part === wanted)?.point;
  }

  #all(): Spot[] {
    return [...this.#spots.values()].flat();
  }
}
