import { z } from 'zod';
import type { EngineId, RbcId } from '../units.ts';
import type { Utc } from './archive.ts';
import { engineSchema } from './bench-link.ts';
import type { LinkRecord } from './links.ts';

/** The last value of NID_RBC means an unknown one. */
export const MAX_NID_RBC = 16_382;
export const MAX_KEYS = 10_000;
/** What one request to the host holds. */
export const MAX_KEYS_AT_ONCE = 500;
const MAX_PERIODS = 50;

/** A KMAC: three DES keys (SUBSET-037-2 6.2.3.2.3.8). */
export const KEY_PATTERN = /^[0-9a-f]{48}$/i;

/** Up to the year 9999. */
const utc = z.int().min(0).max(253_402_300_799_999);

/** ZTP 3.10.43. It includes its `from`, and leaves out its `until`. */
const keyPeriodSchema = z
  .strictObject({ kind: z.enum(['active', 'suspended']), from: utc.optional(), until: utc.optional() })
  .refine(({ from = -Infinity, until = Infinity }) => from < until, 'a period must end after it begins');
export const keyPeriodsSchema = z.array(keyPeriodSchema).max(MAX_PERIODS);

/** With no `rbc`, the key serves every RBC for which the engine has none of its own. */
const holder = { engine: engineSchema, rbc: z.int().min(0).max(MAX_NID_RBC).optional() };

const newKeySchema = z.strictObject({
  ...holder,
  key: z.string().regex(KEY_PATTERN, 'a key is 48 hex digits'),
  periods: keyPeriodsSchema.default([]),
});

export const keyActionSchema = z.discriminatedUnion('do', [
  z.strictObject({ do: z.literal('list') }),
  /** Each replaces a key of the same engine and RBC, with its periods. */
  z.strictObject({ do: z.literal('load'), keys: z.array(newKeySchema).min(1).max(MAX_KEYS_AT_ONCE) }),
  z.strictObject({ do: z.literal('delete'), ...holder }),
  z.strictObject({ do: z.literal('periods'), ...holder, periods: keyPeriodsSchema }),
]);

export type KeyAction = z.output<typeof keyActionSchema>;
export type KeyPeriod = z.output<typeof keyPeriodSchema>;
export type NewKey = z.output<typeof newKeySchema>;

export interface KeyHolder {
  engine: EngineId;
  rbc?: RbcId | undefined;
}

/** All that anyone is told of a key. */
export interface KeyFacts extends KeyHolder {
  loaded: Utc;
  periods: KeyPeriod[];
}

/** `before` and `after` are the periods, or null where there was or is no key. */
export interface KeyChange extends KeyHolder {
  desk: string;
  user: string;
  subject: 'key' | 'key-periods';
  before: KeyPeriod[] | null;
  after: KeyPeriod[] | null;
}

export interface KeyList {
  keys: (KeyFacts & { valid: boolean })[];
  changes: (KeyChange & { utc: Utc })[];
  /** The addresses of the links that are open, without the bench link's token. */
  euroradio?: string | undefined;
  bench?: string | undefined;
  /** The latest first. */
  connections: (LinkRecord & { utc: Utc })[];
}

export interface KeyRefusal {
  code: 'no-right' | 'cannot-store' | 'no-such-key' | 'too-many-keys';
  value?: string | number | undefined;
}

export interface KeyAnswer {
  refusal?: KeyRefusal | undefined;
  list?: KeyList;
}

export const holderId = ({ engine, rbc }: KeyHolder): string => `${engine} ${rbc ?? ''}`;

/** A key with no active period is always active, and a suspension overrules. */
export function isValidAt(periods: KeyPeriod[], now: Utc): boolean {
  const holds = ({ from = -Infinity, until = Infinity }: KeyPeriod): boolean => from <= now && now < until;
  const active = periods.filter(({ kind }) => kind === 'active');
  return (active.length === 0 || active.some(holds)) && !periods.some((p) => p.kind === 'suspended' && holds(p));
}
