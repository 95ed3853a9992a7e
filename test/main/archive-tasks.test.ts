import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { archiveOf, event, opening } from '../archive/files.ts';
import { archived, eventually, folder, quietHost, jsonLines, openDesk, sql, TSR } from './desk.ts';
import { LAYOUT, written } from './files.ts';
import { hradlo, ROOT } from './launcher.ts';

const task = (desk, order) => desk.ask({ type: 'archive-task', task: order });
const query = async (desk, question, source?) => (await desk.ask({ type: 'archive', source, query: question })).answer;

test('only the maintainer and the administrator read it; an export’s link works once; retention is archived', async () => {
  const yearAgo = Date.now() - 365 * 86_400_000;
  // Longer than what the export's thread hands over at once.
  const text = Array.from({ length: 150_000 }, (_, i) => i).join('ž');
  const old = archiveOf([...opening(0, {}, yearAgo), event(1, { type: 'text-shown', text }, yearAgo)]);
  old.close();
  const { url, data } = await quietHost(old.data);
  const all = await openDesk(url);
  const [dispatcher, maintainer, administrator] = await Promise.all(
    ['dispatcher', 'maintainer', 'administrator'].map(all.as),
  );
  const refused = { type: 'error', message: expect.stringContaining('right') };
  expect(await dispatcher.ask({ type: 'archive', query: { ask: 'summary' } })).toMatchObject(refused);
  for (const order of [{ do: 'export', format: 'csv' }, { do: 'demonstrate' }])
    expect(await task(dispatcher, order)).toMatchObject(refused);
  for (const order of [{ do: 'retain', days: 1 }, { do: 'backup' }])
    expect(await task(maintainer, order)).toMatchObject(refused);

  const link = new URL((await task(maintainer, { do: 'export', format: 'jsonl', filter: { run: 1 } })).download, url);
  const lines = jsonLines(await (await fetch(link)).text());
  expect([...lines.map(({ kind }) => kind), lines[2].body.text === text]).toEqual(['run', 'frame', 'event', true]);
  expect((await fetch(link)).status).toBe(404);

  await task(administrator, { do: 'retain', days: 400 });
  expect(await query(maintainer, { ask: 'summary' })).toMatchObject({ first: { id: 1 }, retentionDays: 400 });
  await task(administrator, { do: 'retain', days: 30 });
  expect(await query(maintainer, { ask: 'summary' })).toMatchObject({ first: { id: 4, run: 2 }, retentionDays: 30 });
  const { records } = await query(maintainer, { ask: 'search', filter: { types: ['change'] } });
  expect(records.map(({ body }) => [body.desk, body.before, body.after])).toEqual([
    ['administrator', 400, 30],
    ['administrator', undefined, 400],
  ]);
  expect(await hradlo('archive', 'verify', '--data', data)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('removed records 1 to 3'),
  });
});

test('a backup of a running host verifies, and a host started on it has the TSRs', async () => {
  const { url, data } = await quietHost();
  const desk = await openDesk(url);
  await desk.command({ ...TSR, note: 'kept' });
  await desk.clock({ speed: 60 });
  const out = join(folder(), 'backup');
  const made = await hradlo('archive', 'backup', '--data', data, '--out', out, '--json');
  expect(JSON.parse(made.stdout)).toMatchObject({ folder: out, verification: { intact: true } });
  expect(await hradlo('archive', 'backup', '--data', data, '--out', out)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not empty'),
  });
  expect(readdirSync(out)).not.toContain('secret');
  await desk.clock({ paused: true });
  const restored = await quietHost(out);
  expect(Object.values((await openDesk(restored.url)).snapshot.view.tsrs)).toMatchObject([{ note: 'kept' }]);
  await restored.kill('SIGTERM');

  sql(out, 'archive.sqlite', 'UPDATE records SET utc = 0 WHERE id = 7; DELETE FROM records WHERE id = 9');
  expect(await hradlo('archive', 'verify', '--data', out)).toMatchObject({
    code: 1,
    stdout: 'Record 7 is altered.\nRecord 9 is missing.\n',
  });
});

