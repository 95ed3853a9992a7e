import type { StatusChange } from '../interfaces/status-report.ts';
import { lookUp, type Layout } from '../layout/model.ts';
import { rbcInputs, type RbcInputs } from '../layout/rbc-inputs.ts';
import { placeTsr } from '../layout/tsr-placement.ts';
import { sectionsUnder } from '../layout/way.ts';
import type { TsrEntry } from '../protocol/commands.ts';
import type { Rbc } from '../rbc/state.ts';
import { subjectOf } from '../rbc/status-checks.ts';
import type { Parts } from './parts.ts';

type Routed = Pick<Parts, 'layout' | 'rbcs'>;

/** What concerns none of them, because it names nothing known, goes to all, which say what is wrong with it. */
function concerned({ layout, rbcs }: Routed, concerns: (inputs: RbcInputs) => boolean): Rbc[] {
  const some = rbcs.length > 1 ? rbcs.filter(({ id }) => concerns(lookUp(rbcInputs(layout), id))) : [];
  return some.length > 0 ? some : rbcs;
}

function isInput(layout: Layout, inputs: RbcInputs, change: StatusChange): boolean {
  // A stop reaches the lines next to its station, and a ban the whole of its tunnel.
  if (change.kind === 'stop-request' || change.kind === 'tunnel-ban') return true;
  const { kind, id } = subjectOf(change);
  switch (kind) {
    case 'section':
      return inputs.sections.has(id);
    case 'points':
      return inputs.sections.has(layout.points.get(id)?.section ?? '');
    case 'halt':
      return inputs.sections.has(layout.halts.get(id)?.turnBack?.section ?? '');
    case 'signal':
      return inputs.signals.has(id);
    case 'route':
      return inputs.signals.has(layout.routes.get(id)?.signal ?? '');
    case 'crossing':
      return inputs.crossings.has(id);
    case 'line':
      return inputs.lines.has(id);
    default:
      return true;
  }
}

/** The RBCs that a change in the status report is sent to. */
export const hearersOf = (parts: Routed, change: StatusChange): Rbc[] =>
  concerned(parts, (inputs) => isInput(parts.layout, inputs, change));

/** The RBCs that a TSR is entered into. */
export function rbcsForTsr(parts: Routed, entry: TsrEntry): Rbc[] {
  const placement = placeTsr(parts.layout, entry);
  const sections = sectionsUnder(parts.layout, 'stretches' in placement ? placement.stretches : []);
  return concerned(parts, ({ track }) => sections.some((id) => track.has(id)));
}
