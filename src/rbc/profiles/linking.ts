import { metresToScaled, Q_LINKREACTION, Q_SCALE, scaleFor, type TrackPacket } from '../../etcs/index.ts';
import { BALISE_SPACING } from '../../layout/equipment.ts';
import { lookUp, type Layout } from '../../layout/model.ts';
import { cut, eachMark, SAME_PLACE, type MarkOnWay } from '../../layout/way.ts';
import type { GroupId, Metres } from '../../units.ts';
import type { Location } from '../state.ts';
import { directionOf } from './reach.ts';

const MOST_LINKS = 30;
/** The top of Q_LOCACC. */
const WORST_ACCURACY: Metres = 63;

type GroupAhead = Omit<MarkOnWay, 'mark'> & { id: GroupId };

/** The groups beyond the LRBG, up to `end`. */
function groupsAhead(layout: Layout, { way, groupAt }: Location, end: Metres): GroupAhead[] {
  const groups: GroupAhead[] = [];
  eachMark(layout, cut(way, groupAt, end), (mark, at, direction) => {
    if (mark.kind === 'group' && at > groupAt + SAME_PLACE) groups.push({ id: mark.id, at, direction });
  });
  return groups;
}

/** Half way through the links of an MA that has more groups than fit. */
export function relinkingPlace(layout: Layout, location: Location, end: Metres): Metres | undefined {
  const groups = groupsAhead(layout, location, end);
  return groups.length > MOST_LINKS ? groups[MOST_LINKS / 2]?.at : undefined;
}

export function linking(layout: Layout, location: Location, end: Metres): TrackPacket | undefined {
  const groups = groupsAhead(layout, location, end).slice(0, MOST_LINKS);
  if (groups.length === 0) return undefined;
  // Its own scale, by the longest link: steps of 10 m are coarser than a group's accuracy, and add to it.
  const longest = Math.max(...groups.map(({ at }, i) => at - (groups[i - 1]?.at ?? location.groupAt)));
  const scale = scaleFor(longest + 1) ?? Q_SCALE.tenMetres;
  const accuracy = layout.parameters.Q_LOCACC + (scale === Q_SCALE.tenMetres ? 5 : 0);
  let last = 0;
  const links = groups.map(({ id, at, direction }) => {
    const D_LINK = metresToScaled(at - location.groupAt, scale, 'nearest') - last;
    last += D_LINK;
    return {
      D_LINK,
      Q_NEWCOUNTRY: 0,
      NID_BG: id,
      Q_LINKORIENTATION: Number(lookUp(layout.groups, id).direction === direction),
      // ZTP 3.3.6: one missed group does not restrict the train.
      Q_LINKREACTION: Q_LINKREACTION.none,
      // SUBSET-026 3.4.4.2.1 c: it covers the duplicate that may stand in for the first balise.
      Q_LOCACC: Math.min(accuracy + (lookUp(layout.groups, id).balises > 1 ? BALISE_SPACING : 0), WORST_ACCURACY),
    };
  });
  return { NID_PACKET: 5, Q_DIR: directionOf(location), Q_SCALE: scale, links };
}
