import { folded } from '../../src/format/accents.ts';
import type { TableFaultCode } from '../../src/protocol/tables.ts';
import type { Km } from '../../src/units.ts';
import type { Cell } from './sheets.ts';

/** Why a cell cannot be read. */
export class Slip {
  readonly code: TableFaultCode;

  constructor(code: TableFaultCode) {
    this.code = code;
  }
}

const LONGEST_SHOWN = 60;
const FAILED_FORMULA = /^(#(N\/A|N_A|[\p{Lu}_/0]+[!?]|NENÍ_K_DISPOZICI)|Err:\d+)$/u;

export const hasFailed = (cell: Cell): boolean => typeof cell === 'string' && FAILED_FORMULA.test(cell);

/** Without case, accents, spaces and punctuation. */
export const keyOf = (text: string): string => folded(text).replace(/[^\p{L}\p{N}]/gu, '');

export function textOf(cell: Cell): string {
  if (!(cell instanceof Date)) return String(cell);
  if (Number.isNaN(cell.getTime())) return '?';
  const { 0: date = '', 1: time = '' } = new Date(Math.round(cell.getTime() / 1000) * 1000).toISOString().split('T');
  const day = cell.getUTCFullYear() > 1904 ? date.split('-').map(Number).toReversed().join('. ') : '';
  return `${day} ${day !== '' && time.startsWith('00:00:00') ? '' : time.slice(0, 8)}`.trim();
}

export function shown(cell: Cell): string {
  const text = textOf(cell).replace(/\s+/g, ' ');
  return text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text;
}

/** Without the `="…"` or the apostrophe by which a spreadsheet keeps a number as text. */
export const bare = (cell: Cell): string => textOf(cell).replace(/^="(.*)"$|^'(.*)$/, '$1$2');

/** A spreadsheet takes a typed 31.2 for a day in February. */
export const notA = (cell: Cell, code: TableFaultCode): Slip => new Slip(cell instanceof Date ? 'became-date' : code);

/** Comma and point are both decimal, as km are written to the metre. */
export function kmOf(cell: Cell): Km | Slip {
  if (typeof cell === 'number') return Number(cell.toFixed(6));
  const text = bare(cell)
    .replace(/^km\.?\s*|\s*km$/gi, '')
    .replace(/\s*([.,+−–-])\s*/g, '$1')
    .replace(/^[−–]/, '-')
    .replace(/\+(?=\d{3}$)|,/, '.');
  return !(cell instanceof Date) && /^-?\d+(\.\d+)?(e[+-]\d\d?)?$/i.test(text) ? Number(text) : notA(cell, 'km');
}

/** 84.001 and 84,001 are neither taken for 84 nor for 84001. */
export function wholeOf(text: string): number | undefined {
  const [, digits] = /^(\d+|\d{1,3}(?:\s\d{3})+)(?:[.,]0{1,2})?$/.exec(text.trim()) ?? [];
  return digits === undefined ? undefined : Number(digits.replace(/\s/g, ''));
}

/** Each value with the words that mean it. */
export function among<T>(code: TableFaultCode, choices: [T, string[]][]): (cell: Cell) => T | Slip {
  const meanings = new Map(choices.flatMap(([value, words]) => words.map((word) => [keyOf(word) || word, value])));
  return (cell) => meanings.get(keyOf(bare(cell)) || bare(cell)) ?? new Slip(code);
}

export const yesOrNo = among('yes-no', [
  [true, ['ano', 'a', 'yes', 'y', 'true', 'pravda', '1', 'x', '✓']],
  [false, ['ne', 'n', 'no', 'false', 'nepravda', '0', '-', '–']],
]);
