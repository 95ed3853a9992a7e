import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { loneKey, readKeyList } from '../../main/tables/key-list.ts';
import { KEY, OTHER_KEY } from '../radio/peer.ts';

const read = (text) => readKeyList(Buffer.from(text));
const faultsOf = (text) => read(text).then(undefined, ({ faults }) => faults);
/** Prague is two hours ahead of UTC in July, and one in December. */
const LIMITED = {
  engine: 7,
  rbc: 12,
  key: KEY,
  periods: [{ kind: 'active', from: Date.UTC(2027, 6, 1, 6), until: Date.UTC(2027, 10, 30, 23) }],
};

test.each([
  `\uFEFF# KMC; July\n"7","${KEY}",12,2027-07-01 08:00,2027-12-01\n#8,${OTHER_KEY}\n`,
  `7;${KEY};12;1. 7. 2027 8:00;01.12.2027`,
  `7\t${KEY.replace(/.{16}/g, '$& ')}\t12\t1.7.2027 8:00\t1.12.2027\t\n`,
  `Keys of 2027\n\nValid until,KMAC,NID_ENGINE,Valid from,NID_RBC,Note\n2027-12-01,${KEY},7.0,2027-07-01 08:00,12,"a, b"`,
  iconv.encode(`Klíče\r\nVozidlo;Klíč;RBC;Platí od;Platí do\r\n7;${KEY};12;1. 7. 2027 8:00;1. 12. 2027\r\n`, 'win1250'),
])('a file of keys is read in Prague’s time, with or without a header: %#', async (text) => {
  expect(await read(text)).toEqual([LIMITED]);
});

test('a workbook’s numbers and dates are read as they are shown', async () => {
  const date = (...parts) => ({ value: new Date(Date.UTC(...parts)), format: 'dd.mm.yyyy hh:mm' });
  const rows = [
    ['vozidlo', 'klíč', 'RBC', 'od', 'do'],
    [7, KEY, 12, date(2027, 6, 1, 8), date(2027, 11, 1)],
  ];
  expect(await readKeyList(await writeWorkbook(rows).toBuffer())).toEqual([LIMITED]);
});

test.each([
  ['engine', `${KEY},7`],
  ['key', `7,${KEY.slice(1)}`],
  ['rbc', `7,${KEY},16383`],
  ['from', `7,${KEY},,2027-10-31 02:30`],
  ['from', `7,${KEY},,31.6.2027`],
  ['order', `7,${KEY},,2027-02-02,2027-02-01`],
  ['columns', `7,${KEY},,,,${KEY}`],
  ['twice', `1,${OTHER_KEY}`],
])('a slip in %s refuses the file, with its line and none of its text', async (slip, line) => {
  expect(await faultsOf(`1,${KEY}\n${line}`)).toEqual([{ code: 'key', slip, row: 2 }]);
});

test('neither a key nor a limit on it is passed over', async () => {
  expect(await faultsOf(`1;${KEY}\nvozidlo;klíč\n2;${KEY}`)).toEqual([{ code: 'above-header', row: 1 }]);
  expect(await faultsOf(`vozidlo;klíč;vyprší\n2;${KEY};1. 1. 2027`)).toEqual([
    { code: 'key', slip: 'columns', row: 1 },
  ]);
  expect(await faultsOf(`vozidlo;klíč\n1;${KEY}\n#N/A;${KEY}`)).toContainEqual({ code: 'key', slip: 'engine', row: 3 });
  for (const text of ['', '# none\n', 'engine,key\n'])
    expect(await faultsOf(text)).toEqual([{ code: 'key', slip: 'empty', row: 1 }]);
});

test('a key alone may be written over several lines', async () => {
  expect(await loneKey(Buffer.from(KEY.replace(/.{16}/g, '$&\n')))).toBe(KEY);
  expect(await loneKey(Buffer.from(`7;${KEY.slice(1)}`))).toBeUndefined();
});
