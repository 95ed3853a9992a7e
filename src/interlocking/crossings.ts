import { schedule } from '../interfaces/clock.ts';
import { isCovering } from '../layout/covering.ts';
import { isOnLine, lookUp, type Heading, type Way } from '../layout/model.ts';
import { headingAt, marksAlong, passing, SAME_PLACE, sectionsAlong, turned } from '../layout/way.ts';
import { toSimTime, type CrossingId, type LineId, type SectionId, type SignalId, type TrackId } from '../units.ts';
import { isKeyLocked } from './points.ts';
import { indicate, report, type Interlocking } from './state.ts';

/** It cannot be relied on to warn on this track: ZTP 3.8.1 a, b, d and 3.8.2. */
export function isCrossingFaulty(interlocking: Interlocking, id: CrossingId, track: TrackId): boolean {
  const { faulty, caution, openedByHand, excluded } = lookUp(interlocking.state.crossings, id);
  const { lock } = lookUp(interlocking.layout.crossings, id);
  return (
    faulty ||
    caution ||
    openedByHand ||
    excluded.includes(track) ||
    (lock !== undefined && !isKeyLocked(interlocking, lock))
  );
}

/** ZTP 3.8.1 c: consent here turns only on a clear line, so annulment counts only while a train is to come back. */
function isAbleToWarn(interlocking: Interlocking, id: CrossingId, track: TrackId): boolean {
  const { layout, state } = interlocking;
  const awaitsReturn = lookUp(layout.crossings, id).sections.some((section) => {
    const { line, extents } = lookUp(layout.sections, section);
    return (
      line !== undefined &&
      lookUp(state.lines, line).turnBack !== undefined &&
      extents.some((extent) => extent.track === track)
    );
  });
  return (
    !isCrossingFaulty(interlocking, id, track) &&
    !(awaitsReturn && lookUp(state.crossings, id).annulled.includes(track))
  );
}

export function isTrainNear(interlocking: Interlocking, id: CrossingId): boolean {
  const { layout, state, dependants } = interlocking;
  const { excluded } = lookUp(state.crossings, id);
  const working = lookUp(dependants.approaches, id).filter((approach) => !excluded.includes(approach[0]?.track ?? ''));
  return working.some(
    (approach) =>
      lookUp(state.sections, sectionsAlong(layout, approach)[0]?.value ?? '').occupied ||
      isApproached(interlocking, approach),
  );
}

/** Starts or ends the warning, and reports whether the crossing can give one. */
export function superviseCrossing(interlocking: Interlocking, id: CrossingId): void {
  const { layout, state, clock } = interlocking;
  const { warningTime, lock, places } = lookUp(layout.crossings, id);
  const crossing = lookUp(state.crossings, id);
  const before = crossing.state;
  if (lock !== undefined) crossing.state = isKeyLocked(interlocking, lock) && !crossing.faulty ? 'closed' : 'open';
  else if (crossing.faulty || crossing.openedByHand || !(crossing.closedByHand || isTrainNear(interlocking, id)))
    crossing.state = 'open';
  else if (before === 'open') {
    crossing.state = 'warning';
    crossing.closesAt = clock.now + toSimTime(warningTime);
    schedule(state.agenda, crossing.closesAt, { crossing: id });
  } else if (clock.now >= crossing.closesAt) crossing.state = 'closed';
  if (crossing.state !== before) interlocking.emit({ type: 'crossing', crossing: id, state: crossing.state });

  const annulled = lock === undefined ? annulledTracks(interlocking, id) : [];
  const changed = annulled.length > 0 !== crossing.annulled.length > 0;
  crossing.annulled = annulled;
  if (changed) indicate(interlocking, { kind: 'crossing', id }, 'annulled', annulled.length > 0);
  for (const { track } of places) {
    report(interlocking, `${id} ${track}`, {
      kind: 'crossing',
      crossing: id,
      track,
      ableToWarn: isAbleToWarn(interlocking, id, track),
    });
  }
}

