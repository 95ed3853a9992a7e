import { refuse, type Ruling } from '../../interfaces/ruling.ts';
import { lookUp } from '../../layout/model.ts';
import { follow, headingAt, signalsAlong, turned } from '../../layout/way.ts';
import type { CommandOf } from '../../protocol/commands.ts';
import { reason, type Reason } from '../../protocol/reasons.ts';
import type { EngineId, Metres, SignalId, SimTime } from '../../units.ts';
import { noOrders } from '../calls/state.ts';
import { hangUp } from '../calls/talks.ts';
import { changeEnds } from '../changing-ends.ts';
import { uncouple } from '../coupling.ts';
import { newVehicle, takeAway } from '../depot.ts';
import { closeDesk } from '../onboard/procedures.ts';
import { look } from '../outlook.ts';
import type { Field, Train } from '../state.ts';
import { isTrackAheadFree } from '../track-ahead.ts';
import { byTrueLie } from '../trackside.ts';
import type { TrainType } from '../train-type.ts';
import type { Run } from '../working.ts';
import { enrol, freeEngine, isNumberTaken, stopsAt, unreachable } from './runs.ts';

/** An on-board that has failed, or has no radio, never ends its mission. */
const GIVES_UP_AFTER: SimTime = 60_000;
const SHORTEST_PART: Metres = 5;
const LONGEST_LINE: Metres = 50_000;
/** A round that no working has, so that a vehicle taken out of its working is stabled when its run ends. */
const OUT_OF_WORKING = Infinity;

/** What the trainer has asked of a train, and it does once it stands and its mission has ended. With no run, it leaves. */
export interface Task {
  run?: Run;
  turns?: boolean;
  givesUpAt?: SimTime;
}

/** `rule` is asked only about a train that is on the track, and is not about to leave it or change ends. */
export function withTrain({ state }: Field, engine: EngineId, rule: (train: Train) => Ruling): Ruling {
  const train = state.trains.get(engine);
  const element = { kind: 'engine', id: engine } as const;
  if (!train) return refuse(reason(state.leaders.has(engine) ? 'vehicle-coupled' : 'not-on-track', element));
  if (train.bench) return refuse(reason('driven-outside', element));
  return train.task ? refuse(reason('driver-busy', element)) : rule(train);
}

const moves = ({ speed, reversing, engine }: Train): Reason | undefined =>
  speed > 0 || reversing ? reason('train-moving', { kind: 'engine', id: engine }) : undefined;

export const removeTrain = (train: Train): Ruling => ({ act: () => void (train.task = {}) });

export function holdTrain(train: Train, on: boolean): Ruling {
  if ((train.held ?? false) === on) return refuse(reason('no-change', { kind: 'engine', id: train.engine }));
  return { act: () => void (train.held = on) };
}

function firstSignal(field: Field, train: Train, turns: boolean): SignalId | undefined {
  const { layout } = field;
  const end = headingAt(train.way, train.front - (turns ? train.type.length : 0));
  const way = end ? follow(layout, turns ? turned(end) : end, LONGEST_LINE, byTrueLie(field)) : [];
  return signalsAlong(layout, way).find(({ id }) => lookUp(layout.signals, id).routes.length > 0)?.id;
}

/** A new run from where the vehicle stands, the same way or the other. It takes the vehicle out of its working. */
export function sendTrain(field: Field, train: Train, command: CommandOf<'train.send' | 'train.turn'>): Ruling {
  const { calls, number = train.duty.schedule.number } = command;
  const turns = command.type === 'train.turn';
  const refusal =
    moves(train) ??
    (number === 0 ? reason('train-needs-number', { kind: 'engine', id: train.engine }) : undefined) ??
    (number !== train.duty.schedule.number && isNumberTaken(field, number)
      ? reason('train-number-taken', undefined, number)
      : undefined) ??
    unreachable(field.layout, firstSignal(field, train, turns), calls);
  if (refusal) return refuse(refusal);
  return { act: () => void (train.task = { run: { number, calls: stopsAt(calls, train.type) }, turns }) };
}

/** The describer takes the numbers on a track to leave in their order, so those that stay behind are entered again. */
function renumberOthers({ state, numbers }: Field, train: Train): void {
  for (const engine of new Set(train.sections.flatMap((id) => state.occupants.get(id) ?? []))) {
    const { way, front, duty } = lookUp(state.trains, engine);
    const { number, calls } = duty.schedule;
    const head =
      engine === train.engine || number === 0 || duty.phase === 'running' ? undefined : headingAt(way, front);
    if (head) numbers.push({ enter: { number, calls: calls.slice(duty.call) }, head });
  }
}

/** For a standing train. */
export function doTask(field: Field, train: Train, task: Task): void {
  const { onboard, duty, engine } = train;
  const { now } = field.clock;
  task.givesUpAt ??= now + GIVES_UP_AFTER;
  const hasEnded = !onboard || closeDesk(onboard);
  // A train that stays must never turn under an MA, or with a trip that is not acknowledged.
  const mayGiveUp = !task.run || onboard?.desk === 'closed' || onboard?.mode === 'SF';
  if (train.reversing || (!hasEnded && !(mayGiveUp && now >= task.givesUpAt))) return;
  train.task = undefined;
  if (!task.run) return takeAway(field, engine);
  hangUp(field, train, false);
  if (task.turns) changeEnds(field, train);
  const head = headingAt(train.way, train.front);
  // Automatic route setting takes the first call for where the train sets off.
  const origin = { at: { track: train.sections.at(-1) ?? '' }, stops: false };
  const enter = { number: task.run.number, calls: [origin, ...task.run.calls] };
  field.numbers.push({ remove: duty.schedule.number }, ...(head ? [{ enter, head }] : []));
  if (isTrackAheadFree(field, train, 0)) renumberOthers(field, train);
  train.duty = { round: OUT_OF_WORKING, train: 0, schedule: task.run, call: 0, phase: 'running', notBefore: 0 };
  train.orders = noOrders(task.run.number);
  train.outlook = look(field, train);
}

const partOf = (type: TrainType, length: Metres): TrainType => ({
  ...type,
  length,
  mass: (type.mass * length) / type.length,
});

/** With no `length`, the coupled vehicle is left. With one, that much of the rear, which has no ETCS. */
export function splitTrain(field: Field, train: Train, length: Metres | undefined): Ruling {
  const { coupled, type, engine } = train;
  const element = { kind: 'engine', id: engine } as const;
  const moving = moves(train);
  if (moving) return refuse(moving);
  if (coupled && length !== undefined) return refuse(reason('uncouple-first', element));
  if (coupled) {
    const act = (): void => {
      coupled.vehicle.duty.round = OUT_OF_WORKING;
      uncouple(field, train, coupled.vehicle.engine);
    };
    return { id: coupled.vehicle.engine, act };
  }
  if (length === undefined) return refuse(reason('nothing-coupled', element));
  if (type.length - length < SHORTEST_PART) return refuse(reason('part-too-long', element, type.length));
  const id = freeEngine(field);
  const act = (): void => {
    const working = enrol(field, { engine: id, type: partOf(type, length), etcs: false, trains: [] });
    const duty = { round: OUT_OF_WORKING, train: 0, schedule: { number: 0, calls: [] }, phase: 'stabled' as const };
    const vehicle = newVehicle(field, working, [], train.front, duty);
    train.coupled = { vehicle, mode: 'SL', atFront: false, facing: true };
    uncouple(field, train, id, partOf(type, type.length - length));
  };
  return { id, act };
}
