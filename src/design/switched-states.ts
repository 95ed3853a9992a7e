import type { EtcsVersion, TrackPacket } from '../etcs/index.ts';
import { authority, isLongEnough, switchedBy } from '../field/telegrams/level-1.ts';
import { tripPackets } from '../field/telegrams/stop-groups.ts';
import { stopGroups } from '../layout/covering.ts';
import type { GroupOnWay } from '../layout/level-groups.ts';
import { lookUp, partsOf, type Layout, type Route, type Signal } from '../layout/model.ts';
import { routesFrom } from '../layout/route-choice.ts';
import { byLie } from '../layout/way.ts';
import type { GroupId, Metres, RouteId, SignalId } from '../units.ts';

export interface SignalState {
  signal: SignalId;
  /** `on-sight` is a call-on aspect, a VCRP or a permissive Stop. */
  aspect: 'stop' | 'on-sight' | 'proceed';
  /** Those that its MA of Level 1 leads over. */
  routes: RouteId[];
}

/** What a group adds to its fixed packets while its signals are so. */
export interface SwitchedState {
  signals: SignalState[];
  packets: TrackPacket[];
}

/** Each run of routes from a signal that lies `at` beyond the group. */
const chainsFrom = (layout: Layout, signal: Signal, at: Metres): Route[][] =>
  routesFrom(layout, signal.id).flatMap((route) => {
    const end = at + route.length;
    const goesOn = route.end.kind === 'signal' && !isLongEnough(layout, end);
    const rests = goesOn ? chainsFrom(layout, lookUp(layout.signals, route.end.id), end) : [];
    return [[], ...rests].map((rest) => [route, ...rest]);
  });

function inLevel1(layout: Layout, version: EtcsVersion, signal: Signal, found: GroupOnWay): SwitchedState[] {
  const state = (aspect: SignalState['aspect'], chain: Route[]): SwitchedState => {
    const lies = chain.flatMap(partsOf).flatMap(({ points }) => points);
    const packets = authority(layout, version, signal, found, {
      aspectOf: (id) => (chain.some((route) => route.signal === id) ? aspect : 'stop'),
      steer: byLie((id) => lies.find(({ points }) => points === id)?.lie),
    });
    return { signals: [{ signal: signal.id, aspect, routes: chain.map(({ id }) => id) }], packets };
  };
  return [
    ...(signal.type === 'block' ? [] : [state('stop', [])]),
    ...routesFrom(layout, signal.id).map((route) => state('on-sight', [route])),
    ...chainsFrom(layout, signal, -found.at).map((chain) => state('proceed', chain)),
  ];
}

function underConsent(layout: Layout, id: GroupId): SwitchedState[][] {
  const group = stopGroups(layout).get(id);
  if (!group) return [];
  return [
    (['stop', 'proceed'] as const).map((aspect) => ({
      signals: [{ signal: group.signal, aspect, routes: [] }],
      packets: aspect === 'stop' ? tripPackets(group) : [],
    })),
  ];
}

/** Every state of the signals that switch a group. A fixed group has one, with no signal. */
export const switchedStates = (layout: Layout, version: EtcsVersion, id: GroupId): SwitchedState[] =>
  [
    ...(switchedBy(layout).get(id) ?? []).map(({ signal, found }) => inLevel1(layout, version, signal, found)),
    ...underConsent(layout, id),
  ].reduce(
    (states, next) =>
      states.flatMap((a) =>
        next.map((b) => ({ signals: [...a.signals, ...b.signals], packets: [...a.packets, ...b.packets] })),
      ),
    [{ signals: [], packets: [] }],
  );
