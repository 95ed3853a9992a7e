import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, quietHost, jsonLines, openDesk } from './desk.ts';
import { hradlo } from './launcher.ts';

function file(text) {
  const path = join(folder(), 'table.csv');
  writeFileSync(path, text);
  return path;
}

const HEADER = 'od km;do km;kolej;rychlost;dlouhodobá\n';
const LIST = `${HEADER}31,2;31,5;1;30\n32;32,4;1;20;ano\n`;
const entry = { track: '1', direction: 'both', note: '' };
const TSRS = [
  { ...entry, id: 1, fromKm: 31.2, toKm: 31.5, speed: 30, longTerm: false },
  { ...entry, id: 2, fromKm: 32, toKm: 32.4, speed: 20, longTerm: true },
];
const json = async (...args) => {
  const { code, stdout, stderr } = await hradlo(...args, '--json');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return JSON.parse(stdout);
};

test('a dry run prints the list that a host would have, and needs a layout', async () => {
  expect(await json('tsr', 'import', file(LIST), '--layout', 'tanvald-harrachov', '--dry-run')).toEqual(TSRS);
  expect((await hradlo('tsr', 'import', file(LIST), '--layout', 'tanvald-harrachov')).code).toBe(2);
});

test('a list is entered whole or not at all, never twice, and outlives a crash', async () => {
  const first = await quietHost();
  const path = file(`${LIST}33;99;1;30\n`);
  expect(await hradlo('tsr', 'import', path, '--url', first.url)).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/table.csv: row 4, column B \(do km\): .*99.*\nNothing was imported.\n$/),
  });

  // The dispatcher may enter the first row, but not the long-term one.
  const desk = await openDesk(first.url);
  const tsrs = TSRS.map(({ id: _id, ...tsr }) => tsr);
  expect(await (await desk.as('dispatcher')).command({ type: 'tsr.import', tsrs })).toEqual({
    status: 'refused',
    reasons: [expect.objectContaining({ code: 'no-right' })],
  });
  expect(await desk.command({ type: 'tsr.import', tsrs }, false)).toMatchObject({ status: 'confirm' });
  expect(await (await desk.as('watch')).ask({ type: 'table', task: { do: 'tsrs' } })).toMatchObject({
    message: expect.stringMatching(/no right/),
  });
  expect(desk.view().tsrs).toEqual({});

  expect(await json('tsr', 'import', file(LIST), '--url', first.url)).toEqual(TSRS);
  expect(await json('engines', 'import', file('NID_ENGINE\n7-8'), '--url', first.url)).toEqual([7, 8]);
  await first.kill('SIGKILL');

  const second = await quietHost(first.data);
  const third = { ...TSRS[0], id: 3, fromKm: 33, toKm: 33.2 };
  expect(await json('tsr', 'import', file(`${LIST}33;33,2;1;30`), '--url', second.url)).toEqual([...TSRS, third]);
  const { view } = (await openDesk(second.url)).snapshot;
  expect(Object.values(view.tsrs)).toMatchObject([...TSRS, third]);
  expect(view.settings.rbc.engines).toEqual([7, 8]);
});

test('an imported timetable runs, and a faulty one leaves no file', async () => {
  const out = join(folder(), 'morning.yaml');
  const table = (to) => file(`vlak;stanice;kolej;odjezd\nOs 16200;Tanvald;1;6.05\n;${to};1\n`);
  const made = (to) => hradlo('timetable', 'import', table(to), '--layout', 'tanvald-harrachov', '--out', out);
  expect(await made('Liberec')).toMatchObject({ code: 1, stderr: expect.stringContaining('row 3, column B') });
  expect(existsSync(out)).toBe(false);
  expect((await made('Desná')).code).toBe(0);
  writeFileSync(out, "end: '06:10'\n", { flag: 'a' });
  expect(jsonLines((await hradlo('run', out, '--json')).stdout)).toContainEqual(
    expect.objectContaining({ type: 'arrived', train: 16200, section: 'De.1K' }),
  );
});
