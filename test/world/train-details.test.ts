import { expect, test } from 'vitest';
import { desksOf } from '../../src/protocol/desks.ts';
import { ONBOARD_FAULTS } from '../../src/protocol/faults.ts';
import { trainDetails } from '../../src/world/train-details/index.ts';
import { outsideOnboard } from '../support/outside-onboard.ts';
import { scenario, train } from '../support/scenario.ts';

//   km 0.4          2.0 ~~~ 2.5        3.7   4.0            4.5
//   A.1K ─L1▶──────── TSR 30 ─────── B.L▶────┬──── B.1K ──L1▶─     line speed 80
const detailsOf = (s, desk = 'all', engine = 1) =>
  trainDetails(
    s.simulation.parts,
    desksOf(s.layout).find(({ id }) => id === desk),
    engine,
  );

function underWay(km = 1.2) {
  const s = scenario({ manual: ['B'], timetable: [train(1, ['A.1K', 'B.1K'])] });
  s.do({ type: 'tsr.add', track: '1', fromKm: 2, toKm: 2.5, speed: 30 });
  s.untilKm(1, km);
  return s;
}

/** The odometer errs by up to 1.5 % of the way from the last group, which is less than 1 km back. */
const about = (metres) => expect.toSatisfy((value) => Math.abs(value - metres) <= 15, `about ${metres} m`);

test("the trainer's graph has the profile, the TSR, the signal and the EoA where the layout has them", () => {
  const s = underWay();
  const to = (km) => about((km - s.truth(1).km) * 1000);
  const { ahead } = detailsOf(s);
  expect(ahead).toMatchObject({
    source: 'onboard',
    speeds: [{ value: 80 }],
    tsrs: [{ from: to(2), to: to(2.5), value: 30 }],
    signals: [{ id: 'B.L', at: to(3.7) }],
    end: { at: to(3.7) },
  });
  expect(ahead.end.dangerPoint).toBeGreaterThanOrEqual(ahead.end.at);

  // SUBSET-026 A.3.1: up to 110 km/h the margins are 4, 5.5 and 7.5 km/h.
  const inTsr = ahead.limits.find(({ at }) => at > ahead.tsrs[0].from + 100);
  expect(inTsr).toMatchObject({ permitted: 30, warning: 34, sbi: 35.5, ebi: 37.5 });
  expect(ahead.limits.at(-1).permitted).toBe(0);
});

test("the driver's display names the TSR as its target while the train brakes for it", () => {
  const s = underWay(1.9);
  const { cab } = detailsOf(s);
  expect(cab).toMatchObject({ mode: 'FS', target: { speed: 30 } });
  expect(cab.target.distance).toBeLessThan(100);
  expect(cab.speed).toBeCloseTo(s.truth(1).speed, -0.5);
  s.untilKm(1, 2.2);
  expect(detailsOf(s).cab.permitted).toBeCloseTo(30);
});

test('a dispatcher sees nothing of the cab, and the MA only from the last report', () => {
  const s = underWay();
  const { km } = s.view.trains[1].front;
  const known = detailsOf(s, 'dispatcher');
  expect(Object.keys(known)).toEqual(['ahead']);
  expect(known.ahead).toMatchObject({
    source: 'rbc',
    limits: [],
    speeds: [{ value: 80 }],
    tsrs: [{ from: expect.closeTo((2 - km) * 1000, 0), value: 30 }],
    end: { at: expect.closeTo((3.7 - km) * 1000, 0) },
  });
  s.fault('radio-loss', 1);
  s.run(2);
  const last = detailsOf(s, 'dispatcher');
  s.run(20);
  expect(detailsOf(s, 'dispatcher')).toEqual(last);
  expect(detailsOf(s).ahead.end.at).toBeLessThan(last.ahead.end.at - 200);
});

test('past a call-on aspect both sources have an OS stretch, which the driver is asked to acknowledge', () => {
  const s = underWay(2.6);
  s.do({ type: 'callOn.light', signal: 'B.L', destination: 'B.1K' });
  s.until(() => detailsOf(s).ahead.modes.length > 0, 30);
  for (const desk of ['all', 'dispatcher']) {
    const { modes, signals } = detailsOf(s, desk).ahead;
    const at = (signal) => about(signals.find(({ id }) => id === signal).at);
    expect(modes).toEqual([{ value: 'OS', from: at('B.L'), to: about(modes[0].from + 800) }]);
  }
  s.do({ type: 'callOn.extend', signal: 'B.L' });
  s.until(() => detailsOf(s).cab.asks === 'OS', 300);
});

test('an outside on-board has no cab, and an unknown engine has nothing', () => {
  const s = scenario({ manual: ['A'] });
  s.fault('false-occupation', 'A.1K');
  const onboard = outsideOnboard(s, 7);
  onboard.startMission({ group: 1, distance: 5 });
  onboard.send(132, { Q_TRACKDEL: 0, packets: [onboard.report({ group: 1, distance: 5 })] });
  const { cab, ahead } = detailsOf(s, 'all', 7);
  expect(cab).toBeUndefined();
  // Group 1 lies 20 m in rear of the exit signal.
  expect(ahead).toMatchObject({ source: 'rbc', length: 26, signals: [{ id: 'A.L1', at: expect.closeTo(15) }] });
  expect(detailsOf(s, 'all', 8)).toEqual({});
});

test('asking changes nothing, and every answer of a whole run survives JSON', () => {
  const [asked, alone] = [1, 2].map(() => scenario({ timetable: [train(1, ['A.1K', 'B.1K'])] }));
  for (let i = 0; i < 90; i++) {
    for (const s of [asked, alone]) s.run(4);
    for (const desk of ['all', 'watch']) expect(JSON.stringify(detailsOf(asked, desk))).not.toContain('null');
  }
  expect(asked.hasArrived(1)).toBe(true);
  expect(asked.simulation.parts.state).toEqual(alone.simulation.parts.state);
});

test("the train's menu offers the trainer every fault of its on-board and its radio, and the dispatcher none", () => {
  const s = underWay();
  const faults = (desk) =>
    s.menuRows({ kind: 'engine', id: 1 }, desk).flatMap(({ command }) => command?.fault?.kind ?? []);
  expect(faults('all')).toEqual([...ONBOARD_FAULTS, 'driver-passes-stop']);
  expect(faults('dispatcher')).toEqual([]);
});
