import {
  kmhToSpeed,
  MAX_MESSAGE_BYTES,
  metresToScaled,
  NO_TIMEOUT,
  trackMessageBytes,
  type TrackPacket,
} from '../etcs/index.ts';
import { cut, joined, wayEnd } from '../layout/way.ts';
import type { Metres } from '../units.ts';
import { speedsAtExit } from './levels/exit.ts';
import { authorityConditions, reviewConditions } from './conditions/under-authority.ts';
import { axleLoadAreas, axleLoadPackets } from './profiles/axle-loads.ts';
import { protectionOf } from './profiles/end-protection.ts';
import { gradientPacket, gradientSteps } from './profiles/gradients.ts';
import { linking } from './profiles/linking.ts';
import { onScale, reachOf, type Reach } from './profiles/reach.ts';
import {
  classOf,
  forAllClasses,
  forClass,
  permanentLimits,
  speedPacket,
  speedSteps,
  type Limit,
} from './profiles/static-speeds.ts';
import { routeLimits } from './profiles/station-speeds.ts';
import type { Authority, EndProtection, Location, Rbc, Session } from './state.ts';

export { relinkingPlace } from './profiles/linking.ts';
export { directionOf } from './profiles/reach.ts';

/** Left free for a shifted reference, a mode profile and ten TSRs. */
const RESERVED_BYTES = 3 + 45 + 89;
/** And for packet 41 with four levels. */
const ORDER_BYTES = 17;
/** With its end mark, a profile stays within N_ITER. */
const MOST_STEPS = 30;
/** The top of L_TRAIN, for a train that has sent no data. */
const LONGEST: Metres = 4095;

const UNPROTECTED: EndProtection = { setBack: 0, releaseSpeed: 0, beyond: [] };

const protectionAtEnd = ({ end, protection }: Authority): EndProtection =>
  protection?.end === end ? protection : UNPROTECTED;

/** The EoA, which may be set back from the signal at the MA's end (RS 2.1.1). */
export const endOfAuthority = (authority: Authority): Metres => authority.end - protectionAtEnd(authority).setBack;

/** The supervised location: the danger point, or else the MA's end. */
export const dangerPointOf = (authority: Authority): Metres =>
  authority.end + wayEnd(protectionAtEnd(authority).beyond);

/** Called before an MA is conveyed: a change in its end's protection or in its profile makes a new issue. */
export function reviewDescription(rbc: Rbc, session: Session, authority: Authority, location: Location): void {
  const isAhead = ({ to }: Limit): boolean => to > location.minFront;
  const profileOf = (limits: Limit[]): string => (limits.some(isAhead) ? JSON.stringify(limits.filter(isAhead)) : '');
  const [former, formerLimits] = [protectionAtEnd(authority), authority.limits ?? []];

  if (session.speed === 0) authority.stoodAt = location.front;
  for (const leg of authority.legs) {
    const status = leg.entered ? undefined : rbc.state.routes.get(leg.route);
    if (status?.state === 'permits') leg.restrictedTo = status.speed;
  }
  const { setBack, beyond, releaseSpeed, targetSpeed } = protectionOf(rbc, session, authority, location);
  authority.protection = { setBack, beyond, releaseSpeed, targetSpeed, end: authority.end };
  // What the front has passed stays as it was given, since the rear may still be in it.
  const limits = formerLimits.filter((limit) => !isAhead(limit) && limit.to > location.groupAt);
  for (const limit of routeLimits(rbc, authority, location)) if (isAhead(limit)) limits.push(limit);
  for (const span of speedsAtExit(rbc, session, authority))
    if (span.to > location.minFront) limits.push(forAllClasses(span));
  authority.limits = limits;
  const isSameEnd =
    former.setBack === setBack &&
    authority.end + wayEnd(former.beyond) === dangerPointOf(authority) &&
    former.releaseSpeed === releaseSpeed &&
    former.targetSpeed === targetSpeed;
  if (!isSameEnd || profileOf(formerLimits) !== profileOf(limits)) authority.issue++;
  reviewConditions(rbc, session, authority, location, endOfAuthority(authority));
}

function movementAuthority(authority: Authority, { from, frame }: Reach): TrackPacket {
  const steps = (place: Metres): number => metresToScaled(Math.max(place - from, 0), frame.Q_SCALE, 'down');
  const L_ENDSECTION = steps(endOfAuthority(authority));
  const D_DP = dangerPointOf(authority) > from ? steps(dangerPointOf(authority)) - L_ENDSECTION : 0;
  const V_RELEASEDP = kmhToSpeed(protectionAtEnd(authority).releaseSpeed);
  return {
    NID_PACKET: 15,
    ...frame,
    V_LOA: kmhToSpeed(protectionAtEnd(authority).targetSpeed ?? 0),
    T_LOA: NO_TIMEOUT,
    sections: [],
    L_ENDSECTION,
    Q_SECTIONTIMER: 0,
    Q_ENDTIMER: 0,
    ...(D_DP > 0 || V_RELEASEDP > 0 ? { Q_DANGERPOINT: 1, D_DP, V_RELEASEDP } : { Q_DANGERPOINT: 0 }),
    Q_OVERLAP: 0,
  };
}

/** The MA and its track description. The profiles reach the danger point, or it is refused (SUBSET-026 3.7.2.3). */
export function authorityPackets(
  rbc: Rbc,
  session: Session,
  authority: Authority,
  location: Location,
  steps = MOST_STEPS,
): TrackPacket[] {
  const { layout, version } = rbc;
  const { beyond } = protectionAtEnd(authority);
  const way = beyond.length > 0 ? joined(cut(location.way, -Infinity, authority.end), beyond) : location.way;
  const reach = reachOf(location, dangerPointOf(authority));
  const limits = onScale([...permanentLimits(layout, way), ...(authority.limits ?? [])], reach);
  const trainLength = metresToScaled(session.data?.length ?? LONGEST, reach.frame.Q_SCALE, 'up');
  const gradients = gradientSteps(layout, way, reach);
  const allClasses = speedSteps(limits, trainLength);
  const areas = axleLoadAreas(layout, way, reach, allClasses);
  const links = linking(layout, location, endOfAuthority(authority));
  const conditions = authorityConditions(rbc, session, authority, location, endOfAuthority(authority));

  const packetsWith = (speeds: Limit[], most: number): TrackPacket[] => [
    movementAuthority(authority, reach),
    ...(links ? [links] : []),
    gradientPacket(gradients, most, reach),
    speedPacket(speeds, most, reach, version),
    ...axleLoadPackets(areas, most, reach),
    ...conditions,
  ];
  const fits = (packets: TrackPacket[]): boolean =>
    trackMessageBytes({ NID_MESSAGE: 3, T_TRAIN: 0, M_ACK: 1, NID_LRBG: 0, packets }, version) <=
    MAX_MESSAGE_BYTES - RESERVED_BYTES - (authority.entry ? ORDER_BYTES : 0);

  const mostSteps = Math.min(steps, MOST_STEPS);
  let packets = packetsWith(allClasses, mostSteps);
  if (allClasses.length <= mostSteps && fits(packets)) return packets;
  // The other classes go first, and then detail, always to the slow side. New train data bring a new MA.
  const ownClass = speedSteps(forClass(limits, classOf(session.data?.cantDeficiency)), trainLength);
  for (let most = mostSteps; most > 0; most -= 2) {
    packets = packetsWith(ownClass, most);
    if (fits(packets)) break;
  }
  return packets;
}
