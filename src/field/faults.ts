import { DIAGNOSED, type Fault } from '../protocol/faults.ts';
import type { Field } from './state.ts';
import { detecting, reportPoints } from './trackside.ts';

export const hasFault = ({ state }: Field, { kind, id }: Fault): boolean => state.faults[kind].has(id);

/** The fault must not already be so. */
export function setFault(field: Field, { kind, id }: Fault, active: boolean): void {
  const faulty = field.state.faults[kind];
  const toggle = (): void => {
    if (active) faulty.add(id);
    else faulty.delete(id);
  };
  if (kind === 'false-occupation' || kind === 'shunt-loss') return detecting(field, id, toggle);
  toggle();
  // An odometer errs one way at a time.
  if (active && kind === 'odometry-over') field.state.faults['odometry-under'].delete(id);
  if (active && kind === 'odometry-under') field.state.faults['odometry-over'].delete(id);
  if (kind === 'points-detection' || kind === 'points-trailed') reportPoints(field, id);
  const diagnosed = DIAGNOSED.find((candidate) => candidate === kind);
  if (diagnosed) field.detections.push({ kind: 'fault', fault: diagnosed, id: String(id), active });
}
