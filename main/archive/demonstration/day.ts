import { ExerciseRun } from '../../../src/exercise/run.ts';
import { parseYaml } from '../../../src/format/yaml-parse.ts';
import type { Utc } from '../../../src/protocol/archive.ts';
import { EVERY_RIGHT } from '../../../src/protocol/desks.ts';
import type { WorldEvent } from '../../../src/protocol/events.ts';
import type { Fault } from '../../../src/protocol/faults.ts';
import { toSimTime, type SectionId, type SimTime } from '../../../src/units.ts';
import { findingsOf } from '../../../src/world/findings.ts';
import { lastingSchema, type Lasting } from '../../../src/world/lasting.ts';
import type { Simulation } from '../../../src/world/simulation.ts';
import { exerciseOf, type Scenario } from '../../files/scenario.ts';
import { Recorder, type RunSettings } from '../recorder.ts';
import type { NewRecord } from '../rows.ts';
import type { DayPlan } from './story.ts';

const DAY_LENGTH: SimTime = toSimTime(70 * 60);
const DESK = { ...EVERY_RIGHT, user: 'demonstration' };

const SHUNT_LOSS_AFTER_ENTRY: SimTime = toSimTime(4);
const SHUNT_LOSS_LENGTH: SimTime = toSimTime(20);
const BETWEEN_SHUNT_LOSSES: SimTime = toSimTime(15 * 60);

export interface Day {
  plan: DayPlan;
  seed: number;
  /** The real time at which the simulation's clock would have shown 00:00. */
  midnight: Utc;
  /** What the diagnostics had latched by the day before. */
  lasting?: Lasting | undefined;
  onEvent?: (event: WorldEvent) => void;
  onProgress: (fraction: number) => void;
}

/** The traffic file with the day's vehicles and no script. The text is archived, so it is the text that changes. */
function trafficOf(scenario: Scenario, { withdrawn, spares }: DayPlan): Scenario {
  const file = parseYaml(scenario.exerciseText ?? '');
  file.delete('script');
  for (const [index, { engine }] of [...scenario.exercise.timetable.entries()].reverse()) {
    if (spares.has(engine)) file.setIn(['timetable', index, 'engine'], spares.get(engine));
    if (withdrawn.includes(engine)) file.deleteIn(['timetable', index]);
  }
  const text = file.toString();
  return {
    ...scenario,
    kind: 'traffic',
    exerciseText: text,
    exercise: exerciseOf({ path: 'traffic', text, bundled: false }),
  };
}

const setFault = (simulation: Simulation, fault: Fault, active: boolean): void =>
  void simulation.execute(DESK, { type: 'fault.set', fault, active }, true);

/** Now and then a track circuit loses the train that has just entered it. Call the result after each step. */
function shuntLosses(simulation: Simulation, from: SimTime): (events: WorldEvent[]) => void {
  let nextAfter = from;
  let loss: { section: SectionId; begins: SimTime } | undefined;
  const isLineCircuit = (id: SectionId): boolean => {
    const section = simulation.layout.sections.get(id);
    return section?.detection === 'track-circuit' && section.kind !== 'throat';
  };
  return (events) => {
    const now = simulation.time;
    for (const event of events) {
      if (now < nextAfter || event.type !== 'section' || !event.occupied || !isLineCircuit(event.section)) continue;
      loss = { section: event.section, begins: now + SHUNT_LOSS_AFTER_ENTRY };
      nextAfter = now + BETWEEN_SHUNT_LOSSES;
    }
    if (loss && (now === loss.begins || now === loss.begins + SHUNT_LOSS_LENGTH)) {
      setFault(simulation, { kind: 'shunt-loss', id: loss.section }, now === loss.begins);
    }
  };
}

/** Runs a day's traffic through the real railway, and gives what a host would have archived. */
export function simulateDay(whole: Scenario, day: Day): { records: NewRecord[]; lasting: Lasting } {
  const { plan, seed, midnight, lasting } = day;
  const scenario = trafficOf(whole, plan);
  const { start } = scenario.exercise;
  const settings: RunSettings = { seed, etcsVersion: 1, playSolution: true, lasting, demonstration: true };
  const run = new ExerciseRun(scenario.layout, scenario.exercise, settings);
  const { simulation } = run;
  const records: NewRecord[] = [];
  const recorder = new Recorder(
    {
      append: (kind, time, body) => records.push({ kind, time, utc: midnight + time, body: JSON.stringify(body) }) > 0,
    },
    simulation,
    scenario,
    settings,
  );
  for (const fault of plan.faults) setFault(simulation, fault, true);
  const loseShunt = shuntLosses(simulation, plan.losesShunt ? start + toSimTime(600 + ((seed * 137) % 900)) : Infinity);
  for (;;) {
    const events = simulation.takeEvents();
    recorder.record(events);
    if (day.onEvent) events.forEach(day.onEvent);
    day.onProgress((simulation.time - start) / DAY_LENGTH);
    if (simulation.time >= start + DAY_LENGTH) break;
    loseShunt(events);
    run.step();
  }
  const nothingElse = { version: 1, tsrs: [], stops: [], nextTsr: 1, nextStop: 1 };
  return { records, lasting: lastingSchema.parse({ ...nothingElse, ...findingsOf(simulation.parts) }) };
}
