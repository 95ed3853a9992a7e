import { bordersAlong, isOutside, type BorderOnWay } from '../../layout/levels.ts';
import { lookUp, partsOf, type Route } from '../../layout/model.ts';
import { prioritiesOutside, WITHOUT_ETCS } from '../../layout/priorities.ts';
import { routesFrom } from '../../layout/route-choice.ts';
import type { Exclusion } from '../../protocol/views.ts';
import type { Metres, SectionId, SignalId } from '../../units.ts';
import { exclusionOver } from '../exclusion-register.ts';
import type { Rbc } from '../state.ts';
import type { Exit } from './state.ts';

/** An order to exclude track outside Level 2 changes nothing. An excluded block still ends the MA at the station's limit. */
export function exclusionIn(rbc: Rbc, section: SectionId): Exclusion | undefined {
  const exclusion = rbc.state.exclusions.size > 0 ? exclusionOver(rbc, section) : undefined;
  return exclusion && (exclusion.byBlock || !isOutside(rbc.layout, section)) ? exclusion : undefined;
}

/** The furthest, since an excluded block beyond an excluded station has the stricter rules. */
export const exclusionOn = (rbc: Rbc, route: Route): Exclusion | undefined =>
  rbc.state.exclusions.size > 0
    ? partsOf(route)
        .flatMap(({ value }) => exclusionIn(rbc, value) ?? [])
        .at(-1)
    : undefined;

/** ZTP 3.4.7, 3.9.3 d ii: no MA is given for a departure onto such a line. */
export const branchBorderOn = ({ layout }: Rbc, route: Route): BorderOnWay | undefined =>
  bordersAlong(layout, route.way).find(({ border, entering }) => !entering && border.changeAt === 'station');

/** The route that a signal is open for, or else all that it could be. */
export function possibleRoutes({ layout, state }: Rbc, signal: SignalId): { routes: Route[]; isOpen: boolean } {
  const all = routesFrom(layout, signal);
  const open = all.filter(({ id }) => {
    const status = state.routes.get(id);
    return status?.state === 'permits' || status?.onSight?.state === 'permits';
  });
  return open.length > 0 ? { routes: open, isOpen: true } : { routes: all, isOpen: false };
}

/**
 * ZTP 3.19.5 d: at the last main signal before the excluded area, whatever the speed. With the block excluded that
 * signal stays at Stop, so the MA leads on to the station's limit (3.7.10 b, 3.19.3 a). `from` is the route's signal.
 */
export const exitForExclusion = ({ area, byBlock }: Exclusion, route: Route, from: Metres): Exit => ({
  at: from + (byBlock ? (route.sections.at(-1)?.to ?? 0) : 0),
  levels: WITHOUT_ETCS,
  exclusion: { area, byBlock, from },
});

/** A train that comes to this signal leaves Level 2 there: for an exclusion, or for a branch line. */
export function exitAtSignal(rbc: Rbc, signal: SignalId, at: Metres): Exit | undefined {
  if (rbc.state.exclusions.size === 0 && rbc.layout.levelBorders.length === 0) return undefined;
  const { routes, isOpen } = possibleRoutes(rbc, signal);
  const [route] = routes;
  if (!route) return undefined;
  const branch = isOpen && branchBorderOn(rbc, route);
  if (branch) return { at, levels: prioritiesOutside(branch.border), atStand: true };
  const exclusion = routes.every((each) => exclusionOn(rbc, each)) && exclusionOn(rbc, route);
  if (!exclusion || (exclusion.byBlock && route.use === 'train' && !isOpen)) return undefined;
  // ZTP 3.19.5 a: a train that is already inside keeps its MA for as long as one can be given.
  if (exclusionIn(rbc, lookUp(rbc.layout.signals, signal).berth) && !exclusion.byBlock) return undefined;
  return { ...exitForExclusion(exclusion, route, at), atStand: exclusion.byBlock && route.use === 'block' };
}
