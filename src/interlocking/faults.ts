import type { Diagnosed } from '../protocol/faults.ts';
import { lookUp } from '../layout/model.ts';
import { reviewCrossing, reviewLine, reviewSignal, reviewStation } from './review.ts';
import { indicate, type Interlocking } from './state.ts';

const LAMPS = { 'lamp-red': 'red', 'lamp-green': 'green', 'lamp-yellow': 'yellow' } as const;

/** A fault that the equipment reports of itself, or its end. Those of VNPN latch (VNPN 2.4.1.4). */
export function takeFault(interlocking: Interlocking, fault: Diagnosed, id: string, active: boolean): void {
  const { layout, state } = interlocking;
  switch (fault) {
    case 'crossing':
      lookUp(state.crossings, id).faulty = active;
      indicate(interlocking, { kind: 'crossing', id }, 'crossing-fault', active);
      return reviewCrossing(interlocking, id);
    case 'consent':
      lookUp(state.lines, id).consentFault = active;
      indicate(interlocking, { kind: 'line', id }, 'consent-fault', active);
      return reviewLine(interlocking, id);
    case 'tunnel-ban':
      return void interlocking.status.push({ kind: 'tunnel-ban', section: id, banned: active });
    case 'station-link':
      lookUp(state.stations, id).linkLost = active;
      indicate(interlocking, { kind: 'station', id }, 'link-lost', active);
      return reviewStation(interlocking, id);
    case 'vnpn-detector':
    case 'vnpn': {
      const station = fault === 'vnpn' ? id : lookUp(layout.signals, id).station;
      const vnpn = fault === 'vnpn' ? lookUp(state.stations, id).vnpn : lookUp(state.signals, id).vnpn;
      vnpn.faulty = active;
      if (!active) return;
      vnpn.latched = true;
      lookUp(state.stations, station).vnpn.bell = true;
      return indicate(interlocking, { kind: fault === 'vnpn' ? 'station' : 'signal', id }, `${fault}-fault`, true);
    }
    default: {
      const { failedLamps } = lookUp(state.signals, id);
      if (active) failedLamps.add(LAMPS[fault]);
      else failedLamps.delete(LAMPS[fault]);
      indicate(interlocking, { kind: 'signal', id }, 'lamp-fault', active);
      return reviewSignal(interlocking, id);
    }
  }
}
