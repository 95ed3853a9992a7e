import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { checkExercise } from '../../src/exercise/read.ts';
import { COMMAND_TYPES, randomCommand } from '../../src/fuzz/commands.ts';
import { Dice } from '../../src/fuzz/dice.ts';
import { aheadOfTrain } from '../../src/fuzz/surroundings.ts';
import { randomTrial, replay } from '../../src/fuzz/trial.ts';
import { HUMAN_ERRORS } from '../../src/protocol/d3.ts';
import { faultSchema } from '../../src/protocol/faults.ts';
import { bundledText, layoutFrom } from '../support/layouts.ts';
import { scenario, train } from '../support/scenario.ts';

test('a slice of random runs has no violation, on both kinds of line and in both versions', () => {
  const runs = Array.from({ length: 16 }, (_, i) => randomTrial(i + 1));
  expect(runs.flatMap(({ outcome }) => outcome.failure ?? [])).toEqual([]);
  expect(new Set(runs.map(({ trial }) => JSON.stringify([trial.layoutFile.title, trial.etcsVersion]))).size).toBe(4);
  const met = new Set(runs.flatMap(({ outcome }) => [...outcome.met]));
  expect(['level', 'nrbc', 'rbc-state', 'exclusion', 'power'].filter((type) => !met.has(type))).toEqual([]);
  expect(runs.reduce((sum, { outcome }) => sum + outcome.distance, 0)).toBeGreaterThan(16 * 25_000);
});

test('a run is a sound exercise on a sound layout, which plays the same again', () => {
  const { trial, outcome } = randomTrial(3);
  const layout = layoutFrom(stringify(trial.layoutFile));
  expect(trial.exercise.script.length).toBeGreaterThan(0);
  expect(checkExercise(stringify(trial.exercise), layout)).toEqual([]);
  expect(replay({ ...trial, layout })).toEqual(outcome);
});

test('every command and every fault of the schema can be drawn', () => {
  const layout = layoutFrom(bundledText('corridor'));
  const s = scenario({ layout, timetable: [train(1, ['Ol.1K', 'Vr.1K'])] });
  s.run(1);
  const dice = new Dice(1, 1);
  const drawn = (type, count) =>
    Array.from({ length: count }, () => randomCommand(dice, layout, type, aheadOfTrain(dice, s.simulation.parts)));
  expect(COMMAND_TYPES.filter((type) => !drawn(type, 20).some((command) => command?.type === type))).toEqual([]);
  const accepted = drawn('fault.set', 600).filter(
    (command) => command && !s.refusal(command)?.includes('unknown-element'),
  );
  // The fuzzer draws no regional line. These have their random runs in test/regional.
  expect(new Set([...accepted.map(({ fault }) => fault.kind), ...HUMAN_ERRORS])).toEqual(
    new Set(faultSchema.options.flatMap(({ shape }) => shape.kind.options ?? [shape.kind.value])),
  );
});
