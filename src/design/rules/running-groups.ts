// Groups that no clause of ZTP 3.17 places, but that trains need to get an MA and to keep their position (3.17.11).
import { BALISE_SPACING } from '../../layout/equipment.ts';
import { BEFORE_SIGNAL, borderGroup, INSIDE_BORDER, OUTSIDE_BORDER, signalGroup } from '../../layout/level-groups.ts';
import { outsideAt } from '../../layout/levels.ts';
import { isOnLine, type Layout, type Line } from '../../layout/model.ts';
import { cut, headingAt, joined, reversed, wayLength, wayStart } from '../../layout/way.ts';
import type { Metres } from '../../units.ts';
import { named } from './finding.ts';
import type { Wish } from './need.ts';
import { hasLevel2At } from './scope.ts';
import { justBefore } from './track-end-groups.ts';
import { ahead, inRear } from './ways.ts';

/** A line has a group in each part of at most this length. */
const LINE_PART: Metres = 1200;
const FROM_EDGE: Metres = 100;

/** What the reader of a layout insists on. */
export const borderWishes = (layout: Layout): Wish[] => [
  ...[...layout.signals.values()]
    .filter((signal) => signal.type !== 'shunting' && outsideAt(layout, signal)?.level === 'L1')
    .filter((signal) => !signalGroup(layout, signal))
    .map((signal): Wish => ({
      clause: 'ZTP 3.17.11',
      element: named('signal', signal.id),
      equipment: 'pair',
      stretch: cut(inRear(layout, signal, BEFORE_SIGNAL + BALISE_SPACING), -Infinity, -BALISE_SPACING),
      ideal: -BALISE_SPACING - 1,
    })),
  ...layout.levelBorders.map((border): Wish => ({
    clause: border.changeAt === 'station' ? 'ZTP 3.17.10' : 'ZTP 3.17.11',
    element: named('border', border.id),
    equipment: 'pair',
    stretch: joined(inRear(layout, border, OUTSIDE_BORDER), ahead(layout, border, INSIDE_BORDER)),
    ideal: borderGroup(layout, border)?.at ?? -OUTSIDE_BORDER / 2,
  })),
];

/** A train that comes in over the edge of the layout has no position until it has read two balises. */
const atEdge = ({ id, ends, way }: Line): Wish[] =>
  [way, reversed(way)]
    .filter((_, end) => ends[end] === undefined)
    .map((inwards) => ({
      clause: 'ZTP 3.17.15',
      element: named('line', id),
      equipment: 'pair',
      stretch: cut(inwards, -Infinity, wayStart(inwards) + LINE_PART),
      ideal: wayStart(inwards) + Math.min(FROM_EDGE, wayLength(way) / 2),
    }));

function alongLine({ id, way }: Line): Wish[] {
  const parts = Math.ceil(wayLength(way) / LINE_PART);
  const part = wayLength(way) / parts;
  return Array.from({ length: parts }, (_, i) => wayStart(way) + i * part).map((from) => ({
    clause: 'ZTP 3.17.11',
    element: named('line', id),
    equipment: 'group',
    stretch: cut(way, from, from + part),
    ideal: from + part / 2,
  }));
}

export function runningWishes(layout: Layout): Wish[] {
  const lines = [...layout.lines.values()];
  const atSignals = [...layout.signals.values()]
    .filter(({ type }) => type === 'entry' || isOnLine(type))
    .map((signal): Wish => ({
      clause: 'ZTP 3.17.12',
      element: named('signal', signal.id),
      equipment: 'group',
      ...justBefore(layout, signal),
    }));
  return [...lines.flatMap(atEdge), ...atSignals, ...lines.flatMap(alongLine)].filter(({ stretch }) => {
    const start = headingAt(stretch, wayStart(stretch) + wayLength(stretch) / 2);
    return start !== undefined && hasLevel2At(layout, start);
  });
}
