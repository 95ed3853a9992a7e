import { readPragueTime } from '../format/prague-time.ts';
import { KEY_PATTERN, MAX_NID_RBC, type KeyPeriod, type NewKey } from './keys.ts';
import { MAX_ENGINE } from './settings.ts';

/** It names the field and never quotes it, since a key may stand in the wrong one. */
export type KeySlip = 'engine' | 'key' | 'rbc' | 'from' | 'until' | 'order' | 'columns' | 'twice' | 'empty';

export type KeyFields = Record<'engine' | 'key' | 'rbc' | 'from' | 'until', string>;

const wholeUpTo = (text: string, max: number): number | undefined =>
  /^\d{1,8}$/.test(text.trim()) && Number(text) <= max ? Number(text) : undefined;

/** As the desk shows a time, and as a Czech spreadsheet writes it. */
const CZECH = /^(\d{1,2})\. ?(\d{1,2})\. ?(\d{4})(?: +(\d{1,2})(:\d\d(?::\d\d)?))?$/;

function inIsoForm(text: string): string {
  const [, day, month, year, hour, rest] = CZECH.exec(text.trim()) ?? [];
  if (!day || !month) return text;
  const date = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return hour === undefined ? date : `${date} ${hour.padStart(2, '0')}${rest}`;
}

/** Null for a bad one. The hour that repeats in October needs its offset. */
function momentOf(text: string): number | undefined | null {
  if (text.trim() === '') return undefined;
  const reading = readPragueTime(inIsoForm(text));
  return reading.is === 'once' && reading.utc >= 0 ? reading.utc : null;
}

export function readKeyPeriod(kind: KeyPeriod['kind'], fromText: string, untilText: string): KeyPeriod | KeySlip {
  const [from, until] = [momentOf(fromText), momentOf(untilText)];
  if (from === null) return 'from';
  if (until === null) return 'until';
  if ((from ?? -Infinity) >= (until ?? Infinity)) return 'order';
  return { kind, ...(from !== undefined && { from }), ...(until !== undefined && { until }) };
}

export function readKey(fields: KeyFields): NewKey | KeySlip {
  const engine = wholeUpTo(fields.engine, MAX_ENGINE);
  if (engine === undefined) return 'engine';
  const key = fields.key.replace(/\s/g, '');
  if (!KEY_PATTERN.test(key)) return 'key';
  const rbc = wholeUpTo(fields.rbc, MAX_NID_RBC);
  if (rbc === undefined && fields.rbc.trim() !== '') return 'rbc';
  const period = readKeyPeriod('active', fields.from, fields.until);
  if (typeof period === 'string') return period;
  const periods = 'from' in period || 'until' in period ? [period] : [];
  return { engine, ...(rbc !== undefined && { rbc }), key, periods };
}
