import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { archived, eventually, folder, host, jsonLines, openDesk } from './desk.ts';
import { EXERCISE, exerciseFile, LAYOUT, written } from './files.ts';
import { hradlo, launch, ROOT } from './launcher.ts';

test('a run across levels and RBCs prints the same bytes twice', async () => {
  const [first, second] = await Promise.all([1, 2].map(() => hradlo('run', 'across-the-borders', '--json')));
  expect(first.stdout).toMatch(/"type":"nrbc".*"type":"level"/s);
  expect(first.stdout === second.stdout).toBe(true);
});

test('the bundled day ends with every train arrived', async () => {
  const { code, stdout, stderr } = await hradlo('run', 'crossing-day', '--json');
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const lines = jsonLines(stdout);
  const { result, trains } = lines.at(-1);
  expect(result).toBe('passed');
  expect(trains.booked).toBeGreaterThan(0);
  expect(lines.filter(({ type, final }) => type === 'arrived' && final)).toHaveLength(trains.booked);
});

test('--idle, --seed and --etcs-version each change the run', async () => {
  const run = (...args) => hradlo('run', exerciseFile(), '--json', ...args);
  const [plain, idle, seeded, second] = await Promise.all([
    run(),
    run('--idle'),
    run('--seed', 2),
    run('--etcs-version', 2),
  ]);
  expect([plain.code, jsonLines(plain.stdout).at(-1).result]).toEqual([0, 'passed']);
  expect([idle.code, jsonLines(idle.stdout).at(-1).result]).toEqual([1, 'failed']);
  expect(seeded.stdout).not.toBe(plain.stdout);
  for (const [{ stdout }, etcsVersion] of [
    [plain, 1],
    [second, 2],
  ]) {
    // SUBSET-026 8.5: a session opens with message 155.
    const first = jsonLines(stdout).find(({ type }) => type === 'radio');
    expect(first).toMatchObject({ hex: expect.stringMatching(/^9b/i), etcsVersion });
  }
});

test('it stores nothing without --data, and with it the very events that it prints', async () => {
  const [home, data] = [folder(), folder()];
  const env = { HOME: home, XDG_DATA_HOME: home, LOCALAPPDATA: home };
  const plain = await launch(['run', exerciseFile(), '--json'], env).ended;
  expect(readdirSync(home)).toEqual([]);

  expect(await hradlo('run', exerciseFile(), '--json', '--data', data)).toEqual(plain);
  const records = await archived(data);
  expect(records[0].body).toMatchObject({ mode: 'exercise', exercise: EXERCISE, layout: LAYOUT, playSolution: true });
  const stored = records.filter(({ kind }) => kind === 'event' || kind === 'result').map(({ body }) => body);
  expect(stored).toEqual(jsonLines(plain.stdout));
  expect(existsSync(join(data, 'lasting.sqlite'))).toBe(false);
});

test('for people it prints a line for each event, and the result last', async () => {
  const { stdout } = await hradlo('run', exerciseFile());
  expect(stdout).toMatch(/^05:59:00\.0 tsr .*pražce/m);
  expect(stdout).toMatch(/\nresult=passed.*\n$/);
});

test('a reader that leaves early causes no error', async () => {
  const running = launch(['run', 'crossing-day']);
  await running.printed(/\n/);
  running.child.stdout.destroy();
  expect((await running.ended).stderr).toBe('');
});

test('a faulty exercise is refused with its file and line', async () => {
  const faults = [
    ["end: '06:06'", 'end: soon', /short\.yaml:7: .*time/],
    ['De.1K', 'De.9K', /short\.yaml:19: .*De\.9K/],
    ['line.yaml', 'lost.yaml', /lost\.yaml: no such file/],
  ];
  for (const [good, bad, cause] of faults) {
    const ran = await hradlo('run', exerciseFile(EXERCISE.replace(good, bad)), '--json');
    expect(ran).toEqual({ code: 1, stdout: '', stderr: expect.stringMatching(cause) });
  }
});

test('a served exercise is left to the desk, and its clock pauses at the end', async () => {
  const running = await host(folder(), '--exercise', exerciseFile());
  const desk = await openDesk(running.url);
  expect(desk.snapshot.exercise).toBe('Krátké cvičení');
  await desk.clock({ speed: 60 });
  await eventually(() => expect(desk.latest().clock).toMatchObject({ paused: true, time: (6 * 60 + 6) * 60_000 }));
  await running.kill('SIGTERM');
  expect((await archived(running.data)).at(-1)).toMatchObject({ kind: 'result', body: { result: 'failed' } });
});

test('a user’s layout gets the traffic file beside it, run to its opening time; without one it is empty', async () => {
  const traffic = EXERCISE.replace("end: '06:06'", "openAt: '06:01'");
  const busy = await host(folder(), '--layout', written({ 'line.yaml': LAYOUT, 'line.traffic.yaml': traffic }));
  const { clock, view } = (await openDesk(busy.url)).snapshot;
  expect(clock.time).toBeGreaterThanOrEqual((6 * 60 + 1) * 60_000);
  expect(view.trains).toMatchObject({ 7: { number: 100 } });

  const empty = await host(folder(), '--layout', written({ 'line.yaml': LAYOUT }));
  expect((await openDesk(empty.url)).snapshot.view.trains).toEqual({});
});

test('exercises lists every bundled one', async () => {
  const listed = JSON.parse((await hradlo('exercises', '--json')).stdout);
  expect(listed.map(({ name }) => `${name}.yaml`).sort()).toEqual(readdirSync(join(ROOT, 'assets/exercises')).sort());
  expect(listed).toContainEqual({ name: 'crossing-day', title: expect.any(String), layout: 'tanvald-harrachov' });
});
