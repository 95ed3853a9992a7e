import { placeOf, type Call } from '../interfaces/timetable.ts';
import { lookUp } from '../layout/model.ts';
import { headingAt } from '../layout/way.ts';
import { toSeconds, type Metres, type SimTime } from '../units.ts';
import { startMission } from './cab.ts';
import { endIsolation } from './calls/orders.ts';
import { changeEnds, faceTowards } from './changing-ends.ts';
import { couple, renumberBehind, uncouple } from './coupling.ts';
import { crewLetsGo, isCrewBusy } from './crew/driving.ts';
import { mistakeSignal } from './crew/errors.ts';
import { bookRound, takeAway } from './depot.ts';
import { isDispatched } from './dispatch.ts';
import { hasKeyOut } from './ground-staff.ts';
import { hasAuthority, mayDrive } from './onboard/modes.ts';
import { closeDesk } from './onboard/procedures.ts';
import { look } from './outlook.ts';
import { finishShunting, prepareToShunt } from './shunting-mode.ts';
import { isHeld, isOnSight } from './signals.ts';
import { whoIs, type Duty, type Field, type Train } from './state.ts';
import { endThatMayShunt, isTrackAheadFree } from './track-ahead.ts';
import { scheduleOf } from './working.ts';

/** The driver opens the desk this long before departure. */
const PREPARATION: SimTime = 180_000;
const SHORTEST_DWELL: SimTime = 20_000;
const CHANGING_ENDS: SimTime = 45_000;
const SHUNTER_LOOKS_EVERY: SimTime = 4000;
/** A train that stands this close to its stopping point has arrived. */
const AT_PLATFORM: Metres = 25;
const HELD_SHORT: Metres = 200;

/** Takes a standing train through its timetable: preparing, departing, arriving, and going over to its next train. */
export function doDuty(field: Field, train: Train): void {
  const { duty } = train;
  if (train.speed > 0 || field.clock.now < duty.notBefore || isCrewBusy(train)) return;
  // The driver stays at the desk until an emergency stop is revoked, so the RBC keeps showing the train.
  if (duty.phase === 'ending' && train.onboard?.mode === 'PT' && train.onboard.emergencyStops.size > 0) return;
  if (duty.phase === 'waiting') prepare(field, train);
  else if (duty.phase === 'dwelling') depart(field, train);
  else if (duty.phase === 'running') arrive(field, train);
  else if (duty.phase === 'ending') goOver(field, train);
  else shunt(field, train);
}

const delayOf = ({ clock }: Field, booked: SimTime | undefined): number =>
  Math.round(toSeconds(clock.now - (booked ?? clock.now)));

function enter(duty: Duty, phase: Duty['phase'], notBefore: SimTime = 0): void {
  duty.phase = phase;
  duty.notBefore = notBefore;
}

function prepare(field: Field, train: Train): void {
  const { schedule } = train.duty;
  const departs = schedule.calls[0]?.departs ?? 0;
  if (field.clock.now < departs - PREPARATION) return enter(train.duty, 'waiting', departs - PREPARATION);
  const head = headingAt(train.way, train.front);
  if (head) field.numbers.push({ enter: { number: schedule.number, calls: schedule.calls }, head });
  renumberBehind(field, train);
  endIsolation(field, train);
  if (train.onboard) startMission(field, train, train.onboard);
  enter(train.duty, 'dwelling', departs);
}

const nameOf = ({ layout }: Field, call: Call): string => placeOf(layout, call) ?? '';

/** From a station the train waits for its signal; from a halt only for leave to turn back. */
function mayDepart(field: Field, train: Train, call: Call): boolean {
  const { onboard, duty } = train;
  if ((onboard && !mayDrive(onboard.mode)) || isHeld(field, train)) return false;
  if ('halt' in call.at) return duty.call > 0 || (field.state.returns.has(call.at.halt) && !hasKeyOut(field, train));
  const byCrew = crewLetsGo(field, train);
  if (byCrew !== undefined) return byCrew;
  mistakeSignal(field, train);
  // With a vehicle in between, the signal is not this train's.
  if (!isTrackAheadFree(field, train, 0)) return false;
  const { signal } = look(field, train);
  if (!signal || isOnSight(signal.aspect) || field.state.faults['driver-passes-stop'].has(train.engine)) return true;
  if (train.orders.permit?.signal === signal.id) return true;
  if (signal.aspect !== 'proceed') return false;
  if (!onboard || onboard.stopDistance >= signal.at - train.front) return true;
  // Only a train at the signal gets past it: by a confirmed free track in OS, by its balises, or by Override.
  const needsOverride = lookUp(field.layout.signals, signal.id).routes.some(
    (id) => lookUp(field.layout.routes, id).provisional === 'none',
  );
  return (
    onboard.mode === 'OS' ||
    (hasAuthority(onboard.mode) && (onboard.level === 'L1' || onboard.inRadioHole || needsOverride))
  );
}

