import {
  holderId,
  isValidAt,
  MAX_KEYS,
  type KeyAction,
  type KeyChange,
  type KeyList,
  type KeyRefusal,
  type NewKey,
} from '../../src/protocol/keys.ts';
import type { Author } from '../users/changes.ts';
import type { KeyStore } from './store.ts';

export type KeyEdit = Exclude<KeyAction, { do: 'list' }>;

function loadKeys(store: KeyStore, by: Author, keys: NewKey[]): KeyRefusal | undefined {
  if (new Set([...store.keys.keys(), ...keys.map(holderId)]).size > MAX_KEYS)
    return { code: 'too-many-keys', value: MAX_KEYS };
  for (const { key, periods, ...holder } of keys) {
    const before = store.keys.get(holderId(holder))?.periods ?? null;
    store.put({ ...holder, kmac: Buffer.from(key, 'hex'), loaded: Date.now(), periods });
    store.changes.note({ ...by, subject: 'key', ...holder, before, after: periods });
  }
  return undefined;
}

function change(store: KeyStore, by: Author, edit: KeyEdit): KeyRefusal | undefined {
  if (edit.do === 'load') return loadKeys(store, by, edit.keys);
  const key = store.keys.get(holderId(edit));
  if (!key) return { code: 'no-such-key' };
  const note = (subject: KeyChange['subject'], after: KeyChange['after']): void =>
    store.changes.note({ ...by, subject, engine: key.engine, rbc: key.rbc, before: key.periods, after });
  if (edit.do === 'delete') {
    store.remove(key);
    note('key', null);
  } else {
    store.put({ ...key, periods: edit.periods });
    note('key-periods', edit.periods);
  }
  return undefined;
}

/** ZTP 3.10.42, 3.10.43. It is stored whole, with a note for the archive, or not at all. */
export function editKeys(store: KeyStore, by: Author, edit: KeyEdit): KeyRefusal | undefined {
  let refusal: KeyRefusal | undefined;
  store.edit(() => (refusal = change(store, by, edit)));
  return refusal;
}

/** The only way in which the keys are told of. */
export const keyFacts = (store: KeyStore | undefined): KeyList['keys'] =>
  [...(store?.keys.values() ?? [])].map(({ engine, rbc, loaded, periods }) => ({
    engine,
    rbc,
    loaded,
    periods,
    valid: isValidAt(periods, Date.now()),
  }));
