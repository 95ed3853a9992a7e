import { lookUp, type Signal } from '../layout/model.ts';
import { legFrom, passagesFrom } from '../layout/way.ts';
import type { SectionId } from '../units.ts';
import { arePointsHeld } from './points.ts';
import { report, type Interlocking } from './state.ts';

/**
 * ZTP 3.7.21. An occupied section beyond a signal still leaves the track up to the fouling point clear if it was clear
 * when a route was locked through it, and that route takes another leg of trailing points or a slip.
 */
export function isOverlapClear(interlocking: Interlocking, signal: Signal): boolean {
  const { layout, state } = interlocking;
  const { occupied, lock, emergency, clearWhenLocked } = lookUp(state.sections, signal.beyond);
  if (lookUp(layout.sections, signal.beyond).detection === 'none') return false;
  if (!occupied) return true;
  const route = layout.routes.get(lock ?? emergency ?? '');
  const [passage] = passagesFrom(layout, legFrom(layout, signal, 0));
  const node = passage && lookUp(layout.nodes, passage.node);
  const needs = route?.sections.find(({ value }) => value === signal.beyond)?.points ?? [];
  // A route over points that face the signal always uses the signal's own track.
  const takesOtherLeg =
    needs.some(({ points }) => node?.points.includes(points)) &&
    !route?.way.some(({ track }) => track === signal.track);
  return clearWhenLocked && takesOtherLeg && arePointsHeld(interlocking, needs);
}

export function reportOverlaps(interlocking: Interlocking, section: SectionId): void {
  for (const id of interlocking.dependants.signalsInRearOf.get(section) ?? []) {
    const signal = lookUp(interlocking.layout.signals, id);
    if (signal.type !== 'shunting')
      report(interlocking, id, {
        kind: 'overlap',
        signal: id,
        clear: isOverlapClear(interlocking, signal),
      });
  }
}
