import { schedule, takeDue } from '../interfaces/clock.ts';

import { lookUp, type Lie, type PointsLie } from '../layout/model.ts';
import { yields } from '../layout/regional.ts';
import { byLie, type Steering } from '../layout/way.ts';
import { toSimTime, type PointsId, type SectionId } from '../units.ts';
import { vehiclesOn } from './occupants.ts';
import { whoIs, type Field, type Train } from './state.ts';

/** As far as the points lie for a train. */
export function bySight({ layout, state }: Field): Steering {
  const asTheyLie = byLie((id) => {
    const { lie, moving } = lookUp(state.points, id);
    return moving ? undefined : lie;
  });
  return (passages) => asTheyLie(passages) ?? (yields(layout, passages) ? passages[0] : undefined);
}

/** A train that does not stop runs through trailing points whichever way they lie. */
export const byTrueLie =
  (field: Field): Steering =>
  (passages) =>
    passages.length === 1 ? passages[0] : bySight(field)(passages);

/** Nothing detects the points of a dopravna. */
export function reportPoints({ layout, state, detections }: Field, id: PointsId): void {
  if (lookUp(layout.points, id).drive) return;
  const { lie, moving } = lookUp(state.points, id);
  const isLost = moving || state.faults['points-detection'].has(id) || state.faults['points-trailed'].has(id);
  detections.push({ kind: 'points', points: id, lie: isLost ? 'none' : lie });
}

/** By machine or by hand. Points that are stuck try, and fall back. */
export function startThrow(field: Field, id: PointsId, lie: Lie): void {
  const { layout, state, clock } = field;
  const points = lookUp(state.points, id);
  points.moving = true;
  state.throws = state.throws.filter(({ item }) => item.points !== id);
  const reached = state.faults['points-stuck'].has(id) ? points.lie : lie;
  schedule(state.throws, clock.now + toSimTime(layout.parameters.pointsThrowTime), { points: id, lie: reached });
  reportPoints(field, id);
  if (reached === points.lie) return;
  for (const train of vehiclesOn(field, id))
    field.emit({ type: 'points-moved-under-train', ...whoIs(train), points: id });
}

export function finishThrows(field: Field): void {
  for (const { points, lie } of takeDue(field.state.throws, field.clock.now)) {
    Object.assign(lookUp(field.state.points, points), { lie, moving: false });
    reportPoints(field, points);
  }
}

/** A train that runs through wrongly lying points forces them over, and breaks their detection. */
export function trailPoints(field: Field, train: Train, needs: PointsLie[]): void {
  for (const { points, lie } of needs.filter((need) => lookUp(field.state.points, need.points).lie !== need.lie)) {
    if (lookUp(field.layout.points, points).drive === 'spring') continue;
    lookUp(field.state.points, points).lie = lie;
    field.state.faults['points-trailed'].add(points);
    field.emit({ type: 'points-trailed', ...whoIs(train), points });
    reportPoints(field, points);
  }
}

const isOccupied = ({ state }: Field, section: SectionId): boolean =>
  state.faults['false-occupation'].has(section) ||
  ((state.occupants.get(section)?.length ?? 0) > 0 &&
    !state.zeroed.has(section) &&
    !state.faults['shunt-loss'].has(section));

/** Reports the section if `change` alters what its detectors see. */
export function detecting(field: Field, section: SectionId, change: () => void): void {
  const before = isOccupied(field, section);
  change();
  if (isOccupied(field, section) === before || lookUp(field.layout.sections, section).detection === 'none') return;
  field.detections.push({ kind: 'section', section, occupied: !before });
}
