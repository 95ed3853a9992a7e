import { derived } from '../layout/derived.ts';
import { turnBackOn } from '../layout/itinerary.ts';
import { lookUp, type Route } from '../layout/model.ts';
import { reason, type Reason } from '../protocol/reasons.ts';
import type { LineId, SectionId } from '../units.ts';
import { mayHoldTrain } from './approach.ts';
import { hasBlockFault } from './consent.ts';
import { isOccupied, lineFaults, section } from './route-conditions.ts';
import { indicate, report, type Interlocking } from './state.ts';

/** Why a block signal is at Stop. `onSight` leaves out what MA OS does not ask for (ZTP 3.7.12 b i). */
export function blockObstacles(interlocking: Interlocking, route: Route, onSight = false): Reason[] {
  const { state } = interlocking;
  if (!route.line) return [];
  const { held, excluded, turnBack } = lookUp(state.lines, route.line.id);
  const element = { kind: 'line', id: route.line.id } as const;
  const obstacles: Reason[] = [];
  if (excluded) obstacles.push(reason('block-excluded', element));
  if (held) obstacles.push(reason('block-signals-held', element));
  if (lookUp(state.signals, route.signal).blocked)
    obstacles.push(reason('signal-blocked', { kind: 'signal', id: route.signal }));
  if (turnBack !== undefined && isBeyondTurnBack(interlocking, route))
    obstacles.push(reason('turn-back-run', { kind: 'halt', id: turnBack }));
  for (const fault of lineFaults(interlocking, route.line, onSight)) obstacles.push(fault);
  return obstacles;
}

/** ZTP 3.7.23: what the block alone allows, with or without a departure route. */
export function reportBlock(interlocking: Interlocking, id: LineId): void {
  const line = lookUp(interlocking.state.lines, id);
  const { consentFault, excluded, held, banned, turnBack } = line;
  const isShut =
    consentFault || excluded || held || banned || turnBack !== undefined || interlocking.state.wrongWay.has(id);
  const sound = !hasBlockFault(interlocking, id);
  const towards = isShut ? 'none' : line.towards;
  const reported = interlocking.state.reportedBlocks.get(id);
  if (reported?.towards === towards && reported.sound === sound) return;
  interlocking.state.reportedBlocks.set(id, { towards, sound });
  interlocking.status.push({ kind: 'block', line: id, towards, sound });
}

function isBeyondTurnBack({ layout, state }: Interlocking, route: Route): boolean {
  const halt = route.line && lookUp(state.lines, route.line.id).turnBack;
  if (!route.line || halt === undefined) return false;
  const { sections } = lookUp(layout.lines, route.line.id);
  const [first, place] = [route.line.sections[0]?.value, lookUp(layout.halts, halt).turnBack?.section].map((id) =>
    sections.indexOf(id ?? ''),
  );
  const isBeyond =
    turnBackOn(layout, route, halt) === undefined &&
    ((first ?? 0) - (place ?? 0)) * (route.line.towards === 1 ? 1 : -1) > 0;
  return isBeyond || lookUp(state.turnBacks, halt).run === 'back';
}

/** ZTP 3.7.9. */
export function reportExclusion(interlocking: Interlocking, line: LineId): void {
  const { excluded } = lookUp(interlocking.state.lines, line);
  report(interlocking, line, { kind: 'block-exclusion', line, excluded });
}

/** A block signal works by itself. True when a train has just left its section. */
export function advanceBlock(interlocking: Interlocking, route: Route): boolean {
  const { blocks } = interlocking.state;
  const occupied = route.line?.sections.map(({ value }) => isOccupied(interlocking, value)) ?? [];
  const before = blocks.get(route.id);
  const inUse =
    before === 'in-use'
      ? occupied.includes(true)
      : before === 'clear' && occupied[0] && mayHoldTrain(interlocking, route);
  if (inUse) blocks.set(route.id, 'in-use');
  else if (blockObstacles(interlocking, route).length === 0) blocks.set(route.id, 'clear');
  else blocks.delete(route.id);
  return before === 'in-use' && !inUse;
}

const indexOnLine = derived(
  ({ lines }) => new Map([...lines.values()].flatMap(({ sections }) => sections.map((id, index) => [id, index]))),
);

/**
 * The block condition: a section of a line with block signals clears only into the next one. Otherwise the train may
 * still be there, and the block stays shut until RBP.
 */
export function superviseBlockCondition(interlocking: Interlocking, id: SectionId): void {
  const { layout, state } = interlocking;
  const line = layout.lines.get(lookUp(layout.sections, id).line ?? '');
  const cleared = lookUp(state.sections, id);
  const index = indexOnLine(layout).get(id);
  if (!line || line.signals.length === 0 || index === undefined || cleared.occupied || cleared.blockFault) return;
  const { towards, excluded, turnBack } = lookUp(state.lines, line.id);
  if (excluded || turnBack !== undefined || cleared.reset?.phase === 'running') return;
  const next = line.sections[index + (towards === 1 ? 1 : -1)] ?? layout.signals.get(line.ends[towards] ?? '')?.beyond;
  if (next === undefined || isOccupied(interlocking, next)) return;
  cleared.blockFault = true;
  state.blockFaults.add(id);
  indicate(interlocking, section(id), 'block-fault', true);
}
