import fc from 'fast-check';
import { expect, test } from 'vitest';
import { archiveOf, event, NOON, opening, record } from './files.ts';

test('[ZTP 4.1.16] any filter finds just the records that fit, in either order and across pages', () => {
  const maybe = (values) => fc.option(values, { nil: undefined });
  const [engine, signal, user, type] = [
    [1, 2, 3],
    ['L', 'S'],
    ['a', 'b'],
    ['x', 'y', 'z'],
  ].map((each) => fc.constantFrom(...each));
  // The wall clock is sometimes set back.
  const step = fc.record({
    type,
    engine: maybe(engine),
    signal: maybe(signal),
    user: maybe(user),
    later: fc.nat(2),
    wall: fc.integer({ min: -2, max: 6 }),
  });
  const rows = [];
  let utc = 0;
  for (const run of [1, 2, 3]) {
    let time = 0;
    rows.push({ run, time, utc, type: 'run', stored: opening(time, {}, utc)[0] });
    for (const { later, wall, ...body } of fc.sample(step, { seed: run, numRuns: 150 })) {
      [time, utc] = [time + later, utc + wall];
      rows.push({ ...body, run, time, utc, stored: event(time, body, utc) });
    }
  }
  const { find } = archiveOf(rows.map(({ stored }) => stored));

  const seldom = (values) => fc.oneof(fc.constant(undefined), fc.constant(undefined), values);
  const filters = fc.record({
    fromUtc: seldom(fc.nat(utc)),
    toUtc: seldom(fc.nat(utc)),
    run: seldom(fc.nat(4)),
    fromTime: seldom(fc.nat(150)),
    toTime: seldom(fc.nat(150)),
    engine: seldom(engine),
    element: seldom(signal.map((id) => ({ kind: 'signal', id }))),
    user: seldom(user),
    types: seldom(fc.array(type, { maxLength: 2 })),
    without: seldom(fc.array(type, { maxLength: 1 })),
  });
  const fits = (f, row) =>
    !(row.utc < f.fromUtc || row.utc >= f.toUtc || row.time < f.fromTime || row.time >= f.toTime) &&
    ['run', 'engine', 'user'].every((key) => f[key] === undefined || f[key] === row[key]) &&
    (!f.element || f.element.id === row.signal) &&
    f.types?.includes(row.type) !== false &&
    !f.without?.includes(row.type);
  let found = 0;
  fc.assert(
    fc.property(filters, fc.integer({ min: 7, max: 60 }), (filter, limit) => {
      const expected = rows.flatMap((row, index) => (fits(filter, row) ? index + 1 : []));
      found += Math.sign(expected.length);
      expect(find(filter, 'oldest', limit)).toEqual(expected);
      expect(find(filter, 'newest', limit)).toEqual(expected.toReversed());
    }),
    { seed: 5, numRuns: 150 },
  );
  expect(found).toBeGreaterThan(50);
});

test('a radio message is found under the number that its engine bore then, and only in that run', () => {
  const radio = (time) => event(time, { type: 'radio', engine: 7, to: 'rbc', message: 155, hex: 'ff', etcsVersion: 1 });
  const { find, ask } = archiveOf([
    ...opening(0),
    radio(1),
    event(2, { type: 'mode-reported', engine: 7, train: 100, mode: 'SB' }),
    radio(3),
    event(4, { type: 'mode-reported', engine: 7, train: 101, mode: 'SB' }),
    radio(5),
    ...opening(0),
    radio(1),
  ]);
  expect([find({ train: 100 }), find({ train: 101, types: ['radio'] })]).toEqual([[4, 5], [7]]);
  expect(find({ engine: 7, types: ['radio'] })).toEqual([3, 5, 7, 10]);
  expect(ask({ ask: 'record', record: 5 })).toMatchObject({ record: { train: 100 }, error: expect.any(String) });
});

