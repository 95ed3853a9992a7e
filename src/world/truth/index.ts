import type { Train } from '../../field/state.ts';
import { buttonsOf } from '../../field/trainer/by-hand.ts';
import { kmOf } from '../../field/waypoints.ts';
import { lookUp } from '../../layout/model.ts';
import { cut, extentOf, headingAt, wayEnd } from '../../layout/way.ts';
import { elementOfFault } from '../../protocol/command-elements.ts';
import type { Desk } from '../../protocol/desks.ts';
import { FAULT_KINDS, faultSchema } from '../../protocol/faults.ts';
import type { Doing, StandingFault, TrueTrain, Truth } from '../../protocol/truth.ts';
import { toKmh, toSeconds } from '../../units.ts';
import type { Parts } from '../parts.ts';
import { supervisionOf } from '../rbcs.ts';
import { cabOf } from '../train-details/cab.ts';

function doingOf({ bench, task, held, hand, orders, reversing, duty, speed, crew }: Train): Doing {
  if (bench) return bench.linked ? 'outside' : 'unlinked';
  if (task) return task.run ? 'turning' : 'leaving';
  if (held) return 'held';
  if (hand) return 'by-hand';
  if (orders.stopped) return 'stopped-by-order';
  if (orders.need?.attempts) return 'calling';
  if (orders.tripped) return 'awaiting-order';
  if (reversing) return 'reversing';
  if (crew?.stage === 'shunting') return 'shunting';
  return duty.phase === 'running' && speed === 0 ? 'standing' : duty.phase;
}

function etcsOf({ onboard, collector, isolated }: Train): Pick<TrueTrain, 'etcs'> {
  if (!onboard) return isolated ? { etcs: { mode: 'IS' } } : {};
  const { mode, level, permitted } = cabOf(onboard, collector);
  const { brake } = onboard;
  return { etcs: { mode, level, ...(permitted !== undefined && { permitted }), ...(brake && { brake }) } };
}

function trueTrain(parts: Parts, train: Train): TrueTrain[] {
  const { engine, type, way, front, duty, hand, coupled } = train;
  const head = headingAt(way, Math.min(front, wayEnd(way)));
  if (!head) return [];
  const reportedAt = supervisionOf(parts, engine)?.session.reportedAt;
  return [
    {
      engine,
      ...(duty.schedule.number > 0 && { number: duty.schedule.number }),
      length: type.length,
      body: cut(way, front - type.length, front).map(extentOf),
      front: { ...head, km: kmOf(parts.field, train) },
      section: train.sections.at(-1) ?? '',
      speed: Math.round(toKmh(train.speed)),
      ...etcsOf(train),
      doing: doingOf(train),
      held: train.held ?? false,
      ...(hand && { hand }),
      buttons: buttonsOf(train),
      ...(coupled && { coupled: coupled.vehicle.engine }),
      ...(reportedAt !== undefined && { reportAge: Math.floor(toSeconds(parts.state.clock.now - reportedAt)) }),
    },
  ];
}

function standingFaults({ state }: Parts): StandingFault[] {
  return FAULT_KINDS.flatMap((kind) =>
    [...state.field.faults[kind]].map((id) => {
      const fault = faultSchema.parse({ kind, id });
      const repair = state.randomFaults.repairs.find(({ item }) => item.kind === kind && item.id === id);
      return { fault, element: elementOfFault(fault), ...(repair && { repairAt: repair.at }) };
    }),
  );
}

export function truthOf(parts: Parts, desk: Desk): Truth {
  if (!desk.rights.includes('trainer')) throw new Error("the true state of the railway needs the trainer's right");
  const { field, state } = parts;
  const { plan } = state.randomFaults;
  const types = Object.entries(field.trainTypes).map(
    ([name, { length, maxSpeed }]) => [name, { length, maxSpeed }] as const,
  );
  const thrown = [...field.state.points].flatMap(([id, { lie }]) => {
    const { rests = lie } = lookUp(parts.layout.points, id);
    return rests === lie ? [] : [[id, lie] as const];
  });
  return {
    trains: [...field.state.trains.values()].flatMap((train) => trueTrain(parts, train)),
    faults: standingFaults(parts),
    ...(plan && {
      random: { perHour: plan.perHour, kinds: plan.kinds, repairMinutes: plan.repairMinutes, seed: plan.seed },
    }),
    thrown: Object.fromEntries(thrown),
    driversAsk: field.state.driversAsk,
    trainTypes: Object.fromEntries(types),
  };
}