/** Tracks of the open line on which a train that runs away from the crossing is still inside its other approach. */
function annulledTracks(interlocking: Interlocking, id: CrossingId): TrackId[] {
  const { layout, state, dependants } = interlocking;
  const tracks = lookUp(dependants.approaches, id).flatMap((approach) => {
    const [own, ...further] = sectionsAlong(layout, approach).map(({ value }) => ({
      ...lookUp(state.sections, value),
      line: lookUp(layout.sections, value).line,
    }));
    const [outward] = approach;
    const isLeaving =
      outward && own?.line !== undefined && !own.occupied && consentLeads(interlocking, own.line, outward);
    return isLeaving && further.some(({ occupied, line }) => occupied && line === own.line) ? outward.track : [];
  });
  return [...new Set(tracks)];
}

function consentLeads({ layout, state }: Interlocking, line: LineId, heading: Heading): boolean {
  const leadsToEnd1 = passing(lookUp(layout.lines, line).way, heading)?.direction === heading.direction;
  return lookUp(state.lines, line).towards === (leadsToEnd1 ? 1 : 0);
}

/** Walks out from the crossing for as long as traffic is set towards it, looking for a train. */
function isApproached(interlocking: Interlocking, approach: Way): boolean {
  const { layout, state } = interlocking;
  const hasRoute = (id: SignalId): boolean => {
    const { route, callOn } = lookUp(state.signals, id);
    return route !== undefined || (callOn !== undefined && (callOn.lamp !== 'out' || callOn.run !== 'none'));
  };
  const facing = marksAlong(layout, approach).flatMap(({ mark, at, direction }) =>
    mark.kind === 'signal' && mark.direction !== direction ? { at, own: lookUp(layout.signals, mark.id) } : [],
  );
  const signals = facing
    .filter(({ own }) => !own.board && !isOnLine(own.type) && (own.type !== 'shunting' || hasRoute(own.id)))
    .map(({ at, own }) => ({ at, open: hasRoute(own.id), covers: isCovering(layout, own) }));
  // No route leads in from a boundary board, so its line's consent says whether a train comes.
  const board = facing.find(({ own }) => own.board && own.type === 'entry');
  const isLetIn = board !== undefined && isSetInwards(interlocking, board.own.berth, turned(board.own));
  for (const { from, to, value: section } of sectionsAlong(layout, approach)) {
    const signal = signals.find(({ at }) => Math.abs(at - from) < SAME_PLACE);
    if (signal?.open === false) return false;
    // REG 3.3.2: a covering signal knows nothing of the tracks in rear of it, and closes its crossings at once.
    if (signal?.covers) return true;
    const outward = headingAt(approach, (from + to) / 2);
    const inward =
      (isLetIn && lookUp(layout.sections, section).station === board.own.station) ||
      (outward !== undefined && isSetInwards(interlocking, section, outward));
    // A train in rear of a signal with a route needs no lock of its own to count.
    if (!inward && !signal) return false;
    if (lookUp(state.sections, section).occupied) return true;
    if (!inward) return false;
  }
  return false;
}

function isSetInwards(interlocking: Interlocking, id: SectionId, outward: Heading): boolean {
  const { layout, state } = interlocking;
  const { line } = lookUp(layout.sections, id);
  if (line !== undefined) {
    const { turnBack, excluded, consentFault } = lookUp(state.lines, line);
    // With no sure direction, a train may come from either side.
    const eitherWay =
      excluded ||
      consentFault ||
      state.wrongWay.has(line) ||
      (turnBack !== undefined && state.turnBacks.get(turnBack)?.run === 'back');
    return eitherWay || !consentLeads(interlocking, line, outward);
  }
  const { lock, emergency } = lookUp(state.sections, id);
  const passed = passing(layout.routes.get(lock ?? emergency ?? '')?.way ?? [], outward);
  return passed !== undefined && passed.direction !== outward.direction;
}
