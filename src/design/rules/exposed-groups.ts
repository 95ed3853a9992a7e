import { BALISE_SPACING } from '../../layout/equipment.ts';
import { lookUp, type Layout, type Place, type Track } from '../../layout/model.ts';
import { overlap, wayLength } from '../../layout/way.ts';
import type { Metres } from '../../units.ts';
import { named, type Breach } from './finding.ts';
import { groupsFor, isGroupNeed, type Need } from './need.ts';
import { hasLevel2At } from './scope.ts';

/** A need that any place of a longer stretch meets does not fix where its group lies. */
const NARROW: Metres = 300;

const exposedParts = ({ platforms, tunnels }: Track): { from: Metres; to: Metres }[] => [...platforms, ...tunnels];

export const isExposed = (layout: Layout, { track, offset }: Place): boolean =>
  exposedParts(lookUp(layout.tracks, track)).some(({ from, to }) => offset > from && offset < to);

export function leavesNoChoice(layout: Layout, { stretch }: Need): boolean {
  const covered = stretch
    .flatMap((leg) => exposedParts(lookUp(layout.tracks, leg.track)).flatMap((part) => overlap(leg, part) ?? []))
    .reduce((sum, { from, to }) => sum + to - from, 0);
  return wayLength(stretch) <= NARROW || wayLength(stretch) - covered < 10 * BALISE_SPACING;
}

/** ZTP 3.17.7, 3.17.8: unless another rule puts the group there. */
export function exposedGroups(layout: Layout, needs: Need[]): Breach[] {
  const required = new Set(
    needs
      .filter((need) => isGroupNeed(need) && leavesNoChoice(layout, need))
      .flatMap((need) => groupsFor(layout, need).slice(0, need.count ?? 1))
      .map(({ group }) => group),
  );
  return [...layout.groups.values()]
    .filter((group) => hasLevel2At(layout, group) && isExposed(layout, group) && !required.has(group))
    .map((group) => {
      const { tunnels } = lookUp(layout.tracks, group.track);
      const tunnel = tunnels.find(({ from, to }) => group.offset > from && group.offset < to)?.value;
      return {
        code: tunnel === undefined ? 'group-at-platform' : 'group-in-tunnel',
        element: named('group', group.id),
        place: group,
        ...(tunnel !== undefined && { values: { tunnel } }),
      };
    });
}
