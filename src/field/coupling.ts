import { lookUp } from '../layout/model.ts';
import { cut, headingAt, joined, legFrom, passing, reversed, turned } from '../layout/way.ts';
import type { EngineId, Metres, SimTime } from '../units.ts';
import { joinedType } from './consist.ts';
import { vehiclesIn } from './occupants.ts';
import { changeTrainData, closeDesk, stopFollowing } from './onboard/procedures.ts';
import { whoIs, type Field, type Train } from './state.ts';
import { wayAhead } from './track-ahead.ts';
import type { TrainType } from './train-type.ts';
import { occupy, passWaypoints } from './waypoints.ts';
import type { Joining } from './working.ts';

/** A vehicle this near is drawn up to the coupler. */
const WITHIN_REACH: Metres = 15;
const UNCOUPLING: SimTime = 20_000;
/** Keeps a place off the very end of a vehicle, where two tracks can meet. */
const INSIDE: Metres = 0.01;

/** The gap to a vehicle that stands in reach ahead, and whether it faces as the train does. */
function reach(field: Field, train: Train, vehicle: Train): { gap: Metres; facing: boolean } | undefined {
  const way = wayAhead(field, train, WITHIN_REACH + vehicle.type.length);
  const [head, tail] = [vehicle.front - INSIDE, vehicle.front - vehicle.type.length + INSIDE].map((at) => {
    const place = headingAt(vehicle.way, at);
    return place && passing(way, place)?.at;
  });
  return head === undefined || tail === undefined ? undefined : { gap: Math.min(head, tail), facing: head > tail };
}

/**
 * SUBSET-026 5.14.3. False while the vehicle is in reach but not ready. One that is not there is not waited for. The
 * leading on-board's place moves to the new front, as it does to the other cab when the driver changes ends.
 */
export function couple(field: Field, train: Train, { engine, mode }: Joining): boolean {
  const vehicle = field.state.trains.get(engine);
  const found = vehicle && !train.coupled && !vehicle.coupled ? reach(field, train, vehicle) : undefined;
  if (!vehicle || !found) return true;
  if (vehicle.duty.phase !== 'stabled') return vehicle.duty.phase !== 'ending';
  const { length } = vehicle.type;
  if (vehicle.onboard) vehicle.onboard.position -= found.facing ? found.gap : -found.gap;
  train.coupled = { vehicle, mode, atFront: true, facing: found.facing };
  train.type = joinedType(train.type, vehicle.type);
  train.front += length;
  if (train.onboard) train.onboard.position += length;
  passWaypoints(field, train);
  if (train.onboard) changeTrainData(train.onboard, train.type);
  occupy(field, vehicle, []);
  field.state.trains.delete(engine);
  field.state.leaders.set(engine, train.engine);
  field.numbers.push({ remove: vehicle.duty.schedule.number });
  field.emit({ type: 'joined', ...whoIs(train), other: engine, section: train.sections.at(-1) ?? '' });
  return true;
}

/** 5.14.2. The vehicle goes on to its next train, and the leading on-board keeps its session. */
export function uncouple(field: Field, train: Train, engine: EngineId, rest?: TrainType): void {
  if (train.coupled?.vehicle.engine !== engine) return;
  const { vehicle, atFront, facing } = train.coupled;
  const { length } = vehicle.type;
  const to = atFront ? train.front : train.front - train.type.length + length;
  const body = cut(train.way, to - length, to);
  const [head, tail] = [headingAt(body, to), headingAt(body, to - length)];
  if (!head || !tail) return;
  vehicle.way = joined(facing ? cut(train.way, -Infinity, to) : reversed(body), [
    legFrom(field.layout, facing ? head : turned(tail), 0),
  ]);
  vehicle.front = vehicle.passed = facing ? to : length - to;
  Object.assign(vehicle.duty, { phase: 'ending', notBefore: field.clock.now + UNCOUPLING, uncoupled: true });
  field.state.trains.set(engine, vehicle);
  field.state.leaders.delete(engine);
  passWaypoints(field, vehicle);
  if (vehicle.onboard) stopFollowing(vehicle.onboard);

  train.coupled = undefined;
  train.type = rest ?? lookUp(field.workings, train.engine).type;
  const { onboard } = train;
  if (atFront) {
    train.front = train.passed = train.front - length;
    const front = headingAt(train.way, train.front);
    if (front) train.way = joined(cut(train.way, -Infinity, train.front), [legFrom(field.layout, front, 0)]);
    // The MA no longer begins at this train's front, so the mission starts anew.
    if (onboard) {
      onboard.position -= length;
      closeDesk(onboard);
    }
  }
  passWaypoints(field, train);
  if (onboard) changeTrainData(onboard, train.type);
  field.emit({ type: 'split', ...whoIs(train), other: engine, section: train.sections.at(-1) ?? '' });
}

/** The describer takes the numbers on a track to leave in their order, so a part that waits behind is entered again. */
export function renumberBehind(field: Field, train: Train): void {
  for (const other of new Set(vehiclesIn(field, train.sections))) {
    const { phase, schedule, call } = other.duty;
    const head = other !== train && phase === 'dwelling' ? headingAt(other.way, other.front) : undefined;
    if (head && reach(field, other, train))
      field.numbers.push({ enter: { number: schedule.number, calls: schedule.calls.slice(call) }, head });
  }
}
