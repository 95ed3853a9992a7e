import type { Train } from '../../field/state.ts';
import type { Element } from '../../protocol/elements.ts';
import type { Danger, Excuse } from '../../protocol/safety.ts';
import { toSimTime, type EngineId, type SimTime } from '../../units.ts';
import { persists } from './report.ts';
import type { Monitor, Watch } from './state.ts';

/** A report or a detection may be 3 s late (ZTP 3.10.34); the rest is for the radio, both ways, and the monitor's look. */
const LATENESS: SimTime = 7000;
/** An on-board calls again every 15 s (SUBSET-026 A.3.1), and a new session takes some messages. */
const RECOVERY: SimTime = 25_000;

/** From a change on the ground until the on-board has heard of it: one report, and one repetition. */
export const reactionTime = ({ layout }: Monitor): SimTime =>
  toSimTime(layout.parameters.reportCycle + layout.parameters.repeatAfter) + LATENESS;

const hasRadioFault = ({ field: { faults } }: Monitor, engine: EngineId): boolean =>
  faults['radio-loss'].has(engine) || faults['radio-delay'].has(engine) || faults['radio-reordering'].has(engine);

/** Its own RBC has failed; or it is on a line, or has an MA onto one, whose two RBCs cannot talk. */
function isCutOff({ layout, field }: Monitor, train: Train, { survey }: Watch): boolean {
  const { 'rbc-failure': failed, 'rbc-link': unlinked } = field.faults;
  const sections = [...train.sections, ...(survey?.sections.map(({ value }) => value) ?? [])];
  return (
    failed.has(train.onboard?.rbc ?? -1) ||
    layout.rbcBorders.some(
      ({ from, into, line }) =>
        [from, into].some((id) => failed.has(id) || unlinked.has(id)) &&
        sections.some((id) => layout.sections.get(id)?.line === line),
    )
  );
}

export function watchRadio(monitor: Monitor, train: Train, watch: Watch): void {
  const { field, clock } = monitor;
  const { silence } = watch;
  const hasRbcFaults = field.faults['rbc-failure'].size + field.faults['rbc-link'].size > 0;
  const isDisturbed =
    train.surroundings.conditions.includes('radio-hole') ||
    hasRadioFault(monitor, train.engine) ||
    (hasRbcFaults && isCutOff(monitor, train, watch));
  if (!isDisturbed) return;
  if (clock.now > silence.until) silence.from = clock.now;
  silence.until = clock.now + RECOVERY;
}

/** When a train must know of something that arose at `since`. Only a disturbance that cut into that time puts it off. */
export function knownBy(monitor: Monitor, { silence }: Watch, since: SimTime): SimTime {
  const reaction = reactionTime(monitor);
  return (silence.from <= since + reaction ? Math.max(since, silence.until) : since) + reaction;
}

/** On a condition that the RBC should have ended. */
export function judgeReaction(monitor: Monitor, watch: Watch, since: SimTime): Excuse | 'violation' | 'wait' {
  const { now } = monitor.clock;
  if (now <= since + reactionTime(monitor)) return 'wait';
  return now <= knownBy(monitor, watch, since) ? { cause: 'radio-fault' } : 'violation';
}

/** Notes such a condition, and reports it once the train has had the time to hear. */
export function reportOverdue(monitor: Monitor, train: Train, watch: Watch, kind: Danger, element: Element): void {
  persists(monitor, train, { kind, element }, (since) => judgeReaction(monitor, watch, since));
}
