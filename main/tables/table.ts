import { columnLetters } from '../../src/format/cells.ts';
import { FaultyTable, type TableFault, type TableFaultCode } from '../../src/protocol/tables.ts';
import { bare, hasFailed, keyOf, shown, Slip } from './cells.ts';
import type { Cell, Sheet } from './sheets.ts';

/** The first two are the Czech and the English header; the rest are taken too. */
type Headers = readonly [czech: string, english: string, ...others: string[]];

export interface Columns<K extends string> {
  headers: Record<K, Headers>;
  required: NoInfer<K>[];
  maxRows: number;
  /** Of a sheet with no header, if it may have more than the required ones. */
  order?: NoInfer<K>[];
  /** For entries that are not told from a title by their figures. */
  isEntry?: (cells: Cell[]) => boolean;
}

const ROWS_ABOVE_HEADER = 100;
const MOST_FAULTS = 50;
const UNIT = /(v?kmh(od)?|v?km|anone|yesno|hhmm(ss)?)$/;

interface Header<K> {
  sheet: Sheet;
  /** Its index among the sheet's rows. */
  at: number;
  /** What each column holds. */
  keys: (K | undefined)[];
  missing: K[];
}

/** The rows under a header. Faults are gathered, so that the user learns of all at once. */
export class Table<K extends string> {
  /** Those that hold data, numbered as a spreadsheet does. */
  readonly rows: number[];
  readonly unused: string[];
  readonly #header: Header<K>;
  readonly #faults: TableFault[] = [];

