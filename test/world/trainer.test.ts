import { expect, test } from 'vitest';
import { desksOf, EVERY_RIGHT } from '../../src/protocol/desks.ts';
import { FAULT_KINDS } from '../../src/protocol/faults.ts';
import { tablesOf } from '../../src/world/elements.ts';
import { Simulation } from '../../src/world/simulation.ts';
import { truthOf } from '../../src/world/truth/index.ts';
import { bundledText, corridor, layoutFrom } from '../support/layouts.ts';
import { scenario, train } from '../support/scenario.ts';

const ADD = { type: 'train.add', number: 555, vehicle: 'railcar', track: 'A.1K', calls: [{ track: 'B.1K' }] };
const truth = (s) => truthOf(s.simulation.parts, EVERY_RIGHT);
const running = (options, more) => {
  const s = scenario({ timetable: [train(1, ['A.1K', 'B.1K'], options)], ...more });
  s.untilKm(1, 1.5);
  return s;
};

test('the truth shows where a train is and how old its report is, and only to the trainer', () => {
  const s = running();
  s.fault('radio-loss', 1);
  s.run(15);
  const { trains, faults } = truth(s);
  expect(trains).toMatchObject([{ engine: 1, number: 101, length: 26, doing: 'running', etcs: { level: 'L2' } }]);
  expect(trains[0].body.reduce((sum, { from, to }) => sum + to - from, 0)).toBeCloseTo(26);
  expect(trains[0].reportAge).toBeGreaterThanOrEqual(14);
  expect(trains[0].front.km - s.view.trains[1].front.km).toBeGreaterThan(0.1);
  expect(faults).toEqual([{ fault: { kind: 'radio-loss', id: 1 }, element: { kind: 'engine', id: 1 } }]);
  for (const desk of desksOf(s.layout).filter(({ rights }) => !rights.includes('trainer')))
    expect(() => truthOf(s.simulation.parts, desk)).toThrow(/trainer's right/);
});

test('every kind of fault is in the menu of some element', () => {
  const layout = corridor();
  const s = scenario({ layout });
  const offered = (element) => s.menuRows(element).flatMap(({ command }) => command?.fault?.kind ?? []);
  const lineside = Object.entries(tablesOf(layout)).flatMap(([kind, table]) =>
    [...table.keys()].flatMap((id) => offered({ kind, id })),
  );
  const small = scenario({ timetable: [train(1, ['A.1K', 'B.1K']), train(2, ['C.1K', 'B.2K'], { etcs: false })] });
  small.fault('onboard-failure', 1);
  small.run(1);
  const [fitted, unfitted] = [101, 102].map((id) =>
    small.menuRows({ kind: 'number', id }).flatMap(({ command }) => command?.fault?.kind ?? []),
  );
  expect(small.view.trains).toEqual({});
  expect(unfitted).toEqual(['driver-passes-stop']);
  const d3 = scenario({
    layout: layoutFrom(bundledText('tanvald-harrachov-d3')),
    timetable: [train(1, ['De.1K', 'Ta.1K'])],
  });
  d3.run(1);
  const human = d3.menuRows({ kind: 'number', id: 101 }).flatMap(({ command }) => command?.fault?.kind ?? []);
  expect([...new Set([...lineside, ...fitted, ...human])].toSorted()).toEqual(FAULT_KINDS.toSorted());
});

test('random faults come at their rate, of their kinds, are repaired in time, and repeat with their seed', () => {
  const play = (seed, seconds) => {
    const s = scenario();
    s.do({ type: 'fault.random', perHour: 120, kinds: ['lamp-green', 'balise-unreadable'], repairMinutes: 1, seed });
    s.run(seconds);
    s.do({ type: 'fault.random', perHour: 0 });
    s.run(120);
    expect(truth(s).faults).toEqual([]);
    return s.of('command').flatMap(({ origin, time, command }) => (origin === 'random' ? { time, ...command } : []));
  };
  const given = play(5, 3000);
  const placed = given.filter(({ active }) => active);
  // Poisson with a mean of 100: three standard deviations.
  expect(Math.abs(placed.length - 100)).toBeLessThanOrEqual(30);
  expect(new Set(placed.map(({ fault }) => fault.kind))).toEqual(new Set(['lamp-green', 'balise-unreadable']));
  expect(given.filter(({ active }) => !active)).toEqual(
    placed.map((each) => ({ ...each, active: false, time: each.time + 60_000 })),
  );
  expect(play(5, 600)).toEqual(play(5, 600));
  expect(play(6, 600)).not.toEqual(play(5, 600));
});

test.each([true, false])('an added train is routed to its calls, also from a snapshot (ETCS: %s)', (etcs) => {
  const s = scenario();
  const engine = s.do({ ...ADD, etcs, calls: [{ track: 'B.2K' }, { track: 'C.1K' }] });
  s.run(100);
  const setup = { workings: [], start: 0, seed: 1, etcsVersion: 1 };
  const copy = new Simulation(s.layout, setup, structuredClone(s.simulation.parts.state));
  s.untilArrived(engine);
  s.run(60);
  expect(s.of('arrived').map(({ train: number, section }) => [number, section])).toEqual([
    [555, 'B.2K'],
    [555, 'C.1K'],
  ]);
  while (copy.time < s.simulation.time) copy.step();
  expect(truthOf(copy.parts, EVERY_RIGHT)).toEqual(truth(s));
});

test('bad commands for trains are refused with their reason, and change nothing', () => {
  const s = running();
  const before = truth(s);
  const refusals = [
    [{ ...ADD, vehicle: 'constructor' }, 'no-such-vehicle'],
    [{ ...ADD, number: 101 }, 'train-number-taken'],
    [{ ...ADD, engine: 1 }, 'engine-taken'],
    [{ ...ADD, vehicle: 'freight' }, 'train-too-long'],
    [{ ...ADD, towards: 'B.L1' }, 'no-signal-there'],
    [{ ...ADD, track: 'B.2K', towards: 'B.L2', calls: [{ track: 'A.1K' }] }, 'no-such-route'],
    [{ ...ADD, calls: [{ halt: 'X' }] }, 'unknown-element'],
    [{ type: 'train.turn', engine: 1 }, 'train-moving'],
    [{ type: 'train.split', engine: 1, length: 10 }, 'train-moving'],
    [{ type: 'train.press', engine: 1, button: 'start' }, 'not-by-hand'],
    [{ type: 'train.hold', engine: 1, on: false }, 'no-change'],
    [{ type: 'train.remove', engine: 9 }, 'unknown-element'],
    [{ type: 'fault.random', perHour: 3 }, 'no-fault-kinds'],
  ];
  for (const [command, code] of refusals) {
    expect(s.refusal(command), JSON.stringify(command)).toEqual([code]);
    expect(s.refusal(command, { desk: 'dispatcher' })).toEqual(['no-right']);
  }
  expect(truth(s)).toEqual(before);
  s.do(ADD);
  expect(s.refusal({ ...ADD, number: 556 })).toEqual(['section-occupied']);
  s.until(() => s.view.sections['B.1K'].lock === 'train');
  expect(s.refusal({ ...ADD, number: 556, track: 'B.1K', calls: [{ track: 'C.1K' }] })).toEqual(['section-locked']);
});

test('a held train stands with no violation, and goes on when released', () => {
  const s = running();
  s.do({ type: 'train.hold', engine: 1, on: true });
  s.run(420);
  expect(truth(s).trains).toMatchObject([{ speed: 0, doing: 'held' }]);
  s.do({ type: 'train.hold', engine: 1, on: false });
  s.untilArrived(1);
});

test('a removed train ends its mission and leaves the track', () => {
  const s = running();
  s.do({ type: 'train.remove', engine: 1 });
  expect(s.refusal({ type: 'train.hold', engine: 1, on: true })).toEqual(['driver-busy']);
  s.until(() => s.of('left').length === 1, 120);
  s.run(5);
  expect(s.of('session').at(-1).state).toBe('closed');
  expect(Object.values(s.view.sections).filter(({ occupied }) => occupied)).toEqual([]);
  expect(s.refusal({ type: 'train.remove', engine: 1 })).toEqual(['not-on-track']);
});

test.each([true, false])('a train changes ends and runs back under a new number (ETCS: %s)', (etcs) => {
  const s = running({ etcs });
  s.untilArrived(1);
  expect(s.refusal({ type: 'train.send', engine: 1, calls: [{ track: 'A.2K' }] })).toEqual(['no-such-route']);
  s.do({ type: 'train.turn', engine: 1, number: 202, calls: [{ track: 'A.2K' }] });
  s.until(() => s.of('arrived').length === 2);
  expect(s.of('arrived')[1]).toMatchObject({ train: 202, section: 'A.2K', final: true });
});

test.each([true, false])('the rear of a split train stays on the line (ETCS: %s)', (etcs) => {
  const s = running({ type: 'local-freight', etcs });
  s.do({ type: 'train.hold', engine: 1, on: true });
  s.untilStanding(1);
  expect(s.refusal({ type: 'train.split', engine: 1 })).toEqual(['nothing-coupled']);
  expect(s.refusal({ type: 'train.split', engine: 1, length: 55 })).toEqual(['part-too-long']);
  const { km } = s.truth(1);
  const rear = s.do({ type: 'train.split', engine: 1, length: 30 });
  s.do({ type: 'train.hold', engine: 1, on: false });
  s.untilArrived(1);
  expect(truth(s).trains).toMatchObject([{ length: 28 }, { engine: rear, length: 30, doing: 'stabled' }]);
  expect(s.truth(rear).km).toBeCloseTo(km - 0.028, 3);
  expect(s.view.sections[truth(s).trains[1].section].occupied).toBe(true);
  expect(s.of('accident')).toEqual([]);
});

test('a coupled vehicle is left behind, and can be sent on as a train of its own', () => {
  const timetable = [train(1, ['A.1K', 'B.1K']), { engine: 2, type: 'railcar', coupled: { engine: 1 } }];
  const s = scenario({ timetable });
  s.untilArrived(1);
  expect(s.refusal({ type: 'train.hold', engine: 2, on: true })).toEqual(['vehicle-coupled']);
  expect(s.do({ type: 'train.split', engine: 1 })).toBe(2);
  expect(s.refusal({ type: 'train.turn', engine: 2 })).toEqual(['train-needs-number']);
  s.do({ type: 'train.turn', engine: 2, number: 202, calls: [{ track: 'A.2K' }] });
  s.untilArrived(2);
  expect(truth(s).trains).toMatchObject([
    { length: 26, section: 'B.1K' },
    { length: 26, section: 'A.2K' },
  ]);
});

test('the on-board still brakes a train that is driven by hand at full power', () => {
  const s = running({}, { manual: ['B'] });
  s.do({ type: 'train.drive', engine: 1, control: { speed: 30 } });
  s.run(60);
  expect(s.truth(1).speed).toBeCloseTo(30, 0);
  s.do({ type: 'train.drive', engine: 1, control: { lever: 100 } });
  s.until(() => s.truth(1).mode === 'TR');
  expect(s.of('intervention')).not.toEqual([]);
  s.run(400);
  expect(s.truth(1)).toMatchObject({ mode: 'TR', speed: 0 });
  expect(s.truth(1).km).toBeLessThan(3.8);
  expect(s.refusal({ type: 'train.press', engine: 1, button: 'start' })).toEqual(['button-not-offered']);
  s.do({ type: 'train.press', engine: 1, button: 'acknowledge-trip' });
  expect(s.truth(1).mode).toBe('PT');
});

test('what an unfitted train hits by hand is an accident, and its driver can take it back', () => {
  const s = running({ etcs: false }, { manual: ['B'] });
  s.do({ ...ADD, track: 'B.1K', calls: [{ track: 'C.1K' }] });
  s.do({ type: 'vnpn.exclude', station: 'B', throat: 'B.L', on: true });
  s.do({ type: 'train.drive', engine: 1, control: { speed: 40 } });
  s.until(() => s.of('accident').some(({ kind }) => kind === 'collision'));
  expect(s.of('accident').map(({ command }) => command)).toEqual(s.of('accident').map(() => 'train.drive'));

  const back = running({ etcs: false });
  back.do({ type: 'train.drive', engine: 1, control: { lever: -100 } });
  back.run(400);
  expect(back.truth(1).speed).toBe(0);
  back.do({ type: 'train.drive', engine: 1, control: 'driver' });
  back.untilArrived(1);
});
