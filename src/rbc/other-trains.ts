import { derived } from '../layout/derived.ts';
import { lookUp, type Heading, type Way } from '../layout/model.ts';
import { cut, headingAt, passing, sectionsAlong, sharedWith, turned } from '../layout/way.ts';
import type { Metres } from '../units.ts';
import type { Location, Rbc, Session } from './state.ts';

const frontOf = ({ location }: Session): Heading | undefined => location && headingAt(location.way, location.front);

/** The ways of routes are asked about at every report. */
const sectionsOfRoutes = derived(
  (layout) => new Map([...layout.routes.values()].map(({ way }) => [way, sectionsAlong(layout, way)])),
);

/** The other trains whose way touches a section of this one. */
export function trainsWatching({ layout, state }: Rbc, session: Session, way: Way): Session[] {
  const others: Session[] = [];
  for (const { value } of sectionsOfRoutes(layout).get(way) ?? sectionsAlong(layout, way)) {
    const engines = state.watchers.get(value);
    if (!engines) continue;
    for (const engine of engines) {
      const other = engine !== session.engine && lookUp(state.sessions, engine);
      if (other && !others.includes(other)) others.push(other);
    }
  }
  return others;
}

/** The other trains whose reported front lies on a way. */
export function trainsOn(rbc: Rbc, session: Session, way: Way): { other: Session; opposing: boolean }[] {
  const trains: { other: Session; opposing: boolean }[] = [];
  for (const other of trainsWatching(rbc, session, way)) {
    const front = frontOf(other);
    const found = front && passing(way, front);
    if (found) trains.push({ other, opposing: found.direction !== front.direction });
  }
  return trains;
}

/** ZTP 3.10.13: only a train that is not in charge of a movement may be met head-on. */
export const trainFacing = (rbc: Rbc, session: Session, way: Way): Session | undefined =>
  trainsOn(rbc, session, way).find(
    ({ other: { mode, speed }, opposing }) =>
      opposing && !((mode === 'SB' || mode === 'NL' || mode === 'SL') && !speed),
  )?.other;

/** A train in RV that may still back onto a way. */
export const trainReversing = (rbc: Rbc, session: Session, way: Way): Session | undefined =>
  trainsWatching(rbc, session, way).find(
    ({ reversing: run, data }) =>
      run && sharedWith(way, cut(run.way, -Infinity, run.distance + (data?.length ?? 0))).length > 0,
  );

/** Another on-board between the train's front and a place. */
export const trainAhead = (rbc: Rbc, session: Session, { way, front }: Location, upTo: Metres): Session | undefined =>
  upTo > front ? trainsOn(rbc, session, cut(way, front, upTo))[0]?.other : undefined;

/** A train that has been sent, or is about to be sent, against this one: by a VCRP, or with an MA over its front. */
export function isOpposed(rbc: Rbc, session: Session, location: Location): boolean {
  const { layout, state } = rbc;
  const front = frontOf(session);
  if (!front) return false;
  const leadsAgainst = (way: Way): boolean => passing(way, front)?.direction === turned(front).direction;
  return (
    [...state.routes].some(([id, { onSight }]) => onSight && leadsAgainst(lookUp(layout.routes, id).way)) ||
    trainsWatching(rbc, session, cut(location.way, location.front - 1, location.front + 1)).some(
      (other) =>
        other.location &&
        other.authority &&
        leadsAgainst(cut(other.location.way, other.location.front, other.authority.end)),
    )
  );
}
