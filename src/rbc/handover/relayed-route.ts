import {
  M_MAMODE,
  packetOf,
  packetsOf,
  Q_DIR,
  scaledToMetres,
  speedToKmh,
  type TrackPacket,
} from '../../etcs/index.ts';
import { lookUp, type Layout, type RbcBorder, type Way } from '../../layout/model.ts';
import { routesFrom } from '../../layout/route-choice.ts';
import { cut, joined, marksAlong, SAME_PLACE, wayEnd } from '../../layout/way.ts';
import type { GroupId, Metres, SignalId } from '../../units.ts';
import { dangerDistanceOf, elementsOf, lengthOf } from './splice.ts';
import type { RelayedTsrs } from './state.ts';

type Packets = readonly TrackPacket[];

/** Distances in a message are rounded, and an EoA may be set back from its signal (RS 2.1.1). */
export const ROUNDING: Metres = 1.5;
const SET_BACK: Metres = 10;
/** The top of D_REMAINDISTANCE. */
export const LONGEST_ROUTE: Metres = 32_766;

const facingOf = (layout: Layout, { group, direction }: RbcBorder): number =>
  lookUp(layout.groups, group).direction === direction ? Q_DIR.nominal : Q_DIR.reverse;

/** Those that hold for a train which passes the border. */
export const applying = (layout: Layout, border: RbcBorder, packets: Packets): TrackPacket[] =>
  packets.filter((packet) => 'Q_DIR' in packet && [Q_DIR.both, facingOf(layout, border)].includes(packet.Q_DIR));

/** From the border to the EoA, and to the supervised location. */
export function reachOf(packets: Packets): { end: Metres; dangerPoint: Metres } {
  const authority = packetOf({ packets }, 15);
  const end = authority ? lengthOf(authority) : 0;
  return { end, dangerPoint: end + (authority ? dangerDistanceOf(authority) : 0) };
}

export function flawOfAuthority(packets: Packets): string | undefined {
  const authority = packetOf({ packets }, 15);
  if (!authority) return 'its MA is for the other direction';
  const timers = [authority, ...authority.sections].map(({ Q_SECTIONTIMER }) => Q_SECTIONTIMER);
  if ([...timers, authority.Q_ENDTIMER, authority.Q_OVERLAP].includes(1)) return 'its MA has timers';
  return reachOf(packets).dangerPoint > LONGEST_ROUTE ? 'it is longer than was asked for' : undefined;
}

/** Why route related information cannot be passed on to a train (SUBSET-039 5.3.1.2, 5.3.1.4; SUBSET-026 3.7.2.3). */
export function flawOf(packets: Packets): string | undefined {
  const { dangerPoint } = reachOf(packets);
  const covers = (number: 21 | 27): boolean => {
    const steps = packetsOf({ packets }, number).flatMap((packet) => elementsOf(packet, 0));
    return steps[0]?.from === 0 && (steps.at(-1)?.from ?? 0) >= dangerPoint;
  };
  if (packets.some((packet) => 'Q_TRACKINIT' in packet && packet.Q_TRACKINIT === 1)) return 'it resets a profile';
  if (packetOf({ packets }, 203) && !packetOf({ packets }, 3)) return 'packet 203 comes without packet 3';
  return flawOfAuthority(packets) ?? (covers(21) && covers(27) ? undefined : 'its profiles do not cover its MA');
}

/** Each message is complete (5.3.1.2), so a revocation adds nothing. */
export const tsrsIn = (packets: Packets): RelayedTsrs['tsrs'] =>
  packetsOf({ packets }, 65).map(({ D_TSR, L_TSR, Q_SCALE, Q_FRONT, V_TSR }) => ({
    from: scaledToMetres(D_TSR, Q_SCALE),
    to: scaledToMetres(D_TSR + L_TSR, Q_SCALE),
    value: { speed: speedToKmh(V_TSR), frontOnly: Q_FRONT === 1 },
  }));

export const onSightIn = (packets: Packets, border: Metres): Metres | undefined =>
  packetsOf({ packets }, 80)
    .flatMap((packet) => elementsOf(packet, border))
    .find(({ values }) => values.M_MAMODE === M_MAMODE.OS)?.from;

export interface Course {
  way: Way;
  signal?: SignalId | undefined;
}

/**
 * The RBC is not told how its neighbour's points lie, so it follows the linked balise groups from the border signal,
 * where `way` ends. It needs the way only to place the train, and to show the MA.
 */
export function courseOf(layout: Layout, way: Way, from: SignalId, packets: Packets, border: Metres): Course {
  const end = border + reachOf(packets).end;
  const links = packetsOf({ packets }, 5)
    .flatMap((packet) => elementsOf(packet, border))
    .flatMap((link) => (link.from > wayEnd(way) + ROUNDING ? Number(link.values.NID_BG) : []));
  const tried = new Set<string>();
  let longest: Course = { way };

  const search = (before: Way, signal: SignalId, linked: GroupId[]): Course | undefined => {
    const start = wayEnd(before);
    if (start >= end - ROUNDING) return start <= end + SET_BACK + ROUNDING ? { way: before, signal } : undefined;
    if (tried.has(`${signal} ${linked.length}`)) return undefined;
    tried.add(`${signal} ${linked.length}`);
    for (const route of routesFrom(layout, signal)) {
      const groups = marksAlong(layout, cut(route.way, 0, end - start)).flatMap(({ mark, at }) =>
        mark.kind === 'group' && at > (before === way ? ROUNDING : SAME_PLACE) ? mark.id : [],
      );
      if (groups.some((id, i) => id !== (linked[i] ?? id))) continue;
      const onward = joined(before, route.way);
      if (wayEnd(onward) > wayEnd(longest.way)) longest = { way: onward };
      const found = route.end.kind === 'signal' && search(onward, route.end.id, linked.slice(groups.length));
      if (found) return found;
    }
    return undefined;
  };
  return search(way, from, links) ?? { way: cut(longest.way, -Infinity, end) };
}
