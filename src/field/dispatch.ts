import { lookUp } from '../layout/model.ts';
import { OPERATIONS } from '../layout/operations.ts';
import { toSimTime } from '../units.ts';
import { vehiclesIn } from './occupants.ts';
import { look } from './outlook.ts';
import { aspectOf } from './signals.ts';
import type { Field, Train } from './state.ts';

const DISPATCH = toSimTime(OPERATIONS.dispatch.minutes * 60);

/** Another train has come into its station on a regional line under remote control. */
function isCrossing({ layout, state }: Field, train: Train): boolean {
  const station = layout.stations.get(lookUp(layout.sections, train.sections.at(-1) ?? '').station ?? '');
  const lines = station?.lines.map((id) => lookUp(layout.lines, id)) ?? [];
  if (!station || !lines.some(({ regional, regime }) => regional && regime === 'd1-remote')) return false;
  return vehiclesIn({ state }, station.sections).some(
    (other) => other !== train && ['running', 'ending'].includes(other.duty.phase),
  );
}

/** REG 3.3.3, item 9 of table 11: a train that a crossing has kept is dispatched only once its signal has cleared. */
export function isDispatched(field: Field, train: Train, mayLeave: boolean): boolean {
  const { duty } = train;
  if (!mayLeave) duty.keptByCrossing ||= isCrossing(field, train);
  if (!mayLeave || !duty.keptByCrossing) return mayLeave;
  // A route signal alone would only take it away from its platform.
  const { id = '' } = look(field, train).signal ?? {};
  if (field.layout.signals.get(id)?.type === 'route' && aspectOf(field, id).next === 0) return false;
  duty.keptByCrossing = false;
  duty.notBefore = field.clock.now + DISPATCH;
  return false;
}
