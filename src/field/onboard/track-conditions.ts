import {
  packetOf,
  scaledToMetres,
  tractionOf,
  type EtcsVersion,
  type TrackPacket,
  type TrackPacketOf,
} from '../../etcs/index.ts';
import type { Span } from '../../layout/model.ts';
import type { TrackCondition } from '../../protocol/train-details.ts';
import type { Metres } from '../../units.ts';
import { doubtOf, minRearOf } from './odometry.ts';
import type { Onboard } from './state.ts';

/** By M_TRACKCOND of version 2 (SUBSET-026 7.5.1.77), and by M_TRACKCONDBC. */
const KINDS: TrackCondition[] = [
  'non-stopping',
  'tunnel-stopping',
  'horn',
  'pantograph',
  'radio-hole',
  'air-tightness',
  'regenerative-brake',
  'eddy-current-service',
  'magnetic-brake',
  'main-switch',
  'eddy-current-emergency',
];

/** 4.8.4 and 4.10: these concern only a train that is driven under supervision. */
const FOR_THE_DRIVER = new Set<TrackCondition>(['non-stopping', 'tunnel-stopping', 'horn']);
/** A.3.1: data is kept this far behind the train. */
const KEPT_BEHIND: Metres = 300;

/** Each start counts from the one before it. */
function areasOf<T extends { D_TRACKCOND: number; L_TRACKCOND: number }>(
  rows: readonly T[],
  scale: number,
  origin: Metres,
): Span<T>[] {
  let from = origin;
  return rows.map((value) => {
    from += scaledToMetres(value.D_TRACKCOND, scale);
    return { from, to: from + scaledToMetres(value.L_TRACKCOND, scale), value };
  });
}

/** What is left of these areas in rear of `edge`. */
function upTo<T extends { from: Metres; to: Metres }>(onboard: Onboard, areas: T[], edge: Metres): T[] {
  return areas
    .filter(({ from, to }) => from < edge && to > minRearOf(onboard) - KEPT_BEHIND)
    .map((area) => ({ ...area, to: Math.min(area.to, edge) }));
}

/** 3.7.3.1 g. In version 1 the values 0 to 2 are all non-stopping areas (6.6.3.2 [8]). */
function takeAreas(onboard: Onboard, packet: TrackPacketOf<68 | 206>, origin: Metres, version: EtcsVersion): void {
  const rows: readonly { D_TRACKCOND: number; L_TRACKCOND: number; M_TRACKCOND?: number; M_TRACKCONDBC?: number }[] =
    packet.conditions ?? [];
  const areas = areasOf(rows, packet.Q_SCALE, origin);
  const fresh = areas.flatMap(({ from, to, value: { M_TRACKCOND = 0, M_TRACKCONDBC } }) => {
    const value = KINDS[M_TRACKCONDBC ?? (version === 1 && M_TRACKCOND <= 2 ? 0 : M_TRACKCOND)];
    return value && !(FOR_THE_DRIVER.has(value) && ['NL', 'TR'].includes(onboard.mode)) ? { from, to, value } : [];
  });
  const edge = areas[0]?.from ?? origin + scaledToMetres(packet.D_TRACKINIT ?? 0, packet.Q_SCALE);
  onboard.conditions = [...upTo(onboard, onboard.conditions, edge), ...fresh];
}

/** Packets 206 and 239 take the place of 68 and 39 in their message (6.6.3.2 [9] and [13]). */
export function takeTrackConditions(
  onboard: Onboard,
  packets: TrackPacket[],
  origin: Metres,
  version: EtcsVersion,
): void {
  const message = { packets };
  const areas = packetOf(message, 206) ?? packetOf(message, 68);
  if (areas) takeAreas(onboard, areas, origin, version);
  const change = packetOf(message, 239) ?? packetOf(message, 39);
  const system = change && tractionOf(change);
  if (change && system)
    onboard.tractionChange = {
      at: origin + scaledToMetres(change.D_TRACTION, change.Q_SCALE),
      voltage: system.M_VOLTAGE,
    };
  const masses = packetOf(message, 67);
  if (!masses) return;
  const fresh = areasOf(masses.areas, masses.Q_SCALE, origin).map(({ from, to }) => ({ from, to }));
  onboard.metalMasses = [...upTo(onboard, onboard.metalMasses, fresh[0]?.from ?? Infinity), ...fresh];
}

/** A.3.4, for a shortened MA. */
export function resetConditionsBeyond(onboard: Onboard, end: Metres): void {
  onboard.conditions = upTo(onboard, onboard.conditions, end);
  onboard.metalMasses = upTo(onboard, onboard.metalMasses, end);
  if ((onboard.tractionChange?.at ?? end) > end) onboard.tractionChange = undefined;
}

/** 4.10. */
export function resetConditionsFor(onboard: Onboard): void {
  const { mode } = onboard;
  if (mode === 'FS' || mode === 'OS') return;
  const isKept = ['NL', 'TR', 'PT'].includes(mode);
  onboard.conditions = onboard.conditions.filter(({ value }) => isKept && !FOR_THE_DRIVER.has(value));
  if (!isKept) onboard.tractionChange = undefined;
  if (!isKept && mode !== 'UN' && mode !== 'SN') onboard.metalMasses = [];
}

/** 3.12.1.2.1: from the max safe front to the min safe rear; a powerless section ends at the min safe front. */
export function isIn(onboard: Onboard, { from, to, value }: Span<TrackCondition>): boolean {
  const { position } = onboard;
  const doubt = value === 'horn' || value === 'tunnel-stopping' ? 0 : doubtOf(onboard);
  const endsAtFront = doubt === 0 || value === 'pantograph' || value === 'main-switch' || value === 'radio-hole';
  return position + doubt >= from && (endsAtFront ? position - doubt : minRearOf(onboard)) <= to;
}

export function isUnder(onboard: Onboard, kind: TrackCondition): boolean {
  for (const area of onboard.conditions) if (area.value === kind && isIn(onboard, area)) return true;
  return false;
}
