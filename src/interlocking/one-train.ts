import { lookUp, type Heading, type Layout, type Signal } from '../layout/model.ts';
import { oneTrainLines, type OneTrainLine } from '../layout/one-train.ts';
import { turned } from '../layout/way.ts';
import { reason, type Reason } from '../protocol/reasons.ts';
import type { LineId, Metres, SectionId } from '../units.ts';
import { enterNumber } from './describer.ts';
import { indicate, type DescribedTrain, type Interlocking } from './state.ts';

// REG 2.5.1. The regime needs no equipment, so the line is held by its train's number, as by an entry in a log.

const OUTSIDE: Metres = 0.05;

function holdersOf(
  { state }: Pick<Interlocking, 'state'>,
  { sections, lines }: OneTrainLine,
  except?: LineId,
): Reason[] {
  const [number] = sections.flatMap((id) => lookUp(state.sections, id).numbers);
  if (number !== undefined) return [reason('one-train-only', { kind: 'number', id: number })];
  return lines.flatMap(({ id, sections: own }) => {
    const element = { kind: 'line', id } as const;
    if (id === except) return [];
    if (lookUp(state.lines, id).routes.length > 0) return reason('consent-held', element);
    return own.some((section) => lookUp(state.sections, section).blockFault) ? reason('line-occupied', element) : [];
  });
}

/** What keeps a second train off the line. */
export function oneTrainObstacles(interlocking: Interlocking, line: LineId): Reason[] {
  const { layout } = interlocking;
  const lines = oneTrainLines(layout);
  const whole = lines.size > 0 && lines.get(lookUp(layout.lines, line).sections[0] ?? '');
  return whole ? holdersOf(interlocking, whole, line) : [];
}

/** No second vehicle is brought onto such a line either. */
export function isHeldByOneTrain(interlocking: Pick<Interlocking, 'layout' | 'state'>, section: SectionId): boolean {
  const whole = oneTrainLines(interlocking.layout).get(section);
  return whole !== undefined && holdersOf(interlocking, whole).length > 0;
}

const justOutside = ({ track, offset, direction }: Heading): Heading => ({
  track,
  offset: offset - direction * OUTSIDE,
  direction,
});

/** The station's last section has cleared towards the line. A vehicle with no number holds it until RBP. */
export function followOntoLine(interlocking: Interlocking, id: SectionId): void {
  const { layout, state, dependants } = interlocking;
  if (oneTrainLines(layout).size === 0) return;
  const { occupied, reset, numbers, lock, emergency } = lookUp(state.sections, id);
  const gate = [...(dependants.signalsInRearOf.get(id) ?? [])]
    .map((signal) => lookUp(layout.signals, signal))
    .find((signal) => oneTrainLines(layout).get(signal.berth)?.gates.includes(signal));
  const isInside = lookUp(layout.sections, id).neighbours.some(
    (next) => next !== gate?.berth && lookUp(state.sections, next).occupied,
  );
  if (!gate || occupied || isInside || reset?.phase === 'running') return;
  const leaving = [...numbers];
  for (const number of leaving) enterNumber(interlocking, number, turned(justOutside(gate)));
  const beyond = lookUp(state.sections, gate.berth);
  if (beyond.numbers.length > 0 || beyond.blockFault || (lock ?? emergency) === undefined) return;
  beyond.blockFault = true;
  indicate(interlocking, { kind: 'section', id: gate.berth }, 'block-fault', true);
}

function gateAhead(layout: Layout, whole: OneTrainLine, { calls }: DescribedTrain, now: number): Signal | undefined {
  for (const [i, { at }] of calls.entries()) {
    const station = 'track' in at ? layout.sections.get(at.track)?.station : undefined;
    const gate = i > 0 ? whole.gates.find((entry) => entry.station === station) : undefined;
    const { departs, passes = departs } = calls[i - 1] ?? {};
    if (gate) return now >= (passes ?? 0) ? gate : undefined;
  }
  return undefined;
}

/** Nobody reports from the line, so its train is awaited at the entry signal once the timetable has it on its way. */
export function awaitReturns(interlocking: Interlocking): void {
  const { layout, state, clock } = interlocking;
  if (oneTrainLines(layout).size === 0) return;
  const due = [...state.numbers.values()].flatMap((train) => {
    const whole = oneTrainLines(layout).get(train.section);
    const gate = whole && gateAhead(layout, whole, train, clock.now);
    const isAwaited = gate?.berth === train.section && gate.direction === train.head.direction;
    return gate && !isAwaited ? { number: train.number, gate } : [];
  });
  for (const { number, gate } of due) enterNumber(interlocking, number, justOutside(gate));
}
