import { takeDue } from '../interfaces/clock.ts';
import { toKmh } from '../units.ts';
import { followerAntenna, moveOnboard } from './antennas.ts';
import { attendToCab } from './cab.ts';
import { attendToDispatcher } from './calls/obeying.ts';
import { stepCrew } from './crew/cycle.ts';
import { hasPower } from './current-collection.ts';
import { heedText } from './degraded-running.ts';
import { bringOutVehicles } from './depot.ts';
import { drive } from './driver.ts';
import { doDuty } from './duty.ts';
import { accelerate } from './dynamics.ts';
import { takeAntennaAlarm } from './onboard/antenna-alarm.ts';
import { stepOnboard } from './onboard/cycle.ts';
import type { Onboard } from './onboard/state.ts';
import { stepOutsideTrain } from './outside/moving.ts';
import { deliver, transmit } from './radio.ts';
import { driveBack, followReversing } from './reversing.ts';
import { startOrStop } from './signals.ts';
import { whoIs, type Field, type Train } from './state.ts';
import { isAmid } from './surroundings.ts';
import { finishThrows } from './trackside.ts';
import { driveByHand } from './trainer/by-hand.ts';
import { doTask } from './trainer/handling.ts';
import { kmOf, passWaypoints } from './waypoints.ts';

export function stepField(field: Field): void {
  const { state, clock } = field;
  finishThrows(field);
  bringOutVehicles(field);
  for (const frame of takeDue(state.air, clock.now)) deliver(field, frame, frame.to);
  for (const train of state.trains.values()) stepTrain(field, train);
}

/** m/s² for a train that is to stand. */
const HOLD = -1;

function wishOf(field: Field, train: Train): number {
  if (train.held || train.task || (train.orders.stopped && !train.hand)) return HOLD;
  if (train.hand) return driveByHand(field, train, train.hand);
  return train.reversing ? driveBack(field, train) : drive(field, train);
}

function stepTrain(field: Field, train: Train): void {
  if (train.bench) return stepOutsideTrain(field, train, train.bench);
  const { onboard, signalling } = train;
  signalling.brakeToStop &&= train.speed > 0 || train.crew?.stopAt !== undefined;
  const distance = accelerate(
    train,
    wishOf(field, train),
    signalling.brakeToStop ? 'emergency' : onboard?.brake,
    hasPower(field, train),
  );
  train.front += distance;
  const follower = followerAntenna(train);
  if (onboard) moveOnboard(field, train, onboard, train.reversing ? -distance : distance, train.speed);
  if (follower)
    moveOnboard(field, follower.vehicle, follower.onboard, follower.facing ? distance : -distance, train.speed);
  if (train.rolling !== train.speed > 0) startOrStop(field, train);
  if (train.front > train.nextWaypoint) passWaypoints(field, train);
  if (onboard) takeAntennaAlarm(onboard, isAmid(train, 'metal-mass'));
  attendToCab(field, train);
  if (onboard) runOnboard(field, train, train, onboard);
  if (follower) runOnboard(field, train, follower.vehicle, follower.onboard);
  followReversing(field, train);
  if (!train.reversing && !train.task) doDuty(field, train);
  if (field.state.trains.has(train.engine)) {
    attendToDispatcher(field, train);
    stepCrew(field, train);
  }
  if (train.task && train.speed === 0) doTask(field, train, train.task);
}

function runOnboard(field: Field, train: Train, vehicle: Train, onboard: Onboard): void {
  stepOnboard(onboard);
  if (onboard.outbox.length > 0 || onboard.happenings.length > 0) emptyOnboard(field, train, vehicle, onboard);
}

function emptyOnboard(field: Field, train: Train, vehicle: Train, onboard: Onboard): void {
  for (const frame of onboard.outbox.splice(0)) transmit(field, { ...frame, engine: vehicle.engine }, 'rbc');
  for (const happening of onboard.happenings.splice(0)) {
    field.emit({ ...happening, ...whoIs(vehicle), km: kmOf(field, train), speed: Math.round(toKmh(train.speed)) });
    train.outlook.nextLookAt = 0;
    if (vehicle !== train) continue;
    heedText(train, happening);
    if (happening.type === 'mode' && happening.mode === 'TR') {
      train.orders.tripped = field.state.driversAsk && train.duty.phase !== 'shunting';
      train.orders.permit = undefined;
    }
  }
}
