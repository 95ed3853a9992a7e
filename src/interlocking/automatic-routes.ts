import { stationOf, type Call } from '../interfaces/timetable.ts';
import { itinerary, mismatchTowards } from '../layout/itinerary.ts';
import { isOnLine, lookUp, totalLength, type Layout, type Route, type Signal } from '../layout/model.ts';
import { isFarFromStations } from '../layout/station-distance.ts';
import type { Drive } from '../layout/traction.ts';
import { follow, sectionsAlong, signalsAlong } from '../layout/way.ts';
import { tractionReason } from '../protocol/reasons.ts';
import type { Metres, SectionId, SimTime } from '../units.ts';
import { coveringWanted } from './covering.ts';
import { mayEnter } from './d3/log.ts';
import { awaitReturns } from './one-train.ts';
import { byDetectedLie } from './points.ts';
import { awaitsCrossing } from './regional-crossing.ts';
import { setUnattended } from './route-setting.ts';
import { clearRouteOf } from './route-status.ts';
import type { DescribedTrain, Interlocking } from './state.ts';

/** Before the departure time; it covers the points and a crossing's warning. */
const LEAD: SimTime = 40_000;
/** After the train has entered its track, so that it has stopped before its exit route closes a crossing. */
const SETTLING: SimTime = 15_000;
const BRAKING_DISTANCES_AHEAD = 4;

/** AB: sets the same route again whenever it can be. */
export function repeatRoutes(interlocking: Interlocking): void {
  const { layout, state } = interlocking;
  for (const id of state.repeating) {
    const { repeat, route, callOn } = lookUp(state.signals, id);
    const { linkLost } = lookUp(state.stations, lookUp(layout.signals, id).station);
    if (repeat && route === undefined && !callOn && !linkLost) setUnattended(interlocking, [repeat]);
  }
}

/** ASVC: sets each train's next route by its timetable, through the same checks as a dispatcher's command. */
export function setRoutesAutomatically(interlocking: Interlocking): void {
  awaitReturns(interlocking);
  clearCoveringSignals(interlocking);
  for (const train of interlocking.state.numbers.values()) {
    if (isFarFromStations(interlocking.layout, train.section, reachOf(interlocking.layout))) continue;
    dropCallsLeft(interlocking, train);
    const signal = train.calls.length > 0 ? firstSignalWithoutRoute(interlocking, train) : undefined;
    const wanted = signal && wantedRoutes(interlocking, train, signal);
    const [route] = wanted?.routes ?? [];
    if (!wanted || !route || isUnsuited(interlocking, train, wanted)) continue;
    if (route.line && !mayEnter(interlocking, route.line.id, train.number)) continue;
    if (awaitsCrossing(interlocking, wanted.routes)) continue;
    const arrival = needsClaim(interlocking.layout, route)
      ? wanted.routes.find(({ line }) => !line)?.sections.at(-1)?.value
      : undefined;
    if (arrival && !isAvailable(interlocking, train, arrival)) continue;
    const endsOnThisLine = route.line && wanted.routes.every(({ line }) => line?.id === route.line?.id);
    const turnBack = endsOnThisLine && 'halt' in wanted.goal ? wanted.goal.halt : undefined;
    if (!setUnattended(interlocking, [{ id: route.id, kind: 'train', turnBack }]) && arrival) train.claim = arrival;
  }
}

/** REG 2.5.2: the signal follows the spoken permission, as far as line consent lets it. */
function clearCoveringSignals(interlocking: Interlocking): void {
  for (const logged of interlocking.state.log.trains.values()) {
    const route = coveringWanted(interlocking, logged);
    if (route && isAutomatic(interlocking, lookUp(interlocking.layout.signals, route.signal)))
      setUnattended(interlocking, [{ id: route.id, kind: 'train' }]);
  }
}

/** The way to a call. */
interface Wanted {
  routes: Route[];
  goal: Call['at'];
  drives: Drive[];
}

/** A train is kept where it is, and left to the dispatcher, rather than sent to where it would have no power. */
function isUnsuited({ layout, emit }: Interlocking, train: DescribedTrain, { routes, goal, drives }: Wanted): boolean {
  const [mismatch] = routes.flatMap((route) => mismatchTowards(layout, drives, route, goal) ?? []);
  const signal = routes[0]?.signal;
  if (mismatch && signal !== undefined && train.unroutedAt !== signal) {
    train.unroutedAt = signal;
    emit({ type: 'traction-unrouted', train: train.number, signal, reason: tractionReason(mismatch) });
  }
  return mismatch !== undefined;
}

/** Except on a line that trains run over one way, where they can queue. */
const needsClaim = (layout: Layout, { line }: Route): boolean =>
  line !== undefined && lookUp(layout.lines, line.id).usual !== line.towards;

