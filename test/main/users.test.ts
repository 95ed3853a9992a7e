import { readFileSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { archived, eventually, folder, quietHost, openDesk, STOP_ALL, TSR } from './desk.ts';
import { hradlo, launch } from './launcher.ts';

const EVERY = ['B', 'C', 'rbc', 'tsr', 'trainer', 'admin'];
const JANA = { name: 'Jana Nováková', password: 'příliš žluťoučký' };
const PETR = { name: 'petr', password: 'koleje-a-vyhybky' };

const act = (desk, action) => desk.ask({ type: 'account', action });
const refusal = async (desk, action) => (await act(desk, action)).refusal?.code;
const deskNow = (desk) => desk.messages.findLast(({ type }) => type === 'desk' || type === 'snapshot').desk;

async function withAccounts() {
  const running = await quietHost();
  const jana = await openDesk(running.url);
  expect(await refusal(jana, { do: 'add', ...JANA, rights: EVERY })).toBeUndefined();
  expect(await refusal(jana, { do: 'add', ...PETR, rights: ['B', 'tsr'] })).toBeUndefined();
  return { ...running, jana };
}

function piped(text, ...args) {
  const { child, ended } = launch(args);
  child.stdin.end(text);
  return ended;
}

test('the first account locks every other desk, which still sees the railway and can stop it', async () => {
  const { url, data } = await quietHost();
  const [all, dispatcher] = [await openDesk(url), await (await openDesk(url)).as('dispatcher')];
  expect(dispatcher.snapshot.desk.access).toBeUndefined();
  expect((await dispatcher.command(TSR)).status).toBe('accepted');

  expect(await refusal(all, { do: 'add', ...JANA, rights: EVERY })).toBeUndefined();
  expect(deskNow(all)).toMatchObject({ access: 'logged-in', user: JANA.name, rights: EVERY });
  await eventually(() => expect(deskNow(dispatcher)).toMatchObject({ access: 'locked', rights: [] }));
  expect((await dispatcher.command(TSR)).reasons).toMatchObject([{ code: 'no-right' }]);
  const stop = await dispatcher.command(STOP_ALL);
  expect(dispatcher.view().stops[stop.id]).toBeDefined();
  expect((await dispatcher.command({ type: 'stop.revoke', stop: stop.id })).status).toBe('refused');

  const locked = await openDesk(url);
  expect((await locked.clock({ paused: true })).status).toBe('refused');
  expect((await locked.ask({ type: 'archive', query: { ask: 'summary' } })).type).toBe('error');
  expect(await refusal(locked, { do: 'list' })).toBe('no-right');

  expect(
    await refusal(dispatcher, { do: 'login', name: ' jana  nováková', password: JANA.password.normalize('NFD') }),
  ).toBeUndefined();
  expect(deskNow(dispatcher).rights, 'no more than the desk has').toEqual(['B', 'rbc', 'tsr']);
  expect((await dispatcher.command({ type: 'stop.revoke', stop: stop.id })).status).toBe('accepted');
  const commands = (await archived(data)).filter(({ body }) => body.type === 'command' && body.desk === 'dispatcher');
  expect(commands.slice(-3).map(({ body }) => [body.command.type, body.user])).toEqual([
    ['stop.order', '—'],
    ['stop.revoke', '—'],
    ['stop.revoke', JANA.name],
  ]);
});

test('a change of rights holds at once, and is archived with both values and no secret', async () => {
  const { url, data, jana, kill } = await withAccounts();
  const petr = await jana.as('dispatcher');
  await act(petr, { do: 'login', name: JANA.password, password: 'in the wrong field' });
  const { ticket } = await act(petr, { do: 'login', ...PETR });
  expect((await petr.command(TSR)).status).toBe('accepted');
  await act(jana, { do: 'rights', name: 'petr', rights: ['B'] });
  expect((await petr.command(TSR)).status).toBe('refused');

  const [again, elsewhere] = [await jana.as('dispatcher'), await openDesk(url)];
  expect(await refusal(again, { do: 'resume', ticket })).toBeUndefined();
  expect(await refusal(elsewhere, { do: 'resume', ticket })).toBe('wrong-login');
  await act(jana, { do: 'remove', name: 'petr' });
  await eventually(() => expect([petr, again].map((desk) => deskNow(desk).access)).toEqual(['locked', 'locked']));
  const { list } = await act(jana, { do: 'list' });
  expect(list.users).toEqual([{ name: JANA.name, rights: EVERY, desks: ['all'] }]);

  await kill('SIGTERM');
  const records = await archived(data);
  expect(records.filter(({ kind }) => kind === 'change').map(({ body }) => body)).toMatchObject([
    { name: JANA.name, before: null, after: EVERY },
    { name: 'petr', before: null, after: ['B', 'tsr'], user: JANA.name },
    { name: 'petr', before: ['B', 'tsr'], after: ['B'], user: JANA.name },
    { name: 'petr', before: ['B'], after: null, user: JANA.name },
  ]);
  expect(records.filter(({ kind }) => kind === 'login').map(({ body }) => `${body.user} ${body.outcome}`)).toEqual([
    `${JANA.name} logged-in`,
    '— refused',
    'petr logged-in',
    'petr revoked',
  ]);
  const told = JSON.stringify([records, jana.messages, petr.messages]);
  expect(told).not.toMatch(/scrypt|žluťoučký|koleje-a/);
  const files = readdirSync(data).filter((file) => statSync(join(data, file)).isFile());
  expect(files.filter((file) => readFileSync(join(data, file)).includes(PETR.password))).toEqual([]);
  if (process.platform !== 'win32') expect(statSync(join(data, 'users.sqlite')).mode & 0o077).toBe(0);
});

test('a lost password is set anew on the command line, under a running host, and then enters a TSR', async () => {
  const { url, data, jana } = await withAccounts();
  const users = JSON.parse((await hradlo('user', 'list', '--data', data, '--json')).stdout);
  expect(users).toEqual([
    { name: JANA.name, rights: EVERY },
    { name: 'petr', rights: ['B', 'tsr'] },
  ]);
  expect(await piped('short\n', 'user', 'password', JANA.name, '--data', data)).toMatchObject({
    code: 1,
    stderr: 'A password needs at least 8 characters.\n',
  });
  expect((await piped('a new password\r\n', 'user', 'password', JANA.name, '--data', data)).code).toBe(0);
  await eventually(() => expect(deskNow(jana).access).toBe('locked'));

  const add = ['tsr', 'add', '--url', url, '--from-km', 31.2, '--to-km', 31.5, '--track', 1, '--speed', 30];
  expect(await hradlo(...add)).toMatchObject({ code: 1, stderr: expect.stringContaining('--user') });
  expect(await piped(JANA.password, ...add, '--user', JANA.name)).toMatchObject({
    code: 1,
    stderr: 'Wrong name or password.\n',
  });
  expect((await piped('a new password', ...add, '--user', JANA.name)).code).toBe(0);
  expect(JSON.parse((await hradlo('tsr', 'list', '--url', url, '--json')).stdout)).toHaveLength(1);
  const bodies = (await archived(data)).map(({ body }) => body);
  expect(bodies).toContainEqual(
    expect.objectContaining({ subject: 'password', name: JANA.name, desk: 'command-line' }),
  );
  expect(bodies.findLast(({ type, command }) => type === 'command' && command.type === 'tsr.add').user).toBe(JANA.name);
});

test.each([
  ['damaged', 'not a database, '.repeat(100)],
  ['emptied', ''],
])(
  'a list of users that is %s locks the desks with an alarm, leaves the stop, and is not written',
  async (_, garbage) => {
    const data = folder();
    writeFileSync(join(data, 'users.sqlite'), garbage);
    const desk = await openDesk((await quietHost(data)).url);
    expect(desk.snapshot.desk).toMatchObject({ access: 'locked', rights: [] });
    expect((await act(desk, { do: 'login', ...JANA })).refusal).toMatchObject({
      code: 'cannot-store',
      value: expect.stringMatching(/users\.sqlite.*damaged/),
    });
    expect((await desk.command(STOP_ALL)).status).toBe('accepted');
    expect(readFileSync(join(data, 'users.sqlite'), 'utf8')).toBe(garbage);
    expect(desk.latest().storageFault).toMatch(/^users\.sqlite: the list of users is damaged/);

    renameSync(join(data, 'users.sqlite'), join(data, 'damaged'));
    expect(await refusal(desk, { do: 'login', ...JANA })).toBe('cannot-store');
    expect(deskNow(desk), 'moving it away opens no desk').toMatchObject({ access: 'locked', rights: [] });
  },
);

test('a list of users that is damaged under a running host raises the alarm, and the accounts stay in force', async () => {
  const { data, jana, url } = await withAccounts();
  writeFileSync(join(data, 'users.sqlite'), '');
  await eventually(() => expect(jana.latest().storageFault).toMatch(/^users\.sqlite: the list of users is damaged/));
  expect(await refusal(jana, { do: 'list' })).toBe('cannot-store');
  const other = await openDesk(url);
  expect(other.snapshot.desk.access).toBe('locked');
  expect(await refusal(other, { do: 'login', ...PETR })).toBeUndefined();
  expect((await other.command(TSR)).status).toBe('accepted');
});

test('[ZTP 3.10.10] [ZTP 3.10.8] the administrator’s settings outlast a crash, and are archived under a name', async () => {
  const { data, jana, kill } = await withAccounts();
  await jana.command({ type: 'parameter.set', name: 'CZ_V_LXF', value: 20 });
  await jana.command({ type: 'engines.list', engines: [7, 5], on: true });
  await kill('SIGKILL');
  const { snapshot } = await openDesk((await quietHost(data)).url);
  expect(snapshot.desk.access).toBe('locked');
  expect(snapshot.view.settings.rbc).toEqual({ parameters: { CZ_V_LXF: 20 }, engineCheck: false, engines: [5, 7] });
  expect((await archived(data)).map(({ body }) => body).filter(({ type }) => type === 'setting')).toMatchObject([
    { subject: 'CZ_V_LXF', before: 10, after: 20, user: JANA.name },
    { subject: 'engine', engine: 7, before: false, after: true, user: JANA.name },
    { subject: 'engine', engine: 5, before: false, after: true, user: JANA.name },
  ]);
});

test('[ZTP 3.15.1] the RBC is worked from the JOP desks, and the maintainer and TSR entry have desks of their own', async () => {
  const all = await openDesk((await quietHost()).url);
  const commands = {
    interlocking: { type: 'signal.block', signal: 'De.L', on: true },
    rbc: { type: 'stop.order', scope: { kind: 'station', id: 'De' } },
    tsr: TSR,
    longTerm: { ...TSR, type: 'tsr.addLongTerm' },
    parameter: { type: 'parameter.set', name: 'V_NVSHUNT', value: 25 },
  };
  const allowed = async (id) => {
    const desk = await all.as(id);
    const names = [];
    for (const [name, command] of Object.entries(commands))
      if ((await desk.ask({ type: 'check', command })).verdict.status !== 'refused') names.push(name);
    const { type } = await desk.ask({ type: 'archive', query: { ask: 'summary' } });
    return [...names, ...(type === 'archive' ? ['archive'] : [])];
  };
  const standby = all.snapshot.desks.find(({ desk }) => desk.kind === 'standby' && desk.stations.includes('De')).desk
    .id;
  expect(await allowed('dispatcher')).toEqual(['interlocking', 'rbc', 'tsr']);
  expect(await allowed(standby)).toEqual(['interlocking', 'rbc']);
  expect(await allowed('tsr')).toEqual(['tsr']);
  expect(await allowed('maintainer')).toEqual(['tsr', 'longTerm', 'archive']);
  expect(await allowed('administrator')).toEqual(['parameter', 'archive']);
});
