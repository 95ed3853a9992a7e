import { Q_DIR, type TrackPacket } from '../../etcs/index.ts';
import { levelOrder } from '../../interfaces/level-orders.ts';
import { stopGroups, type StopGroup } from '../../layout/covering.ts';
import { lookUp } from '../../layout/model.ts';
import type { GroupId, SignalId } from '../../units.ts';
import type { Field } from '../state.ts';

const isOpen = ({ state }: Field, id: SignalId): boolean =>
  ['proceed', 'call-on'].includes(state.aspects.get(id)?.aspect ?? 'stop');

/**
 * REG 2.5.2: what a switchable group says to a train that must not leave. Level 0 has no MA to end, so it orders
 * level 1 and gives none, which trips the train (SUBSET-026 4.6.3 [39]). One that has gone on in SR is tripped again.
 */
export function stopPackets(field: Field, id: GroupId): TrackPacket[] {
  const group = stopGroups(field.layout).get(id);
  if (!group || (group.isBeyond ? field.state.passedOpen.has(group.signal) : isOpen(field, group.signal))) return [];
  if (!group.isBeyond && field.mayShuntIn(lookUp(field.layout.signals, group.signal).station)) return [];
  return tripPackets(group);
}

export function tripPackets({ nominal }: StopGroup): TrackPacket[] {
  const direction = nominal ? Q_DIR.nominal : Q_DIR.reverse;
  return [levelOrder(direction, [{ level: 'L1' }]), { NID_PACKET: 137, Q_DIR: direction, Q_SRSTOP: 0 }];
}

/** A group beyond its signal keeps the aspect under which the last train passed that. */
export function latchAspect(field: Field, id: SignalId): void {
  if (isOpen(field, id)) field.state.passedOpen.add(id);
  else field.state.passedOpen.delete(id);
}
