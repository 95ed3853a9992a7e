import type { Train } from '../../field/state.ts';
import { cut, marksAlong } from '../../layout/way.ts';
import { STEP_SECONDS, type EngineId } from '../../units.ts';
import { checkAuthority, claim } from './authorities.ts';
import { heldBy, isSupervised, modeOf } from './cab.ts';
import { checkCollisions, noteCompany } from './collisions.ts';
import { judgeMishap, passDerailer } from './derailments.ts';
import { passSignal, regainProtection } from './excuses.ts';
import { watchOutsideTrain } from './outside-trains.ts';
import { checkOverrun, noteEnd } from './overruns.ts';
import { watchRadio } from './reaction.ts';
import { forgetPast } from './report.ts';
import { checkSpeed } from './speeds.ts';
import { checkStandstill } from './standstill.ts';
import { watchOf, type Monitor, type Watch } from './state.ts';
import { checkStops } from './stops.ts';
import { isCurrent, surveyOf } from './survey.ts';
import { checkCollector, checkTraction } from './traction.ts';

const STEPS_PER_LOOK = 1 / STEP_SECONDS;

/** Called once the field has moved, and before the interlocking has heard of it. */
export function stepMonitor(monitor: Monitor, step: number): void {
  const { field, state } = monitor;
  for (const train of field.trains.values()) {
    const watch = watchOf(monitor, train.engine);
    if (watch.sections !== train.sections) noteCompany(monitor, train, watch);
  }
  for (const train of field.trains.values()) {
    const watch = watchOf(monitor, train.engine);
    if (train.bench) {
      watchOutsideTrain(monitor, train, watch);
      continue;
    }
    const hasMoved = train.front !== watch.front;
    if (hasMoved) follow(monitor, train, watch);
    const hasChanged = modeOf(train) !== watch.mode;
    if (hasChanged) changeMode(monitor, train, watch);
    if (hasChanged || (step + train.engine) % STEPS_PER_LOOK === 0) look(monitor, train, watch);
  }
  if (state.mishaps.length > 0) for (const mishap of state.mishaps.splice(0)) judgeMishap(monitor, mishap);
  if (state.watches.size > field.trains.size)
    for (const engine of state.watches.keys()) if (!field.trains.has(engine)) forget(monitor, engine);
}

function forget(monitor: Monitor, engine: EngineId): void {
  claim(engine, watchOf(monitor, engine).survey, undefined);
  monitor.state.watches.delete(engine);
}

const hasMishap = ({ state }: Monitor, train: Train): boolean =>
  state.mishaps.some(({ engine }) => engine === train.engine);

function follow(monitor: Monitor, train: Train, watch: Watch): void {
  const { front, speed, type } = train;
  const run = Math.abs(front - watch.front);
  if (run > speed * STEP_SECONDS + 1 && !hasMishap(monitor, train)) startAfresh(monitor, train, watch);
  else {
    monitor.state.distance += run;
    watch.movedAt = monitor.clock.now;
    watch.heedless ||= monitor.field.faults['driver-passes-stop'].has(train.engine);
    if (train.passed > watch.passed) passMarks(monitor, train, watch);
    if (!watch.isAlone) checkCollisions(monitor, train);
    if (train.collector && modeOf(train) === watch.mode) checkCollector(monitor, train, watch);
  }
  watch.front = front;
  watch.length = type.length;
}

/** It has changed ends, or been joined or split, so that places on its axis no longer hold. */
function startAfresh(monitor: Monitor, train: Train, watch: Watch): void {
  const { front } = train;
  const hasTurned = Math.abs(front + watch.front - watch.length) < 0.01;
  watch.anchor = hasTurned && watch.anchor ? { ...watch.anchor, at: -watch.anchor.at } : undefined;
  claim(train.engine, watch.survey, undefined);
  Object.assign(watch, { passed: front, looked: { front, speed: 0 }, survey: undefined, mustStop: undefined });
  watch.astray &&= { excuse: watch.astray.excuse, until: front };
}

function passMarks(monitor: Monitor, train: Train, watch: Watch): void {
  for (const { mark, at, direction } of marksAlong(monitor.layout, cut(train.way, watch.passed, train.front))) {
    if (at < watch.passed || at >= train.front) continue;
    if (mark.kind === 'derailer') passDerailer(monitor, train, mark.id);
    else if (mark.kind === 'signal' && mark.direction === direction) passSignal(monitor, train, watch, mark.id, at);
  }
  watch.passed = train.front;
}

function changeMode(monitor: Monitor, train: Train, watch: Watch): void {
  const mode = modeOf(train);
  if (isSupervised(mode) && !isSupervised(watch.mode)) watch.supervisedSince = monitor.clock.now;
  if (!isSupervised(mode)) watch.stranded = false;
  watch.mode = mode;
}

function look(monitor: Monitor, train: Train, watch: Watch): void {
  watchRadio(monitor, train, watch);
  const held = heldBy(monitor, train, watch);
  if (held) noteEnd(monitor, train, watch, held);
  else if (watch.mode !== 'TR') watch.mustStop = undefined;
  checkOverrun(monitor, train, watch);

  const before = watch.survey;
  if (held ? !before || !isCurrent(monitor, before, held, watch.looked.front) : before) {
    watch.survey = held && surveyOf(monitor, train, held);
    claim(train.engine, before, watch.survey);
  }
  if (watch.survey) {
    checkAuthority(monitor, train, watch, watch.survey);
    if (train.collector) checkTraction(monitor, train, watch, watch.survey);
    if (train.speed > 0) checkSpeed(monitor, train, watch, watch.survey);
  }
  if (train.onboard) checkStops(monitor, train, watch);
  if (train.speed === 0) checkStandstill(monitor, train, watch);
  regainProtection(monitor, train, watch);
  forgetPast(monitor, watch);
  watch.looked.front = train.front;
  watch.looked.speed = train.speed;
}
