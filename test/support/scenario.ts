import { stringify } from 'yaml';
import { decodeTrackMessage, decodeTrainMessage, fromHex, packetsOf } from '../../src/etcs/index.ts';
import { checkExercise, readExercise } from '../../src/exercise/read.ts';
import { ExerciseRun } from '../../src/exercise/run.ts';
import { kmOf } from '../../src/field/waypoints.ts';
import { commandSchema } from '../../src/protocol/commands.ts';
import { desksOf } from '../../src/protocol/desks.ts';
import { circulate } from '../../src/world/parts.ts';
import { Projection } from '../../src/world/projection.ts';
import { threeStations } from './layouts.ts';

/** A vehicle with one train, numbered as its engine plus 100. It stops only at its ends; a track in between is run through. */
export const train = (engine, tracks, { departs = '06:01', type = 'railcar', etcs = true, leaves = false } = {}) => ({
  engine,
  type,
  etcs,
  leaves,
  trains: [
    {
      number: engine + 100,
      calls: tracks.map((track, i) =>
        i === 0 ? { track, departs } : i < tracks.length - 1 ? { track, passes: departs } : { track },
      ),
    },
  ],
});

/** The status report as the RBC receives it. It opens with what the RBC was told while the simulation was built. */
function recordStatus(simulation) {
  const { status, state } = simulation.parts.interlocking;
  const told = Object.values(state.reported).flatMap((subjects) => [...subjects.values()]);
  const record = told.map((text) => ({ time: simulation.time, ...JSON.parse(text) }));
  status.push = (...changes) => {
    record.push(...changes.map((change) => ({ time: simulation.time, ...structuredClone(change) })));
    return Array.prototype.push.apply(status, changes);
  };
  return record;
}

/** Drives the wired system as a desk and the radio see it. It starts at 06:00, and throws on a violation. */
export function scenario({ layout = threeStations(), etcsVersion = 1, lasting, mayViolate = false, ...fields } = {}) {
  const text = stringify({
    format: 'hradlo-exercise',
    version: 1,
    name: 'test',
    title: 'Test',
    layout: layout.name,
    start: '06:00',
    ...fields,
  });
  const { exercise, errors } = readExercise(text);
  const findings = [...errors, ...checkExercise(text, layout)];
  if (findings.length > 0) throw new Error(findings.map(({ message }) => message).join('\n'));
  const run = new ExerciseRun(layout, exercise, { playSolution: true, etcsVersion, lasting });
  const { simulation } = run;
  const projection = new Projection(simulation);
  const events = [];
  const status = recordStatus(simulation);
  const collect = () => {
    const fresh = simulation.takeEvents();
    events.push(...fresh);
    projection.update(fresh);
    const violation = !mayViolate && fresh.find(({ type }) => type === 'violation');
    if (violation) throw new Error(`the safety monitor reports ${JSON.stringify(violation)}`);
  };
  const deskOf = (id) => desksOf(layout).find((desk) => desk.id === id);
  const radio = (to, decode) => (engine, message) =>
    events
      .filter(
        (e) =>
          e.type === 'radio' && e.to === to && e.engine === engine && (message === undefined || e.message === message),
      )
      .map((e) => ({ time: e.time, ...decode(fromHex(e.hex), etcsVersion).message }));
  collect();

  const self = {
    layout,
    simulation,
    events,
    view: projection.view,
    result: () => run.result(),
    of: (type) => events.filter((event) => event.type === type),
    /** Every change of one kind in the status report that has these fields, oldest first. */
    reported: (kind, fields = {}) =>
      status.filter((c) => c.kind === kind && Object.entries(fields).every(([key, value]) => c[key] === value)),
    /** What the RBC was last told of a route. */
    statusOf: (route) => status.findLast((change) => change.kind === 'route' && change.route === route)?.status,
    step() {
      run.step();
      collect();
    },
    run(seconds, each = () => {}) {
      for (let i = 0; i < seconds * 5; i++) {
        self.step();
        each();
      }
    },
    until(condition, seconds = 1200) {
      for (let i = 0; !condition(); i++) {
        if (i >= seconds * 5) throw new Error(`not within ${seconds} s: ${String(condition)}`);
        self.step();
      }
    },
    try(command, { desk = 'all', confirmed = true } = {}) {
      const verdict = simulation.execute(deskOf(desk), commandSchema.parse(command), confirmed);
      collect();
      return verdict;
    },
    do(command, options) {
      const verdict = self.try(command, options);
      if (verdict.status !== 'accepted') throw new Error(`${JSON.stringify(command)}: ${JSON.stringify(verdict)}`);
      return verdict.id;
    },
    /** The codes of the reasons why a command is refused. */
    refusal: (command, options) => self.try(command, options).reasons?.map(({ code }) => code),
    route: (signal, destination) => self.do({ type: 'route.set', signal, destination }),
    fault: (kind, id, active = true) => self.do({ type: 'fault.set', fault: { kind, id }, active }),
    menuRows: (element, desk = 'all') => simulation.menu(deskOf(desk), element),
    menu: (element, desk) => self.menuRows(element, desk).map(({ item }) => item),
    /** Bytes from an on-board that is not one of the field's. */
    inject(engine, bytes, rbc = simulation.parts.layout.rbc.id) {
      simulation.parts.field.frames.push({ engine, rbc, bytes });
      circulate(simulation.parts);
      collect();
    },
    sentTo: radio('train', decodeTrackMessage),
    heardFrom: radio('rbc', decodeTrainMessage),
    packetsTo: (engine, number) => self.sentTo(engine).flatMap((message) => packetsOf(message, number)),
    /** The truth about a vehicle. */
    truth(engine) {
      const { field } = simulation.parts;
      const vehicle = field.state.trains.get(engine);
      return vehicle
        ? { km: kmOf(field, vehicle), speed: vehicle.speed * 3.6, mode: vehicle.onboard?.mode }
        : { km: NaN, speed: 0 };
    },
    untilKm: (engine, km) => self.until(() => self.truth(engine).km >= km),
    untilStanding: (engine) => self.until(() => self.truth(engine).speed === 0),
    hasArrived: (engine) => events.some((e) => e.type === 'arrived' && e.engine === engine && e.final),
    untilArrived: (engine) => self.until(() => self.hasArrived(engine), 2400),
    /** Runs a train to its end, and gives the highest speed that its front had between two km. */
    speedsOf(engine) {
      const samples = [];
      self.until(() => samples.push(self.truth(engine)) && self.hasArrived(engine), 2400);
      return (from, to) => Math.max(...samples.filter(({ km }) => km >= from && km <= to).map(({ speed }) => speed));
    },
  };
  return self;
}
