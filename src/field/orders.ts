import type { TracksideOrder } from '../interfaces/trackside.ts';
import { takeInstruction } from './crew/instructions.ts';
import { releaseHandover } from './ground-staff.ts';
import { vehiclesIn } from './occupants.ts';
import { whoIs, type Field } from './state.ts';
import { detecting, startThrow } from './trackside.ts';

export function takeOrder(field: Field, order: TracksideOrder): void {
  const { state } = field;
  switch (order.kind) {
    case 'signal':
      return void state.aspects.set(order.signal, order.aspect);
    case 'points':
      return startThrow(field, order.points, order.lie);
    case 'counter-reset':
      return detecting(field, order.section, () => {
        state.faults['false-occupation'].delete(order.section);
        state.zeroed.add(order.section);
      });
    case 'release':
      return releaseHandover(field, { kind: order.of, id: order.element }, order.released);
    case 'return':
      if (order.permitted) state.returns.add(order.halt);
      else state.returns.delete(order.halt);
      return;
    case 'spoken': {
      const train = state.trains.get(order.engine);
      return train?.crew && takeInstruction(field, train, train.crew, order.instruction);
    }
    case 'radioblok':
      state.radioblok = new Set(order.lines);
      return;
    case 'general-stop':
      return generalStop(field, order);
  }
}

/** It applies the emergency brake of every vehicle in its area, fitted with ETCS or not (VNPN 2.4.2). */
function generalStop(field: Field, { station, sections }: TracksideOrder & { kind: 'general-stop' }): void {
  const { state } = field;
  if (sections.length === 0) {
    for (const { signalling } of state.trains.values())
      signalling.halted = signalling.halted.filter((id) => id !== station);
  }
  for (const train of new Set(vehiclesIn(field, sections))) {
    const { signalling } = train;
    if (signalling.halted.includes(station)) continue;
    signalling.halted.push(station);
    signalling.brakeToStop = true;
    signalling.awaits ??= signalling.overran;
    field.emit({ type: 'general-stop-received', ...whoIs(train) });
  }
}
