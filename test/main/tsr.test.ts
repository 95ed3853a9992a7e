import { expect, test } from 'vitest';
import { blockWrites, quietHost } from './desk.ts';
import { hradlo } from './launcher.ts';

const add = (url, ...args) =>
  hradlo('tsr', 'add', '--url', url, '--from-km', '31.2', '--to-km', '31.5', '--track', 1, '--speed', 30, ...args);

const list = async (url) => JSON.parse((await hradlo('tsr', 'list', '--url', url, '--json')).stdout);

test('what was added is listed, also after kill -9', async () => {
  const first = await quietHost();
  expect(await list(first.url)).toEqual([]);
  expect(await add(first.url)).toMatchObject({ code: 0, stderr: '' });
  const note = 'pražce \u001b[2J{{value}}';
  const options = ['--from-km', '32,4', '--to-km', '32,1', '--direction', 'forward', '--long-term', '--note', note];
  const added = JSON.parse((await add(first.url, ...options, '--json')).stdout);
  await first.kill('SIGKILL');

  const { url } = await quietHost(first.data);
  const common = { id: expect.any(Number), track: '1', speed: 30 };
  expect(await list(url)).toEqual([
    { ...common, fromKm: 31.2, toKm: 31.5, direction: 'both', longTerm: false, note: '' },
    { ...common, fromKm: 32.4, toKm: 32.1, direction: 'forward', longTerm: true, note, id: added.id },
  ]);
  const { stdout } = await hradlo('tsr', 'list', '--url', url);
  expect(stdout).toMatch(/32\.400 +32\.100 +1 +30 +forward +yes +pražce/);
  expect(stdout).not.toContain('\u001b');
});

test('a refusal names its cause, and leaves no TSR', async () => {
  const { url, data } = await quietHost();
  const refused = async (args, code, cause) =>
    expect(await add(url, ...args)).toEqual({ code, stdout: '', stderr: expect.stringMatching(cause) });

  await refused(['--track', 9], 1, /refused, because .*track number 9/);
  await refused(['--to-km', 99], 1, /km 99/);
  await refused(['--speed', 100], 1, /line speed/);
  await refused(['--speed', 33], 1, /--speed.*multiple of 5/);
  await refused(['--note', 'x'.repeat(201)], 1, /--note.*200/);
  await refused(['--from-km', '31,2,1'], 2, /--from-km.*number/);
  await refused(['--from-km', ''], 2, /--from-km.*number/);
  await refused(['--direction', 'up'], 2, /both, forward, backward/);
  await refused(['--url', 'desk'], 2, /--url/);
  await refused(['--url', new URL(url).origin], 1, /token/);
  const release = blockWrites(data, 'lasting.sqlite');
  await refused([], 1, /cannot be stored.*lasting\.sqlite/);
  release();
  expect(await list(url)).toEqual([]);
});

test('a host that has gone is named', async () => {
  const running = await quietHost();
  await running.kill('SIGTERM');
  const stderr = `cannot use the host at ${new URL(running.url).host}: connection refused\n`;
  expect(await add(running.url)).toEqual({ code: 1, stdout: '', stderr });
});
