import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { hradlo, ROOT, scratch, serve } from './launcher.ts';

/** The example of the command line's manual. */
export const TSR = { type: 'tsr.add', track: '1', fromKm: 31.2, toKm: 31.5, speed: 30 };
export const STOP_ALL = { type: 'stop.order', scope: { kind: 'rbc', id: 1 } };

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

export function folder() {
  const path = scratch();
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  return path;
}

/** A host that ends with the test. */
export async function host(data = folder(), ...args) {
  const running = await serve(['--data', data, ...args]);
  onTestFinished(() => running.kill('SIGKILL'));
  return { ...running, data };
}

/** Named by its path, the default layout has no traffic to play first. */
export const NO_TRAFFIC = ['--layout', join(ROOT, 'assets/layouts/tanvald-harrachov.yaml')];

export const quietHost = (data = folder()) => host(data, ...NO_TRAFFIC);

export function socketUrl(url, token = new URL(url).searchParams.get('token')) {
  return `ws://${new URL(url).host}/socket?token=${encodeURIComponent(token)}`;
}

export function applyChanges(view, changes) {
  for (const [table, rows] of Object.entries(changes)) {
    for (const [id, row] of Object.entries(rows)) {
      if (row === null) delete view[table][id];
      else view[table][id] = row;
    }
  }
}

export async function openDesk(url, token?) {
  const socket = new WebSocket(socketUrl(url, token));
  onTestFinished(() => socket.terminate());
  const messages = [];
  socket.on('message', (data: Buffer) => messages.push(JSON.parse(data.toString())));
  await once(socket, 'message');
  socket.on('error', () => {});
  const [snapshot] = messages;
  const changes = () => messages.filter(({ type }) => type === 'changes');
  let lastId = 0;

  async function ask(request) {
    const id = ++lastId;
    socket.send(JSON.stringify({ id, ...request }));
    for (;;) {
      const reply = messages.find((message) => message.id === id);
      if (reply) return reply;
      await once(socket, 'message');
    }
  }

  return {
    socket,
    snapshot,
    messages,
    changes,
    ask,
    latest: () => changes().at(-1) ?? snapshot,
    command: async (command, confirmed = true) => (await ask({ type: 'command', command, confirmed })).verdict,
    clock: async (clock) => (await ask({ type: 'clock', ...clock })).verdict,
    as: (id) => openDesk(url, snapshot.desks.find(({ desk }) => desk.id === id).token),
    view() {
      const view = structuredClone(snapshot.view);
      for (const message of changes()) applyChanges(view, message.changes);
      return view;
    },
  };
}

export const jsonLines = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

export async function archived(data) {
  const { code, stdout, stderr } = await hradlo('archive', 'export', '--data', data);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return jsonLines(stdout);
}

export function sql(data, file, statement) {
  using database = new DatabaseSync(join(data, file));
  database.exec(statement);
}

/** Makes every write to the file fail, until the returned function is called. */
export function blockWrites(data, file) {
  const database = new DatabaseSync(join(data, file), { timeout: 30_000 });
  database.exec('BEGIN IMMEDIATE');
  return () => database.close();
}
