import { composeLrbg, scaledToMetres, splitLrbg, type TrackPacketOf } from '../../etcs/index.ts';
import type { OnboardNotice } from '../../protocol/events.ts';
import type { Metres } from '../../units.ts';
import { reportPosition } from './messages.ts';
import { enterMode, hasAuthority } from './modes.ts';
import { reactionOf } from './national-values.ts';
import { doubtOf } from './odometry.ts';
import type { Link, Onboard, PassedGroup, Reaction } from './state.ts';

/** A group is only evaluated once all of it is passed. */
const EVALUATION_DISTANCE: Metres = 25;

/** The identities of a list in which a group without NID_C has the country of the one before it. */
export function groupIdsOf(groups: readonly { NID_C?: number; NID_BG: number }[], lrbg: number): number[] {
  let country = splitLrbg(lrbg).NID_C;
  return groups.map(({ NID_C, NID_BG }) => composeLrbg((country = NID_C ?? country), NID_BG));
}

export function linksOf(packet: TrackPacketOf<5>, lrbg: number, origin: Metres): Link[] {
  const ids = groupIdsOf(packet.links, lrbg);
  let at = origin;
  return packet.links.map((link, i) => ({
    id: ids[i] ?? lrbg,
    at: (at += scaledToMetres(link.D_LINK, packet.Q_SCALE)),
    nominal: link.Q_LINKORIENTATION === 1,
    accuracy: link.Q_LOCACC,
    reaction: reactionOf(link.Q_LINKREACTION),
  }));
}

/** Expects the announced groups that are not yet passed. After a change of cab or a split, the LRBG itself can be one. */
export function takeLinks(onboard: Onboard, links: Link[]): void {
  // A single balise that was passed before its linking came is oriented by it; FS rejects message 45 (4.8.4).
  for (const group of onboard.groups) group.nominal ??= links.find(({ id }) => id === group.id)?.nominal;
  const lrbg = onboard.groups.at(-1);
  const minFront = onboard.position - doubtOf(onboard);
  const index = links.findIndex(({ id }) => id === lrbg?.id);
  const isAhead = lrbg !== undefined && lrbg.at > (lrbg.asPassed ? onboard.position + doubtOf(onboard) : minFront);
  const behind = minFront - (onboard.speed > 0 ? EVALUATION_DISTANCE : 0);
  const expected = new Set(onboard.links.map(({ id }) => id));
  // A group whose window has passed under the old linking is not missed twice.
  const isDue = ({ id, at, accuracy }: Link): boolean =>
    expected.has(id) || at + accuracy >= (expected.size > 0 ? minFront : behind);
  onboard.links = links.slice(isAhead ? 0 : index + 1).filter(isDue);
}

export function react(onboard: Onboard, reaction: Reaction, notice: OnboardNotice): void {
  if (reaction === 'none') return;
  onboard.happenings.push({ type: 'onboard-notice', notice });
  if (reaction === 'trip') enterMode(onboard, 'TR');
  else onboard.brakeToStop = true;
}

/** SUBSET-026 3.4.4.2.1.1. */
export const usesLinking = ({ links, mode }: Onboard): boolean => links.length > 0 && hasAuthority(mode);

/** 3.16.2.3, and 3.16.2.4.1 for a group that is not `complete`. An accepted group moves to its linked place. */
export function acceptLinked(onboard: Onboard, group: PassedGroup, complete: boolean): boolean {
  const index = onboard.links.findIndex(({ id }) => id === group.id);
  const link = onboard.links[index];
  if (!link) return false;
  for (const skipped of onboard.links.splice(0, index + 1).slice(0, -1)) miss(onboard, skipped);
  onboard.missed = 0;
  const isInWindow = Math.abs(group.at - link.at) <= doubtOf(onboard) + link.accuracy;
  if (!isInWindow || !complete) {
    reportPosition(onboard, isInWindow ? 'linked-group-message' : 'linking');
    react(onboard, link.reaction, isInWindow ? 'group-incomplete' : 'linking');
    return false;
  }
  if ((group.nominal ?? link.nominal) !== link.nominal) {
    reportPosition(onboard, 'linking');
    react(onboard, 'trip', 'linking');
    return false;
  }
  Object.assign(group, { at: link.at, accuracy: link.accuracy, nominal: link.nominal });
  return true;
}

/** 3.16.2.7.1: the second in a row brakes the train, whatever its own reaction. */
function miss(onboard: Onboard, link: Link): void {
  const isSecond = ++onboard.missed === 2;
  reportPosition(onboard, 'linking');
  react(onboard, link.reaction, 'linking');
  if (!isSecond || !hasAuthority(onboard.mode)) return;
  onboard.missed = 0;
  reportPosition(onboard, 'double-linking');
  react(onboard, 'service-brake', 'groups-missed');
}

export function superviseLinking(onboard: Onboard, minFront: Metres): void {
  const expected = onboard.links[0];
  if (!expected || minFront <= expected.at + expected.accuracy + EVALUATION_DISTANCE) return;
  onboard.links.shift();
  miss(onboard, expected);
}
