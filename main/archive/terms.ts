import type { ArchiveFilter } from '../../src/protocol/archive.ts';
import { faultyKind } from '../../src/protocol/faults.ts';

/** The term that every record has. */
export const EVERY_RECORD = '';
export const USER = 'user ';

/** Keys of events and commands that name an element of the same kind. */
const ELEMENT_KEYS =
  'signal section points crossing line station route lock auxiliary halt group engine number tsr stop rbc'.split(' ');

const KIND_BY_KEY = new Map([
  ...ELEMENT_KEYS.map((key): [string, string] => [key, key]),
  ['destination', 'section'],
  ['neighbour', 'rbc'],
  ['other', 'engine'],
  ['train', 'number'],
  ['user', 'user'],
]);

/** In these, `other` is the second train of a crossing, and elsewhere a vehicle. */
const OF_TRAIN_LOG: unknown[] = ['d3.crossing', 'train-log'];

const isId = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number';

function kindOf(key: string, { kind }: Record<string, unknown>): unknown {
  if (key === 'element' || key === 'scope') return kind;
  if (key === 'fault') return faultyKind(String(kind));
  return KIND_BY_KEY.get(key);
}

/** Gathers all that a body names, however deep, as `kind id`. It goes by keys, so a new event needs no entry here. */
export function gatherTerms(body: object, terms: Set<string>): void {
  for (const [key, value] of Object.entries(body) as [string, unknown][]) {
    if (isId(value)) {
      const isTrain = key === 'other' && 'type' in body && OF_TRAIN_LOG.includes(body.type);
      const kind = isTrain ? 'number' : KIND_BY_KEY.get(key);
      if (kind) terms.add(`${kind} ${value}`);
    } else if (typeof value === 'object' && value !== null) {
      const inner = value as Record<string, unknown>;
      const kind = kindOf(key, inner);
      if (typeof kind === 'string' && isId(inner.id)) terms.add(`${kind} ${inner.id}`);
      gatherTerms(inner, terms);
    }
  }
}

/** The terms that a record must all have. */
export function termsOf({ train, engine, element, user }: ArchiveFilter): string[] {
  const terms = [
    ...(user === undefined ? [] : [`${USER}${user}`]),
    ...(element ? [`${element.kind} ${element.id}`] : []),
    ...(train === undefined ? [] : [`number ${train}`]),
    ...(engine === undefined ? [] : [`engine ${engine}`]),
  ];
  return terms.length > 0 ? terms : [EVERY_RECORD];
}
