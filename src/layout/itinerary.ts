import type { HaltId, Metres, SectionId, SignalId } from '../units.ts';
import { lookUp, type Layout, type Route } from './model.ts';
import { routesFrom } from './route-choice.ts';
import { mismatchOn, type Mismatch } from './route-traction.ts';
import type { Drive } from './traction.ts';
import { passing } from './way.ts';

/** What a pair of diverging points counts for against a longer way. */
const DIVERGENCE: Metres = 300;

export const divergences = (route: Route): number =>
  route.sections.flatMap(({ points }) => points).filter(({ lie }) => lie === 'reverse').length;

/** Of the ways to run against the usual direction of a line, any other is better. */
const WRONG_LINE: Metres = 5000;

function costOf(layout: Layout, route: Route): Metres {
  const usual = route.line && lookUp(layout.lines, route.line.id).usual;
  const isWrong = usual !== undefined && usual !== route.line?.towards;
  return route.length + DIVERGENCE * divergences(route) + (isWrong ? WRONG_LINE : 0);
}

/** Where a route passes the place at which trains turn back for a halt. */
export function turnBackOn(layout: Layout, route: Route, halt: HaltId): Metres | undefined {
  const place = layout.halts.get(halt)?.turnBack;
  const passed = place && route.line && passing(route.way, place);
  return passed?.direction === place?.direction ? passed?.at : undefined;
}

export type Goal = { track: SectionId } | { halt: HaltId };

/** What keeps a vehicle from a route on its way to a goal. */
export function mismatchTowards(layout: Layout, drives: Drive[], route: Route, goal: Goal): Mismatch | undefined {
  const run = 'halt' in goal ? { upTo: turnBackOn(layout, route, goal.halt), halts: [goal.halt] } : {};
  return mismatchOn(layout, drives, route, run);
}

const known = new WeakMap<Layout, Map<string, Route[] | undefined>>();

/** The straightest chain of routes from a signal to a station track or a turn-back place, over any distance. */
export function itinerary(layout: Layout, from: SignalId, goal: Goal, drives: Drive[] = []): Route[] | undefined {
  const found = known.get(layout) ?? new Map<string, Route[] | undefined>();
  known.set(layout, found);
  const key = `${from} ${'track' in goal ? goal.track : `halt ${goal.halt}`} ${drives.join()}`;
  if (!found.has(key)) found.set(key, search(layout, from, goal, drives));
  return found.get(key);
}

function search(layout: Layout, from: SignalId, goal: Goal, drives: Drive[]): Route[] | undefined {
  const open = [{ signal: from, cost: 0, routes: [] as Route[], arrived: false }];
  const done = new Set<SignalId>();
  for (let best = open.pop(); best; best = open.pop()) {
    if (best.arrived) return best.routes;
    if (done.has(best.signal)) continue;
    done.add(best.signal);
    for (const route of routesFrom(layout, best.signal)) {
      const arrived =
        'track' in goal
          ? !route.line && route.destinations.includes(goal.track)
          : turnBackOn(layout, route, goal.halt) !== undefined;
      if ((!arrived && route.end.kind !== 'signal') || mismatchTowards(layout, drives, route, goal)) continue;
      const cost = best.cost + costOf(layout, route);
      open.push({
        signal: route.end.kind === 'signal' ? route.end.id : from,
        cost,
        routes: [...best.routes, route],
        arrived,
      });
    }
    open.sort((a, b) => b.cost - a.cost);
  }
  return undefined;
}
