import {
  ANY_LEVEL,
  ANY_MODE,
  M_LEVEL,
  M_MODE,
  NO_TIMEOUT,
  scaledToMetres,
  SPECIAL_DISTANCE,
  type TrackPacketOf,
} from '../../etcs/index.ts';
import { toSimTime, type Metres } from '../../units.ts';
import type { Brake } from '../dynamics.ts';
import { positionReport, send } from './messages.ts';
import { openSessionOf } from './session.ts';
import type { Onboard, Text } from './state.ts';

/** By Q_TEXTCONFIRM. */
const BRAKES: (Brake | undefined)[] = [undefined, undefined, 'service', 'emergency'];

/** Packet 72. With no `origin`, a text that needs a place is rejected. In version 1 the acknowledgement ends a text. */
export function takeText(onboard: Onboard, packet: TrackPacketOf<72>, origin: Metres | undefined): void {
  const { start, end, Q_SCALE, NID_TEXTMESSAGE } = packet;
  const [startsAt, endsAt] = [start.D_TEXTDISPLAY !== SPECIAL_DISTANCE, end.L_TEXTDISPLAY !== SPECIAL_DISTANCE];
  if (origin === undefined && (startsAt || endsAt)) return;
  // SUBSET-026 3.12.3.5.3.
  if (NID_TEXTMESSAGE !== undefined && onboard.texts.some(({ confirm }) => confirm?.reportAs === NID_TEXTMESSAGE))
    return;
  const from = (origin ?? 0) + (startsAt ? scaledToMetres(start.D_TEXTDISPLAY, Q_SCALE) : 0);
  onboard.texts.push({
    text: packet.X_TEXT,
    allEvents: packet.Q_TEXTDISPLAY === 1,
    start: {
      ...(startsAt && { at: from }),
      ...(start.M_MODETEXTDISPLAY !== ANY_MODE && { mode: start.M_MODETEXTDISPLAY }),
      ...(start.M_LEVELTEXTDISPLAY !== ANY_LEVEL && { level: start.M_LEVELTEXTDISPLAY }),
    },
    end: {
      ...(endsAt && { at: from + scaledToMetres(end.L_TEXTDISPLAY, Q_SCALE) }),
      ...(end.T_TEXTDISPLAY !== NO_TIMEOUT && { after: toSimTime(end.T_TEXTDISPLAY) }),
      ...(end.M_MODETEXTDISPLAY !== ANY_MODE && { mode: end.M_MODETEXTDISPLAY }),
      ...(end.M_LEVELTEXTDISPLAY !== ANY_LEVEL && { level: end.M_LEVELTEXTDISPLAY }),
    },
    confirm:
      packet.Q_TEXTCONFIRM === 0
        ? undefined
        : { brake: BRAKES[packet.Q_TEXTCONFIRM], ends: packet.Q_CONFTEXTDISPLAY !== 1, reportAs: NID_TEXTMESSAGE },
    shownAt: undefined,
    wasInEndMode: false,
    wasInEndLevel: false,
    overdue: false,
  });
}

/** 3.12.3.4.3.1. Undefined where no event is used. */
function combined({ allEvents }: Text, events: (boolean | undefined)[]): boolean | undefined {
  const used = events.filter((event) => event !== undefined);
  if (used.length === 0) return undefined;
  return allEvents ? used.every(Boolean) : used.some(Boolean);
}

function hasStarted({ position, mode, level }: Onboard, text: Text): boolean {
  const { start } = text;
  return (
    combined(text, [
      start.at === undefined ? undefined : position >= start.at,
      start.mode === undefined ? undefined : start.mode === M_MODE[mode],
      start.level === undefined ? undefined : start.level === M_LEVEL[level],
    ]) ?? true
  );
}

function hasEnded({ position, mode, level, now }: Onboard, text: Text): boolean {
  const { end } = text;
  return (
    combined(text, [
      end.at === undefined ? undefined : position >= end.at,
      end.after === undefined ? undefined : now - (text.shownAt ?? now) >= end.after,
      end.mode === undefined ? undefined : text.wasInEndMode && end.mode !== M_MODE[mode],
      end.level === undefined ? undefined : text.wasInEndLevel && end.level !== M_LEVEL[level],
    ]) ?? false
  );
}

/** False once the text is done with. */
function stepText(onboard: Onboard, text: Text): boolean {
  if (text.shownAt === undefined) {
    if (!hasStarted(onboard, text)) return true;
    // 3.12.3.4.4.
    if (hasEnded(onboard, text)) return false;
    text.shownAt = onboard.now;
    onboard.happenings.push({ type: 'text-shown', text: text.text });
  }
  text.wasInEndMode ||= text.end.mode === M_MODE[onboard.mode];
  text.wasInEndLevel ||= text.end.level === M_LEVEL[onboard.level];
  text.overdue ||= hasEnded(onboard, text);
  return !text.overdue || text.confirm !== undefined;
}

/** Shows and removes texts, and gives the brake for one that has ended unacknowledged (3.12.3.4.7). */
export function superviseTexts(onboard: Onboard): Brake | undefined {
  if (onboard.texts.length === 0) return undefined;
  onboard.texts = onboard.texts.filter((text) => stepText(onboard, text));
  const brakes = onboard.texts.map(({ overdue, confirm }) => (overdue ? confirm?.brake : undefined));
  return brakes.includes('emergency') ? 'emergency' : brakes.find(Boolean);
}

/** What the driver's display shows, the oldest first. */
export const shownTexts = ({ texts }: Onboard): Text[] => texts.filter(({ shownAt }) => shownAt !== undefined);

export const textToAcknowledge = ({ texts }: Onboard): Text | undefined =>
  texts.find(({ shownAt, confirm }) => shownAt !== undefined && confirm);

export function acknowledgeText(onboard: Onboard): void {
  const text = textToAcknowledge(onboard);
  if (!text?.confirm) return;
  const { ends, reportAs } = text.confirm;
  text.confirm = undefined;
  if (ends) onboard.texts = onboard.texts.filter((other) => other !== text);
  onboard.happenings.push({ type: 'text-acknowledged', text: text.text });
  const session = openSessionOf(onboard);
  if (reportAs !== undefined && session?.version === 2) {
    const packets = [positionReport(onboard, session)];
    send(onboard, session, { NID_MESSAGE: 158, NID_TEXTMESSAGE: reportAs, packets });
  }
}
