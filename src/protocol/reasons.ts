import type { Mismatch } from '../layout/route-traction.ts';
import type { Element } from './elements.ts';

/** Why a command is refused, a signal stays at Stop or an authority ends, each with the clause behind it. */
export const REASONS = {
  'no-right': 'ZTP 3.15.6',
  'outside-area': 'ZTP 3.6.1',
  'unknown-element': undefined,
  /** The element is already as the command asks. */
  'no-change': undefined,
  'cannot-store': undefined,
  /** The run is being replaced, or a saved one is catching up. */
  'run-changing': undefined,
  /** The train does not stand, in FS or OS, in a reversing area that its on-board holds. */
  'level-not-offered': 'SUBSET-026 5.10.3.15',
  'override-not-offered': 'SUBSET-026 5.8.2',
  'reversing-not-permitted': 'SUBSET-026 3.15.4',

  /** From the element, a signal, to the chosen destination. */
  'no-such-route': undefined,
  'route-not-set': 'ZTP 3.7.12',
  'route-already-set': undefined,
  'route-being-set': 'ZTP 3.7.12',
  'route-in-use': 'ZTP 3.7.12',
  'route-cancelled': 'ZTP 3.7.22',
  /** By STŮJ, or because a condition failed; DN clears it again. */
  'signal-put-to-stop': 'ZTP 3.7.2',
  'section-occupied': 'ZTP 3.7.12',
  'section-fouled': 'ZTP 3.7.12',
  'section-locked': undefined,
  'section-not-locked': undefined,
  'section-released': 'ZTP 3.7.2',
  'points-locked': undefined,
  'points-not-detected': 'ZTP 3.7.2',
  'flank-not-protected': 'ZTP 3.7.2',
  'line-occupied': 'ZTP 3.7.12',
  /** A route is set onto the line from its other end. */
  'consent-held': 'ZTP 3.7.12',
  'crossing-not-closed': 'ZTP 3.7.12',
  'nothing-marked': undefined,
  'release-running': undefined,
  /** The element, an engine, still holds an MA over what is to be released. */
  'authority-held': 'ZTP 3.7.22',

  /** A train has just arrived on the element, a section, and may still be moving. */
  'opposing-move-banned': 'ZTP 3.7.1',
  /** The element, a signal, is all that parts a route above 120 km/h from one that ends at it. A VCO is possible. */
  'fast-route-exposed': 'ZTP 3.7.12',
  /** The route is never faster than 120 km/h, so it needs no restriction. */
  'route-not-fast': undefined,
  /** A VCRP leads from an entry or route signal onto an occupied station track. */
  'track-not-occupied': 'ZTP 3.7.8',
  /** The interlocking allows only a run on sight here. */
  'on-sight-only': 'ZTP 3.7.14',
  'signal-blocked': undefined,
  /** The element, the signal at the end of the route, is dark. */
  'signal-dark': undefined,
  'call-on-lit': 'ZTP 3.7.18',
  'call-on-not-lit': undefined,
  /** The call-on aspect will be lit with no route under it. */
  'no-route-locked': 'ZTP 3.7.24',
  'emergency-locked': 'ZTP 3.7.13',
  'points-hand-worked': undefined,
  /** The element is a lock whose key is released or out. */
  'key-not-locked': undefined,
  'auxiliary-handed-over': undefined,
  /** Consent points the other way, or is lost, and must be asked for. */
  'consent-missing': 'ZTP 3.7.12',
  'consent-faulty': 'ZTP 3.7.12',
  'consent-not-requested': undefined,
  /** The element is the train that is on the line. */
  'one-train-only': 'REG 2.5.1',
  'departures-banned': undefined,
  'block-signals-held': undefined,
  'block-condition-fault': 'ZTP 3.3.2',
  'block-excluded': 'ZTP 3.7.10',
  /** The element is the halt that a train is running to and back from. */
  'turn-back-run': 'ZTP 3.7.3',
  'crossing-faulty': 'ZTP 3.8.1',
  /** A train is in its approach. */
  'crossing-approached': undefined,
  'not-axle-counter': undefined,
  /** `value` is the text of the label or the possession. */
  label: undefined,
  possession: undefined,
  'no-link': undefined,
  /** The element, a station, is worked from another desk. */
  'not-in-control': 'ZTP 3.6.1',
  'control-not-offered': undefined,
  'stack-full': undefined,
  /** The stack's first entry has conditions that a person must confirm. */
  'needs-confirmation': undefined,
  'number-in-use': undefined,
  'no-number-here': undefined,
  'detector-occupied': 'VNPN 2.4.1.3',
  'fault-persists': 'VNPN 2.4.1.4',
  'passed-at-stop': 'VNPN 2.2.1',

  /** `value` is the track number. */
  'tsr-no-such-track': 'ZTP 3.9.5',
  /** `value` is the km. */
  'tsr-km-not-on-track': 'ZTP 3.9.5',
  'tsr-no-length': 'ZTP 3.9.5',
  'tsr-not-connected': 'ZTP 3.9.6',
  /** `value` lists the ids of tracks that could be meant. */
  'tsr-ambiguous': 'ZTP 3.9.6',
  /** `value` is the line speed. */
  'tsr-above-line-speed': 'ZTP 3.9.5',
  'tsr-is-long-term': 'ZTP 3.9.8',
  'tsr-not-long-term': 'ZTP 3.9.8',

  /** For these three, `value` is the parameter's name. */
  'parameter-unknown': 'ZTP 3.10.10',
  'parameter-range': 'ZTP 3.10.10',
  'parameter-conflict': 'ZTP 3.10.10',
  'parameter-in-force': 'ZTP 3.10.10',
  'setting-unchanged': undefined,
  /** `value` is the most that it holds. */
  'engine-list-full': undefined,
  'engine-not-listed': 'ZTP 3.10.8',

  'buffer-stop': 'ZTP 3.11.8',
  'layout-edge': undefined,
  /** The way is open, and the MA grows as the train nears its end. */
  'far-enough': 'ZTP 3.10.11',
  /** The element is the next RBC: it has yet to answer, cannot be reached, or has said where the MA ends. */
  'neighbour-awaited': 'ZTP 3.6.2',
  'neighbour-lost': 'ZTP 3.6.2',
  'neighbour-authority': 'ZTP 3.6.2',
  /** The train is between two RBCs, and neither supervises it. */
  'being-handed-over': 'ZTP 3.6.2',
  /** The element, an RBC, tells no train of the command until it is repaired. */
  'rbc-failed': undefined,
  /** The element, an engine, has the MA over the next route. */
  'other-train': 'ZTP 3.10.3',
  /** The driver has yet to confirm the track free up to the element, a signal. */
  'track-ahead-unconfirmed': 'ZTP 3.10.18',
  /** An MA OS past the element follows once the train has stopped close to it. */
  'permissive-signal': 'ZTP 3.10.4',
  /** The element, an engine, faces the route and is neither in SB nor standing in NL. */
  'train-facing': 'ZTP 3.10.13',
  /** The interlocking's report on the route made no sense. */
  'status-unknown': 'ZTP 3.10.33',
  'points-not-held': 'ZTP 3.7.17',
  /** The element, an engine, is in the station or on the line, or on its way there. */
  'train-at-exclusion': 'ZTP 3.19.5',
  /** For these two, the element is the excluded station or line. */
  'etcs-excluded': 'ZTP 3.19.5',
  'exclusion-ahead': 'ZTP 3.19.5',
  'outside-level-2': 'ZTP 3.4.1',
  /** The MA reaches as far beyond the border as it must; the element is the signal at its end. */
  'level-2-ends': 'ZTP 3.5.1',
  /** The element, a signal, leads onto a branch line that no MA is given for. */
  'level-changes-at-stand': 'ZTP 3.4.7',
  /** At a signal of a relay station: it shows Stop, or the call-on aspect, or lets trains on with no MA. */
  'provisional-at-stop': 'ZTP 3.16.8',
  'provisional-call-on': 'ZTP 3.16.1',
  'route-without-authority': 'ZTP 3.16.9',
  /** The element, a track circuit, has read clear under a train. */
  'shunt-lost': 'ZTP 3.10.20',
  'tunnel-banned': 'ZTP 3.7.7',
  /** The element is a line, or a section in a station, that lacks wires or has a system that the vehicle lacks. */
  'line-unwired': 'ZTP 3.12.3',
  'line-traction': 'ZTP 3.12.3',
  'track-unwired': 'ZTP 3.12.4',
  'track-traction': 'ZTP 3.12.2',
  /** The vehicle stands where it can draw no current. */
  'foreign-traction': 'ZTP 3.12.5',
  reversing: 'ZTP 3.12.17',
  /** The element, an engine, may back over the route in RV. */
  'train-reversing': 'ZTP 3.12.17',
  /** No train that is still in rear of the element, a signal, has an MA past it. */
  'no-authority-beyond': 'SUBSET-026 3.8.6',
  'emergency-stop': 'ZTP 3.7.25',
  /** The element is a TSR of 0 km/h. */
  'tsr-zero': 'ZTP 3.9.5',
  /** `value` is the speed that the train exceeded. */
  'sr-overspeed': 'ZTP 3.10.19',
  tripped: 'SUBSET-026 5.11',
  'post-trip': 'SUBSET-026 5.11',
  'mission-not-started': 'SUBSET-026 5.4',
  /** In SR, to the automatic TAF at the next signal. */
  'staff-responsible': 'ZTP 3.10.28',
  'position-unknown': 'ZTP 3.10.24',
  /** Unfitted, or with no session. */
  'no-etcs': 'ZTP 3.3.1',
  /** Of orders to drivers. */
  'driver-unreachable': undefined,
  'name-the-signal': undefined,
  'not-for-trains': undefined,
  'runs-on-sight': undefined,
  'consent-against': undefined,
  'vnpn-may-alarm': undefined,
  'stopped-at-fouling-point': 'REG 2.5.2',
  /** Of the D3 dispatcher's commands. The element is a train, and `value` the name of a station or a track. */
  'line-permitted': 'REG 2.3',
  'entry-track-taken': 'REG 2.4',
  'entry-track-short': 'REG 2.4',
  'entry-track-blind': 'REG 2.4',
  'shunting-in-progress': 'REG 2.4',
  'train-running': 'REG 2.4',
  'crossing-awaited': 'REG 2.3',
  'crossing-not-ordered': 'REG 2.3',
  'not-bound-there': undefined,
  'already-there': undefined,
  'not-in-log': undefined,
  'no-request': 'REG 2.3',
  'no-radioblok': 'REG 2.4',
  'not-an-entry-track': undefined,
  'needs-two-trains': undefined,
  'no-crossing-booked': undefined,
  'cannot-cross-here': undefined,
  'only-a-board': 'REG 2.3',
  'not-in-dopravna': undefined,
  'cannot-shunt-there': undefined,
  /** Of the trainer's commands. */
  'no-such-vehicle': undefined,
  'engine-taken': undefined,
  /** By a simulator on the bench link. */
  'driven-outside': undefined,
  'report-too-far': undefined,
  /** An outside on-board or simulator is connected. */
  'real-time': undefined,
  'train-number-taken': undefined,
  'train-needs-number': undefined,
  'not-a-station-track': undefined,
  'no-signal-there': undefined,
  'train-too-long': undefined,
  'not-on-track': undefined,
  'vehicle-coupled': undefined,
  'driver-busy': undefined,
  'train-moving': undefined,
  'nothing-coupled': undefined,
  'uncouple-first': undefined,
  'part-too-long': undefined,
  'desk-closed': undefined,
  'not-by-hand': undefined,
  'button-not-offered': undefined,
  'no-fault-kinds': undefined,
} as const;

export type ReasonCode = keyof typeof REASONS;

export interface Reason {
  code: ReasonCode;
  element?: Element;
  value?: string | number;
  clause?: string;
}

export function reason(code: ReasonCode, element?: Element, value?: string | number): Reason {
  const clause = REASONS[code];
  const made: Reason = element ? { code, element } : { code };
  if (value !== undefined) made.value = value;
  if (clause) made.clause = clause;
  return made;
}

export const tractionReason = ({ place, traction }: Mismatch): Reason =>
  reason(`${place.kind === 'line' ? 'line' : 'track'}-${traction === 'none' ? 'unwired' : 'traction'}`, place);

const OF_TRACTION: ReasonCode[] = [
  'line-unwired',
  'line-traction',
  'track-unwired',
  'track-traction',
  'foreign-traction',
];

export const isOfTraction = ({ code }: Reason): boolean => OF_TRACTION.includes(code);
