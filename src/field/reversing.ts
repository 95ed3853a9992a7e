import { refuse, type Ruling } from '../interfaces/ruling.ts';
import { reason } from '../protocol/reasons.ts';
import { toMetresPerSecond, type EngineId, type Metres, type SimTime } from '../units.ts';
import { turnRound } from './changing-ends.ts';
import { closeDesk } from './onboard/procedures.ts';
import { mayReverse, selectReverse } from './onboard/reversing.ts';
import { look } from './outlook.ts';
import type { Field, Train } from './state.ts';
import { clearAhead } from './track-ahead.ts';

const BELOW_LIMIT = toMetresPerSecond(2);
/** Of the end of the reversing distance, or of whatever is in the way. */
const SHORT_OF_END: Metres = 10;
const WORTH_MOVING: Metres = 10;
/** Time for the RBC to hear of RV, and to shorten the distance. */
const BEFORE_BACKING: SimTime = 4000;
const HOLD = -1;

/** The trainer's order to the driver. The on-board must hold a reversing area, and stand in it (SUBSET-026 3.15.4). */
export function orderReversing({ state }: Field, engine: EngineId): Ruling {
  const onboard = state.trains.get(engine)?.onboard;
  const element = { kind: 'engine', id: engine } as const;
  if (onboard?.mode === 'RV' || onboard?.proposal?.mode === 'RV') return refuse(reason('no-change', element));
  if (!onboard || !mayReverse(onboard)) return refuse(reason('reversing-not-permitted', element));
  return { act: () => selectReverse(onboard) };
}

/** A train runs only forwards on its way, so the way is turned round for as long as the on-board is in RV. */
export function followReversing(field: Field, train: Train): void {
  if (train.speed > 0 || (train.onboard?.mode === 'RV') === (train.reversing ?? false)) return;
  train.reversing = !train.reversing;
  turnRound(field, train);
  train.signalling.backsFrom = field.clock.now + BEFORE_BACKING;
  train.outlook = look(field, train);
}

/** The net acceleration that the driver wants. At the end of the distance the driver ends the mission, to start anew. */
export function driveBack(field: Field, train: Train): number {
  const { onboard, speed, type, outlook } = train;
  if (onboard?.mode !== 'RV' || onboard.brake || field.clock.now < (train.signalling.backsFrom ?? 0)) return HOLD;
  const room = Math.min(onboard.stopDistance, clearAhead(field, train, 2000)) - SHORT_OF_END;
  if (speed === 0 && room < WORTH_MOVING) closeDesk(onboard);
  if (room < (speed === 0 ? WORTH_MOVING : 2)) return HOLD;
  const moment = Math.max(type.brakeDelay, 1.2);
  const aim = Math.min(
    onboard.permitted - BELOW_LIMIT,
    Math.sqrt(outlook.braking * Math.max(room - speed * moment, 0)),
  );
  return (aim - speed) / moment;
}
