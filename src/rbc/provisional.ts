import { isProvisionalSignal } from '../layout/provisional.ts';
import { routesFrom } from '../layout/route-choice.ts';
import type { SignalId } from '../units.ts';
import type { Rbc } from './state.ts';

/**
 * ZTP 3.16.9, 3.14.5: the signal lets a train on, and no MA will follow. Under a call-on aspect the points tell the
 * route, and one that usually has an MA does not count.
 */
export function leadsOnWithoutAuthority({ layout, state }: Rbc, signal: SignalId): boolean {
  if (!isProvisionalSignal(layout, signal)) return false;
  const routes = routesFrom(layout, signal);
  if (state.callingOn.has(signal)) {
    return !routes.some(
      ({ provisional, sections }) =>
        provisional === 'authority' &&
        sections.every(({ points }) => points.every((need) => state.points.get(need.points) === need.lie)),
    );
  }
  return routes.some(({ id }) => {
    const status = state.routes.get(id);
    return status?.state === 'withheld' && status.reason.code === 'route-without-authority';
  });
}
