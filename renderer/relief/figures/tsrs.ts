import { kmAt } from '../../../src/layout/chainage.ts';
import type { Extent, Layout } from '../../../src/layout/model.ts';
import {
  alongArm,
  cellsOf,
  Sheet,
  type ArmPart,
  type Box,
  type Grid,
  type Places,
  type Point,
} from '../../../src/layout/relief/index.ts';
import type { Element } from '../../../src/protocol/elements.ts';
import type { TsrView } from '../../../src/protocol/views.ts';
import { PALETTE } from '../palette.ts';
import type { Reader } from '../reader.ts';
import { stripPoint, tsrPlate, tsrPlateWidth, tsrStrip, type Facing } from '../symbols.ts';
import { highlight, type Figure, type Ground, type Sketch } from './figure.ts';
import { layerOf } from './labels.ts';

export function previewFigure({ places }: Ground): Figure {
  return (read) => {
    const parts = traced(places, read.tsrPreview());
    const inks = tsrStrip(parts, endsOf(parts), false, PALETTE.turquoise);
    return { inks: inks.map((ink) => ({ ...ink, depth: 'overlay' })), spots: [] };
  };
}

/** One figure for all, since their plates must keep clear of each other. */
export function tsrFigure({ layout, grid, places }: Ground): Figure {
  const sheets = new Map<string, Sheet>();
  return (read) => {
    const sketch: Sketch = { inks: [], spots: [] };
    const tsrs = read.allLastKnown('tsrs');
    if (tsrs.length === 0) return sketch;
    const layers = String([read.layer('names'), read.layer('km'), read.layer('balises')]);
    if (!sheets.has(layers)) sheets.set(layers, sheetOf(grid, read));
    const sheet = new Sheet(sheets.get(layers));
    const colour = read.live ? PALETTE.yellow : PALETTE.magenta;
    for (const tsr of tsrs) {
      const element: Element = { kind: 'tsr', id: tsr.id };
      const parts = traced(places, tsr.extents);
      const facing = facingOf(layout, places, tsr);
      sketch.inks.push(...tsrStrip(parts, endsOf(parts), tsr.longTerm, colour));
      for (const own of Map.groupBy(parts, ({ cell }) => grid.bands.findLast(({ y }) => y <= cell.y)).values()) {
        const box = sheet.write(sheet.room(...plateBoxes(own, tsrPlateWidth(tsr.speed, facing))));
        sketch.inks.push(...tsrPlate(box, tsr.speed, facing, tsr.longTerm, colour));
        sketch.spots.push({ element, box, point: { x: box.x + 0.04, y: box.y + 0.5 }, role: 'aside' });
      }
      for (const part of parts.filter(({ arm }) => arm.dy === 0)) {
        const box = { x: part.cell.x, y: part.cell.y + 1, width: 1, height: 0.55 };
        sketch.inks.push(...highlight(read, element, box));
        sketch.spots.push({ element, box, point: stripPoint(part), role: 'strip' });
      }
    }
    return sketch;
  };
}

const traced = (places: Places, extents: Extent[]): ArmPart[] => extents.flatMap((extent) => places.trace(extent));

/** Where the strip stops: the ends of parts that no other part shares. */
function endsOf(parts: ArmPart[]): Point[] {
  const ends = parts.flatMap(({ cell, arm, from, to }) => [alongArm(cell, arm, from), alongArm(cell, arm, to)]);
  return [...Map.groupBy(ends, ({ x, y }) => `${x} ${y}`).values()].flatMap((same) => (same.length === 1 ? same : []));
}

function sheetOf(grid: Grid, read: Reader): Sheet {
  const sheet = new Sheet();
  const shown = grid.labels.filter((label) => {
    const layer = label.kind === 'caption' ? layerOf(label.of) : undefined;
    return !layer || read.layer(layer);
  });
  for (const cell of [...grid.cells, ...grid.nodes, ...shown.flatMap(cellsOf)]) sheet.take(cell);
  return sheet;
}

/** From the middle of the strip outwards: just under it, or else over the track. */
function plateBoxes(parts: ArmPart[], width: number): [Box, ...Box[]] {
  const cells = [...new Set(parts.map(({ cell }) => cell))].sort((a, b) => a.x - b.x);
  const middle = cells[Math.floor(cells.length / 2)] ?? { x: 0, y: 0 };
  const nearest = cells.sort((a, b) => Math.abs(a.x - middle.x) - Math.abs(b.x - middle.x));
  const at = ({ x, y }: Point, row: number): Box => ({ x: x - Math.floor(width / 2), y: y + row, width, height: 1 });
  // On a long strip the plate sits astride it, clear of its ends.
  const astride = nearest.slice(0, Math.max(cells.length - width - 3, 0)).map((cell) => at(cell, 1));
  const [first = at(middle, 2), ...rest] = [
    ...astride,
    ...[2, -1].flatMap((row) => nearest.map((cell) => at(cell, row))),
  ];
  return [first, ...rest];
}

/** The way on the screen of the trains that a one-way TSR applies to. */
function facingOf(layout: Layout, places: Places, { direction, fromKm, toKm, extents }: TsrView): Facing | undefined {
  if (direction === 'both') return undefined;
  const [start, finish] = direction === 'forward' ? [fromKm, toKm] : [toKm, fromKm];
  // Km may jump or turn on the way, so the direction is read at the extent that holds one of the two ends.
  const readings = extents.flatMap(({ track: id, from, to }) => {
    const track = layout.tracks.get(id);
    if (!track) return [];
    const [a, b] = [kmAt(track, from), kmAt(track, to)];
    const facing: Facing = places.rightward(id) === 1 ? 1 : -1;
    const against: Facing = facing === 1 ? -1 : 1;
    return [
      { facing, miss: Math.min(Math.abs(a - start), Math.abs(b - finish)) },
      { facing: against, miss: Math.min(Math.abs(b - start), Math.abs(a - finish)) },
    ];
  });
  return readings.sort((a, b) => a.miss - b.miss)[0]?.facing;
}
