import { parseYaml } from './yaml-parse.ts';

/**
 * The value of one key at the top of a file, or undefined. A layout is long, so the key's own lines are tried first.
 * They will not do for an alias, a quoted or indented key, or a file that is all in braces.
 */
export function valueAtTop(text: string, key: 'name' | 'title'): unknown {
  if (!new RegExp(`\\b${key}["']?\\s*:`).test(text)) return undefined;
  const start = /^(--- )?\{/m.test(text) ? -1 : text.search(new RegExp(`^${key}:`, 'm'));
  const [lines = ''] = start < 0 ? [] : text.slice(start).split(/\n(?=[^\s#])/, 1);
  return valueIn(lines, key) ?? valueIn(text, key);
}

function valueIn(text: string, key: string): unknown {
  const document = parseYaml(text);
  try {
    return document.errors.length > 0 ? undefined : (document.toJS() as Record<string, unknown> | null)?.[key];
  } catch {
    // An alias that has no anchor, or unfolds without end.
    return undefined;
  }
}