test('an element is found in commands, faults, alerts and reasons, and not under another kind', () => {
  const command = (body) => ({ type: 'command', user: `o'neil "%`, command: body });
  const { find, ask } = archiveOf([
    ...opening(0),
    event(1, command({ type: 'points.throw', points: '1' })),
    event(1, command({ type: 'fault.set', fault: { kind: 'points-stuck', id: '1' } })),
    event(1, { type: 'alert', alert: { id: 1, element: { kind: 'points', id: '1' } } }),
    event(1, { type: 'route', route: 'r', reason: { code: 'x', element: { kind: 'points', id: '1' } } }),
    event(1, { type: 'section', section: '1' }),
  ]);
  expect(find({ element: { kind: 'points', id: '1' } })).toEqual([3, 4, 5, 6]);
  expect([find({ user: `o'neil "%` }), find({ user: 'o%' })]).toEqual([[3, 4], []]);
  expect(ask({ ask: 'summary' }).users).toEqual([`o'neil "%`]);
});

test('a fault is found under its element, a route under its destination, and a crossing under both trains', () => {
  const command = (body) => event(1, { type: 'command', command: body });
  const { find } = archiveOf([
    ...opening(0),
    command({ type: 'fault.set', fault: { kind: 'tunnel-ban', id: '1K' } }),
    command({ type: 'route.set', signal: 'L', destination: '1K' }),
    command({ type: 'fault.set', fault: { kind: 'dispatcher-overlooks', id: 7 } }),
    event(1, { type: 'joined', engine: 1, train: 101, other: 7 }),
    command({ type: 'd3.crossing', train: 101, other: 7 }),
    event(1, { type: 'train-log', what: 'crossing', train: 101, other: 7 }),
    event(1, { type: 'neighbour', rbc: 1, neighbour: 7, connected: false }),
  ]);
  expect(find({ element: { kind: 'section', id: '1K' } })).toEqual([3, 4]);
  expect(find({ element: { kind: 'signal', id: '1K' } })).toEqual([]);
  expect([find({ engine: 7 }), find({ train: 7 })]).toEqual([
    [5, 6],
    [7, 8],
  ]);
  expect(find({ element: { kind: 'rbc', id: 7 } })).toEqual([9]);
});

test('a seek gives the view at a record or a time, with the indications that an event caused', () => {
  const occupy = (time, section, occupied) => [
    event(time, { type: 'section', section, occupied }),
    record('changes', time, { sections: { [section]: occupied ? { occupied } : null } }),
  ];
  const { ask } = archiveOf([
    ...opening(1000, { a: { occupied: true } }),
    ...occupy(2000, 'b', true),
    ...occupy(3000, 'a', false),
    record('gap', 4000, { lost: 9 }),
    record('frame', 5000, { sections: { c: { occupied: true } } }),
    ...opening(1000, { z: { occupied: true } }, NOON + 9000),
  ]);
  const occupied = (at) => Object.keys(ask({ ask: 'seek', at }).view.sections).join('');
  expect([1, 2, 3, 4, 5, 7, 8, 9].map((id) => occupied({ record: id }))).toEqual([
    'a',
    'a',
    'ab',
    'ab',
    'b',
    '',
    'c',
    'z',
  ]);
  expect([0, 1999, 2000, 8999, 9000].map((ms) => occupied({ utc: NOON + ms }))).toEqual(['a', 'a', 'ab', 'c', 'z']);
  expect([occupied({ run: 1, time: 3500 }), occupied({ run: 2, time: 3500 })]).toEqual(['b', 'z']);
  expect(ask({ ask: 'seek', at: { record: 3 } })).toMatchObject({
    layout: 'name: line\n',
    run: { layout: 'line', last: { id: 8 } },
  });
  expect(ask({ ask: 'following', after: 4, limit: 2 })).toMatchObject({ records: [{ id: 5 }, { id: 6 }], more: true });
  expect(ask({ ask: 'following', after: 6 })).toMatchObject({ records: [{ id: 7 }, { id: 8 }], more: false });
  expect(() => occupied({ record: 11 })).toThrow('no record 11');
});

test('a batch that fails leaves no trace, and can be written again', () => {
  const { file, find } = archiveOf(opening(0));
  const batch = [event(1, { type: 'section', section: 'a' })];
  expect(() => file.append([...opening(0), ...batch, { ...batch[0], time: 0.5 }])).toThrow('INTEGER');
  file.append(batch);
  expect(find({ run: 1, element: { kind: 'section', id: 'a' } })).toEqual([3]);
});
