import { BALISE_SPACING } from '../layout/equipment.ts';
import { lookUp, type Direction } from '../layout/model.ts';
import type { EngineId, GroupId, Metres } from '../units.ts';
import { balisesRead } from './balise-reading.ts';
import { telegramsAt } from './balises.ts';
import { passGroup } from './onboard/balises.ts';
import { measure, USUAL_ACCURACY, WORST_ACCURACY } from './onboard/odometry.ts';
import type { Onboard } from './onboard/state.ts';
import type { Field, Train } from './state.ts';

/** An on-board in a train: how far behind the front its cab is, and whether that faces the way the train moves. */
export interface Antenna {
  vehicle: Train;
  onboard: Onboard;
  behind: Metres;
  facing: boolean;
}

/** Of the vehicle that the train leads. */
export function followerAntenna({ coupled, type }: Train): Antenna | undefined {
  if (!coupled?.vehicle.onboard) return undefined;
  const { vehicle, atFront, facing } = coupled;
  const behind = (atFront ? 0 : type.length - vehicle.type.length) + (facing ? 0 : vehicle.type.length);
  return { vehicle, onboard: coupled.vehicle.onboard, behind, facing };
}

export function antennasOf(train: Train): Antenna[] {
  const { onboard, type, reversing } = train;
  const own = onboard ? [{ vehicle: train, onboard, behind: reversing ? type.length : 0, facing: !reversing }] : [];
  const follower = followerAntenna(train);
  return follower ? [...own, follower] : own;
}

/** 1 for an odometer that reads as far over as it may, -1 for under, and 0 for a sound one. */
function errorOf({ state: { faults } }: Field, engine: EngineId): number {
  if (faults['odometry-over'].has(engine)) return 1;
  return faults['odometry-under'].has(engine) ? -1 : 0;
}

/** Measured metres per true one. SUBSET-041 5.3.1.1 bounds the error by a share of the measured distance. */
const scaleOf = ({ odometry }: Train, error: number): number =>
  error === 0 ? odometry : 1 / (1 - error * WORST_ACCURACY.share);

/** Gives an on-board its clock, its health and one step's run as its cab faces. A poor odometer owns up to its accuracy. */
export function moveOnboard(field: Field, vehicle: Train, onboard: Onboard, distance: Metres, speed: number): void {
  const error = errorOf(field, vehicle.engine);
  if (error !== 0) onboard.accuracy = WORST_ACCURACY;
  onboard.now = field.clock.now;
  onboard.failed = field.state.faults['onboard-failure'].has(vehicle.engine);
  measure(onboard, distance * scaleOf(vehicle, error), speed);
}

/** An odometer that reads under also finds a group late. */
export const readingLag = (field: Field, { vehicle }: Antenna): Metres =>
  errorOf(field, vehicle.engine) < 0 ? WORST_ACCURACY.fixed : 0;

/** `since` is how far the antenna is beyond the group's first balise. */
export function readGroup(field: Field, antenna: Antenna, id: GroupId, since: Metres, direction: Direction): void {
  const { vehicle, onboard } = antenna;
  const read = balisesRead(field, vehicle.engine, id);
  if (read.length === 0) return;
  const error = errorOf(field, vehicle.engine);
  const nominal = lookUp(field.layout.groups, id).direction === direction;
  const readings = telegramsAt(field, id)
    .map((bytes, position) => ({
      bytes,
      ago:
        (since - (nominal ? position : -position) * BALISE_SPACING) * scaleOf(vehicle, error) +
        error * WORST_ACCURACY.fixed,
    }))
    .filter((_, position) => read.includes(position));
  const lrbg = onboard.groups.at(-1);
  passGroup(onboard, nominal ? readings : readings.toReversed());
  if (error === 0 && onboard.groups.at(-1) !== lrbg) onboard.accuracy = USUAL_ACCURACY;
}