function dropCallsLeft({ layout }: Interlocking, train: DescribedTrain): void {
  const { station, kind } = lookUp(layout.sections, train.section);
  if (kind === 'station-track' && lookUp(layout.sections, train.claim ?? train.section).station === station)
    train.claim = undefined;
  const here = station === undefined ? -1 : train.calls.findIndex((call) => stationOf(layout, call) === station);
  // A train that turned back inside the station has not left its halt before it is on a track.
  if (here > 0 && (kind === 'station-track' || haltOf(train.calls[0]) === '')) train.calls.splice(0, here);
}

const reachOf = (layout: Layout): Metres => BRAKING_DISTANCES_AHEAD * layout.brakingDistance;

function firstSignalWithoutRoute(interlocking: Interlocking, train: DescribedTrain): Signal | undefined {
  const { layout, state } = interlocking;
  const reach = reachOf(layout);
  const size = totalLength(lookUp(layout.sections, train.section).extents);
  const way = follow(layout, train.head, size + reach, byDetectedLie(interlocking));
  const sections = sectionsAlong(layout, way);
  const horizon = (sections[0]?.to ?? 0) + reach;
  const [own] = lookUp(state.sections, train.section).numbers;
  const other = sections.find(({ value }, i) =>
    i === 0 ? own !== train.number : lookUp(state.sections, value).numbers.length > 0,
  );
  const returning = layout.halts.get(haltOf(train.calls[0]))?.turnBack;
  // A train that comes back from inside the station is beyond the entry signal, whose route it needs.
  if (returning?.section === train.section && lookUp(layout.sections, train.section).station !== undefined) {
    const entry = [...(interlocking.dependants.signalsInRearOf.get(train.section) ?? [])].map((id) =>
      lookUp(layout.signals, id),
    );
    return entry.find((signal) => signal.type === 'entry' && isAutomatic(interlocking, signal));
  }
  for (const { id, at } of signalsAlong(layout, way)) {
    const signal = lookUp(layout.signals, id);
    if (at > horizon || at > (other?.from ?? Infinity)) return undefined;
    if (clearRouteOf(interlocking, id) || (returning && isOnLine(signal.type))) continue;
    return !isOnLine(signal.type) && isAutomatic(interlocking, signal) ? signal : undefined;
  }
  return undefined;
}

const haltOf = (call: Call | undefined): string => (call && 'halt' in call.at ? call.at.halt : '');

/** It gives way to whatever a person has begun at the signal or the station. */
function isAutomatic({ state }: Interlocking, signal: Signal): boolean {
  const { route, byHand, callOn, repeat } = lookUp(state.signals, signal.id);
  const { automatic, control, linkLost } = lookUp(state.stations, signal.station);
  return (
    route === undefined &&
    !signal.board &&
    !byHand &&
    !callOn &&
    !repeat &&
    automatic &&
    control !== 'local' &&
    !linkLost &&
    !state.stacked.has(signal.station)
  );
}

function wantedRoutes(interlocking: Interlocking, train: DescribedTrain, signal: Signal): Wanted | undefined {
  const { layout, clock } = interlocking;
  // Halts need no route, except the last call, where the train turns back.
  const goals = train.calls.filter((call, i) => i === 0 || 'track' in call.at || i === train.calls.length - 1);
  const towards = (call: Call | undefined): Wanted | undefined => {
    if (!call) return undefined;
    const { at: goal, drives = [] } = call;
    const routes = itinerary(layout, signal.id, goal, drives) ?? itinerary(layout, signal.id, goal);
    return routes && { routes, goal, drives };
  };
  const index = goals.findIndex((call) => stationOf(layout, call) === signal.station);
  const call = goals[index];
  // A station that the timetable leaves out is run through; the first call is then already behind the train.
  if (!call) return towards(goals[1]);
  const inward = towards(call);
  if (inward && !inward.routes.some((route) => route.line)) return inward;
  if (call.stops) {
    const { kind, station } = lookUp(layout.sections, train.section);
    const standing = station === signal.station && kind === 'station-track';
    const arrived = standing && (call.arrives === undefined || clock.now >= train.since + SETTLING);
    if (!arrived || clock.now < (call.departs ?? 0) - LEAD) return undefined;
  }
  return towards(goals[index + 1]);
}

/** A train is let onto a single line only if it can get off it, which keeps crossing trains from a deadlock. */
function isAvailable({ state }: Interlocking, train: DescribedTrain, track: SectionId): boolean {
  const { occupied, lock } = lookUp(state.sections, track);
  if (occupied || lock !== undefined) return false;
  return ![...state.numbers.values()].some((other) => other !== train && other.claim === track);
}
