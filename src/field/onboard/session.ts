import {
  etcsVersionOf,
  maRequestReason,
  Q_MARQSTREASON,
  Q_STATUS as STATUS,
  type TrainPacket,
} from '../../etcs/index.ts';
import type { RbcId, SimTime } from '../../units.ts';
import { numberPackets, positionReport, reportTo, send } from './messages.ts';
import type { Onboard, Request, Session } from './state.ts';
import { trainDataPacket } from './train-data.ts';

/** SUBSET-026 A.3.1. */
const REPEAT_AFTER: SimTime = 15_000;
const REPETITIONS = 3;

/** With the supervising RBC. */
export function sessionOf({ sessions, rbc }: Onboard): Session | undefined {
  for (let i = sessions.length - 1; i >= 0; i--) if (sessions[i]?.rbc === rbc) return sessions[i];
  return undefined;
}

export function openSessionOf(onboard: Onboard): Session | undefined {
  const session = sessionOf(onboard);
  return session?.state === 'open' ? session : undefined;
}

/** Sends a message that needs an answer. A `last-report` awaits the order to end the session (3.5.5.1 e, 5.6.2.2). */
export function request(onboard: Onboard, session: Session, kind: Request, repetitions = 0): void {
  session.awaited = { request: kind, repeatAt: onboard.now + REPEAT_AFTER, repetitions };
  switch (kind) {
    case 'session':
      Object.assign(session, { state: 'calling', lastReceived: undefined, dataAcknowledged: false });
      return send(onboard, session, { NID_MESSAGE: 155, packets: [] });
    case 'termination':
      session.state = 'closing';
      return send(onboard, session, { NID_MESSAGE: 156, packets: [] });
    case 'train-data': {
      const packets = [positionReport(onboard, session), trainDataPacket(onboard, session.version)];
      send(onboard, session, { NID_MESSAGE: 129, packets });
      if (repetitions === 0) Object.assign(session, { dataAcknowledged: false, dataStamp: onboard.lastSent });
      return;
    }
    case 'position':
      return reportStart(onboard, session);
    case 'shunting':
      return send(onboard, session, { NID_MESSAGE: 130, packets: [positionReport(onboard, session)] });
    case 'end-of-mission':
      return send(onboard, session, { NID_MESSAGE: 150, packets: [positionReport(onboard, session)] });
    case 'last-report':
      return reportTo(onboard, session);
    case 'authority':
      return requestAuthority(onboard, session, Q_MARQSTREASON.start);
  }
}

export function requestAuthority(onboard: Onboard, session: Session, reasons: number, more: TrainPacket[] = []): void {
  const packets = [positionReport(onboard, session), ...more];
  send(onboard, session, { NID_MESSAGE: 132, ...maRequestReason(reasons), packets });
}

export function answered(session: Session | undefined, kind: Request): boolean {
  if (session?.awaited?.request !== kind) return false;
  session.awaited = undefined;
  return true;
}

export function repeatRequest(onboard: Onboard, session: Session): void {
  const { awaited, lastReceived } = session;
  if (!awaited || onboard.now < awaited.repeatAt) return;
  const kind = awaited.request;
  const silence = onboard.now - (lastReceived?.at ?? onboard.now);
  if (awaited.repetitions < REPETITIONS) request(onboard, session, kind, awaited.repetitions + 1);
  // An RBC that is there, but has no authority to give yet, is asked on (4.5.2).
  else if (kind === 'authority' && silence < (REPETITIONS + 1) * REPEAT_AFTER) request(onboard, session, kind);
  else if (kind === 'end-of-mission' || kind === 'last-report' || kind === 'shunting')
    request(onboard, session, 'termination');
  else callAgain(onboard, session);
}

/** 3.5.3.4 f, unless nothing needs that RBC any more. */
export function callAgain(onboard: Onboard, session: Session): void {
  const isNeeded = [onboard.rbc, onboard.handover?.to].includes(session.rbc) && session.exitAt === undefined;
  if (session.state === 'closing' || !isNeeded || (onboard.desk === 'closed' && onboard.mode !== 'NL'))
    endSession(onboard, session);
  else request(onboard, session, 'session');
}

/** 3.5.3.4.1. The call itself waits for a free radio. A session that is left of a broken handover begins anew. */
export function call(onboard: Onboard, rbc: RbcId): void {
  if (onboard.mode === 'SF') return;
  for (const session of onboard.sessions) if (session.rbc === rbc && session.unheeded) terminate(onboard, session);
  if (onboard.sessions.some((session) => session.rbc === rbc && session.state !== 'closing')) return;
  onboard.sessions.push({
    rbc,
    state: 'waiting',
    version: 1,
    lastReceived: undefined,
    contactAt: onboard.now,
    awaited: undefined,
    dataStamp: undefined,
    dataAcknowledged: false,
    exitAt: undefined,
  });
  callWaiting(onboard);
}

