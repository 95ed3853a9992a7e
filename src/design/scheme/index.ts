import type { Layout } from '../../layout/model.ts';
import { inLanguage, titleOf } from '../../protocol/text.ts';
import { borderGaps } from './distances.ts';
import { drawingOf } from './drawing.ts';
import { chainageItems, gradientItems, speedItems } from './profiles.ts';
import { bound, PAPERS, piled, roomOn, tableSheets, type Paper } from './sheets.ts';
import { borderItems, detectorItems, groupItems, markerItems, signalItems } from './signalling.ts';
import { stretchItems } from './stretches.ts';
import { stripsOf, type Block } from './strips.ts';
import { contentsTable, legendTable, regionTables } from './tables.ts';
import { crossingItems, derailerItems, manoeuvreItems, nodeItems } from './trackwork.ts';
import { wordsIn } from './words.ts';

const SOURCES = [
  nodeItems,
  signalItems,
  detectorItems,
  groupItems,
  borderItems,
  markerItems,
  crossingItems,
  derailerItems,
  stretchItems,
  manoeuvreItems,
  chainageItems,
  speedItems,
  gradientItems,
];

/** ZTP 3.2.1: the layout scheme with its tables, as SVG. */
export function schemeOf(layout: Layout, language: 'cs' | 'en' = 'cs'): string {
  const words = wordsIn(language);
  const items = SOURCES.flatMap((source) => source(layout, words));
  const gaps = borderGaps(layout);
  const drawing = drawingOf(layout, words, items, gaps);
  const { paper, strips } = onPaper((width) => stripsOf(drawing, width));
  const tables = [
    contentsTable(words, items),
    legendTable(words),
    ...regionTables(layout, words, items, gaps, drawing.regions),
  ];
  const room = roomOn(paper);
  const title = inLanguage(titleOf(layout), language);
  return bound([...piled(strips, room.height), ...tableSheets(tables, room)], paper, title, words, language);
}

/** The smallest that the highest strip fits on, since lettering is never made smaller. A0 is lengthened if need be. */
function onPaper(cut: (width: number) => Block[]): { paper: Paper; strips: Block[] } {
  let fitted = { paper: { width: 0, height: 0 }, strips: [] as Block[] };
  for (const paper of PAPERS) {
    const room = roomOn(paper);
    const strips = cut(room.width);
    const lack = Math.ceil(Math.max(0, ...strips.map(({ height }) => height - room.height)));
    fitted = { paper: { ...paper, height: paper.height + lack }, strips };
    if (lack === 0) break;
  }
  return fitted;
}
