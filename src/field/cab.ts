import type { SimTime } from '../units.ts';
import { attendToExclusion } from './degraded-running.ts';
import { localKnowledge } from './local-knowledge.ts';
import { offeredButton, press, type Button } from './onboard/buttons.ts';
import { acknowledgementDue } from './onboard/cycle.ts';
import { closeDesk, follow, openDesk, wakeFromPassiveShunting } from './onboard/procedures.ts';
import type { Onboard } from './onboard/state.ts';
import type { Field, Train } from './state.ts';
import { isTrackAheadFree } from './track-ahead.ts';
import type { Joining } from './working.ts';

const REACTION: SimTime = 4000;
/** A second acknowledgement follows the first at once, where the brake would come otherwise. */
const JUST_IN_TIME: SimTime = 600;
const BEFORE_CALLING_AGAIN: SimTime = 30_000;

/** A non-leading engine has a driver of its own. Each mode is entered only at a standstill. */
function attendToFollower(field: Field, train: Train, onboard: Onboard, mode: Joining['mode']): void {
  if (onboard.mode === mode || train.speed > 0) return;
  if (follow(onboard, mode, localKnowledge(field, train)) && mode === 'NL') onboard.number = train.duty.schedule.number;
}

/** An engine that wakes from PS in SH has to end its shunting first (SUBSET-026 4.6.3 [19]). */
export function startMission(field: Field, train: Train, onboard: Onboard): void {
  wakeFromPassiveShunting(onboard);
  if (onboard.desk === 'shunting') closeDesk(onboard);
  openDesk(onboard, localKnowledge(field, train), train.duty.schedule.number);
}

/** The driver presses what the display offers, and confirms a free track only where it is. */
export function attendToCab(field: Field, train: Train): void {
  const { onboard, coupled, duty } = train;
  const { now } = field.clock;
  if (coupled?.vehicle.onboard) attendToFollower(field, train, coupled.vehicle.onboard, coupled.mode);
  if (!onboard) return;
  if (duty.phase === 'running' || duty.phase === 'dwelling') {
    // After a failure, reversing or splitting, the mission starts anew.
    if (onboard.desk === 'closed' && onboard.sessions.length === 0 && !train.reversing && !train.task)
      startMission(field, train, onboard);
    if (onboard.mode === 'SH')
      Object.assign(duty, { phase: 'shunting', notBefore: now + REACTION, endsShunting: true });
    if (train.signalling.told === 'excluded' && train.speed === 0 && !train.hand) attendToExclusion(field, train);
  }
  if (train.hand && !train.task) return;
  const offered = offeredButton(onboard);
  const button = offered === 'start' && train.orders.tripped ? undefined : offered;
  if (button) reachFor(field, train, onboard, button);
  else train.pressAt = undefined;
}

function reachFor(field: Field, train: Train, onboard: Onboard, button: Button): void {
  const { now } = field.clock;
  const due = Math.min(
    now + (button === 'call' ? BEFORE_CALLING_AGAIN : REACTION),
    acknowledgementDue(onboard) - JUST_IN_TIME,
  );
  if (now < (train.pressAt ?? Infinity)) train.pressAt = Math.min(train.pressAt ?? due, due);
  else {
    train.pressAt = undefined;
    const window = (onboard.trackAheadFree?.to ?? 0) - onboard.position;
    const isIgnored = button === 'acknowledge-text' && field.state.faults['driver-ignores-texts'].has(train.engine);
    if (!isIgnored && (button !== 'track-ahead-free' || isTrackAheadFree(field, train, window)))
      press(onboard, localKnowledge(field, train).rbc);
  }
}
