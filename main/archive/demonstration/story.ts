import type { Exercise } from '../../../src/exercise/schema.ts';
import { groupRoles } from '../../../src/layout/group-roles.ts';
import type { Layout } from '../../../src/layout/model.ts';
import type { Fault } from '../../../src/protocol/faults.ts';
import type { EngineId, GroupId } from '../../../src/units.ts';
import type { Survey } from './survey.ts';

export interface DayPlan {
  /** They last all day. */
  faults: Fault[];
  /** Vehicles that no longer run, which leaves the groups on their tracks silent. */
  withdrawn: EngineId[];
  /** Vehicles that stand in for others, so that a dead group is missed by more than one. */
  spares: Map<EngineId, EngineId>;
  losesShunt: boolean;
}

export const FAULTLESS: DayPlan = { faults: [], withdrawn: [], spares: new Map(), losesShunt: false };

/** The bit of NID_ENGINE in which a spare vehicle differs. */
const SPARE = 64;

/** Well-travelled groups whose loss stops no train, no two of them neighbours. */
function plainGroups(layout: Layout, survey: Survey): GroupId[] {
  const chosen: GroupId[] = [];
  for (const group of survey.groups) {
    const role = groupRoles(layout).get(group);
    if (role && !role.serves && !role.neighbours.some((other) => chosen.includes(other))) chosen.push(group);
  }
  return chosen;
}

/** Vehicles that no other is coupled to, those with the most track to themselves first. */
function singleVehicles({ timetable }: Exercise, survey: Survey): EngineId[] {
  const isNamedByAnother = (engine: EngineId): boolean =>
    timetable.some((working) => working.engine !== engine && JSON.stringify(working).includes(`:${engine}`));
  return survey.engines
    .filter((engine) => !isNamedByAnother(engine))
    .toSorted((a, b) => survey.groupsOnlyOf(b) - survey.groupsOnlyOf(a));
}

/** Gives the plan of each day after the first, from 1 to `days` − 1. */
export function storyOf(layout: Layout, exercise: Exercise, survey: Survey, days: number): (day: number) => DayPlan {
  const groups = plainGroups(layout, survey);
  const [stillDead, repaired, flaky] = [0, 1, 2].map((third) => groups[Math.floor((third * groups.length) / 6)]);
  const halfDead = survey.groups.find((id) => survey.readUnlinked.has(id) && layout.groups.get(id)?.balises === 2);
  const [deaf] = survey.engines;
  const [retired, ...others] = singleVehicles(exercise, survey).filter((engine) => engine !== deaf);
  const taken = new Set(exercise.timetable.map(({ engine }) => engine));
  const spares = others
    .map((engine): [EngineId, EngineId] => [engine, engine ^ SPARE])
    .filter(([, spare]) => !taken.has(spare));
  return (day) => {
    const within = (from: number, to: number): boolean => day / (days - 1) >= from && day / (days - 1) <= to;
    const due = [
      ['balise-unreadable', stillDead, within(0.88, 1) || day >= days - 2],
      ['balise-unreadable', repaired, within(0.1, 0.25)],
      ['balise-unreadable', flaky, day % 5 === 3 && within(0, 0.85)],
      ['one-balise-unreadable', halfDead, within(0.8, 1)],
      ['antenna', deaf, within(0.6, 1)],
    ] as const;
    return {
      faults: due.flatMap(([kind, id, active]) => (active && id !== undefined ? { kind, id } : [])),
      withdrawn: retired !== undefined && within(0.4, 1) ? [retired] : [],
      spares: new Map(day % 2 === 1 ? spares : []),
      losesShunt: day % 4 === 1,
    };
  };
}
