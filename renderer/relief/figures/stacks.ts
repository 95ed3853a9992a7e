import { lookUp, type Direction, type Layout } from '../../../src/layout/model.ts';
import {
  ENTRY_CELLS,
  NUMBER_CELLS,
  SYMBOL_CELLS,
  type Berth,
  type Box,
  type Label,
  type Point,
} from '../../../src/layout/relief/index.ts';
import type { Element } from '../../../src/protocol/elements.ts';
import { RBC_STACK, type StackEntry, type TrainView } from '../../../src/protocol/views.ts';
import type { StackId, TrackId } from '../../../src/units.ts';
import { berthNumberColour, lineNumberColour, modeColour } from '../colours.ts';
import { smallText, text } from '../ink.ts';
import { PALETTE, type Colour } from '../palette.ts';
import { permittedColour } from '../permissions.ts';
import type { Reader } from '../reader.ts';
import { etcsTrain, etcsTrainPoint, NUMBER_UNDERLINE, trainNumber, type Facing } from '../symbols.ts';
import { highlight, type Figure, type Ground, type Sketch, type Spot } from './figure.ts';

interface Listed {
  entry: StackEntry;
  train: TrainView | undefined;
}

type Stack = Label & { kind: 'stack' };
type FacingOf = (entry: StackEntry) => Facing | undefined;

/** Trains that are there come before those that are expected. */
function listed(read: Reader, stack: StackId): Listed[] {
  const all = (read.lastKnown('stacks', stack) ?? []).map((entry) => ({
    entry,
    train: entry.engine === undefined ? undefined : read.lastKnown('trains', entry.engine),
  }));
  // ZTP 3.15.8 f: NL shows only while no other engine of the train is in another mode.
  const isLed = ({ entry, train }: Listed): boolean =>
    train?.mode === 'NL' &&
    entry.number !== undefined &&
    all.some((other) => other.entry.number === entry.number && other.train?.mode && other.train.mode !== 'NL');
  return all.filter((own) => !isLed(own)).sort((a, b) => Number(a.entry.predicted) - Number(b.entry.predicted));
}

const digitsOf = ({ entry, train }: Listed): string => String(entry.number ?? train?.number ?? '?');
const symbolCells = ({ entry }: Listed): number => (entry.engine === undefined ? 0 : SYMBOL_CELLS);
const widthOf = (own: Listed): number => symbolCells(own) + digitsOf(own).length;

/** The train that is written into a station track's line, and the cells that it takes. */
export function berthEntry(read: Reader, { section, number }: Berth): { own: Listed; box: Box } | undefined {
  const [own] = listed(read, section);
  if (!own) return undefined;
  const width = widthOf(own);
  return { own, box: { ...number, x: number.x + Math.floor((NUMBER_CELLS - width) / 2), width } };
}

export function stackFigures({ layout, grid, places }: Ground): Figure[] {
  const berths = new Map<StackId, Berth>(grid.berths.map((berth) => [berth.section, berth]));
  return grid.labels.flatMap((label): Figure[] => {
    if (label.kind !== 'stack') return [];
    const rightward = (track: TrackId): Direction | undefined => label.directions.get(track) ?? places.rightward(track);
    const facingOf: FacingOf = ({ heading }) => heading && (rightward(heading.track) === heading.direction ? 1 : -1);
    const berth = berths.get(label.id);
    return [(read) => merged(berth ? onTrack(read, layout, berth, label, facingOf) : inList(read, label, facingOf))];
  });
}

const merged = (parts: Sketch[]): Sketch => ({
  inks: parts.flatMap(({ inks }) => inks),
  spots: parts.flatMap(({ spots }) => spots),
});

function onTrack(read: Reader, layout: Layout, berth: Berth, spare: Stack, facingOf: FacingOf): Sketch[] {
  const first = berthEntry(read, berth);
  if (!first) return [];
  const section = read.state('sections', berth.section);
  const logged = permittedColour(read, layout, lookUp(layout.sections, berth.section));
  const draw = (own: Listed, at: Point): Sketch => {
    const { inks, spots } = train(read, own, at, facingOf(own.entry), logged ?? berthNumberColour(own.entry, section));
    return { inks, spots: spots.map((spot) => ({ ...spot, section: berth.section })) };
  };
  const [, second, ...rest] = listed(read, berth.section);
  return [
    draw(first.own, first.box),
    ...(second
      ? [draw(second, { x: spare.x + spare.width - NUMBER_CELLS, y: spare.y + (spare.under ? 0.2 : -0.22) })]
      : []),
    ...more(read, rest, spare),
  ];
}

