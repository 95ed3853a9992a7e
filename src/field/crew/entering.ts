import { fittingTracks } from '../../layout/entry-fit.ts';
import { lookUp } from '../../layout/model.ts';
import { DRIVER_REACTION, OPERATIONS, walkingMinutes } from '../../layout/operations.ts';
import { approachOf, entersTogether, isDopravna, isSpokenLine } from '../../layout/regional.ts';
import { sectionsAlong, wayEnd } from '../../layout/way.ts';
import type { Hazard } from '../../protocol/d3.ts';
import type { Metres, SectionId, SimTime } from '../../units.ts';
import { vehiclesIn } from '../occupants.ts';
import { whoIs, type Field, type Train } from '../state.ts';
import { SHORT_OF_SIGNAL, stoppingPoint } from '../stopping-places.ts';
import { CLEAR_OF_POINTS, pointsToWork, toBasicLie } from './hand-points.ts';
import { standsAt } from './jobs.ts';
import { puttingBack } from './leaving.ts';
import { settledIn } from './standing.ts';
import { holdAt, lasting, type Crew, type Job } from './state.ts';
import { callIn, needsOf, wayIn } from './trip.ts';

type Trip = NonNullable<Crew['trip']>;

const SHORT_OF_BOARD: Metres = 2;
/** The driver settles on a track this far out, beyond the braking distance at 0.3 m/s². */
const decidesWithin = ({ speed }: Train): Metres => 150 + speed ** 2 / 0.6;

const othersIn = (field: Field, train: Train, sections: SectionId[]): Train[] =>
  vehiclesIn(field, sections).filter(({ engine }) => engine !== train.engine);

/** On the line, up to the moment when the driver knows how the train will get in. */
export function approach(field: Field, train: Train, crew: Crew, trip: Trip): void {
  const { layout } = field;
  const board = wayEnd(trip.way);
  if (!isDopravna(layout, trip.to)) {
    if (train.front > board) crew.stage = 'entering';
    return;
  }
  holdAt(train, crew, board - SHORT_OF_BOARD);
  if (board - train.front > decidesWithin(train)) return;
  const { number } = train.duty.schedule;
  const meeting = crew.meetings.find(({ station, second }) => station === trip.to && second === number);
  if (!meeting || entersTogether(layout, trip.entry, trip.track)) return enterAlone(field, train, crew, trip);
  const host = settledIn(field, trip.to, meeting.first)?.crew;
  if (host?.stage !== 'standing' || host.owes || host.errand !== undefined || !standsAt(train, board)) return;
  // Nobody calls a train in onto a track that is taken.
  const track = fittingTracks(layout, trip.entry, needsOf(field, train, trip)).find(
    (id) => othersIn(field, train, [id]).length === 0,
  );
  if (track === undefined) return;
  trip.track = track;
  const walk = walkingMinutes(approachOf(layout, trip.entry, track)?.walk ?? 0);
  beCalledIn(field, train, crew, trip, host.freeSince + lasting(walk));
}

/** REG 3.3.1, steps 1 to 5. */
function enterAlone(field: Field, train: Train, crew: Crew, trip: Trip): void {
  const points = pointsToWork(field, wayIn(field.layout, trip.entry, trip.track, wayEnd(trip.way)));
  const [first] = points;
  const byHand: Job[] = [
    { do: 'halt', at: (first?.at ?? 0) - SHORT_OF_SIGNAL },
    { do: 'work', minutes: walkingMinutes(2 * SHORT_OF_SIGNAL) },
    { do: 'throw', points },
    ...puttingBack(field, train, points),
  ];
  crew.stage = 'entering';
  crew.jobs = [...(first ? byHand : [{ do: 'go' } as const]), ...stopToReport(field, train, trip)];
}

/** REG 3.3.1, steps 7 to 10. The other crew is at the points from `since`, and puts them back. */
function beCalledIn(field: Field, train: Train, crew: Crew, trip: Trip, since: SimTime): void {
  const points = pointsToWork(field, wayIn(field.layout, trip.entry, trip.track, wayEnd(trip.way)));
  crew.stage = 'entering';
  crew.jobs = [
    { do: 'throw', points, from: since },
    { do: 'work', minutes: OPERATIONS.callIn.minutes + DRIVER_REACTION },
    { do: 'go' },
    ...stopToReport(field, train, trip),
  ];
  crew.behind.jobs = [
    { do: 'pass', at: (points.at(-1)?.at ?? 0) + train.type.length + CLEAR_OF_POINTS },
    { do: 'throw', points: toBasicLie(field, points) },
  ];
}

/** REG 2.3: every train reports in every dopravna, also one that its timetable runs through. */
function stopToReport(field: Field, train: Train, trip: Trip): Job[] {
  const { layout } = field;
  if (callIn(field, train, trip.to)?.stops || !isSpokenLine(layout, trip.line)) return [];
  const way = wayIn(layout, trip.entry, trip.track, wayEnd(trip.way));
  const track = sectionsAlong(layout, way).find(({ value }) => value === trip.track);
  return track ? [{ do: 'halt', at: stoppingPoint(layout, way, track, train.type.length) }] : [];
}

/** As the front passes the boundary board. */
export function noteHazards(field: Field, train: Train, trip: Trip): void {
  const { layout, emit } = field;
  if (trip.entered || train.front <= wayEnd(trip.way) || !isDopravna(layout, trip.to)) return;
  trip.entered = true;
  const tell = (hazard: Hazard, other: Train): void =>
    emit({ type: 'hazard', ...whoIs(train), hazard, station: trip.to, other: other.engine });
  for (const other of new Set(othersIn(field, train, lookUp(layout.stations, trip.to).sections))) {
    if (other.crew?.stage === 'shunting')
      tell((other.crew.shuntsSince ?? 0) <= trip.since ? 'entry-during-shunting' : 'shunting-during-run', other);
    else if (other.sections.includes(trip.track) && callIn(field, train, trip.to)?.joins?.engine !== other.engine)
      tell('occupied-track', other);
  }
}

export function hasArrived(field: Field, train: Train, crew: Crew, trip: Trip): boolean {
  const { layout } = field;
  const isIn = train.sections.every((id) => lookUp(layout.sections, id).station === trip.to);
  if (crew.jobs.length > 0 || !(isIn || train.duty.phase !== 'running')) return false;
  return train.duty.phase !== 'running' || !callIn(field, train, trip.to)?.stops;
}
