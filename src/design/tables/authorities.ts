import { bordersAlong } from '../../layout/levels.ts';
import { lookUp, type Layout, type Route } from '../../layout/model.ts';
import { routesFrom } from '../../layout/route-choice.ts';
import { SAME_PLACE } from '../../layout/way.ts';
import type { Metres } from '../../units.ts';
import { routesWithAuthority } from '../rules/scope.ts';
import { filledIn } from '../rules/wording.ts';
import { authoritiesOver, firstAuthorities, intoFirstBlocks, waysBack } from './authority-kinds.ts';
import type { AuthorityRecord } from './authority-records.ts';
import { tableOf, type Words } from './table.ts';

/** ZTP 3.5.1: the routes after this one that an MA takes in, when it has run `beyond` metres and `sections` past the exit. */
function onwardFrom(layout: Layout, route: Route, beyond: Metres, sections: number): Route[] {
  const signals = layout.lines.get(route.line?.id ?? '')?.signals ?? [];
  const isAutomatic = signals.some((id) => lookUp(layout.signals, id).type === 'block');
  const isFarEnough = isAutomatic ? sections >= 2 : beyond >= 1.5 * layout.brakingDistance + 100;
  if (route.end.kind !== 'signal' || isFarEnough) return [];
  return routesFrom(layout, route.end.id)
    .filter(({ provisional }) => provisional !== 'none')
    .flatMap((next) => [next, ...onwardFrom(layout, next, beyond + next.length, sections + 1)]);
}

const beyondExits = (layout: Layout): Route[] =>
  routesWithAuthority(layout).flatMap((route) =>
    bordersAlong(layout, route.way).flatMap(({ entering, at }) => {
      const isWholeSection = at < (route.line?.sections[0]?.from ?? 0) + SAME_PLACE;
      return entering ? [] : onwardFrom(layout, route, route.length - at, Number(isWholeSection));
    }),
  );

/** Every MA that the RBCs of a layout can give, piece by piece: a real one chains them. */
export function authoritiesOf(layout: Layout): AuthorityRecord[] {
  const routes = new Set([...routesWithAuthority(layout), ...beyondExits(layout)]);
  return [
    ...[...layout.routes.values()].flatMap((route) => (routes.has(route) ? authoritiesOver(layout, route) : [])),
    ...waysBack(layout),
    ...intoFirstBlocks(layout),
    ...firstAuthorities(layout),
  ];
}

const lies = (needs: AuthorityRecord['points']): string =>
  needs.map(({ id, lie }) => `${id}${lie === 'normal' ? '+' : '-'}`).join(', ');

function conditionsOf({ conditions, crossings, exposedTo, line }: AuthorityRecord, { condition }: Words): string {
  const guarded = crossings.flatMap(({ id, inStation }) => (inStation ? id : []));
  return [
    ...conditions.map((key) => condition[key]),
    ...(line === null ? [] : [filledIn(condition.consent, { ids: line })]),
    ...(guarded.length > 0 ? [filledIn(condition.crossings, { ids: guarded.join(', ') })] : []),
    ...(exposedTo.length > 0 ? [filledIn(condition.exposed, { ids: exposedTo.join(', ') })] : []),
    condition.general,
  ].join('; ');
}

const informationOf = (record: AuthorityRecord, { information }: Words): string =>
  [
    ...record.crossings.map(({ id }) => filledIn(information.crossing, { id })),
    ...record.trackConditions.map((kind) => information[kind]),
    ...(record.mode === 'OS' && record.levelChange !== 'exit' ? [information.trackAheadFree] : []),
    ...(record.levelChange ? [information[record.levelChange]] : []),
    ...(record.handoverTo === null ? [] : [filledIn(information.handover, { id: record.handoverTo })]),
  ].join('; ');

const metres = (length: Metres | null): Metres | undefined => (length === null ? undefined : Math.round(length));

/** ZTP 3.2.2. */
export const authorityTable = tableOf('authorities', authoritiesOf, [
  ['rbc', 6, ({ rbc }) => rbc],
  ['mode', 6, ({ mode }) => mode],
  ['kind', 36, ({ kind }, words) => words.kind[kind]],
  ['route', 20, ({ route }) => route ?? undefined],
  ['from', 14, ({ from }) => from],
  ['to', 14, ({ to }) => to],
  ['km', 10, ({ toKm }) => toKm],
  ['length', 11, ({ length }) => metres(length)],
  ['onSightFrom', 12, ({ onSightFrom }) => metres(onSightFrom)],
  ['speed', 16, ({ speed }) => speed ?? undefined],
  ['eoaSetBack', 20, ({ eoaSetBack }) => eoaSetBack || undefined],
  ['releaseSpeed', 24, ({ releaseSpeed }) => releaseSpeed || undefined],
  ['dangerPoint', 24, ({ dangerPoint }, words) => (dangerPoint ? words.dangerPoint[dangerPoint.kind] : undefined)],
  ['dangerDistance', 14, ({ dangerPoint }) => (dangerPoint ? Math.floor(dangerPoint.distance) : undefined)],
  ['dangerClear', 30, ({ dangerPoint }) => dangerPoint?.clear.join(', ')],
  ['routePoints', 30, ({ points }) => lies(points)],
  ['flank', 24, ({ flank }) => lies(flank)],
  ['clear', 40, ({ clear }) => clear.join(', ')],
  ['fouling', 20, ({ fouling }) => fouling.join(', ')],
  ['conditions', 90, conditionsOf],
  ['information', 60, informationOf],
]);
