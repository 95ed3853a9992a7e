import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { archived, folder, quietHost, openDesk, STOP_ALL } from './desk.ts';
import { LAYOUT, written } from './files.ts';
import { FIRST_URL, hradlo, launch, ROOT, start } from './launcher.ts';

describe('check', () => {
  test('a sound layout exits with 0, whatever its encoding', async () => {
    const bundled = await hradlo('check', 'tanvald-harrachov', '--json');
    expect(bundled).toMatchObject({ code: 0, stderr: '' });
    expect(JSON.parse(bundled.stdout).errors).toEqual([]);
    expect(JSON.parse(bundled.stdout).routes).toBeGreaterThan(0);
    const notepad = Buffer.from(`\uFEFF${LAYOUT.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(await hradlo('check', written({ 'trať.yaml': notepad }), '--json')).toEqual(bundled);
  });

  test('a faulty one gets every error with file and line, from check and from serve', async () => {
    const text = LAYOUT.replace('P5546, barriers: true', 'P5546, barriers: 7').replace('brakingDistance', 'breaking');
    const lines = ['breaking', 'barriers: 7'].map(
      (part) => 1 + text.split('\n').findIndex((line) => line.includes(part)),
    );
    const path = written({ 'bad.yaml': text });
    const { code, stdout, stderr } = await hradlo('check', path, '--json');
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ errors: [{ line: lines[0] }, { line: lines[1], element: 'P5546' }] });
    expect(stderr.trimEnd().split('\n')).toEqual(lines.map((line) => expect.stringContaining(`${path}:${line}: `)));

    const data = folder();
    expect(await hradlo('serve', '--layout', path, '--data', data)).toEqual({ code: 1, stdout: '', stderr });
    expect(readdirSync(data)).toEqual([]);
  });
});

test.each([
  [['bogus'], 2, /unknown command 'bogus'/],
  [['--bogus'], 2, /unknown option/],
  [['check'], 2, /missing required argument/],
  [['check', 'a', 'b'], 2, /too many arguments/],
  [['tsr'], 2, /Usage/],
  [['tsr', 'list'], 2, /--url/],
  [['serve', '--port', '70000'], 2, /--port/],
  [['serve', '--etcs-version', '3'], 2, /1 or 2/],
  [['serve', '--listen', ''], 2, /empty/],
  [['serve', '--layout', 'a', '--exercise', 'b'], 2, /cannot be used with/],
  [['--layout', 'a', 'exercises'], 2, /after the command/],
  [['run', 'crossing-day', '--seed', '1.5'], 2, /--seed/],
  [['check', 'nowhere'], 1, /nowhere: no such file.*tanvald-harrachov/],
  [['check', ROOT], 1, /folder/],
  [['check', join(ROOT, 'assets/icons/icon.png')], 1, /icon\.png: .*not a text file/],
  [['run', 'nothing'], 1, /nothing: no such file.*crossing-day/],
  [['archive', 'export', '--data', join(ROOT, 'bin')], 1, /archive\.sqlite: no such file/],
  [['serve', '--port', '0', '--data', join(ROOT, 'package.json')], 1, /cannot use the data folder/],
])('%j exits with %i and names the cause, with no stack', async (args, code, cause) => {
  const ran = await hradlo(...args);
  expect(ran).toEqual({ code, stdout: '', stderr: expect.stringMatching(cause) });
  expect(ran.stderr).not.toMatch(/^\s+at /m);
});

test.each(['--help', 'help'])('%s lists the commands', async (word) => {
  expect(await hradlo(word)).toEqual({ code: 0, stdout: expect.stringMatching(/serve.*tsr.*decode/s), stderr: '' });
});

test('a port that is taken is named, and leaves no run in the archive', async () => {
  const { port } = new URL((await quietHost()).url);
  const data = folder();
  const stderr = `cannot listen on 127.0.0.1, port ${port}: address already in use\n`;
  expect(await hradlo('serve', '--port', port, '--data', data)).toEqual({ code: 1, stdout: '', stderr });
  expect((await hradlo('archive', 'export', '--data', data)).stdout).toBe('');
});

test.runIf(process.platform === 'linux')(
  'with no --data it uses the user’s folder, and --listen moves it',
  async () => {
    const home = folder();
    const running = launch(['serve', '--port', 0, '--listen', '127.0.0.2'], { XDG_DATA_HOME: home });
    onTestFinished(() => running.kill('SIGKILL'));
    const url = await running.printed(FIRST_URL);
    expect(new URL(url).hostname).toBe('127.0.0.2');
    await (await openDesk(url)).command(STOP_ALL);
    expect((await archived(join(home, 'hradlo'))).some(({ body }) => body.type === 'stop')).toBe(true);
  },
);

describe('under an old Node', () => {
  const AS_NODE_20 = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"20.0.0"})';
  const old = (...args) => start(['--import', AS_NODE_20, join(ROOT, 'bin/hradlo.js'), ...args]);

  test('the launcher passes on the exit code', async () => {
    expect((await old('bogus').ended).code).toBe(2);
  });

  test.each([
    ['SIGTERM', 0],
    ['SIGKILL', null],
  ])('%s to the launcher leaves no host behind', async (signal, code) => {
    const data = folder();
    const running = old('serve', '--port', '0', '--data', data);
    await running.printed(FIRST_URL);
    // This waits for the host too, which holds the same pipes.
    expect((await running.kill(signal)).code).toBe(code);
    expect((await openDesk((await quietHost(data)).url)).snapshot.type).toBe('snapshot');
  });
});
