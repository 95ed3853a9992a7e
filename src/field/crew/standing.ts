import type { Report } from '../../interfaces/spoken.ts';
import { lookUp } from '../../layout/model.ts';
import { OPERATIONS, SHUNTING } from '../../layout/operations.ts';
import { crossesBySiding, isDopravna, isSpokenLine } from '../../layout/regional.ts';
import { partnerIn, type Meeting, type Wish } from '../../protocol/d3.ts';
import type { EngineId, SectionId, SimTime, TrainNumber } from '../../units.ts';
import { vehiclesIn } from '../occupants.ts';
import type { Field, Train } from '../state.ts';
import { SHORT_OF_SIGNAL } from '../stopping-places.ts';
import { departsUnpermitted, isProneTo, mistakeSignal } from './errors.ts';
import { preparation, setOut } from './leaving.ts';
import { sidingFor, startShunting } from './shunting.ts';
import { holdAt, lasting, say, trackOf, type Crew, type Trip } from './state.ts';
import { callIn, tripAhead } from './trip.ts';

/** A driver asks this much sooner than the departure needs, which leaves the dispatcher time to answer. */
const IN_GOOD_TIME: SimTime = 45_000;

/** The train of that number that stands in a station, and has reported there. */
export function settledIn({ layout, state }: Field, station: string, number: TrainNumber): Train | undefined {
  return vehiclesIn({ state }, lookUp(layout.stations, station).sections).find(
    ({ duty, crew }) =>
      duty.schedule.number === number &&
      crew?.station === station &&
      crew.stage !== 'entering' &&
      crew.owes !== 'arrived',
  );
}

/** The crossing here whose other train the driver has not seen yet. */
export const awaitedCrossing = ({ meetings, station }: Crew): Meeting | undefined =>
  meetings.find((meeting) => meeting.station === station && !meeting.met);

export const reportsTo = ({ layout }: Field, station: string): boolean =>
  lookUp(layout.stations, station).lines.some((line) => isSpokenLine(layout, line));

const isOnSiding = ({ layout }: Field, train: Train): boolean =>
  lookUp(layout.sections, trackOf(train)).kind === 'siding';

/** A call to the dispatcher, with all that there is to say in it (REG 3.3.1, steps 6, 11 and 12). */
export function standBy(field: Field, train: Train, crew: Crew): void {
  const { now } = field.clock;
  for (const meeting of crew.meetings) {
    const partner = partnerIn(meeting, train.duty.schedule.number);
    if (meeting.station === crew.station && settledIn(field, crew.station, partner)) meeting.met = true;
  }
  if (crew.call) return;
  const wish = train.orders.stopped ? undefined : wishOf(field, train, crew);
  const reports: Report[] = [
    ...(crew.owes ? [{ what: crew.owes, station: crew.station, track: trackOf(train) }] : []),
    ...(wish && wish.track !== crew.asked ? [{ what: 'request' as const, wish }] : []),
  ];
  crew.asked = wish?.track ?? crew.asked;
  if (reports.length > 0) crew.call = { until: now + lasting(OPERATIONS.report.minutes), reports };
}

export function finishCall(field: Field, train: Train, crew: Crew): void {
  if (!crew.call || field.clock.now < crew.call.until) return;
  // A driver who is to leave without permission does not ask for it, even in a call that has already begun.
  const isUnasked = (report: Report): boolean =>
    report.what === 'request' && report.wish.kind === 'run' && isProneTo(field, train, 'driver-departs-unpermitted');
  for (const report of crew.call.reports) {
    if (isUnasked(report)) crew.asked = undefined;
    else say(field, train, report);
  }
  if (crew.owes) crew.freeSince = field.clock.now;
  crew.call = crew.owes = undefined;
}

/** What to ask for now. Where nobody need be asked, the crew sets about it. */
function wishOf(field: Field, train: Train, crew: Crew): Wish | undefined {
  const { layout, clock } = field;
  const { phase } = train.duty;
  const isRunning = phase === 'dwelling' || phase === 'running';
  const departs = callIn(field, train, crew.station)?.departs ?? 0;
  const isToLeave = isRunning && clock.now >= departs - IN_GOOD_TIME - lasting(SHUNTING + 1);
  crew.errand = crew.sentTo ?? errandOf(field, train, crew, isToLeave);
  if (crew.errand !== undefined) {
    if (reportsTo(field, crew.station)) return { kind: 'shunting', track: crew.errand };
    startShunting(field, train, crew);
    return undefined;
  }
  const trip = isRunning && !isOnSiding(field, train) ? tripAhead(field, train, crew.station) : undefined;
  const regime = trip && lookUp(layout.lines, trip.line).regime;
  if (!trip || regime === 'd1-remote') return undefined;
  const isDue = (ahead: SimTime): boolean => clock.now >= departs - lasting(preparation(field, train, trip)) - ahead;
  if (!isSpokenLine(layout, trip.line)) {
    if (isDue(0) && isDopravna(layout, trip.from)) mistakeSignal(field, train);
    if (isDue(0) || !isDopravna(layout, trip.from)) setOut(field, train, crew, trip);
    return undefined;
  }
  if (!isDopravna(layout, crew.station)) holdAt(train, crew, trip.exitAt - SHORT_OF_SIGNAL);
  if (isProneTo(field, train, 'driver-departs-unpermitted')) {
    if (!crew.owes && isDue(0) && departsUnpermitted(field, train, crew.station))
      setOut(field, train, crew, trip, true);
    return undefined;
  }
  return isDue(IN_GOOD_TIME) && !awaitedCrossing(crew) ? runOf(field, train, trip) : undefined;
}

const runOf = (field: Field, train: Train, { from, line, to, track }: Trip): Wish => ({
  kind: 'run',
  from,
  line,
  to,
  track,
  ...(callIn(field, train, to)?.joins && { joins: true }),
});

/** Where there is one running track, the first train of a crossing waits on a siding (REG 3.3.1). */
function errandOf(field: Field, train: Train, crew: Crew, isToLeave: boolean): SectionId | undefined {
  const { layout } = field;
  if (!isDopravna(layout, crew.station)) return undefined;
  const awaited = awaitedCrossing(crew);
  if (!isOnSiding(field, train)) {
    const givesWay = awaited?.first === train.duty.schedule.number && crossesBySiding(layout, crew.station);
    return givesWay && !isProneTo(field, train, 'driver-departs-unpermitted')
      ? sidingFor(field, train, crew)
      : undefined;
  }
  if (awaited || !isToLeave) return undefined;
  const booked = callIn(field, train, crew.station)?.at;
  const { sections } = lookUp(layout.stations, crew.station);
  const track =
    booked && 'track' in booked
      ? booked.track
      : sections.find((id) => lookUp(layout.sections, id).kind === 'station-track');
  // Not while a train stands there that may have to shunt itself.
  const isLeaving = (engine: EngineId): boolean => field.state.trains.get(engine)?.crew?.trip?.from === crew.station;
  return (field.state.occupants.get(track ?? '') ?? []).every(isLeaving) ? track : undefined;
}
