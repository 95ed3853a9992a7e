import type { SimTime } from '../../units.ts';
import { minRearOf } from './odometry.ts';
import { callAgain, callWaiting, repeatRequest, request } from './session.ts';
import type { Onboard } from './state.ts';

/** SUBSET-026 A.3.1: a session is given up after this long with no connection. */
const SESSION_TIMEOUT: SimTime = 300_000;

export function superviseSessions(onboard: Onboard): void {
  const { now } = onboard;
  if (onboard.inRadioHole) return;
  for (const session of onboard.sessions) {
    const isOpen = session.state === 'open';
    if (isOpen && now - (session.lastReceived?.at ?? now) > SESSION_TIMEOUT) callAgain(onboard, session);
    else if (isOpen && session.exitAt !== undefined && minRearOf(onboard) > session.exitAt) {
      // 3.6.5.1.4 e and f: the whole train has left that RBC's area.
      session.exitAt = Infinity;
      request(onboard, session, 'last-report');
    } else repeatRequest(onboard, session);
  }
  callWaiting(onboard);
}
