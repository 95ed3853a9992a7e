import { bordersAlong, outsideAt } from '../../layout/levels.ts';
import { lookUp } from '../../layout/model.ts';
import { cut, headingAt, sectionsAlong } from '../../layout/way.ts';
import { reason, type Reason } from '../../protocol/reasons.ts';
import type { Exclusion } from '../../protocol/views.ts';
import { groupOf, nextSignal, sectionOf } from '../locating.ts';
import type { Authority, Location, Rbc, Session } from '../state.ts';
import type { Notice } from '../texts/track-texts.ts';
import { exitWithoutAuthority } from './announcement.ts';
import { isInLevel2 } from './state.ts';
import { exclusionIn, possibleRoutes } from './ways-out.ts';

/** By its front, or else by its LRBG. */
export function exclusionAround(rbc: Rbc, { location, lrbg }: Session): Exclusion | undefined {
  if (rbc.state.exclusions.size === 0) return undefined;
  const section = location ? sectionOf(rbc, location)?.id : groupOf(rbc, lrbg)?.section;
  return section === undefined ? undefined : exclusionIn(rbc, section);
}

/** ZTP 3.19.5 c. A train in SR that is about to leave Level 2 with no MA is not given one first. */
export function mayHaveFirstAuthority(rbc: Rbc, session: Session, location: Location): boolean {
  const { layout, state } = rbc;
  if (state.exclusions.size === 0 && layout.levelBorders.length === 0) return true;
  const front = headingAt(location.way, location.front);
  if (exclusionAround(rbc, session) || (front && outsideAt(layout, front))) return false;
  if (session.mode !== 'SR') return true;
  const ahead = cut(location.way, location.front, nextSignal(rbc, location)?.at ?? Infinity);
  return (
    !exitWithoutAuthority(rbc, location)?.atStand &&
    sectionsAlong(layout, ahead).every(({ value }) => !exclusionIn(rbc, value)) &&
    bordersAlong(layout, ahead).every(({ border }) => border.changeAt === 'border')
  );
}

/** ZTP 3.19.5 b: on an excluded station track, with its EoA at the nearest signal, which is at Stop. */
function endsOnExcludedTrack(rbc: Rbc, session: Session, { signal, legs }: Authority, location: Location): boolean {
  if (signal === undefined || !exclusionAround(rbc, session)) return false;
  const { type } = lookUp(rbc.layout.signals, signal);
  return (
    (type === 'exit' || type === 'route') &&
    sectionOf(rbc, location)?.kind === 'station-track' &&
    legs.every(({ start }) => start < location.front) &&
    !possibleRoutes(rbc, signal).isOpen
  );
}

/** ZTP 3.19.5 b: once it has reported a stand there, it is sent no MA until the exclusion is lifted. */
export function isLeftStanding(rbc: Rbc, session: Session, authority: Authority, location: Location): boolean {
  const exclusion = exclusionAround(rbc, session);
  const hasStopped = session.speed === 0 && authority.withdrawn.length === 0 && session.told.has('authority');
  authority.leftStanding =
    exclusion !== undefined &&
    (authority.leftStanding === true || (hasStopped && endsOnExcludedTrack(rbc, session, authority, location)));
  if (exclusion && authority.leftStanding) authority.reason = reason('etcs-excluded', exclusion.area);
  return authority.leftStanding;
}

/** ZTP 3.19.5 b, c and 3.14.7. */
export function excludedAreaNotices(rbc: Rbc, session: Session): Notice[] {
  const { authority, location } = session;
  if (!exclusionAround(rbc, session)) return [];
  if (authority && location) {
    const hasArrived =
      (authority.legs.at(-1)?.released ?? authority.legs.length === 0) &&
      !rbc.state.banned.has(sectionOf(rbc, location)?.id ?? '');
    if (!hasArrived || !(authority.leftStanding || endsOnExcludedTrack(rbc, session, authority, location))) return [];
  }
  return [{ subject: 'exclusion', wording: 'OBLAST VÝLUKY ETCS / ETCS EXCLUDED AREA', acknowledgement: 'ends' }];
}

/** Why a train that has no MA gets none, if that is a matter of levels. */
export function whyNoLevel2(rbc: Rbc, session: Session): Reason | undefined {
  if (session.authority) return undefined;
  const exclusion = exclusionAround(rbc, session);
  if (exclusion) return reason('etcs-excluded', exclusion.area);
  return isInLevel2(session) ? undefined : reason('outside-level-2');
}
