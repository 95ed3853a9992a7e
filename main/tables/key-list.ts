import { readKey, type KeyFields, type KeySlip } from '../../src/protocol/key-entry.ts';
import { holderId, KEY_PATTERN, MAX_KEYS, type NewKey } from '../../src/protocol/keys.ts';
import { FaultyTable, type TableFault } from '../../src/protocol/tables.ts';
import { bare, hasFailed, wholeOf } from './cells.ts';
import { ENGINE_HEADERS } from './engine-list.ts';
import { sheetsOf, type Cell, type Sheet } from './sheets.ts';
import { Table, type Columns } from './table.ts';

type Column = keyof KeyFields | 'note';

const holdsKey = (cells: Cell[]): boolean => cells.some((cell) => KEY_PATTERN.test(bare(cell).replace(/\s/g, '')));

const COLUMNS: Omit<Columns<Column>, 'maxRows'> = {
  headers: {
    engine: ENGINE_HEADERS,
    key: ['klíč', 'key', 'KMAC', 'klíč KMAC'],
    rbc: ['RBC', 'RBC', 'NID_RBC'],
    from: ['od', 'from', 'platí od', 'platnost od', 'valid from'],
    until: ['do', 'until', 'platí do', 'platnost do', 'valid until', 'valid to', 'to'],
    note: ['poznámka', 'note', 'pozn.', 'comment'],
  },
  required: ['engine', 'key'],
  order: ['engine', 'key', 'rbc', 'from', 'until'],
  isEntry: holdsKey,
};

const faultOf = (slip: KeySlip, row: number | undefined): TableFault => ({
  code: 'key',
  slip,
  ...(row !== undefined && { row }),
});

/** No fault quotes a cell, since a key may stand in any. */
export async function readKeyList(bytes: Buffer, maxRows = MAX_KEYS): Promise<NewKey[]> {
  const table = tableOf((await sheetsOf(bytes)).map(withoutComments), { ...COLUMNS, maxRows });
  // A column that is not understood may be meant to limit the keys.
  if (table.unused.length > 0) throw new FaultyTable(faultOf('columns', table.headerRow));
  const keys = new Map<string, NewKey>();
  for (const row of table.rows) {
    const text = (column: Column): string => table.optional(row, column, bare) ?? '';
    const figure = (column: Column): string => table.optional(row, column, figureOf) ?? '';
    const read = readKey({
      engine: figure('engine'),
      key: text('key'),
      rbc: figure('rbc'),
      from: text('from'),
      until: text('until'),
    });
    if (typeof read === 'string') table.complain(row, undefined, 'key', { slip: read });
    else if (keys.has(holderId(read))) table.complain(row, undefined, 'key', { slip: 'twice' });
    else keys.set(holderId(read), read);
  }
  table.demandSound();
  if (keys.size === 0) throw new FaultyTable(faultOf('empty', 1));
  return [...keys.values()];
}

/** Of a file that holds a key and nothing else, perhaps over several lines. */
export async function loneKey(bytes: Buffer): Promise<string | undefined> {
  const [sheet] = await sheetsOf(bytes);
  const text = (sheet?.rows ?? [])
    .map((cells) => cells.map(bare).join(';'))
    .join('')
    .replace(/\s/g, '');
  return KEY_PATTERN.test(text) ? text : undefined;
}

const figureOf = (cell: Cell): string => String(wholeOf(bare(cell)) ?? bare(cell));

function withoutComments(sheet: Sheet): Sheet {
  const isComment = ([first = '']: Cell[]): boolean => bare(first).startsWith('#') && !hasFailed(first);
  return { ...sheet, rows: sheet.rows.map((cells) => (isComment(cells) ? [] : cells)) };
}

function tableOf(sheets: Sheet[], columns: Columns<Column>): Table<Column> {
  try {
    return headedOrBare(sheets, columns);
  } catch (error) {
    if (!(error instanceof FaultyTable)) throw error;
    throw new FaultyTable(
      ...error.faults.map((each) => (each.code === 'surplus' ? faultOf('columns', each.row) : each)),
    );
  }
}

/** With no header, a text file is split by the separator that leaves most of its keys whole. */
function headedOrBare(sheets: Sheet[], columns: Columns<Column>): Table<Column> {
  try {
    return new Table(sheets, columns);
  } catch (error) {
    if (!(error instanceof FaultyTable) || error.faults[0]?.code !== 'no-header') throw error;
    const fit = ({ rows }: Sheet): number =>
      rows.filter(holdsKey).length + rows.filter((cells) => cells.length > 1).length;
    const isText = sheets[0]?.name === undefined;
    return new Table(isText ? sheets.toSorted((a, b) => fit(b) - fit(a)) : sheets, columns, () => true);
  }
}