/** 3.15.1.3.2, and 3.5.4.4 in an announced radio hole. */
export function callWaiting(onboard: Onboard): void {
  for (const session of onboard.sessions)
    if (session.state === 'waiting' && !onboard.inRadioHole && hasRadioFor(onboard, session))
      request(onboard, session, 'session');
}

function hasRadioFor({ sessions, radios }: Onboard, session: Session): boolean {
  const busy = sessions.filter(({ state }) => state !== 'waiting');
  return busy.length < radios && !busy.some(({ rbc }) => rbc === session.rbc);
}

/** 3.5.3.5.2: it becomes the supervising RBC, and the session with any other ends. */
export function connect(onboard: Onboard, rbc: RbcId): void {
  if (rbc !== onboard.rbc) {
    for (const session of onboard.sessions) if (session.rbc !== rbc) terminate(onboard, session);
    onboard.rbc = rbc;
    onboard.handover = undefined;
  }
  call(onboard, rbc);
}

/** 3.5.5.2, and 3.5.5.7 for one that is not yet established. */
export function terminate(onboard: Onboard, session: Session): void {
  if (session.state === 'open') request(onboard, session, 'termination');
  else if (session.state !== 'closing') endSession(onboard, session);
}

/** 3.5.3.8. Baseline 2 knows only version 1. */
export function takeVersion(onboard: Onboard, session: Session, mVersion: number): void {
  const version = etcsVersionOf(mVersion);
  if (version === undefined || (version === 2 && onboard.baseline === 2)) {
    send(onboard, session, { NID_MESSAGE: 154, packets: [] });
    onboard.incompatible = true;
    onboard.happenings.push({ type: 'onboard-notice', notice: 'incompatible-version' });
    return endSession(onboard, session);
  }
  Object.assign(session, { version, state: 'open', awaited: undefined });
  send(onboard, session, {
    NID_MESSAGE: 159,
    packets: version === 1 ? [] : [{ NID_PACKET: 2, versions: [0x21, 0x20, 0x11, 0x10] }],
  });
  introduce(onboard, session);
}

/** 5.4.3.2, A33 or A34, and S11. With its desk closed, the on-board has called only to report its mode. */
export function introduce(onboard: Onboard, session: Session): void {
  const { mode, desk, level } = onboard;
  if (mode === 'SH' || (desk === 'closed' && mode !== 'NL')) return request(onboard, session, 'last-report');
  session.awaited = undefined;
  // No other report may carry an invalid position, so the train data wait for the RBC's word on it.
  if (mode === 'SB' && onboard.positionInvalid) return request(onboard, session, 'position');
  if (mode === 'SB' && level === 'L2' && session.rbc === onboard.rbc) reportStart(onboard, session);
  else {
    const packets = [positionReport(onboard, session), ...numberPackets(onboard, session)];
    send(onboard, session, { NID_MESSAGE: 136, packets });
  }
  if (desk === 'train' && mode !== 'NL') request(onboard, session, 'train-data');
}

function reportStart(onboard: Onboard, session: Session): void {
  const { groups, positionInvalid } = onboard;
  const Q_STATUS = groups.length === 0 ? STATUS.unknown : positionInvalid ? STATUS.invalid : STATUS.valid;
  const packets = [positionReport(onboard, session), ...numberPackets(onboard, session)];
  send(onboard, session, { NID_MESSAGE: 157, Q_STATUS, packets });
}

/** 5.5.3 with each RBC (3.15.1.3.4.1), or where no mission was going on, 5.6.2.2 A095. */
export function endMission(onboard: Onboard): void {
  const { onMission } = onboard;
  onboard.onMission = false;
  for (const session of onboard.sessions) {
    session.exitAt = undefined;
    if (session.state === 'open') request(onboard, session, onMission ? 'end-of-mission' : 'last-report');
    else terminate(onboard, session);
  }
}

/** 4.8.5.4 c: what that RBC has sent for later goes with it. */
export function endSession(onboard: Onboard, session: Session): void {
  onboard.sessions = onboard.sessions.filter((other) => other !== session);
  for (const order of [onboard.levelOrder, onboard.handover])
    if (order) order.buffer = order.buffer.filter(({ from }) => from !== session.rbc);
}