  /** A sheet that `needsNoHeader` has its columns in their order. */
  constructor(sheets: Sheet[], columns: Columns<K>, needsNoHeader?: (sheet: Sheet) => boolean) {
    const [first, ...others] = sheets.filter(({ name, rows }, i) => (name === undefined ? i === 0 : rows.length > 0));
    this.#header =
      first && others.length === 0 && needsNoHeader?.(first)
        ? { sheet: first, at: -1, keys: columns.order ?? columns.required, missing: [] }
        : findHeader(sheets, columns);
    const { sheet, at, keys } = this.#header;
    if (sheet.brokenAt !== undefined) throw new FaultyTable({ code: 'open-quote', row: sheet.brokenAt });
    const titles = sheet.rows[at] ?? [];
    // A printed list repeats its header on each page.
    const isData = (cells: Cell[]): boolean =>
      cells.some((cell) => cell !== '') && (at < 0 || titles.some((title, i) => title !== (cells[i] ?? '')));
    this.rows = sheet.rows.flatMap((cells, i) => (i > at && isData(cells) ? i + 1 : []));
    if (this.rows.length > columns.maxRows) throw new FaultyTable({ code: 'too-many-rows', value: columns.maxRows });
    this.#refuseRowsAbove(columns);
    const twice = keys.findIndex((key, i) => key !== undefined && keys.indexOf(key) < i);
    if (twice >= 0) throw new FaultyTable({ code: 'column-twice', row: at + 1, column: this.#nameOf(twice) });

    const width = at < 0 ? keys.length : titles.findLastIndex((title) => title !== '') + 1;
    const surplus = this.rows.flatMap((row): TableFault[] => {
      const cells = sheet.rows[row - 1] ?? [];
      const index = cells.findIndex((cell, i) => i >= width && cell !== '');
      return index < 0
        ? []
        : [{ code: 'surplus', row, column: columnLetters(index), value: shown(cells[index] ?? '') }];
    });
    // In a text file it means that a cell was split in two, and all after it have moved.
    if (sheet.name === undefined && surplus.length > 0) throw new FaultyTable(...surplus.slice(0, MOST_FAULTS));
    const filled = new Set(
      this.rows.flatMap((row) => (sheet.rows[row - 1] ?? []).flatMap((cell, i) => (cell === '' ? [] : i))),
    );
    this.unused = [
      ...titles.flatMap((title, i) => (title !== '' && keys[i] === undefined ? shown(title) : [])),
      ...[...filled].filter((i) => !titles[i] && keys[i] === undefined).map(columnLetters),
    ];
  }

  get headerRow(): number | undefined {
    return this.#header.at < 0 ? undefined : this.#header.at + 1;
  }

  /** Sorting a sheet may move its header down. A title does not have its figures just where the entries have theirs. */
  #refuseRowsAbove({ required, isEntry }: Columns<K>): void {
    const kindOf = (cell: Cell): string =>
      cell === '' ? 'empty' : /^[\d\s.,:+-]+$/.test(bare(cell)) ? 'figure' : 'text';
    const shapeOf = (row: number): string[] => required.map((key) => kindOf(this.#cell(row, key)));
    const shapes = this.rows.map(shapeOf).filter((shape) => shape.filter((kind) => kind === 'figure').length > 1);
    const entries = new Set(shapes.map(String));
    for (let row = 1; row <= this.#header.at; row++)
      if (entries.has(String(shapeOf(row))) || isEntry?.(this.#header.sheet.rows[row - 1] ?? []))
        throw new FaultyTable({ code: 'above-header', row });
  }

  /** Undefined for an empty cell, and for a faulty one. */
  optional<T>(row: number, key: K, read: (cell: Cell) => T | Slip): T | undefined {
    const cell = this.#cell(row, key);
    if (cell === '') return undefined;
    const value = hasFailed(cell) ? new Slip('formula') : read(cell);
    return value instanceof Slip ? this.complain(row, key, value.code) : value;
  }

  required<T>(row: number, key: K, read: (cell: Cell) => T | Slip): T | undefined {
    return this.isEmpty(row, key) ? this.complain(row, key, 'empty') : this.optional(row, key, read);
  }

  isEmpty(row: number, key: K): boolean {
    return this.#cell(row, key) === '';
  }

  /** Gives the value that a faulty cell has: none. */
  complain(row: number, key: K | undefined, code: TableFaultCode, more: Partial<TableFault> = {}): undefined {
    const index = key === undefined ? -1 : this.#header.keys.indexOf(key);
    const place = key !== undefined &&
      index >= 0 && { column: this.#nameOf(index), value: shown(this.#cell(row, key)) };
    this.#faults.push({ code, row, ...place, ...more });
  }

  /** Throws if there was any complaint. */
  demandSound(): void {
    const faults = this.#faults.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
    if (faults.length > 0) throw new FaultyTable(...faults.slice(0, MOST_FAULTS));
  }

  #cell(row: number, key: K): Cell {
    const { sheet, keys } = this.#header;
    return sheet.rows[row - 1]?.[keys.indexOf(key)] ?? '';
  }

  #nameOf(index: number): string {
    const { sheet, at } = this.#header;
    const title = sheet.rows[at]?.[index];
    return title === undefined ? columnLetters(index) : `${columnLetters(index)} (${shown(title)})`;
  }
}

function findHeader<K extends string>(sheets: Sheet[], { headers, required }: Columns<K>): Header<K> {
  const known = new Map(
    (Object.entries(headers) as [K, Headers][]).flatMap(([key, names]) => names.map((name) => [keyOf(name), key])),
  );
  const meaning = (cell: Cell): K | undefined =>
    typeof cell === 'string' ? (known.get(keyOf(cell)) ?? known.get(keyOf(cell).replace(UNIT, ''))) : undefined;
  const count = ({ keys }: Header<K>): number => new Set(keys.filter((key) => key !== undefined)).size;
  const better = (a: Header<K>, b: Header<K>): number => a.missing.length - b.missing.length || count(b) - count(a);
  // Within a sheet the first whole header holds, or the rows between it and a fuller one would be lost.
  const earlier = (a: Header<K>, b: Header<K>): number =>
    a.missing.length + b.missing.length === 0 ? 0 : better(a, b);
  const found = sheets
    .flatMap((sheet) =>
      sheet.rows
        .slice(0, ROWS_ABOVE_HEADER + 1)
        .map((cells, at): Header<K> => {
          const keys = cells.map(meaning);
          return { sheet, at, keys, missing: required.filter((key) => !keys.includes(key)) };
        })
        .toSorted(earlier)
        .slice(0, 1),
    )
    .toSorted(better);
  const named = (keys: K[]): string => keys.map((key) => [...new Set(headers[key].slice(0, 2))].join(' / ')).join(', ');
  const [best] = found;
  if (!best || count(best) === 0) {
    const row = sheets[0]?.brokenAt;
    throw new FaultyTable(
      row === undefined ? { code: 'no-header', value: named(required) } : { code: 'open-quote', row },
    );
  }
  if (best.missing.length > 0)
    throw new FaultyTable({ code: 'missing-columns', row: best.at + 1, value: named(best.missing) });
  const filled = found.filter(
    ({ sheet, at, missing }) =>
      sheet.name !== undefined && missing.length === 0 && sheet.rows.slice(at + 1).some((cells) => cells.some(Boolean)),
  );
  if (filled.length > 1)
    throw new FaultyTable({ code: 'several-sheets', value: filled.map(({ sheet }) => sheet.name).join(', ') });
  return filled[0] ?? best;
}
