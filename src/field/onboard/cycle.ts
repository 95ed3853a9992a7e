import { Q_MARQSTREASON } from '../../etcs/index.ts';
import { toSimTime, type Metres, type SimTime } from '../../units.ts';
import type { Brake } from '../dynamics.ts';
import { cutAuthorityAtFront } from './authority.ts';
import { superviseContact, superviseRadioHole } from './contact.ts';
import { superviseHandover } from './handover.ts';
import { superviseLevel } from './level-transition.ts';
import { superviseLinking } from './linking.ts';
import { reportPosition } from './messages.ts';
import { followModeProfile, setModeLimits } from './mode-profile.ts';
import { enterMode, hasAuthority, mayDrive } from './modes.ts';
import { doubtOf } from './odometry.ts';
import { superviseOverride } from './override.ts';
import { superviseFailure } from './procedures.ts';
import { superviseReversing } from './reversing.ts';
import { superviseSessions } from './session-supervision.ts';
import { openSessionOf, requestAuthority } from './session.ts';
import { superviseSpeed } from './speed-supervision.ts';
import type { Onboard } from './state.ts';
import { superviseTexts } from './texts.ts';

export function stepOnboard(onboard: Onboard): void {
  superviseFailure(onboard);
  superviseRadioHole(onboard);
  superviseHandover(onboard, onboard.position + doubtOf(onboard));
  superviseLevel(onboard);
  const ofMode = supervise(onboard);
  const ofTexts = superviseTexts(onboard);
  const brake = ofTexts === 'emergency' ? ofTexts : (ofMode ?? ofTexts);
  if (brake && brake !== onboard.brake && onboard.speed > 0) onboard.happenings.push({ type: 'intervention', brake });
  onboard.brake = brake;
  if (onboard.sessions.length === 0) return;
  superviseSessions(onboard);

  const { reporting, now } = onboard;
  const moving = onboard.speed > 0;
  if (now >= reporting.nextAt || (reporting.wasMoving && !moving)) reportPosition(onboard);
  reporting.wasMoving = moving;
  if (hasAuthority(onboard.mode) && onboard.level === 'L2' && now >= onboard.requesting.nextAt)
    askForAuthority(onboard);
}

/** SUBSET-026 5.7.2.4, 5.9.2.4 and 5.10.4.2: when the service brake follows an acknowledgement that is missing. */
export const acknowledgementDue = ({ proposal, levelRequest }: Onboard): SimTime =>
  Math.min(proposal?.brakeAt ?? Infinity, levelRequest?.brakeAt ?? Infinity);

function supervise(onboard: Onboard): Brake | undefined {
  const doubt = doubtOf(onboard);
  const minFront = onboard.position - doubt;
  const maxFront = onboard.position + doubt;
  if (onboard.speed === 0 && onboard.brakeToStop) {
    onboard.brakeToStop = false;
    cutAuthorityAtFront(onboard);
  }
  if (mayDrive(onboard.mode)) superviseMovement(onboard, minFront);
  const { mode } = onboard;
  const isHeld = onboard.now >= acknowledgementDue(onboard) || onboard.brakeToStop || onboard.contactLost;
  if (mayDrive(mode) && mode !== 'SN') {
    setModeLimits(onboard, maxFront);
    return superviseSpeed(onboard, minFront, maxFront) ?? (isHeld ? 'service' : undefined);
  }
  if (onboard.display.status !== 'normal' || onboard.display.target)
    onboard.display = { status: 'normal', monitoring: 'ceiling' };
  if (mode === 'RV') return superviseReversing(onboard);
  // 4.4.17.3.1: in SN the national system supervises the train.
  onboard.permitted = onboard.advised = onboard.stopDistance = mode === 'SN' ? Infinity : 0;
  if (mode === 'SN') return isHeld ? 'service' : undefined;
  if (mode === 'SL' || mode === 'NL' || mode === 'PS') return undefined;
  return mode === 'TR' || mode === 'SF' ? 'emergency' : 'service';
}

/** All that can change the mode of a train that may move. */
function superviseMovement(onboard: Onboard, minFront: Metres): void {
  superviseOverride(onboard, minFront);
  if (onboard.now >= (onboard.limit?.until ?? Infinity)) onboard.limit = onboard.curves = undefined;
  // 4.6.3 [12], [16] and [42].
  if (minFront > (onboard.endOfAuthority ?? Infinity) || (onboard.position > onboard.srLimit && !onboard.override))
    enterMode(onboard, 'TR');
  if (hasAuthority(onboard.mode)) superviseLinking(onboard, minFront);
  if (hasAuthority(onboard.mode) && onboard.level === 'L2') superviseContact(onboard);
  if (hasAuthority(onboard.mode)) followModeProfile(onboard);
}

/** 3.8.2: T_MAR before braking for the EoA would begin, or when the MA was cut back; then again until one comes. */
function askForAuthority(onboard: Onboard): void {
  const { requesting, speed, type, descriptionDeleted, limit, endOfAuthority = Infinity } = onboard;
  const session = openSessionOf(onboard);
  const distance = Math.min(onboard.stopDistance, limit ? endOfAuthority - onboard.position : Infinity);
  const isNear = speed > 0 && distance <= speed ** 2 / type.serviceBrake + speed * requesting.lead;
  if (!session || (!isNear && !descriptionDeleted)) return;
  requesting.nextAt = onboard.now + toSimTime(requesting.cycle);
  requestAuthority(
    onboard,
    session,
    descriptionDeleted ? Q_MARQSTREASON.trackDescriptionDeleted : Q_MARQSTREASON.approachingTarget,
  );
}
