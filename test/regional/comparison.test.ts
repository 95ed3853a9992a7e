import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { bundledComparison, Comparing } from '../../main/library/comparing.ts';
import { Comparisons } from '../../main/library/comparisons.ts';
import { OwnFiles } from '../../main/library/own-files.ts';
import { Shelves } from '../../main/library/shelves.ts';
import { ComparedRun } from '../../src/exercise/comparison/run.ts';
import { scratch } from '../main/launcher.ts';
import { bundledText } from '../support/layouts.ts';
import { shortComparison } from './signalled-lines.ts';

const layoutNamed = (name) => ({ file: name, text: bundledText(name) });
const open = (source) => new Comparing(source, layoutNamed('tanvald-harrachov-d3'), async (name) => layoutNamed(name));
const short = (change) => open({ file: 'short.yaml', text: stringify(shortComparison(change)) });

async function play(comparing, regime, premises) {
  const { layout, exercise } = await comparing.scenario(comparing.outline.regimes.indexOf(regime), premises);
  const run = new ComparedRun(layout, exercise, 1);
  while (!run.finished) run.step();
  return { ...run.verdict(), ...run.record() };
}

describe('[REG 2.5.2] [REG 2.5.3] the bundled departure without permission', () => {
  const comparing = open(bundledComparison('unpermitted-departure'));
  const { error } = comparing.outline;

  test('ends in a collision on the line under plain D3', async () => {
    const { outcome, events, violations } = await play(comparing, 'd3', { error });
    expect([outcome, violations]).toEqual(['collision', 0]);
    expect(events.at(-1)).toMatchObject({ type: 'accident', cause: 'human-error' });
    expect(events.at(-1).km).toBeGreaterThan(29.082);
  });

  test.each([
    ['radioblok', ['radioblok']],
    ['d3-consent', ['balise', 'vnpn']],
    ['d1-remote', ['etcs']],
  ])('is stopped inside the station under %s, and all trains arrive', async (regime, safeguards) => {
    const result = await play(comparing, regime, { error });
    expect(result).toMatchObject({ outcome: 'stopped', safeguards, violations: 0 });
    // From the platform to the tip of points 2.
    expect(result.ran).toBeLessThan(28_982 - 28_883);
    expect(result.delays.map(({ arrived }) => arrived)).toEqual([true, true, true]);
  });

  test.each([
    ['radioblok', ['radioblok']],
    ['d3-consent', ['vnpn']],
  ])('is stopped under %s also when made by the late train, which is due as it arrives', async (regime, safeguards) => {
    const late = { ...error, train: 16201, station: 'DP' };
    expect(await play(comparing, regime, { error: late, unfitted: true })).toMatchObject({
      outcome: 'stopped',
      safeguards,
    });
  });

  test('cannot arise with one train on the line, which keeps the second in Tanvald until the first is back', async () => {
    const { outcome, movements } = await play(comparing, 'd1-one-train', { error });
    const onLine = (train) =>
      movements.traces
        .find((trace) => trace.train === train)
        .fixes.flatMap(([time, track]) => (track === 'Ta-De' ? time : []));
    expect(outcome).toBe('no-chance');
    expect(Math.min(...onLine(16202))).toBeGreaterThan(Math.max(...onLine(16201)));
  });
});

test.each([
  ['d3', 'danger', []],
  ['radioblok', 'stopped', ['radioblok']],
  ['d3-consent', 'stopped', ['consent']],
])('[REG 2.5.2] a permission into an occupied section under %s', async (regime, outcome, safeguards) => {
  const comparing = open(bundledComparison('dispatcher-overlooks'));
  const { error } = comparing.outline;
  expect(await play(comparing, regime, { error })).toMatchObject({ outcome, safeguards, violations: 0 });
});

describe('an outcome is the simulation’s', () => {
  const { error } = shortComparison().compare;

  test('the same error does no harm where no train comes, and none is made unless it is asked for', async () => {
    const alone = short((file) => file.timetable.pop());
    expect(await play(alone, 'd3', { error })).toMatchObject({ outcome: 'harmless', safeguards: [] });
    expect(await play(short(), 'd3', {})).toMatchObject({ outcome: 'no-chance', events: [] });
  });

  test('with no ETCS, VNPN alone stops the train', async () => {
    const { outcome, safeguards } = await play(short(), 'd3-consent', { error, unfitted: true });
    expect([outcome, safeguards]).toEqual(['stopped', ['vnpn']]);
  });
});

test('a column lets other work run meanwhile, and ends when it is no longer wanted', async () => {
  const unwanted = new AbortController();
  setImmediate(() => unwanted.abort());
  const comparing = open(bundledComparison('unpermitted-departure'));
  const column = comparing.column(4, { error: comparing.outline.error, unfitted: false }, 1, unwanted.signal);
  await expect(column).rejects.toThrow('busy');
});

test.each([
  [(file) => delete file.compare, /no key "compare"/],
  [(file) => delete file.end, /needs an "end"/],
  [(file) => (file.compare.error.train = 7), /no train 7, but 1, 2/],
  [(file) => (file.compare.error.station = 'Ha'), /does not depart from "Ha", but from De/],
  [(file) => (file.compare.variants[1].tracks = [{ train: 1, track: 'DP.9K' }]), /under d3-consent: .*"DP.9K"/],
  [(file) => (file.compare.variants[1].tracks = [{ train: 1, track: 'Ha.1K' }]), /train 1 does not call in/],
  [(file) => (file.compare.variants[1].layout = 'tanvald-harrachov-d3'), /under d3-consent: .*no covering signal/],
])('a faulty comparison is refused with its cause: %#', async (change, message) => {
  const refused = await (async () => short(change).scenario(1, {}))().catch(({ refusal }) => refusal);
  expect(refused.findings[0].message).toMatch(message);
});

test('a desk is offered the comparisons among its own files, and told of a faulty one', async () => {
  const shelves = new Shelves(new OwnFiles(scratch()));
  const keep = (name, change) => shelves.keep(name, Buffer.from(stringify(shortComparison(change))), false);
  await keep('good.yaml');
  await keep('plain.yaml', (file) => delete file.compare);
  await keep('wrong.yaml', (file) => (file.compare.error.train = 7));
  using comparisons = new Comparisons(shelves);
  const attendance = { seat: { stage: { setting: { etcsVersion: 1 } } } };
  const { outlines, faulty } = await comparisons.carryOut(attendance, { do: 'comparisons' });
  expect([outlines.flatMap(({ choice }) => choice.file ?? []), faulty]).toMatchObject([
    ['good.yaml'],
    [{ value: 'wrong.yaml' }],
  ]);
  const { choice, error } = outlines.at(-1);
  const task = { do: 'compare', choice, variant: 1, premises: { error, unfitted: false } };
  expect(await comparisons.carryOut(attendance, task)).toMatchObject({
    layout: 'tanvald-harrachov-consent',
    outcome: 'stopped',
  });
});

test('a timetable beyond hour 99 is compared too, and opens at the same moment of its run', async () => {
  const early = bundledComparison('unpermitted-departure');
  const late = { ...early, text: early.text.replace(/'0(?=[67]:\d\d)/g, "'10") };
  const [first, second] = await Promise.all(
    [early, late].map(open).map((comparing) => comparing.scenario(0, { error: comparing.outline.error })),
  );
  expect(second.exercise.openAt - first.exercise.openAt).toBe(100 * 3_600_000);
});
