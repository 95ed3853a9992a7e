import { expect, test } from 'vitest';
import { ScriptedState } from '../../src/exercise/scripted-state.ts';
import { commandSchema } from '../../src/protocol/commands.ts';
import { EVERY_RIGHT } from '../../src/protocol/desks.ts';
import { lastingOf } from '../../src/world/lasting.ts';
import { lesson, tsr } from './lesson.ts';

function traffic() {
  const l = lesson({ timetable: [] });
  const { simulation } = l.run;
  const scripted = new ScriptedState();
  const speeds = ({ tsrs }) => tsrs.map(({ speed }) => speed);
  return {
    give: (command) => l.give(command),
    play: (command) => scripted.play(simulation, EVERY_RIGHT, commandSchema.parse(command)),
    inForce: () => speeds(lastingOf(simulation.parts)),
    stored: () => speeds(scripted.leftOutOf(lastingOf(simulation.parts))),
    engines: () => [...simulation.parts.field.workings.keys()],
  };
}

test('a vehicle that the script adds is not taken for the TSR of the same number', () => {
  const t = traffic();
  expect(t.give(tsr(1, 1.2, 30))).toEqual({ status: 'accepted', id: 1 });
  t.play({ type: 'train.add', number: 555, engine: 1, vehicle: 'railcar', track: 'A.1K', calls: [{ track: 'B.1K' }] });
  t.play(tsr(1.4, 1.6, 40));
  expect([t.engines(), t.inForce(), t.stored()]).toEqual([[1], [30, 40], [30]]);
  t.play({ type: 'tsr.remove', tsr: 1 });
  expect(t.inForce()).toEqual([30]);
});

test('each TSR of a list in the script is the script’s own', () => {
  const t = traffic();
  t.give(tsr(1, 1.2, 30));
  const tsrs = [tsr(1.4, 1.6, 40), tsr(1.6, 1.8, 50)].map(({ type: _type, ...entry }) => entry);
  t.play({ type: 'tsr.import', tsrs });
  expect([t.inForce(), t.stored()]).toEqual([[30, 40, 50], [30]]);
  t.play({ type: 'tsr.remove', tsr: 2 });
  expect(t.inForce()).toEqual([30, 40]);
});
