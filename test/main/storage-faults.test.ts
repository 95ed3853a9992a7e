import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { archived, blockWrites, eventually, host, quietHost, openDesk, sql, STOP_ALL, TSR } from './desk.ts';

/** A command that leaves the lasting state alone. */
const MANUAL = { type: 'automatic.set', station: 'De', on: false };
const NOT_STORED = { status: 'refused', reasons: [{ code: 'cannot-store' }] };

const overwrite = (path, at) => writeFileSync(path, readFileSync(path).fill('x', at, at + 4096));

async function expectOnlyStopsToAct(desk) {
  expect(await desk.command(MANUAL)).toMatchObject(NOT_STORED);
  expect(await desk.command(TSR)).toMatchObject(NOT_STORED);
  const scope = { kind: 'station', id: 'De' };
  const stop = await desk.command({ type: 'stop.order', scope });
  expect(await desk.command({ type: 'stop.revoke', stop: stop.id })).toMatchObject(NOT_STORED);
  const { stations, tsrs, stops } = desk.view();
  expect([stations.De.automatic, tsrs, stops[stop.id]?.scope]).toEqual([true, {}, scope]);
}

test('the very command that meets the failing archive is refused, and afterwards no record is missing', async () => {
  const { url, data } = await quietHost();
  const desk = await openDesk(url);
  await desk.clock({ paused: true });
  await desk.command({ ...MANUAL, on: true });
  const release = blockWrites(data, 'archive.sqlite');
  await expectOnlyStopsToAct(desk);
  expect(desk.latest().storageFault).toMatch(/archive\.sqlite.*locked/);

  release();
  await eventually(() => expect(desk.latest().storageFault).toBeUndefined());
  expect((await desk.command(TSR)).status).toBe('accepted');
  const records = (await archived(data)).filter(({ body }) => body.command && body.user !== 'all');
  expect(records.slice(2).map(({ kind, body }) => `${kind} ${body.command.type}`)).toEqual([
    'order automatic.set',
    'unstored automatic.set',
    'unstored tsr.add',
    'event stop.order',
    'unstored stop.revoke',
    'order tsr.add',
    'event tsr.add',
  ]);
});

test('a stop that follows its own revocation stands, although the revocation waits for the disk', async () => {
  const { url, data } = await quietHost();
  const desk = await openDesk(url);
  const { id } = await desk.command(STOP_ALL);
  const release = blockWrites(data, 'archive.sqlite');
  const verdicts = Promise.all([desk.command({ type: 'stop.revoke', stop: id }), desk.command(STOP_ALL)]);
  await desk.clock({ paused: true });
  release();
  await verdicts;
  expect(Object.values(desk.view().stops)).toMatchObject([{ scope: STOP_ALL.scope }]);
});

// A limit on the size of the host's files makes its writes fail in the kernel, as a full disk does.
test.runIf(existsSync('/usr/bin/prlimit'))(
  'with no room on the disk only stops act, and are stored once there is',
  async () => {
    const first = await quietHost();
    const desk = await openDesk(first.url);
    const allow = (bytes) => execFileSync('/usr/bin/prlimit', ['--pid', String(first.child.pid), `--fsize=${bytes}:`]);
    allow(1);
    await expectOnlyStopsToAct(desk);
    expect(desk.latest().storageFault).toMatch(/lasting\.sqlite.*archive\.sqlite/);

    allow('unlimited');
    await eventually(() => expect(desk.latest().storageFault).toBeUndefined());
    await first.kill('SIGKILL');
    const { view } = (await openDesk((await quietHost(first.data)).url)).snapshot;
    expect([Object.keys(view.stops).length, view.tsrs]).toEqual([1, {}]);
  },
);

test.each([
  ['archive.sqlite', 'is no database', (path) => overwrite(path, 0)],
  ['archive.sqlite', 'is damaged inside', (path) => overwrite(path, 4096)],
  ['lasting.sqlite', 'is cut short', (path) => truncateSync(path, 6000)],
  ['lasting.sqlite', 'is empty', (path) => truncateSync(path, 0)],
  ['lasting.sqlite', 'holds nonsense', (path) => sql(path, '', `UPDATE lasting SET state = '{"tsrs":'`)],
])('if %s %s, the host starts with an alarm, only stops act, and the file is left as it is', async (file, _, spoil) => {
  const first = await quietHost();
  const early = await openDesk(first.url);
  await early.command({ type: 'stop.revoke', stop: (await early.command(STOP_ALL)).id });
  await first.kill('SIGTERM');
  const path = join(first.data, file);
  spoil(path);
  const before = readFileSync(path);

  const second = await host(first.data);
  const desk = await openDesk(second.url);
  expect(desk.snapshot.storageFault).toMatch(new RegExp(`^${file}: the [a-z ]+ is damaged`));
  // Unknown TSRs stop every train. A damaged archive alone stops none.
  const { stops, trains } = desk.snapshot.view;
  const restricted = file === 'lasting.sqlite';
  expect(Object.values(stops).map(({ scope }) => scope)).toEqual(restricted ? [STOP_ALL.scope] : []);
  expect(Object.values(trains).some(({ authority }) => authority)).toBe(!restricted);
  await expectOnlyStopsToAct(desk);
  await second.kill('SIGTERM');
  expect(readFileSync(path).equals(before)).toBe(true);
});

test.each([
  ['written over', (path) => writeFileSync(path, Buffer.alloc(readFileSync(path).length, 'x'))],
  ['replaced', (path) => [writeFileSync(`${path}.other`, 'x'), renameSync(`${path}.other`, path)]],
])('files that are %s under a running host raise the alarm, and are not written again', async (_, spoil) => {
  const first = await quietHost();
  await (await openDesk(first.url)).command({ type: 'tsr.remove', tsr: 1 });
  await first.kill('SIGTERM');
  const running = await quietHost(first.data);
  const desk = await openDesk(running.url);
  await desk.clock({ paused: true });
  await desk.command({ ...MANUAL, on: true });
  const paths = ['lasting.sqlite', 'archive.sqlite'].map((file) => join(running.data, file));
  paths.forEach(spoil);
  const before = paths.map((path) => readFileSync(path));

  await eventually(() => expect(desk.latest().storageFault).toMatch(/lasting.*damaged.*archive.*damaged/));
  await expectOnlyStopsToAct(desk);
  await running.kill('SIGTERM');
  expect(paths.map((path, index) => readFileSync(path).equals(before[index]))).toEqual([true, true]);
});
