import { folded } from '../../src/format/accents.ts';
import type { Element } from '../../src/protocol/elements.ts';
import { capitalised } from '../wording/figures.ts';
import { elementText, type Scene } from '../wording/names.ts';

export interface Found {
  id: string;
  element: Element;
  text: string;
}

const MAX_FOUND = 30;

export const wordsOf = (text: string): string[] => folded(text).split(/\s+/).filter(Boolean);

/** Each typed word must begin a word of the name, accents aside. Whole words rank first, then short names. */
export function findElements(scene: Scene, query: string): Found[] {
  const wanted = wordsOf(query);
  if (wanted.length === 0) return [];
  const found = elementsOf(scene).flatMap((element) => {
    const text = capitalised(elementText(scene, element));
    const words = wordsOf(text);
    if (!wanted.every((part) => words.some((word) => word.startsWith(part)))) return [];
    const whole = wanted.filter((part) => words.includes(part)).length;
    return { id: `${element.kind}:${element.id}`, element, text, whole, length: words.length };
  });
  return found.toSorted((a, b) => b.whole - a.whole || a.length - b.length).slice(0, MAX_FOUND);
}

function elementsOf({ layout, view }: Scene): Element[] {
  const tables = [
    ['station', layout.stations],
    ['signal', layout.signals],
    ['section', layout.sections],
    ['points', layout.points],
    ['crossing', layout.crossings],
    ['line', layout.lines],
    ['lock', layout.locks],
    ['auxiliary', layout.auxiliaries],
    ['halt', layout.halts],
  ] as const;
  return [
    ...[...layout.rbcs.keys()].map((id): Element => ({ kind: 'rbc', id })),
    ...Object.values(view.trains).map(({ engine }): Element => ({ kind: 'engine', id: engine })),
    ...tables.flatMap(([kind, table]) => [...table.keys()].map((id): Element => ({ kind, id }))),
    ...[...layout.groups.keys()].map((id): Element => ({ kind: 'group', id })),
  ];
}
