import { misfitOf, type EntryNeeds } from '../../layout/entry-fit.ts';
import { lookUp } from '../../layout/model.ts';
import { crossesBySiding, entersTogether, isDopravna, entryOf } from '../../layout/regional.ts';
import { partnerIn, type LoggedTrain, type RunLeg } from '../../protocol/d3.ts';
import { reason, type Reason, type ReasonCode } from '../../protocol/reasons.ts';
import type { StationId } from '../../units.ts';
import type { Interlocking } from '../state.ts';
import { loggedTrains } from './log.ts';
import { meetingWith, nextAfter, standsIn } from './meetings.ts';

// What the train log has against a permission (REG 2.3, and the risks of 2.4).

const othersThan = (interlocking: Interlocking, own: LoggedTrain): LoggedTrain[] =>
  loggedTrains(interlocking).filter((other) => other !== own);

const about = (code: ReasonCode, { train }: LoggedTrain, value?: string): Reason =>
  reason(code, { kind: 'number', id: train }, value);

/** As the second train of a crossing it stops at the boundary board, until the crew of `first` calls it in. */
function waitsAtBoard({ layout }: Interlocking, second: LoggedTrain, leg: RunLeg, first: LoggedTrain): boolean {
  const meeting = meetingWith(second, first.train);
  return (
    meeting?.station === leg.to &&
    meeting.first === first.train &&
    !entersTogether(layout, entryOf(layout, leg), leg.track)
  );
}

/** Trains that are let into the same dopravna from another side, or stand there and are to go where this one comes from. */
export const opposing = (interlocking: Interlocking, own: LoggedTrain, { from, line, to }: RunLeg): LoggedTrain[] =>
  othersThan(interlocking, own).filter((other) =>
    other.permit
      ? other.permit.to === to && other.permit.line !== line
      : standsIn(other, to) && nextAfter(other, to) === from,
  );

/** Those that hold the track, but for a train that gives way on a siding when these two cross. */
function holdersOfTrack(interlocking: Interlocking, own: LoggedTrain, leg: RunLeg): LoggedTrain[] {
  const bySiding = crossesBySiding(interlocking.layout, leg.to);
  return othersThan(interlocking, own).filter(
    (other) =>
      [other.at?.track, other.permit?.track, other.shunting?.track].includes(leg.track) &&
      !(bySiding && meetingWith(own, other.train)?.station === leg.to),
  );
}

function shuntingIn(interlocking: Interlocking, own: LoggedTrain, station: StationId): LoggedTrain[] {
  return othersThan(interlocking, own).filter(({ shunting, at }) => shunting && at?.station === station);
}

/** Its own track is the one that it has asked for or been given. A length that was not reported counts as any. */
export const needsOf = (logged: LoggedTrain, { to, track }: RunLeg): EntryNeeds => ({
  own: (logged.request?.kind === 'run' ? logged.request : logged.permit)?.track ?? track,
  length: logged.length ?? Infinity,
  goesOn: nextAfter(logged, to) !== undefined,
});

export function conflictsOfEntry(
  interlocking: Interlocking,
  own: LoggedTrain,
  leg: RunLeg & { joins?: true },
): Reason[] {
  const { layout } = interlocking;
  if (!isDopravna(layout, leg.to)) return [];
  const { name } = lookUp(layout.stations, leg.to);
  const holders = holdersOfTrack(interlocking, own, leg).filter(({ permit }) => !leg.joins || permit);
  const misfit = misfitOf(layout, leg.track, needsOf(own, leg));
  const track = lookUp(layout.sections, leg.track).name;
  return [
    ...(misfit ? [about(misfit, own, track)] : []),
    ...shuntingIn(interlocking, own, leg.to)
      .filter((other) => !waitsAtBoard(interlocking, own, leg, other))
      .map((other) => about('shunting-in-progress', other, name)),
    ...holders.map((other) => about('entry-track-taken', other, track)),
  ];
}

export function conflictsOfLine(interlocking: Interlocking, own: LoggedTrain, { from, line }: RunLeg): Reason[] {
  const { name } = lookUp(interlocking.layout.stations, from);
  const awaited = own.meetings.filter(({ station, met }) => station === from && !met);
  return [
    ...othersThan(interlocking, own)
      .filter(({ permit }) => permit?.line === line)
      .map((other) => about('line-permitted', other)),
    ...awaited.map((meeting) => reason('crossing-awaited', { kind: 'number', id: partnerIn(meeting, own.train) })),
    ...shuntingIn(interlocking, own, from)
      .filter((other) => meetingWith(own, other.train)?.station !== from)
      .map((other) => about('shunting-in-progress', other, name)),
  ];
}

export const unorderedCrossings = (interlocking: Interlocking, own: LoggedTrain, leg: RunLeg): LoggedTrain[] =>
  isDopravna(interlocking.layout, leg.to)
    ? opposing(interlocking, own, leg).filter((other) => meetingWith(own, other.train)?.station !== leg.to)
    : [];

export function conflictsOfRun(interlocking: Interlocking, own: LoggedTrain, leg: RunLeg): Reason[] {
  const { name } = lookUp(interlocking.layout.stations, leg.to);
  return [
    ...conflictsOfLine(interlocking, own, leg),
    ...conflictsOfEntry(interlocking, own, leg),
    ...unorderedCrossings(interlocking, own, leg).map((other) => about('crossing-not-ordered', other, name)),
  ];
}

export function conflictsOfShunting(interlocking: Interlocking, own: LoggedTrain, station: StationId): Reason[] {
  const { name } = lookUp(interlocking.layout.stations, station);
  const isRunning = (other: LoggedTrain): boolean => {
    const { permit } = other;
    if (permit?.to === station) return !waitsAtBoard(interlocking, other, permit, own);
    return permit?.from === station && meetingWith(own, other.train)?.station !== station;
  };
  return [
    ...othersThan(interlocking, own)
      .filter(isRunning)
      .map((other) => about('train-running', other, name)),
    ...shuntingIn(interlocking, own, station).map((other) => about('shunting-in-progress', other, name)),
  ];
}
