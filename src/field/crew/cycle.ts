import { stationOf } from '../../interfaces/timetable.ts';
import { derived } from '../../layout/derived.ts';
import { lookUp } from '../../layout/model.ts';
import { isDopravna, isOnRegionalLine, isSpokenLine } from '../../layout/regional.ts';
import { wayLength, wayStart } from '../../layout/way.ts';
import { STEP, type SectionId, type SimTime, type StationId } from '../../units.ts';
import type { Field, Train } from '../state.ts';
import { bookedCrossings } from './booked-crossings.ts';
import { brakeInAlarm } from './driving.ts';
import { approach, hasArrived, noteHazards } from './entering.ts';
import { commits } from './errors.ts';
import { doJobs } from './jobs.ts';
import { heedOverrun } from './overrun.ts';
import { finishCall, reportsTo, standBy } from './standing.ts';
import { holdAt, say, trackOf, type Crew } from './state.ts';
import { superviseByTerminal } from './terminal.ts';
import { tripAhead } from './trip.ts';

const EVERY: SimTime = 1000;
/** Of the run, after which a careless driver reports its end. */
const TOO_SOON = 1 / 3;

/** Regional lines, and the stations at their ends. */
const territory = derived((layout) => {
  const lines = [...layout.lines.values()].filter(({ regime }) => regime !== 'd1-remote');
  const stations = [...layout.stations.values()].filter(({ id }) => isOnRegionalLine(layout, id));
  return new Set<SectionId>([...lines, ...stations].flatMap(({ sections }) => sections));
});

export function stepCrew(field: Field, train: Train): void {
  const sections = territory(field.layout);
  if (sections.size === 0) return;
  if (!sections.has(trackOf(train))) {
    if (!train.crew?.call) train.crew = undefined;
    else finishCall(field, train, train.crew);
    return;
  }
  if (train.crew) superviseByTerminal(field, train, train.crew);
  if (train.hand || train.task || train.reversing) {
    if (train.crew) train.crew.schedule = undefined;
    return;
  }
  const crew = train.crew?.schedule === train.duty.schedule ? train.crew : takeBearings(field, train);
  heedOverrun(field, train, crew);
  finishCall(field, train, crew);
  doJobs(field, train, crew, crew.behind);
  doJobs(field, train, crew, crew);
  goOn(field, train, crew);
  brakeInAlarm(train);
}

function goOn(field: Field, train: Train, crew: Crew): void {
  const { trip, stage, jobs } = crew;
  const isDue = field.clock.now % EVERY < STEP;
  if (stage === 'standing' && isDue) standBy(field, train, crew);
  else if (stage === 'shunting' && jobs.length === 0) settle(field, train, crew, crew.station, 'shunting-ended');
  else if (stage === 'leaving' && jobs.length === 0) crew.stage = 'on-line';
  else if (stage === 'on-line' && trip && (train.speed > 0 || isDue)) {
    reportTooSoon(field, train, trip);
    approach(field, train, crew, trip);
  } else if (stage === 'entering' && trip) {
    noteHazards(field, train, trip);
    if (hasArrived(field, train, crew, trip))
      settle(field, train, crew, trip.to, isSpokenLine(field.layout, trip.line) ? 'arrived' : undefined);
  }
}

function settle(field: Field, train: Train, crew: Crew, station: StationId, owes: Crew['owes']): void {
  Object.assign(crew, {
    stage: 'standing',
    station,
    trip: undefined,
    errand: undefined,
    sentTo: undefined,
    asked: undefined,
  });
  crew.owes = reportsTo(field, station) ? owes : undefined;
  crew.stoodAt = train.front;
  if (isDopravna(field.layout, station)) {
    train.signalling.limit = undefined;
    holdAt(train, crew, train.front);
  }
  standBy(field, train, crew);
}

/** The radioblok's terminal knows where it is, and sends no such report. */
function reportTooSoon(field: Field, train: Train, { way, line, to, track }: NonNullable<Crew['trip']>): void {
  const share = (train.front - wayStart(way)) / wayLength(way);
  if (share < TOO_SOON || !isSpokenLine(field.layout, line) || !commits(field, train, 'driver-reports-falsely')) return;
  say(
    field,
    train,
    field.state.radioblok.has(line) ? { what: 'report-rejected' } : { what: 'arrived', station: to, track },
  );
}

/** For a new train, and for one that has just come into the territory or out of the trainer's hands. */
function takeBearings(field: Field, train: Train): Crew {
  const { layout, clock } = field;
  const { front, duty } = train;
  const { station, line = '' } = lookUp(layout.sections, trackOf(train));
  const ahead = station === undefined ? tripAhead(field, train, '') : undefined;
  const behind = lookUp(layout.lines, line || (lookUp(layout.stations, station ?? '').lines[0] ?? ''))
    .ends.flatMap((end) => layout.signals.get(end ?? '')?.station ?? [])
    .find((end) => end !== ahead?.to);
  const from = station ?? behind ?? ahead?.to ?? '';
  const crew: Crew = {
    schedule: duty.schedule,
    stage: station === undefined ? 'on-line' : 'standing',
    station: from,
    trip: ahead && { ...ahead, from, since: clock.now },
    jobs: [],
    behind: { jobs: [] },
    hold: isDopravna(layout, station) ? front : undefined,
    stoodAt: front,
    freeSince: clock.now,
    meetings: [],
    stopAt: train.crew?.stopAt,
  };
  train.crew = crew;
  train.outlook.nextLookAt = 0;
  if (station === undefined) return crew;
  if (reportsTo(field, station)) {
    const calls = duty.schedule.calls.slice(duty.call).flatMap((call) => {
      const place = stationOf(layout, call);
      return place === undefined ? [] : { station: place, departs: call.departs ?? call.passes };
    });
    const all = calls.some((call) => call.station === station) ? calls : [{ station }, ...calls];
    say(field, train, {
      what: 'ready',
      station,
      track: trackOf(train),
      length: train.type.length,
      calls: all,
      meetings: bookedCrossings(field, train),
    });
  }
  return crew;
}
