import type { SectionId, SignalId } from '../units.ts';
import { isOnLine, lookUp, type Layout, type Route, type Signal } from './model.ts';

export interface RouteChoice {
  shunting?: boolean;
  /** Sections that the route must pass (variantní body). */
  via?: SectionId[];
}

const LONGEST_CHAIN = 4;

export const routesFrom = (layout: Layout, signal: SignalId): Route[] =>
  lookUp(layout.signals, signal).routes.map((id) => lookUp(layout.routes, id));

/**
 * The routes that one choice of start and destination sets: one, or a chain (složená cesta) through route signals or,
 * in shunting, through any signal. Empty if the signal does not lead there.
 */
export function routesTo(
  layout: Layout,
  signal: Signal,
  destination: SectionId,
  { shunting = false, via = [] }: RouteChoice = {},
): Route[] {
  if (isOnLine(signal.type)) return [];
  const passesAll = (chain: Route[]): boolean =>
    via.every((id) => chain.some((route) => route.sections.some(({ value }) => value === id)));
  const chains: Route[][] = [[]];
  for (const chain of chains) {
    const last = chain.at(-1);
    const from = last?.end.kind === 'signal' ? lookUp(layout.signals, last.end.id) : signal;
    for (const route of (shunting ? from.shuntingRoutes : from.routes).map((id) => lookUp(layout.routes, id))) {
      const longer = [...chain, route];
      if (route.destinations.includes(destination) && passesAll(longer)) return longer;
      if (route.end.kind !== 'signal' || route.line || longer.length === LONGEST_CHAIN) continue;
      if (shunting || signal.type === 'route' || lookUp(layout.signals, route.end.id).type === 'route')
        chains.push(longer);
    }
  }
  return [];
}