test('a backup holds one’s own files and the seats’ archives, and no draft of a file', async () => {
  const [{ data }, seat] = [
    archiveOf(opening(0)),
    archiveOf([...opening(0), event(1, { type: 'signal', signal: '1' })]),
  ];
  // The seat's archive is still open, so its last records are in the write-ahead log alone.
  cpSync(seat.data, join(data, 'classes/1/seat-2'), { recursive: true });
  mkdirSync(join(data, 'files'));
  writeFileSync(join(data, 'files/Zubačka.yaml'), 'title: Zubačka');
  writeFileSync(join(data, 'files/.draft'), 'tit');
  const out = join(folder(), 'backup');
  const made = await hradlo('archive', 'backup', '--data', data, '--out', out, '--json');
  expect(JSON.parse(made.stdout).files).toEqual(['archive.sqlite', 'files/', 'classes/']);
  expect(readdirSync(join(out, 'files'))).toEqual(['Zubačka.yaml']);
  expect(readFileSync(join(out, 'files/Zubačka.yaml'), 'utf8')).toBe('title: Zubačka');
  const verified = await hradlo('archive', 'verify', '--data', join(out, 'classes/1/seat-2'), '--json');
  expect(JSON.parse(verified.stdout)).toMatchObject({ intact: true, records: opening(0).length + 1 });
});

test('the command line filters an export, and refuses a time that is not one moment, or a file that exists', async () => {
  const signals = ['00:30', '01:30'].map((time) =>
    event(1, { type: 'signal', signal: '1' }, Date.parse(`2026-10-25T${time}Z`)),
  );
  const { data } = archiveOf([...opening(0), ...signals]);
  const exporting = (...args) => hradlo('archive', 'export', '--data', data, ...args);
  const out = join(data, 'found.csv');
  await exporting('--from', '2026-10-25T02:00+01:00', '--element', 'signal:1', '--out', out);
  expect(readFileSync(out, 'utf8').trim().split('\r\n').slice(1)).toEqual([
    expect.stringMatching(/^4,2026-10-25T02:30:00.000\+01:00,/),
  ]);
  const refusals = await Promise.all(
    [
      ['--from', '2026-10-25 02:30'],
      ['--to', '2026-03-29 02:30'],
      ['--out', out],
    ].map((args) => exporting(...args)),
  );
  expect(refusals).toMatchObject([
    { code: 2, stderr: expect.stringContaining('showed it twice') },
    { code: 2, stderr: expect.stringContaining('never showed it') },
    { code: 1, stderr: expect.stringContaining('it exists') },
  ]);
});

test('the demonstration archive is separate, spans two years, and holds faults that the RBC itself deduced', async () => {
  const line = parse(LAYOUT);
  for (const track of line.tracks) track.detection = 'track-circuit';
  const traffic = readFileSync(join(ROOT, 'assets/traffic/tanvald-harrachov.yaml'));
  const layout = written({ 'line.yaml': stringify(line), 'line.traffic.yaml': traffic });
  const { url, data } = await quietHost();
  const desk = await openDesk(url);
  expect(await desk.ask({ type: 'archive', source: 'demo', query: { ask: 'summary' } })).toMatchObject({
    type: 'error',
  });
  expect(await hradlo('archive', 'demo', '--data', data, '--layout', layout, '--days', 3)).toMatchObject({
    code: 0,
    stderr: '',
  });
  await eventually(async () => expect((await task(desk, { do: 'look' })).hasDemonstration).toBe(true));

  const { runs } = await query(desk, { ask: 'runs' }, 'demo');
  const ages = runs.map(({ first }) => (Date.now() - first.utc) / 86_400_000);
  expect([ages.length, ages[0] > 0 && ages[0] < 2, Math.abs(ages[2] - 730) < 1]).toEqual([3, true, true]);
  const { records } = await query(desk, { ask: 'search', filter: { types: ['command'] } }, 'demo');
  const planted = (kind) => records.find(({ body }) => body.command.fault?.kind === kind).body.command.fault.id;
  const { groups, engines } = await query(desk, { ask: 'unread-balises', period: { months: 24 } }, 'demo');
  expect(groups.find(({ group }) => group === planted('balise-unreadable'))).toMatchObject({ cause: 'balise' });
  expect(engines.filter(({ suspect }) => suspect)).toMatchObject([{ engine: planted('antenna') }]);
  expect((await query(desk, { ask: 'silent-groups', months: 12 }, 'demo')).silent).not.toEqual([]);
  const { losses } = await query(desk, { ask: 'shunt-losses', from: '2000-01-01', to: '2999-01-01' }, 'demo');
  const unshunted = records.flatMap(({ body: { command } }) =>
    command.fault?.kind === 'shunt-loss' ? command.fault.id : [],
  );
  expect(losses).not.toEqual([]);
  expect(unshunted).toEqual(expect.arrayContaining(losses.map(({ section }) => section)));
  expect((await archived(data)).filter(({ kind }) => kind === 'run').map(({ body }) => body.demonstration)).toEqual([
    undefined,
  ]);
});
