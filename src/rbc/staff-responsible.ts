import { metresToScaled, Q_SCALE, SPECIAL_DISTANCE } from '../etcs/index.ts';
import { lookUp } from '../layout/model.ts';
import { routesFrom } from '../layout/route-choice.ts';
import { legFrom, passagesFrom, signalsAlong, wayEnd } from '../layout/way.ts';
import { toMetresPerSecond, toSeconds, type Metres, type SignalId, type SimTime } from '../units.ts';
import { nextSignal, sectionOf, wayByPresentLie } from './locating.ts';
import { DELAY } from './occupations.ts';
import { routeBeyond } from './offers.ts';
import { isOpposed, trainsOn } from './other-trains.ts';
import { leadsOnWithoutAuthority } from './provisional.ts';
import type { Location, Rbc, Session } from './state.ts';
import { convey } from './transmission.ts';

/** An end of the way nearer than this is a real one: a buffer stop, or points that do not lie for the train. */
const REAL_END: Metres = 1900;
/** Of a report and its answer. */
const ROUND_TRIP: SimTime = 2000;

const mayPass = (rbc: Rbc, session: Session, signal: SignalId): boolean =>
  rbc.state.callingOn.has(signal) ||
  leadsOnWithoutAuthority(rbc, signal) ||
  !('reason' in routeBeyond(rbc, session, signal));

/** ZTP 3.10.24 b to f. Absent for no limit. */
function limitOf(rbc: Rbc, session: Session, location: Location): Metres | undefined {
  if (isOpposed(rbc, session, location)) return -Infinity;
  const signal = nextSignal(rbc, location);
  if (!signal) return wayEnd(location.way) - location.front < REAL_END ? wayEnd(location.way) : undefined;
  const isOnOpenLine =
    sectionOf(rbc, location)?.line !== undefined && lookUp(rbc.layout.signals, signal.id).type !== 'entry';
  if (!isOnOpenLine && !mayPass(rbc, session, signal.id))
    return mayBeAtOpenSignal(rbc, session, location) ? undefined : signal.at;
  const beyond = limitBeyond(rbc, session, location, signal);
  return beyond === undefined ? undefined : signal.at + beyond;
}

/** The track that an ambiguous position was put on is a guess, and a departure set from another may show it wrong. */
function mayBeAtOpenSignal(rbc: Rbc, session: Session, location: Location): boolean {
  const way = location.certain ? [] : wayByPresentLie(rbc, location);
  const [signal] = signalsAlong(rbc.layout, way);
  if (!signal || !rbc.state.occupied.has(lookUp(rbc.layout.signals, signal.id).berth)) return false;
  return mayPass(rbc, session, signal.id) && !trainsOn(rbc, session, way).some(({ other }) => other.location?.certain);
}

/** ZTP 3.10.24 (i) and (ii): a second signal at Stop, or a buffer stop, close behind the next signal. */
function limitBeyond(
  rbc: Rbc,
  session: Session,
  { way }: Location,
  signal: { id: SignalId; at: Metres },
): Metres | undefined {
  const { layout } = rbc;
  const offer = routeBeyond(rbc, session, signal.id);
  const all = routesFrom(layout, signal.id);
  if (
    all.length > 0 &&
    all.every(({ end, length }) => end.kind === 'buffer-stop' && length < 2 * layout.brakingDistance)
  )
    return 'reason' in offer ? Math.min(...all.map(({ length }) => length)) : offer.route.length;
  const next =
    'reason' in offer
      ? signalsAlong(layout, way).find(({ at }) => at > signal.at)
      : offer.route.end.kind === 'signal' && { id: offer.route.end.id, at: signal.at + offer.route.length };
  const isClose = next && next.at - signal.at < layout.brakingDistance / 2;
  return isClose && !mayPass(rbc, session, next.id) ? next.at - signal.at : undefined;
}

/** ZTP 3.11.8: a train in SR that can only be heading for a buffer stop, whatever it was allowed before. */
function bufferStopAhead(rbc: Rbc, location: Location): Metres | undefined {
  const { layout } = rbc;
  const last = location.way.at(-1);
  if (!last || !location.certain || nextSignal(rbc, location) || passagesFrom(layout, last).length > 0)
    return undefined;
  const { from, to } = lookUp(layout.tracks, last.track);
  const isBufferStop = lookUp(layout.nodes, last.direction === 1 ? to : from).type === 'buffer-stop';
  return isBufferStop && last.start <= location.front ? legFrom(layout, last, last.start).end : undefined;
}

/** ZTP 3.10.27: a limit is lifted when the way opens. Only a buffer stop lays one on later. */
export function conveyStaffResponsible(rbc: Rbc, session: Session): void {
  const { location } = session;
  const bufferStop = location && session.mode === 'SR' ? bufferStopAhead(rbc, location) : undefined;
  if (!session.staffResponsible && bufferStop === undefined) return;
  // A lost position opens no way, so the limit stands until the driver asks again.
  if (!location && session.staffResponsible === 'limited' && session.told.has('staff-responsible')) return;
  const own = location && session.staffResponsible === 'limited' ? limitOf(rbc, session, location) : undefined;
  if (own === undefined && session.staffResponsible) session.staffResponsible = 'unlimited';
  const limit = own ?? bufferStop;
  // SUBSET-026 4.4.11.1.3.1 b: the distance counts from where it is received, so it needs a fresh report.
  const age = rbc.clock.now - (location?.receivedAt ?? 0);
  if (limit !== undefined && age > DELAY) return;
  const since = toMetresPerSecond(session.speed ?? 0) * toSeconds(age + ROUND_TRIP);
  const distance = Math.max((limit ?? 0) - (location?.front ?? 0) - since, 0);
  convey(rbc, session, 'staff-responsible', String(limit && Math.round(limit)), () => ({
    NID_MESSAGE: 2,
    Q_SCALE: Q_SCALE.metre,
    D_SR:
      limit === undefined
        ? SPECIAL_DISTANCE
        : Math.min(metresToScaled(distance, Q_SCALE.metre, 'down'), SPECIAL_DISTANCE - 1),
    packets: [],
  }));
}
