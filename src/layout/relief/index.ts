import { RBC_STACK } from '../../protocol/views.ts';
import type { StationId } from '../../units.ts';
import type { Layout } from '../model.ts';
import { bandOf, drawBand } from './band.ts';
import { boundsOf, ENTRY_CELLS, letters, type Grid } from './grid.ts';
import { DESK_CELLS } from './heads.ts';
import { planOf, type Plan } from './plan.ts';
import { scaleOf, wrapperOf, wrapsOf, type Wrap } from './wrap.ts';

export { DESK_CELLS } from './heads.ts';
export * from './grid.ts';
export { alongArm, placeIn, Places, pointIn, type ArmPart } from './places.ts';
export { Sheet } from './sheet.ts';

/** Other bands must make the picture this much larger to be worth the change. */
const WORTH_IT = 1.12;

/**
 * Gives the layout's grid for a viewport's width over its height. Passing the grid now shown keeps it while it is
 * nearly as good as the best, so that the picture does not jump whenever a panel opens. Several stations in `focus`,
 * such as a control area, get bands of their own, cut to fill the viewport.
 */
export function gridsOf(layout: Layout): (aspect: number, shown?: Grid, focus?: StationId[]) => Grid {
  const plan = planOf(layout);
  const choices = new Map<string, { wraps: Wrap[]; grids: Map<Wrap, Grid> }>();
  return (aspect, shown, focus = []) => {
    const chosen = plan.order.filter((id) => focus.includes(id));
    const order = chosen.length > 1 ? chosen : plan.order;
    const key = JSON.stringify(order);
    const { wraps, grids } = choices.get(key) ?? { wraps: wrapsOf(plan, order), grids: new Map<Wrap, Grid>() };
    choices.set(key, { wraps, grids });
    const drawn = (wrap: Wrap): Grid => {
      const own = grids.get(wrap) ?? gridOf(plan, wrap);
      grids.set(wrap, own);
      return own;
    };
    const scale = (own: Grid): number => scaleOf(own.focus ?? own, aspect);
    const bestOf = (some: Wrap[]): Wrap => some.reduce((a, b) => (scaleOf(b, aspect) > scaleOf(a, aspect) ? b : a));
    const best = bestOf(wraps);
    let grid = drawn(best);
    // A wrap's size is an estimate, which a fan of sidings can outgrow by far.
    const second = wraps.length > 1 ? bestOf(wraps.filter((wrap) => wrap !== best)) : undefined;
    if (second && scaleOf(second, aspect) > scale(grid) * WORTH_IT && scale(drawn(second)) > scale(grid))
      grid = drawn(second);
    return shown && [...grids.values()].includes(shown) && scale(shown) * WORTH_IT > scale(grid) ? shown : grid;
  };
}

/** The stations that the wrap leaves out lie above and below it, as they come before or after its first. */
function gridOf(plan: Plan, wrap: Wrap): Grid {
  const grid: Grid = { cells: [], nodes: [], berths: [], labels: [], stations: [], bands: [], width: 0, height: 0 };
  const own = wrap.bands.flat();
  const first = plan.order.indexOf(own[0] ?? '');
  const others = (ids: StationId[]): StationId[][] =>
    wrapperOf(
      plan,
      ids.filter((id) => !own.includes(id)),
    )(wrap.width).bands;
  addBands(plan, grid, others(plan.order.slice(0, first)));
  const top = grid.height;
  const width = addBands(plan, grid, wrap.bands);
  addRbc(plan.layout, grid);
  if (own.length === plan.order.length) return grid;
  grid.focus = { x: 0, y: top, width, height: grid.height++ - top };
  addBands(plan, grid, others(plan.order.slice(first)));
  return grid;
}

/** Returns their width. */
function addBands(plan: Plan, grid: Grid, stationsOf: StationId[][]): number {
  const bands = stationsOf.map((ids) => bandOf(plan, ids));
  const fullWidth = Math.max(...bands.map(({ width }) => width));
  let widest = 0;
  for (const band of bands) {
    const { cells, nodes, berths, labels, stations } = drawBand(plan.layout, band, fullWidth);
    const bounds = boundsOf([...cells, ...nodes, ...labels]);
    const parts = [cells, nodes, labels, stations, berths.flatMap(({ name, number }) => [name, number])];
    for (const part of parts.flat()) part.y += grid.height - bounds.y;
    grid.cells = grid.cells.concat(cells);
    grid.labels = grid.labels.concat(labels);
    grid.nodes.push(...nodes);
    grid.berths.push(...berths);
    grid.stations.push(...stations);
    grid.bands.push({ ...bounds, y: grid.height });
    widest = Math.max(widest, bounds.x + bounds.width);
    grid.height += bounds.height + 1;
  }
  grid.width = Math.max(grid.width, widest);
  return widest;
}

/** At the foot: the symbol and the name of each RBC, then the stack across the rest of the width. */
function addRbc(layout: Layout, grid: Grid): void {
  let x = 0;
  for (const { id, name } of layout.rbcs.values()) {
    // Under the name is room for two tags.
    const width = DESK_CELLS + 1 + Math.max(letters(name).length, 9);
    grid.labels.push({ kind: 'rbc', id, x, y: grid.height, width, height: 2 });
    x += width + 2;
  }
  grid.width = Math.max(grid.width, x + ENTRY_CELLS);
  grid.labels.push({
    kind: 'stack',
    id: RBC_STACK,
    under: true,
    directions: new Map(),
    x,
    y: grid.height,
    width: grid.width - x,
    height: 2,
  });
  grid.height += 2;
}
