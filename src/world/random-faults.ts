import { hasFault } from '../field/faults.ts';
import { draw, type Random } from '../field/random.ts';
import { schedule, takeDue, type Agenda } from '../interfaces/clock.ts';
import { refuse, type Ruling } from '../interfaces/ruling.ts';
import { elementOfFault } from '../protocol/command-elements.ts';
import type { CommandOf } from '../protocol/commands.ts';
import { HUMAN_ERRORS } from '../protocol/d3.ts';
import { faultSchema, type Fault } from '../protocol/faults.ts';
import { reason } from '../protocol/reasons.ts';
import type { SimTime } from '../units.ts';
import { tablesOf } from './elements.ts';
import type { Parts } from './parts.ts';

const HOUR: SimTime = 3_600_000;

/** It has a generator of its own, so that the same seed gives the same times whatever the trains do. */
export interface RandomFaults {
  plan?: (Omit<CommandOf<'fault.random'>, 'type'> & { times: Random; places: Random; nextAt: SimTime }) | undefined;
  repairs: Agenda<Fault>;
}

/** A Poisson process. */
const pause = (times: Random, perHour: number): SimTime => Math.ceil((-Math.log(1 - draw(times)) * HOUR) / perHour);

export function planRandomFaults({ state }: Parts, { type: _type, ...plan }: CommandOf<'fault.random'>): Ruling {
  const { randomFaults, clock } = state;
  if (plan.perHour === 0)
    return randomFaults.plan ? { act: () => void (randomFaults.plan = undefined) } : refuse(reason('no-change'));
  if (plan.kinds.length === 0) return refuse(reason('no-fault-kinds'));
  return {
    act: () => {
      const [times, places] = [{ state: plan.seed }, { state: ~plan.seed >>> 0 }];
      randomFaults.plan = { ...plan, times, places, nextAt: clock.now + pause(times, plan.perHour) };
    },
  };
}

/** Every place where a fault of that kind would make a difference, if the element can have it at all. */
function placesOf({ layout, field }: Parts, kind: Fault['kind']): Fault[] {
  const sample = faultSchema.safeParse({ kind, id: 0 }).data ?? faultSchema.parse({ kind, id: kind });
  const ids = tablesOf(layout)[elementOfFault(sample).kind]?.keys() ?? field.state.trains.keys();
  const matters = (fault: Fault): boolean => {
    const element = elementOfFault(fault);
    if (element.kind === 'engine' && HUMAN_ERRORS.some((error) => error === kind))
      return field.state.trains.get(element.id)?.crew !== undefined;
    if (element.kind === 'engine')
      return kind === 'driver-passes-stop' || field.state.trains.get(element.id)?.onboard !== undefined;
    if (element.kind === 'section') return layout.sections.get(element.id)?.detection !== 'none';
    return !/^lamp-(green|yellow)/.test(kind) || layout.signals.get(String(fault.id))?.type !== 'shunting';
  };
  return [...ids].map((id) => faultSchema.parse({ kind, id })).filter(matters);
}

/** A fault that somebody has repaired must not take a later one of theirs with it. */
export function forgetRepair({ state: { randomFaults } }: Parts, { kind, id }: Fault): void {
  randomFaults.repairs = randomFaults.repairs.filter(({ item }) => item.kind !== kind || item.id !== id);
}

/** The commands that are due. `mayPlace` says whether one would be accepted. */
export function randomFaultsDue(
  parts: Parts,
  mayPlace: (command: CommandOf<'fault.set'>) => boolean,
): CommandOf<'fault.set'>[] {
  const { randomFaults, clock } = parts.state;
  const { plan, repairs } = randomFaults;
  const setting = (fault: Fault, active: boolean): CommandOf<'fault.set'> => ({ type: 'fault.set', fault, active });
  const repaired = takeDue(repairs, clock.now).filter((fault) => hasFault(parts.field, fault));
  const due = repaired.map((fault) => setting(fault, false));
  if (!plan || clock.now < plan.nextAt) return due;

  plan.nextAt += pause(plan.times, plan.perHour);
  const takeAny = <T>(list: T[]): T | undefined => list.splice(Math.floor(draw(plan.places) * list.length), 1)[0];
  const kinds = [...new Set(plan.kinds)];
  for (let kind = takeAny(kinds); kind; kind = takeAny(kinds)) {
    const fault = takeAny(placesOf(parts, kind).filter((place) => mayPlace(setting(place, true))));
    if (!fault) continue;
    if (plan.repairMinutes !== undefined) schedule(repairs, clock.now + plan.repairMinutes * 60_000, fault);
    return [...due, setting(fault, true)];
  }
  return due;
}
