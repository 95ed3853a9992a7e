import type { HaltId, LineId, Metres, SectionId } from '../units.ts';
import { derived } from './derived.ts';
import { lookUp, type Layout, type Route, type Span, type Traction, type Way } from './model.ts';
import { suits, tractionAlong, type Drive } from './traction.ts';
import { cut, passing, reversed, SAME_PLACE, sectionsAlong } from './way.ts';

/** Where a vehicle would be left with no power, and what it would find there. */
export interface Mismatch {
  place: { kind: 'line'; id: LineId } | { kind: 'section'; id: SectionId };
  traction: Traction;
}

/** A run that ends short of the route's end, and the halts that trains are running to and back from. */
export interface ShortRun {
  upTo?: Metres | undefined;
  halts?: HaltId[];
}

const foreignOn = (layout: Layout, drives: readonly Drive[], way: Way): Span<Traction>[] =>
  tractionAlong(layout, way).filter(({ value }) => !suits(drives, value));

/** On a way that ends at a main signal. ZTP 3.12.2: a system that begins on the last station track is coasted into. */
export function mismatchOnWay(layout: Layout, drives: readonly Drive[], way: Way): Mismatch | undefined {
  const foreign = foreignOn(layout, drives, way);
  const first = foreign.find(({ value }) => value === 'none') ?? foreign[0];
  if (!first) return undefined;
  const sections = sectionsAlong(layout, way).map((span) => ({ ...span, value: lookUp(layout.sections, span.value) }));
  const track = sections[sections.findLastIndex(({ value }) => value.kind !== 'station-track') + 1];
  if (first.value !== 'none' && track && first.from > track.from + SAME_PLACE) return undefined;
  const found = sections.filter(({ from, to }) => to > first.from + SAME_PLACE && from < first.to - SAME_PLACE);
  const section = (found.find(({ value }) => value.kind === 'station-track') ?? found[0] ?? sections[0])?.value;
  if (!section) return undefined;
  const place = section.line
    ? ({ kind: 'line', id: section.line } as const)
    : ({ kind: 'section', id: section.id } as const);
  return { place, traction: first.value };
}

/** ZTP 3.12.3: a departure has to suit the whole line, or the line as far as the train turns back. */
function mismatchOnLine(layout: Layout, drives: readonly Drive[], route: Route, halts: HaltId[]): Mismatch | undefined {
  if (!route.line || route.use === 'block') return undefined;
  const { id, towards } = route.line;
  const { way } = lookUp(layout.lines, id);
  const whole = towards === 1 ? way : reversed(way);
  const returns = halts.flatMap((halt) => {
    const place = layout.halts.get(halt)?.turnBack;
    const passed = place && passing(whole, place);
    return passed && passed.direction === place.direction ? passed.at : [];
  });
  const [first] = foreignOn(layout, drives, cut(whole, -Infinity, Math.min(...returns)));
  return first && { place: { kind: 'line', id }, traction: first.value };
}

function search(layout: Layout, drives: readonly Drive[], route: Route, run: ShortRun): Mismatch | undefined {
  const own = mismatchOnWay(layout, drives, cut(route.way, 0, run.upTo ?? route.length));
  const atSignal = foreignOn(layout, drives, cut(route.way, 0, 1)).length > 0;
  if (atSignal && route.use !== 'block') {
    const { berth } = lookUp(layout.signals, route.signal);
    return own && lookUp(layout.sections, berth).kind === 'station-track'
      ? { ...own, place: { kind: 'section', id: berth } }
      : own;
  }
  return (run.upTo === undefined ? mismatchOnLine(layout, drives, route, run.halts ?? []) : undefined) ?? own;
}

/** The systems over each route, and over the whole line that a departure leads onto. */
const systemsOn = derived((layout) => {
  const systems = new Map<Route, Traction[]>();
  for (const route of layout.routes.values()) {
    const line = route.line && route.use !== 'block' ? lookUp(layout.lines, route.line.id).way : [];
    const found = [route.way, line].flatMap((way) => tractionAlong(layout, way)).map(({ value }) => value);
    if (found.length > 0) systems.set(route, [...new Set(found)]);
  }
  return systems;
});

export function suitsThroughout(layout: Layout, drives: readonly Drive[], route: Route): boolean {
  const systems = systemsOn(layout).get(route);
  if (systems) for (const traction of systems) if (!suits(drives, traction)) return false;
  return true;
}

/** ZTP 3.12.2 to 3.12.4, and 3.12.7. */
export function mismatchOn(
  layout: Layout,
  drives: readonly Drive[],
  route: Route,
  run: ShortRun = {},
): Mismatch | undefined {
  if (suitsThroughout(layout, drives, route)) return undefined;
  return search(layout, drives, route, {}) && search(layout, drives, route, run);
}
