import { ownRights } from '../../src/protocol/desks.ts';
import type { Alert, View } from '../../src/protocol/views.ts';
import type { SignalId, SimTime } from '../../src/units.ts';
import { changedRows } from '../host/changes.ts';
import { covers, works } from '../operation/rights.ts';
import { alarmsAt, isAtPanel, isShownAt, isSounding } from '../operation/vnpn.ts';
import { ringingAt } from '../regional/log-view.ts';
import type { Railway } from '../store/railway.ts';
import { callsAt } from '../talks/heard.ts';
import type { PatternName } from './patterns.ts';

const RUNNING_OUT: SimTime = 30_000;

export interface Hearing extends Pick<Railway, 'layout' | 'view' | 'desk' | 'clock'> {
  silenced: number[];
  confirming: boolean;
}

const callOns = { signals: {} as View['signals'], until: new Map<SignalId, SimTime>() };

/** Asked at every message from the host, and a large layout has thousands of signals. */
function callOnsIn(signals: View['signals']): { id: SignalId; until: SimTime }[] {
  for (const id of changedRows(callOns.signals, signals)) {
    const callOn = signals[id]?.callOn;
    if (callOn) callOns.until.set(id, callOn.until);
    else callOns.until.delete(id);
  }
  callOns.signals = signals;
  return [...callOns.until].map(([id, until]) => ({ id, until }));
}

/** The JOP plays only the most pressing of its repeating sounds. */
function ofTheJop(hearing: Hearing): PatternName | undefined {
  const { layout, view, desk, clock } = hearing;
  if (isSounding(alarmsAt(hearing), hearing.silenced)) return 'alarm';
  // ZTP 3.10.20 c: the maintainer gets only the single tone of a fault.
  const isCalling = (alert: Alert): boolean =>
    alert.kind === 'shunt-lost' && !!alert.awaits?.includes('B') && isShownAt(hearing, alert);
  if (ownRights(desk).includes('B') && Object.values(view.alerts).some(isCalling)) return 'shunt-lost';
  const worksAt = (signal: string | undefined): boolean => {
    const station = layout.signals.get(signal ?? '')?.station;
    return station !== undefined && works(desk, view, station);
  };
  const lit = callOnsIn(view.signals).filter(({ id }) => worksAt(id));
  if (lit.some(({ until }) => until - clock.time <= RUNNING_OUT)) return 'running-out';
  if (hearing.confirming) return 'confirmation';
  // Consent is granted at the end that holds it.
  const isAsked = Object.entries(view.lines).some(
    ([id, { requested, towards }]) => requested && worksAt(layout.lines.get(id)?.ends[towards === 1 ? 0 : 1]),
  );
  if (isAsked) return 'consent';
  return lit.length > 0 ? 'call-on' : undefined;
}

/** The radio, the siren and a panel's tone and bell are devices of their own, heard beside the JOP. */
export function repeatingSounds(hearing: Hearing): PatternName[] {
  const { view, desk } = hearing;
  const sounds = new Set<PatternName>();
  const own = ofTheJop(hearing);
  if (own) sounds.add(own);
  if (callsAt(hearing).length + ringingAt(hearing).length > 0) sounds.add('driver-call');
  for (const [id, { vnpn }] of Object.entries(view.stations)) {
    if (vnpn && vnpn.sirens.length > 0 && covers(desk, id)) sounds.add('siren');
    if (vnpn?.panel?.flashing && isAtPanel(desk, id)) sounds.add('panel');
    if (vnpn?.panel?.bell && isAtPanel(desk, id)) sounds.add('bell');
  }
  return [...sounds];
}
