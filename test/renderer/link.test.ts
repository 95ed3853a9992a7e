import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { applyChanges, changedRows } from '../../renderer/host/changes.ts';
import { openLink } from '../../renderer/host/link.ts';
import { NO_VIEW } from '../../renderer/store/railway.ts';
import { HEARTBEAT, PROTOCOL_VERSION } from '../../src/protocol/socket.ts';

let sockets, heard, servesPages, link;

class Socket extends EventTarget {
  sent = [];
  closed = false;
  constructor(url) {
    super();
    this.url = url;
    sockets.push(this);
  }
  send = (text) => this.sent.push(JSON.parse(text));
  close = () => (this.closed = true);
  says = (message) => this.dispatchEvent(new MessageEvent('message', { data: JSON.stringify(message) }));
  ends = () => this.dispatchEvent(new Event('close'));
  greets(sequence, protocol = PROTOCOL_VERSION) {
    this.dispatchEvent(new Event('open'));
    this.says({ type: 'snapshot', protocol, sequence });
  }
}

const wait = (ms) => vi.advanceTimersByTimeAsync(ms);
const MENU = { type: 'menu', element: { kind: 'rbc', id: 1 } };

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('WebSocket', Socket);
  [sockets, heard, servesPages] = [[], [], false];
  link = openLink({
    url: 'ws://a',
    urlAt: (address) => address.replace('http', 'ws'),
    onCluster: () => {},
    servesPages: () => Promise.resolve(servesPages),
    onSnapshot: ({ sequence }) => heard.push(`snapshot ${sequence}`),
    onChanges: ({ sequence }) => heard.push(`changes ${sequence}`),
    onFault: (fault) => heard.push(fault),
  });
});

afterEach(() => {
  vi.clearAllTimers();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test.each([
  ['a gap', 10],
  ['a repeat', 8],
])('%s in the sequence is not applied, and the desk starts again from a snapshot', async (_, wrong) => {
  sockets[0].greets(7);
  for (const sequence of [8, wrong, 9]) sockets[0].says({ type: 'changes', sequence });
  expect(sockets[0].closed).toBe(true);
  await wait(HEARTBEAT);
  sockets[0].ends();
  sockets[1].greets(40);
  await wait(HEARTBEAT);
  expect(heard).toEqual(['snapshot 7', 'changes 8', 'lost', 'snapshot 40']);
  expect(sockets).toHaveLength(2);
});

test('heartbeats keep the link up, and silence ends it within three seconds', async () => {
  sockets[0].greets(0);
  for (let sequence = 1; sequence < 20; sequence++) {
    await wait(2 * HEARTBEAT);
    sockets[0].says({ type: 'changes', sequence });
  }
  expect(heard).not.toContain('lost');
  await wait(3000);
  expect(heard.at(-1)).toBe('lost');
});

test('answers find their questions in any order', async () => {
  sockets[0].greets(0);
  const asked = [link.ask(MENU), link.ask(MENU)];
  const [first, second] = sockets[0].sent;
  sockets[0].says({ type: 'error', id: second.id, message: 'second' });
  sockets[0].says({ type: 'error', id: first.id, message: 'first' });
  expect((await Promise.all(asked)).map(({ message }) => message)).toEqual(['first', 'second']);
});

test('a command is never kept for a later connection', async () => {
  sockets[0].greets(0);
  const underWay = link.ask(MENU);
  sockets[0].ends();
  expect(await underWay).toEqual({ type: 'unanswered' });
  expect(await link.ask(MENU)).toEqual({ type: 'unsent' });
  await wait(HEARTBEAT);
  sockets[1].greets(0);
  expect(sockets[1].sent).toEqual([]);
});

test('only a host that serves pages and turns the socket away twice has refused the token', async () => {
  for (const up of [false, false, true, true]) {
    servesPages = up;
    sockets.at(-1).ends();
    await wait(1000);
  }
  expect(heard).toEqual(['lost', 'lost', 'lost', 'refused']);
});

test('a host of another protocol version is not believed', () => {
  sockets[0].greets(0, PROTOCOL_VERSION + 1);
  expect(heard).toEqual(['incompatible']);
});

test('changes replace only their own rows and tables', () => {
  const view = { ...NO_VIEW, groups: { 1: { unread: false }, 2: { unread: false }, 3: { unread: false } } };
  const before = structuredClone(view);
  const next = applyChanges(view, { groups: { 2: { unread: true }, 3: null, 4: { unread: true } }, stops: {} });
  expect(next.groups).toEqual({ 1: { unread: false }, 2: { unread: true }, 4: { unread: true } });
  expect(next.groups[1]).toBe(view.groups[1]);
  expect(next.stops).toBe(view.stops);
  expect(view).toEqual(before);
  expect(applyChanges(view, {})).toBe(view);
});

test('a large table that is changed in place still names every row that differs from an earlier view', () => {
  const [clear, occupied] = [{ occupied: false }, { occupied: true }];
  const snapshot = { ...NO_VIEW, sections: { a: clear, b: clear, c: clear } };
  const first = applyChanges(snapshot, { sections: { a: occupied } }, true);
  expect(changedRows(snapshot.sections, first.sections)).toEqual(['a']);
  const second = applyChanges(first, { sections: { b: occupied } }, true);
  expect(second.sections).not.toBe(first.sections);
  expect(second.sections).toEqual({ a: occupied, b: occupied, c: clear });
  expect(changedRows(first.sections, second.sections)).toEqual(['b']);

  // A picture that missed a message, or goes over to a replay or another snapshot, last showed `b` clear.
  expect(changedRows(snapshot.sections, second.sections)).toEqual(expect.arrayContaining(['a', 'b']));
  expect(changedRows(first.sections, { a: occupied, b: occupied, c: clear })).toContain('b');
  expect(changedRows(second.sections, { a: occupied, b: clear })).toEqual(['b', 'c']);
});

const openTo = (url) => sockets.filter((socket) => socket.url === url && !socket.closed);
const HOSTS = ['a', 'b', 'c'].map((name) => ({ address: `http://${name}` }));

test('in a cluster, a desk whose host falls silent moves to the one that is active, although another hangs', async () => {
  sockets[0].greets(7);
  sockets[0].says({ type: 'cluster', cluster: { hosts: HOSTS } });
  await wait(HEARTBEAT);
  expect(sockets, 'it asks nobody else while its host speaks').toHaveLength(1);
  await wait(5 * HEARTBEAT);
  openTo('ws://c')[0].says({ type: 'standby', hosts: [] });
  await wait(HEARTBEAT);
  openTo('ws://c')[0].greets(1);
  openTo('ws://c')[0].greets(2);
  await wait(HEARTBEAT);
  expect(heard).toEqual(['snapshot 7', 'lost', 'snapshot 2']);
  expect(sockets.filter(({ closed }) => !closed).map(({ url }) => url)).toEqual(['ws://c']);
  void link.ask(MENU);
  expect(openTo('ws://c')[0].sent).toMatchObject([MENU]);
});

test('a desk that is opened at a standby is sent on, and does not take a dead host for a refusal', async () => {
  servesPages = true;
  sockets[0].says({ type: 'standby', hosts: ['http://b'] });
  await wait(0);
  openTo('ws://b')[0].greets(1);
  for (let tries = 0; tries < 3; tries++) {
    openTo('ws://b')[0].ends();
    await wait(2 * HEARTBEAT);
  }
  expect(heard).toEqual(['lost', 'lost', 'lost', 'lost']);
});
