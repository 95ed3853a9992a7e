import { statSync } from 'node:fs';
import { request } from 'node:http';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { isOwnRequest } from '../../main/host/origin.ts';
import { quietHost, openDesk, socketUrl, STOP_ALL, TSR } from './desk.ts';

/** 101 if the socket opens. */
const handshake = (url, headers = {}) =>
  new Promise((done, fail) => {
    const socket = new WebSocket(url, { headers }).on('error', fail);
    const finish = (status) => {
      done(status);
      socket.terminate();
    };
    socket.on('open', () => finish(101)).on('unexpected-response', (_, { statusCode }) => finish(statusCode));
  });

const page = (url, options = {}) =>
  new Promise((done, fail) => {
    request(url, { agent: false, ...options }, (response) => done(response.resume()))
      .on('error', fail)
      .end();
  });

const codes = (verdict) => verdict.reasons?.map(({ code }) => code);

describe('tokens', () => {
  test('the printed URL is on loopback and opens the desk with every right; no other token does', async () => {
    const [{ url }, other] = await Promise.all([quietHost(), quietHost()]);
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=\w{32}$/);
    expect((await openDesk(url)).snapshot.desk.id).toBe('all');

    const token = new URL(url).searchParams.get('token');
    for (const wrong of [
      '',
      token.slice(1),
      `${token}0`,
      'ž'.repeat(32),
      new URL(other.url).searchParams.get('token'),
    ]) {
      expect(await handshake(socketUrl(url, wrong))).toBe(401);
    }
    expect(await handshake(socketUrl(url).replace(/\?.*/, ''))).toBe(401);
    expect(await handshake(socketUrl(url).replace('/socket', '/other'))).toBe(404);
  });

  test('they outlive a restart, and only the owner can read their secret', async () => {
    const first = await quietHost();
    await first.kill('SIGKILL');
    const second = await quietHost(first.data);
    expect(new URL(second.url).search).toBe(new URL(first.url).search);
    if (process.platform !== 'win32') expect(statSync(join(first.data, 'secret')).mode & 0o777).toBe(0o600);
  });

  test('a desk learns no token but its own and the watcher’s, and the trainer none with more rights', async () => {
    const all = await openDesk((await quietHost()).url);
    const { desks } = all.snapshot;
    // All, the trainer, the dispatcher, two areas and their stand-bys, five stations, TSR entry, maintainer, administrator, watcher.
    expect(new Set(desks.map(({ token }) => token)).size).toBe(16);
    const trainers = (await all.as('trainer')).snapshot.desks.map(({ desk }) => desk.id);
    expect(desks.map(({ desk }) => desk.id).filter((id) => !trainers.includes(id))).toEqual(['all', 'administrator']);
    for (const { desk } of desks.filter((each) => !each.desk.rights.includes('trainer'))) {
      const { snapshot } = await all.as(desk.id);
      const known = desks.filter(({ token }) => JSON.stringify(snapshot).includes(token)).map((d) => d.desk.id);
      expect(snapshot.desk).toEqual(desk);
      expect(known).toEqual([...new Set([desk.id, 'watch'])]);
    }
  });
});

test('each desk has its own rights and area', async () => {
  const all = await openDesk((await quietHost()).url);
  const [watch, tsr, desna] = await Promise.all(['watch', 'tsr', 'station:De'].map(all.as));
  const manual = (station) => ({ type: 'automatic.set', station, on: false });

  for (const command of [TSR, STOP_ALL, manual('De')])
    expect(codes(await watch.command(command))).toEqual(['no-right']);
  expect(codes(await tsr.command(STOP_ALL))).toEqual(['no-right']);
  expect(codes(await tsr.command({ ...TSR, type: 'tsr.addLongTerm' }))).toEqual(['no-right']);
  expect(codes(await desna.command(manual('Ko')))).toEqual(['outside-area']);
  expect(codes(await desna.clock({ paused: true }))).toEqual(['no-right']);
  expect(codes((await watch.ask({ type: 'check', command: TSR })).verdict)).toEqual(['no-right']);
  const { items } = await watch.ask({ type: 'menu', element: { kind: 'station', id: 'De' } });
  expect(items.filter((item) => item.command)).toEqual([]);
  expect(watch.view()).toMatchObject({ stations: { De: { automatic: true }, Ko: { automatic: true } } });
  expect([watch.view().tsrs, watch.view().stops, watch.latest().clock.paused]).toEqual([{}, {}, false]);

  expect((await tsr.command(TSR)).status).toBe('accepted');
  expect(codes(await desna.command(manual('De')))).toEqual(['not-in-control']);
  await all.command({ type: 'control.offer', station: 'De', on: true });
  await desna.command({ type: 'control.local', station: 'De', on: true });
  expect((await desna.command(manual('De'))).status).toBe('accepted');
});

describe('Origin and Host', () => {
  test('another site’s page, or another name for this machine, is refused even with the token', async () => {
    const { url } = await quietHost();
    const { origin, port } = new URL(url);
    expect(await handshake(socketUrl(url), { origin })).toBe(101);
    expect(await handshake(socketUrl(url), { host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(
      101,
    );
    for (const foreign of ['http://site.example', 'null', 'http://127.0.0.1:1', `${origin}.site.example`]) {
      expect(await handshake(socketUrl(url), { origin: foreign })).toBe(403);
    }
    for (const name of [`site.example:${port}`, `127.0.0.1.site.example:${port}`, `site.example@127.0.0.1:${port}`]) {
      expect(await handshake(socketUrl(url), { host: name, origin: `http://${name}` })).toBe(403);
      expect(await page(url, { headers: { host: name } })).toMatchObject({ statusCode: 403 });
    }
  });

  test.each([
    ['192.0.2.7:80', '127.0.0.1', false],
    ['192.0.2.7:80', '0.0.0.0', true],
    ['[2001:db8::7]:80', '::', true],
    [`${hostname()}:80`, '0.0.0.0', true],
    ['class.example:80', 'class.example', true],
    ['site.example:80', '0.0.0.0', false],
    [undefined, '0.0.0.0', false],
  ])('Host %s while listening on %s: %s', (name, listen, own) => {
    expect(isOwnRequest({ host: name }, listen)).toBe(own);
  });
});

test('pages come with a strict policy, and nothing outside the desk’s folder is served', async () => {
  const { url } = await quietHost();
  const { statusCode, headers } = await page(url);
  expect(statusCode).toBe(200);
  expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' });
  expect(headers['content-security-policy']).toMatch(/default-src 'none'.*script-src 'self';.*frame-ancestors 'none'/);
  expect(headers['content-security-policy']).not.toMatch(/unsafe|\*/);

  for (const path of ['/../main/cli.mjs', '/%2e%2e/main/cli.mjs', '/..%2fmain/cli.mjs', '/%', '/%00']) {
    expect(await page(url, { path })).toMatchObject({ statusCode: 404 });
  }
  expect(await page(url, { method: 'POST' })).toMatchObject({ statusCode: 405 });
  expect(await page(url, { headers: { range: 'bytes=9-2' } })).toMatchObject({ statusCode: 200 });
});
