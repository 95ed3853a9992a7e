import type { Train } from '../../field/state.ts';
import { lookUp, type Way } from '../../layout/model.ts';
import { cut } from '../../layout/way.ts';
import type { Excuse } from '../../protocol/safety.ts';
import type { EngineId, Metres, SectionId } from '../../units.ts';
import { doubtAbout } from './cab.ts';
import { excuseOfEither } from './excuses.ts';
import { bodyOf, clash } from './footprint.ts';
import { judgeReaction, reportOverdue } from './reaction.ts';
import { persists } from './report.ts';
import { watchOf, type Monitor, type Stretch, type Survey, type Watch } from './state.ts';

/** For the rounding of distances in an MA and in its linking. */
const SLACK: Metres = 3;

function reachesInto(parts: Stretch[], { from, to }: Stretch): boolean {
  for (const part of parts) if (from < part.to - SLACK && to > part.from + SLACK) return true;
  return false;
}

/** What is left of an authority ahead of its train, without the parts that are run on sight. */
function fullySupervised({ front }: Train, { held }: Survey): Stretch[] {
  if (held.onSight.length === 0) return held.end - front > SLACK ? [{ from: front, to: held.end }] : [];
  const parts: Stretch[] = [];
  let from = front;
  for (const area of held.onSight) {
    const to = Math.min(area.from, held.end);
    if (to - from > SLACK) parts.push({ from, to });
    from = Math.max(from, area.to);
  }
  if (held.end - from > SLACK) parts.push({ from, to: held.end });
  return parts;
}

const wayOf = (train: Train, survey: Survey): Way =>
  fullySupervised(train, survey).flatMap(({ from, to }) => cut(survey.way, from, to));

/** Keeps the index by which an authority finds the others that it might overlap. */
export function claim(engine: EngineId, before: Survey | undefined, now: Survey | undefined): void {
  for (const { claimants } of before?.sections ?? []) claimants.splice(claimants.indexOf(engine), 1);
  for (const { claimants } of now?.sections ?? []) claimants.push(engine);
}

/** A train that cannot be told keeps its MA: for good with no reaction to T_NVCONTACT, or while its route is forced away. */
function keptUnheard({ layout, clock }: Monitor, { silence, astray }: Watch): Excuse | undefined {
  if (clock.now > silence.until) return undefined;
  return astray?.excuse ?? (layout.parameters.M_NVCONTACT === 'none' ? { cause: 'radio-fault' } : undefined);
}

function checkOverlap(monitor: Monitor, train: Train, watch: Watch, survey: Survey, engine: EngineId): void {
  const [other, its] = [monitor.field.trains.get(engine), watchOf(monitor, engine)];
  if (!other || !its.survey || !clash(monitor.zones, wayOf(train, survey), wayOf(other, its.survey), SLACK)) return;
  // The other's survey may be up to a second old.
  persists(monitor, train, { kind: 'authorities-overlap', element: { kind: 'engine', id: engine } }, (since) =>
    since === monitor.clock.now ? 'wait' : (keptUnheard(monitor, watch) ?? keptUnheard(monitor, its) ?? 'violation'),
  );
}

function checkVehicle(monitor: Monitor, train: Train, watch: Watch, survey: Survey, other: Train): void {
  if (!clash(monitor.zones, wayOf(train, survey), bodyOf(other), SLACK)) return;
  const { layout, field } = monitor;
  const isHidden = other.sections.every(
    (section) =>
      train.sections.includes(section) ||
      field.zeroed.has(section) ||
      field.faults['shunt-loss'].has(section) ||
      lookUp(layout.sections, section).detection === 'none' ||
      !survey.sections.some(({ value, from }) => value === section && from > train.front + doubtAbout(train)),
  );
  const excuse = isHidden ? excuseOfEither(monitor, train, other) : undefined;
  if (excuse) watch.blindAt = monitor.clock.now;
  const element = { kind: 'engine', id: other.engine } as const;
  persists(monitor, train, { kind: 'authority-over-occupied', element }, (since) => {
    const verdict = judgeReaction(monitor, watch, excuse ? since : Math.max(since, watch.blindAt ?? since));
    return verdict === 'violation' ? (excuse ?? verdict) : verdict;
  });
}

function checkLock(monitor: Monitor, train: Train, watch: Watch, id: SectionId): void {
  if (monitor.state.locks.has(id) || train.sections.includes(id)) return;
  // ZTP 3.7.22: a silent radio alone does not excuse a lock that has gone.
  persists(monitor, train, { kind: 'authority-over-unlocked', element: { kind: 'section', id } }, (since) => {
    const verdict = judgeReaction(monitor, watch, since);
    return typeof verdict === 'string' ? verdict : (keptUnheard(monitor, watch) ?? watch.astray?.excuse ?? 'violation');
  });
}

/** All that the authority covers: other authorities, vehicles, occupations, locks and points. */
export function checkAuthority(monitor: Monitor, train: Train, watch: Watch, survey: Survey): void {
  const { field } = monitor;
  const parts = fullySupervised(train, survey);
  const surelyAhead = train.front + doubtAbout(train);
  const phantoms = field.faults['false-occupation'];

  for (const span of survey.sections) {
    const { value: id, from, inStation, claimants } = span;
    if (!reachesInto(parts, span)) continue;
    for (const engine of claimants) if (engine > train.engine) checkOverlap(monitor, train, watch, survey, engine);
    const occupants = field.occupants.get(id);
    if (occupants)
      for (const engine of occupants)
        if (engine !== train.engine) checkVehicle(monitor, train, watch, survey, lookUp(field.trains, engine));
    if (from <= surelyAhead) continue;
    if (phantoms.size > 0 && phantoms.has(id) && lookUp(monitor.layout.sections, id).detection !== 'none')
      reportOverdue(monitor, train, watch, 'authority-over-occupied', { kind: 'section', id });
    if (inStation) checkLock(monitor, train, watch, id);
  }
  for (const { id, at, needs, found } of survey.points) {
    if (at <= surelyAhead || at > survey.held.end - SLACK) continue;
    if (found !== needs || field.faults['points-detection'].has(id) || field.faults['points-trailed'].has(id))
      reportOverdue(monitor, train, watch, 'authority-over-unlocked', { kind: 'points', id });
  }
}
