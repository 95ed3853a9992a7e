import { cellKey, pointIn, type TrackCell } from '../../../src/layout/relief/index.ts';
import type { AuthorityMode, TrainView } from '../../../src/protocol/views.ts';
import type { EngineId, Metres } from '../../../src/units.ts';
import { authorityColour } from '../colours.ts';
import { endOfAuthority } from '../symbols.ts';
import { NOTHING, type Figure, type Ground, type Sketch } from './figure.ts';

interface End {
  engine: EngineId;
  mode: AuthorityMode;
  distance: Metres;
  cell: TrackCell;
}

const isSameEnd = (a: End, b: End | undefined): boolean =>
  a.engine === b?.engine && a.mode === b.mode && a.cell === b.cell;

function sketchOf(ends: End[]): Sketch {
  const sketch: Sketch = { inks: [], spots: [] };
  for (const { engine, mode, cell } of ends) {
    // In the middle of its cell it stands clear of a signal in the next.
    const point = pointIn(cell, 0.5);
    sketch.inks.push(...endOfAuthority(point, authorityColour(mode)));
    sketch.spots.push({
      element: { kind: 'engine', id: engine },
      point: { x: point.x, y: point.y - 0.28 },
      role: 'eoa',
    });
  }
  return sketch;
}

/** ZTP 3.15.7: of several EoAs in one place, only the nearest train's is shown. */
export function authorityFigure({ places }: Ground): Figure {
  // Every report asks for this figure, and few move an EoA.
  const located = new WeakMap<TrainView, End | undefined>();
  let drawn = { ends: [] as End[], sketch: NOTHING };

  const endOf = (train: TrainView): End | undefined => {
    const { engine, authority } = train;
    if (!authority || located.has(train)) return located.get(train);
    const cell = places.locate(authority.end, authority.end.direction)?.cell;
    const end = cell && { engine, mode: authority.mode, distance: authority.distance, cell };
    located.set(train, end);
    return end;
  };

  return (read) => {
    if (!read.live) return NOTHING;
    const nearest = new Map<number, End>();
    for (const train of read.allLastKnown('trains')) {
      const end = endOf(train);
      const key = end && cellKey(end.cell.x, end.cell.y);
      if (end && key !== undefined && end.distance < (nearest.get(key)?.distance ?? Infinity)) nearest.set(key, end);
    }
    const ends = [...nearest.values()];
    if (ends.length !== drawn.ends.length || !ends.every((end, i) => isSameEnd(end, drawn.ends[i])))
      drawn = { ends, sketch: sketchOf(ends) };
    return drawn.sketch;
  };
}
