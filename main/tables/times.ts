import type { Seconds } from '../../src/units.ts';
import { bare, keyOf, Slip } from './cells.ts';
import type { Cell } from './sheets.ts';

export const DAY: Seconds = 86_400;
/** From a workbook's day 0 to 1 January 1970. */
const WORKBOOK_DAYS = 25_569;

/** `day` counts from 1970. With no day, `time` may go past midnight. */
export interface Moment {
  day?: number | undefined;
  time: Seconds;
  /** A workbook's cell of a date alone: midnight, or the day that it has made of a typed 6.05. */
  isBareDate?: boolean;
}

const DATE = /^(?:(\d{1,2})\.\s?(\d{1,2})\.\s?(\d{4})|(\d{4})[-/](\d\d)[-/](\d\d))(?:[\sT]+|$)/;
const TIME =
  /^(\d{1,3})\s?[:.,h]\s?([0-5]\d)(?:[:.]([0-5]\d)(?:[.,]0+)?|\s?([.,]5|½))?\s?(?:hod\.?|h|([ap])\.?m\.?)?$/i;

const MONTHS = 'ledna února března dubna května června července srpna září října listopadu prosince'
  .split(' ')
  .map(keyOf);

const withMonthNumber = (cell: Cell): string =>
  bare(cell).replace(/(?<=^\d\d?\.\s?)\p{L}+/u, (name) => `${MONTHS.indexOf(keyOf(name)) + 1}.`);

/** As 20. 12. 2026, 20. prosince 2026 or 2026-12-20. In 01/02/2026, day and month cannot be told apart. */
function dayOf(cell: Cell): number | Slip {
  const [whole, ...parts] = DATE.exec(withMonthNumber(cell)) ?? [];
  if (whole === undefined) return new Slip('date');
  const [day = 0, month = 0, year = 0] = (parts[0] ? parts.slice(0, 3) : parts.slice(3).toReversed()).map(Number);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / 1000 / DAY : new Slip('date');
}

/** With nothing after it but a time, so that a period is not taken for its first day. */
export function dateOf(cell: Cell): number | Slip {
  const rest = withMonthNumber(cell).replace(DATE, '');
  return rest === '' || /^\d\d?:\d\d(:\d\d)?$/.test(rest) ? dayOf(cell) : new Slip('date');
}

/** As 6:05, 6.05, 6:05:30 or 6:05,5, perhaps after a date. A bare number is refused: 6.5 may be 6:50 or 6:30. */
export function momentOf(cell: Cell): Moment | Slip {
  if (cell instanceof Date) {
    const seconds = Math.round(cell.getTime() / 1000);
    if (cell.getUTCFullYear() > 1904)
      return { day: Math.floor(seconds / DAY), time: seconds % DAY, isBareDate: seconds % DAY === 0 };
    const dayZero = cell.getUTCFullYear() === 1904 ? Date.UTC(1904, 0) / 1000 : -WORKBOOK_DAYS * DAY;
    return seconds >= dayZero ? { time: seconds - dayZero } : new Slip('time');
  }
  if (typeof cell !== 'string') return new Slip('time');
  const text = withMonthNumber(cell);
  const day = DATE.test(text) || text.includes('/') ? dayOf(text) : undefined;
  if (day instanceof Slip) return day;
  const [whole, hours, minutes, seconds = 0, half, noon] = TIME.exec(text.replace(DATE, '')) ?? [];
  if (whole === undefined || (noon !== undefined && Number(hours) > 12)) return new Slip('time');
  const hour = noon === undefined ? Number(hours) : (Number(hours) % 12) + (/p/i.test(noon) ? 12 : 0);
  return { day, time: (hour * 60 + Number(minutes)) * 60 + Number(seconds) + (half === undefined ? 0 : 30) };
}
