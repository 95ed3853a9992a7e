import type { GroupId, LineId, Metres, SignalId, StationId } from '../units.ts';
import { derived } from './derived.ts';
import type { LayoutFaults } from './faults.ts';
import { lookUp, type Layout, type Route, type Signal } from './model.ts';
import { isDopravna } from './regional.ts';
import { routesFrom } from './route-choice.ts';
import { cut, passing } from './way.ts';

/** A switchable group lies at most this far beyond its signal. */
const FURTHEST_GROUP: Metres = 1000;

/** REG 2.5.2: the one real signal at an end of a dopravna, which covers the line for all its tracks. */
export const isCovering = (layout: Layout, { board, type, station }: Signal): boolean =>
  !board && type === 'exit' && isDopravna(layout, station);

/** For the board at the end of a track, the covering signal that a departure from there comes to. */
export function coveringAhead(layout: Layout, board: Signal): Signal | undefined {
  if (!board.board || board.type === 'entry') return undefined;
  const ahead = routesFrom(layout, board.id).flatMap(
    ({ end }) => (end.kind === 'signal' && layout.signals.get(end.id)) || [],
  );
  return ahead.find((signal) => isCovering(layout, signal));
}

/** The route of the covering signal that lets trains from a dopravna onto a line. */
export const coveringOnto = (layout: Layout, station: StationId, line: LineId): Route | undefined =>
  lookUp(layout.stations, station)
    .signals.map((id) => lookUp(layout.signals, id))
    .flatMap((signal) => (isCovering(layout, signal) ? routesFrom(layout, signal.id) : []))
    .find((route) => route.line?.id === line);

export interface StopGroup {
  signal: SignalId;
  /** A departure passes it in its nominal direction. */
  nominal: boolean;
  /** It lies beyond the signal, which is at Stop again when a train gets there. */
  isBeyond: boolean;
}

/** The groups that a signal switches, as far as a departure past that signal runs over them. */
export const stopGroups = derived((layout) => {
  const found = new Map<GroupId, StopGroup>();
  for (const group of layout.groups.values()) {
    const signal = layout.signals.get(group.switchedBy ?? '');
    if (!signal) continue;
    const inRear = lookUp(layout.stations, signal.station)
      .signals.flatMap((id) => routesFrom(layout, id))
      .filter(({ end }) => end.id === signal.id);
    // A group at a fouling point lies just in rear of the board at which such a route begins.
    const starts = [signal, ...inRear.map((route) => lookUp(layout.signals, route.signal))];
    const before =
      inRear.map(({ way }) => passing(way, group)).find(Boolean) ??
      starts.find(({ berth, track }) => berth === group.section && track === group.track);
    const beyond = routesFrom(layout, signal.id)
      .map(({ way }) => passing(cut(way, 0, FURTHEST_GROUP), group))
      .find(Boolean);
    const passed = before ?? beyond;
    if (passed)
      found.set(group.id, { signal: signal.id, nominal: passed.direction === group.direction, isBeyond: !before });
  }
  return found;
});

/** REG 2.5.2 and 3.3.2: VNPN watches the fouling points, and not the covering signal. Needs the routes. */
export function equipConsent(layout: Layout, faults: LayoutFaults): void {
  for (const signal of layout.signals.values()) {
    const fail = (message: string): void =>
      faults.error(faults.pathOf('signal', signal.id), signal.id, message, 'REG 2.5.2');
    const routes = routesFrom(layout, signal.id);
    const onto = routes.flatMap(({ line }) => layout.lines.get(line?.id ?? '') ?? []);
    if (isCovering(layout, signal)) {
      signal.vnpn = false;
      for (const id of signal.shuntingRoutes.splice(0)) layout.routes.delete(id);
      if (routes.length !== 1 || onto[0]?.regime !== 'd3-consent' || routes[0]?.sections[0]?.points.length)
        fail('a covering signal stands outside the last points, and faces a line under d3-consent');
    } else if (coveringAhead(layout, signal)) {
      signal.vnpn = true;
      if (routes.some(({ crossings }) => crossings.some(({ crossing }) => !lookUp(layout.crossings, crossing).lock)))
        fail('a level crossing lies between it and its covering signal, which therefore cannot cover it');
    } else if (signal.board && onto.some(({ regime }) => regime === 'd3-consent'))
      fail('it leads onto a line under d3-consent with no covering signal: add an exit signal outside the last points');
  }
  for (const { id, switchedBy, balises } of layout.groups.values()) {
    if (switchedBy === undefined) continue;
    const fail = (message: string): void =>
      faults.error(faults.pathOf('balise group', String(id)), String(id), message, 'REG 2.5.2');
    const signal = layout.signals.get(switchedBy);
    const lines = signal ? routesFrom(layout, signal.id).map(({ line }) => layout.lines.get(line?.id ?? '')) : [];
    if (!signal) fail(`there is no signal "${switchedBy}"`);
    else if (signal.board || !lines.some((line) => line?.regime === 'd3-consent'))
      fail(`${switchedBy} is not a signal that lets trains onto a line under d3-consent`);
    else if (balises < 2) fail('it needs at least two balises, so that a train can tell which way it passes them');
    else if (!stopGroups(layout).has(id))
      fail(`no departure past ${switchedBy} runs over it, up to ${FURTHEST_GROUP} m beyond that signal`);
  }
}
