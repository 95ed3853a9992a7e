import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { isValidAt } from '../../src/protocol/keys.ts';
import { KEY, onboardPeer, OTHER_KEY } from '../radio/peer.ts';
import { archived, folder, host, openDesk } from './desk.ts';
import { hradlo, launch } from './launcher.ts';

const HOUR = 3_600_000;
const [NO_KEY, WITHDRAWN, NOT_VALID, WRONG_KEY] = [
  [3, 2],
  [3, 3],
  [3, 4],
  [4, 3],
].map((code) => ({ disconnect: [0x11, ...code] }));

async function radioHost(data?) {
  const running = await host(data, '--euroradio', '0');
  const address = await running.printed(/tcp:\/\/127\.0\.0\.1:\d+(?=\s)/);
  const desk = await openDesk(running.url);
  /** Gives the on-board once it has a session, or else the DI. */
  async function call(engine, key) {
    const onboard = await onboardPeer(address, { engine, key });
    const shaken = await onboard.shakeHands();
    return shaken.open && (await onboard.openSession()) === 32 ? onboard : shaken;
  }
  return { ...running, desk, call, keys: (action, at = desk) => at.ask({ type: 'keys', action }) };
}

/** A folder has none, and neither has a draft that a running host has renamed since it was listed. */
function bytesAt(path) {
  try {
    return readFileSync(path);
  } catch (error) {
    if (!['EISDIR', 'ENOENT'].includes(error.code)) throw error;
    return Buffer.alloc(0);
  }
}

/** Every file below that holds the key, as text in either case, as base64 or as bytes. */
function filesWith(key, root) {
  const bytes = Buffer.from(key, 'hex');
  const forms = [key, key.toUpperCase(), bytes.toString('base64'), bytes];
  return readdirSync(root, { recursive: true }).filter((name) => {
    const stored = bytesAt(join(root, name));
    const content = stored[0] === 0x1f && stored[1] === 0x8b ? gunzipSync(stored) : stored;
    return forms.some((form) => content.includes(form));
  });
}

test('[ZTP 3.10.42] keys load under traffic, outlast a restart, and leave their store by no way', async () => {
  const first = await radioHost();
  const { data, desk, keys, call } = first;
  expect(await call(4711, KEY)).toEqual(NO_KEY);
  const load = { do: 'load', keys: [{ engine: 4711, key: KEY }] };
  expect((await keys(load, await desk.as('maintainer'))).refusal).toEqual({ code: 'no-right' });
  expect((await keys(load, await desk.as('administrator'))).refusal).toBeUndefined();
  const running = await call(4711, KEY);
  for (const [kind, reply] of [
    ['maintainer', { type: 'error' }],
    ['administrator', { answer: { total: 1 } }],
  ]) {
    const at = await desk.as(kind);
    await at.ask({ type: 'table', task: { do: 'send', offset: 0, data: btoa(`vozidlo;KMAC\n4711;${KEY}`) } });
    expect(await at.ask({ type: 'table', task: { do: 'keys' } })).toMatchObject(reply);
    expect(JSON.stringify(at.messages)).not.toContain(KEY);
  }

  const loading = launch(['key', 'load', '-', '--data', data]);
  loading.child.stdin.end(`engine;key\r\n4711;${OTHER_KEY}\r\n4712;${KEY.toUpperCase()}\r\n`);
  expect(await loading.ended).toEqual({ code: 0, stdout: 'Keys loaded: 2.\n', stderr: '' });
  expect(await call(4712, KEY)).toHaveProperty('socket');
  expect(await call(4711, KEY)).toEqual(WRONG_KEY);
  running.send(156);
  expect(await running.hear(39), 'the connection that was set up under the old key goes on').toBe(39);

  const out = folder();
  await keys({ do: 'list' });
  await desk.ask({ type: 'run', task: { do: 'save', title: 'Keys' } });
  const said = await first.kill('SIGTERM');
  const made = await Promise.all([
    hradlo('archive', 'backup', '--data', data, '--out', join(out, 'backup')),
    hradlo('incident', 'save', join(out, 'incident.hradlo'), '--data', data, '--run', '1'),
    hradlo('key', 'list', '--data', data, '--json'),
  ]);
  expect(made.map(({ code, stderr }) => code + stderr)).toEqual(['0', '0', '0']);
  expect(JSON.parse(made[2].stdout)).toMatchObject([4711, 4712].map((engine) => ({ engine, valid: true })));
  const records = await archived(data);
  writeFileSync(join(out, 'said'), JSON.stringify([said, made, records, desk.messages]));
  for (const key of [KEY, OTHER_KEY]) {
    expect(filesWith(key, out)).toEqual([]);
    expect(filesWith(key, data)).toEqual([join('keys', 'keys.sqlite')]);
  }
  expect(statSync(join(data, 'keys/keys.sqlite')).mode & 0o077).toBe(0);
  const bodies = (wanted) => records.filter(({ kind }) => kind === wanted).map(({ body }) => body);
  expect(bodies('change').map(({ desk: by, engine }) => `${by} ${engine}`)).toEqual([
    'administrator 4711',
    'administrator 4711',
    'command-line 4711',
    'command-line 4712',
  ]);
  expect(bodies('link').flatMap(({ end }) => end ?? [])).toEqual([
    'no-key',
    'wrong-key',
    'host-stopped',
    'host-stopped',
  ]);
  expect(bodies('run')).toHaveLength(1);

  expect(await (await radioHost(data)).call(4711, OTHER_KEY)).toHaveProperty('socket');
});

test('[ZTP 3.10.43] one engine’s key is deleted and loaded again, and is active or suspended for a period, repeatedly', async () => {
  const { data, keys, call } = await radioHost();
  const load = (engine, key) => keys({ do: 'load', keys: [{ engine, key }] });
  await load(4712, OTHER_KEY);
  const other = await call(4712, OTHER_KEY);
  for (let round = 0; round < 2; round++) {
    await load(4711, KEY);
    const onboard = await call(4711, KEY);
    await keys({ do: 'delete', engine: 4711 });
    expect(await onboard.hear()).toEqual(WITHDRAWN);
    expect(await call(4711, KEY)).toEqual(NO_KEY);
    expect(filesWith(KEY, data)).toEqual([]);
  }

  await load(4711, KEY);
  const hours = (kind, from, until) => ({ kind, from: Date.now() + from * HOUR, until: Date.now() + until * HOUR });
  const limit = (...periods) => keys({ do: 'periods', engine: 4711, periods });
  await limit(hours('active', -2, -1), hours('active', 1, 2));
  expect(await call(4711, KEY)).toEqual(NOT_VALID);
  await limit(hours('active', -2, -1), hours('active', -1, 1), hours('suspended', 0.5, 1));
  const onboard = await call(4711, KEY);
  const from = new Date(Date.now() - HOUR).toISOString();
  expect(await hradlo('key', 'suspend', 4711, '--from', from, '--data', data)).toMatchObject({ code: 0 });
  expect(await onboard.hear()).toEqual(WITHDRAWN);
  expect(await call(4711, KEY)).toEqual(NOT_VALID);
  await limit();
  expect(await call(4711, KEY)).toHaveProperty('socket');
  other.send(156);
  expect(await other.hear(39)).toBe(39);
});

test('a period includes its beginning, and leaves out its end', () => {
  const validity = (kind) => [9, 10, 19, 20].map((now) => isValidAt([{ kind, from: 10, until: 20 }], now));
  expect(validity('active')).toEqual([false, true, true, false]);
  expect(validity('suspended')).toEqual([true, false, false, true]);
});
