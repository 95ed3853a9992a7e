import {
  addTicks,
  encodeNrbcMessage,
  isLaterStamp,
  NRBC_MESSAGE,
  toHex,
  toStamp,
  type NrbcMessage,
} from '../../etcs/index.ts';
import { schedule } from '../../interfaces/clock.ts';
import type { RbcId, SimTime } from '../../units.ts';
import type { Rbc } from '../state.ts';
import type { Link, NrbcTopic, Transaction } from './state.ts';

type Without<M, Key extends string> = M extends unknown ? Omit<M, Key> : never;
type Unsigned = Without<NrbcMessage, 'NID_C' | 'NID_RBC' | 'T_RBC'>;
export type NrbcBody = Without<Unsigned, 'NID_ENGINE' | 'NID_C_BORDER' | 'NID_BG' | 'M_ACK'>;

/** Several times the way there and back. */
const REPEAT_AFTER: SimTime = 2000;
const REMEMBERED_STAMPS = 8;

export function linkTo({ state, clock }: Rbc, neighbour: RbcId): Link {
  const link = state.handover.links.get(neighbour) ?? { connected: false, heardAt: clock.now, cancelling: [] };
  state.handover.links.set(neighbour, link);
  return link;
}

/** Gives the message's T_RBC, which always rises (SUBSET-039 5.1.1.13). */
export function post(rbc: Rbc, neighbour: RbcId, unsigned: Unsigned): number {
  const { id, layout, clock, version } = rbc;
  const link = linkTo(rbc, neighbour);
  const time = toStamp(clock.now);
  const stamp = !link.said || isLaterStamp(time, link.said.stamp) ? time : addTicks(link.said.stamp, 1);
  link.said = { stamp, at: clock.now };
  if (!link.connected) return stamp;
  const bytes = encodeNrbcMessage({ ...unsigned, NID_C: layout.parameters.NID_C, NID_RBC: id, T_RBC: stamp }, version);
  rbc.nrbcFrames.push({ from: id, to: neighbour, bytes });
  rbc.emit({
    type: 'nrbc',
    neighbour,
    ...(unsigned.NID_ENGINE !== undefined && { engine: unsigned.NID_ENGINE }),
    message: unsigned.NID_NRBCMESSAGE,
    hex: toHex(bytes),
    etcsVersion: version,
  });
  return stamp;
}

export function sendIn(rbc: Rbc, transaction: Transaction, body: NrbcBody, M_ACK = 0): number {
  const { engine, border, neighbour } = transaction;
  transaction.saidAt = rbc.clock.now;
  return post(rbc, neighbour, {
    ...body,
    NID_ENGINE: engine,
    NID_C_BORDER: rbc.layout.parameters.NID_C,
    NID_BG: border.group,
    M_ACK,
  });
}

/** Sends `content` if it is new, and again until it is acknowledged (4.5.1.8, 4.5.2.9). True once it is. */
export function tell(rbc: Rbc, transaction: Transaction, topic: NrbcTopic, content: string, body: NrbcBody): boolean {
  const last = transaction.told.get(topic);
  const repeated = last?.content === content ? last : undefined;
  if (repeated && (repeated.acknowledged || rbc.clock.now < repeated.repeatAt)) return repeated.acknowledged;
  const stamps = [...(repeated?.stamps.slice(-REMEMBERED_STAMPS) ?? []), sendIn(rbc, transaction, body, 1)];
  const repeatAt = rbc.clock.now + REPEAT_AFTER;
  transaction.told.set(topic, { content, stamps, repeatAt, acknowledged: false });
  schedule(rbc.state.agenda, repeatAt, { engine: transaction.engine, task: 'repeat' });
  return false;
}

export const tellCancellation = (rbc: Rbc, transaction: Transaction): boolean =>
  tell(rbc, transaction, 'cancellation', '', { NID_NRBCMESSAGE: NRBC_MESSAGE.cancellation, packets: [] });

/** The link repeats it, since the transaction is over at once. */
export function sendCancellation(rbc: Rbc, { engine, border, neighbour }: Transaction): void {
  const link = linkTo(rbc, neighbour);
  if (!link.connected) return;
  const cancelled: Transaction = { engine, border, neighbour, told: new Map() };
  // 4.3.1.4.2: a cancellation is for the engine, at whichever border.
  link.cancelling = [...link.cancelling.filter((other) => other.engine !== engine), cancelled];
  tellCancellation(rbc, cancelled);
}