/** A line's stack keeps close to its track; the RBC's runs across the foot of the picture. */
function inList(read: Reader, label: Stack, facingOf: FacingOf): Sketch[] {
  const { title } = label;
  const stack = title === undefined ? label : { ...label, y: label.y + 1, height: label.height - 1 };
  const all = listed(read, stack.id);
  const columns = Math.floor((stack.width + 1) / (ENTRY_CELLS + 1));
  const room = columns * stack.height;
  const shown = all.length > room ? room - 1 : all.length;
  const used = Math.min(Math.ceil(all.length / columns), stack.height);
  // Rows to spare go between the numbers, whose lines would otherwise touch.
  const pitch = used > 1 ? Math.min((stack.height - 1) / (used - 1), 1.4) : 1;
  const spare = stack.height - 1 - (used - 1) * pitch;
  const top = stack.y + (stack.id === RBC_STACK ? spare / 2 : stack.under ? 0.2 : Math.max(spare - 0.2, 0));
  const at = (i: number): Point => ({
    x: stack.x + (i % columns) * (ENTRY_CELLS + 1),
    y: top + Math.floor(i / columns) * pitch,
  });
  const line = stack.id === RBC_STACK ? undefined : read.state('lines', stack.id);
  const isKnown = stack.id === RBC_STACK ? read.live : line !== undefined;
  const rows = all.slice(0, shown).map((own, i) => {
    const { x, y } = at(i);
    const colour = lineNumberColour(own.entry, own.train, isKnown, line?.blockFault);
    const sketch = train(read, own, { x: x + SYMBOL_CELLS - symbolCells(own), y }, facingOf(own.entry), colour);
    // ZTP 3.15.14.
    const speed = read.live && !own.entry.predicted ? own.train?.speed : undefined;
    if (speed !== undefined) {
      sketch.inks.push(
        text(
          String(Math.round(speed)),
          { x: x + Math.max(SYMBOL_CELLS + digitsOf(own).length + 1, NUMBER_CELLS), y },
          PALETTE.grey,
        ),
      );
    }
    return sketch;
  });
  const heading =
    title !== undefined && all.length > 0 ? [smallText(title, { ...stack, y: top - 1.15 }, PALETTE.grey)] : [];
  return [{ inks: heading, spots: [] }, ...rows, ...more(read, all.slice(shown), at(shown))];
}

/** Counts the trains that have no room; it flashes red for one of them under an emergency stop. */
function more(read: Reader, rest: Listed[], { x, y }: Point): Sketch[] {
  if (rest.length === 0) return [];
  const isStopped = rest.some((own) => own.train?.stops.length);
  const colour = !read.live ? PALETTE.magenta : isStopped ? PALETTE.red : PALETTE.white;
  const inks = isStopped && !read.lit() ? [] : [smallText(`+${rest.length}`, { x, y, width: 2 }, colour)];
  const spots = rest
    .flatMap(({ entry }) => elementOf(entry) ?? [])
    .map((element): Spot => ({ element, point: { x: x + 1, y: y + 0.5 }, role: 'hidden' }));
  return [{ inks, spots }];
}

function elementOf({ engine, number }: StackEntry): Element | undefined {
  if (engine !== undefined) return { kind: 'engine', id: engine };
  return number === undefined ? undefined : { kind: 'number', id: number };
}

function train(read: Reader, own: Listed, { x, y }: Point, facing: Facing | undefined, colour: Colour): Sketch {
  const box = { x, y, width: widthOf(own), height: 1 };
  const digits = { x: x + symbolCells(own), y };
  const isDark = own.train?.stops.length && !read.lit();
  const inks = isDark ? [] : trainNumber(digits, digitsOf(own), facing, colour);
  const element = elementOf(own.entry);
  if (!element) return { inks, spots: [] };
  inks.push(...highlight(read, element, box));
  // Where a train is, it is found before where it is expected.
  const role = own.entry.predicted ? 'aside' : undefined;
  if (element.kind === 'number') {
    return {
      inks,
      spots: [{ element, box, point: { x: digits.x + 0.5, y: y + NUMBER_UNDERLINE }, ...(role && { role }) }],
    };
  }
  const known = read.live ? own.train : undefined;
  inks.push(...etcsTrain({ x, y }, facing, modeColour(known), known?.mode ?? '??'));
  return { inks, spots: [{ element, box, point: etcsTrainPoint({ x, y }, facing), ...(role && { role }) }] };
}