function depart(field: Field, train: Train): void {
  const { duty } = train;
  const call = duty.schedule.calls[duty.call];
  duty.notBefore = field.clock.now + 1000;
  if (call && !train.hand && isDispatched(field, train, mayDepart(field, train, call))) setOff(field, train);
}

export function setOff(field: Field, train: Train): void {
  const { duty } = train;
  const call = duty.schedule.calls[duty.call];
  if (!call) return;
  field.emit({ type: 'departed', ...whoIs(train), station: nameOf(field, call), delay: delayOf(field, call.departs) });
  duty.call++;
  enter(duty, 'running');
  train.outlook = look(field, train);
}

function arrive(field: Field, train: Train): void {
  const { duty } = train;
  const { platform } = train.outlook;
  const call = duty.schedule.calls[platform?.call ?? -1];
  // The odometer's doubt can keep a train further from its EoA.
  const reach = (train.onboard?.stopDistance ?? Infinity) < AT_PLATFORM ? HELD_SHORT : AT_PLATFORM;
  if (!call || !platform || platform.at - train.front > reach) return;
  if (call.joins && !couple(field, train, call.joins)) return;
  if (call.splits !== undefined) uncouple(field, train, call.splits);
  duty.call = platform.call;
  const final = duty.call === duty.schedule.calls.length - 1;
  field.emit({
    type: 'arrived',
    ...whoIs(train),
    station: nameOf(field, call),
    section: platform.section,
    delay: delayOf(field, call.arrives),
    final,
  });
  if (final) field.state.arrivals++;
  enter(
    duty,
    final ? 'ending' : 'dwelling',
    Math.max(field.clock.now + SHORTEST_DWELL, final ? 0 : (call.departs ?? 0)),
  );
}

/** A vehicle with no train to run follows a shunting aspect at either of its ends; a fitted one does so in SH. */
function shunt(field: Field, train: Train): void {
  const { duty, onboard } = train;
  const nextLook = field.clock.now + SHUNTER_LOOKS_EVERY;
  const hasMoved = duty.phase === 'shunting';
  if (hasMoved) {
    train.outlook = look(field, train);
    const isAble = !onboard || onboard.mode === 'SH';
    if (isAble && (train.outlook.targets.at(-1)?.at ?? 0) - train.front > AT_PLATFORM) return;
    const section = train.sections.at(-1) ?? '';
    field.emit({ type: 'shunted', ...whoIs(train), section });
    if (duty.endsShunting) {
      const station = lookUp(field.layout.sections, section).station ?? '';
      const delay = delayOf(field, duty.schedule.calls.at(-1)?.arrives);
      field.emit({ type: 'arrived', ...whoIs(train), station, section, delay, final: true });
      field.state.arrivals++;
      duty.endsShunting = false;
      return enter(duty, 'ending', nextLook);
    }
  }
  enter(duty, 'stabled', nextLook);
  const end = endThatMayShunt(field, train);
  const isAsking = onboard?.desk === 'shunting' && end === 'front' && !hasMoved && ['SB', 'SH'].includes(onboard.mode);
  if (onboard && !isAsking && !finishShunting(onboard)) return;
  if (end === 'rear') changeEnds(field, train);
  if (end && (!onboard || prepareToShunt(field, train, onboard))) enter(duty, 'shunting', nextLook);
  train.outlook.nextLookAt = 0;
}

function goOver(field: Field, train: Train): void {
  const { duty, onboard, engine } = train;
  // A vehicle that wakes from SL keeps the session in which it reports that.
  if (onboard && !closeDesk(onboard) && !(duty.uncoupled && onboard.sessions[0]?.awaited?.request === 'last-report'))
    return;
  const working = lookUp(field.workings, engine);
  const endsRound = duty.train === working.trains.length - 1;
  const [round, index] = endsRound ? [duty.round + 1, 0] : [duty.round, duty.train + 1];
  if (endsRound && working.leaves) {
    takeAway(field, engine);
    return bookRound(field, working, round);
  }
  const next = scheduleOf(working, round, index);
  if (!next || (next.afterSplit && !duty.uncoupled)) return enter(duty, 'stabled');
  faceTowards(field, train, next.signal);
  const head = headingAt(train.way, train.front);
  field.numbers.push(
    { remove: duty.schedule.number },
    ...(head ? [{ enter: { number: next.number, calls: [] }, head }] : []),
  );
  train.duty = {
    round,
    train: index,
    schedule: next,
    call: 0,
    phase: 'waiting',
    notBefore: field.clock.now + CHANGING_ENDS,
  };
}
