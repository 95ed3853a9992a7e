import type { Layout } from '../../layout/model.ts';
import { wayLength } from '../../layout/way.ts';
import type { Metres } from '../../units.ts';
import { approachGroups } from './approach-groups.ts';
import { crossingGroups, speedDropGroups } from './braking-groups.ts';
import { branchEntryGroups } from './branch-entry-groups.ts';
import { callingGroups } from './calling-groups.ts';
import { departureGroups } from './departure-groups.ts';
import { exactStopGroups } from './exact-stop-groups.ts';
import { exitBorders } from './exit-border.ts';
import { exposedGroups } from './exposed-groups.ts';
import type { Breach } from './finding.ts';
import { groupSizes, overfullGroups } from './group-sizes.ts';
import { levelBoards, strayBoards } from './level-boards.ts';
import { locationMarkers } from './location-markers.ts';
import { metalMassGroups } from './metal-mass-groups.ts';
import type { Demand, Need } from './need.ts';
import { platformStartGroups } from './platform-start-groups.ts';
import { priorityGroups } from './priority-groups.ts';
import { rbcBorderGroups, rbcBorderRuns } from './rbc-border-groups.ts';
import { rbcBorderPlaces } from './rbc-border-places.ts';
import { blindCrossings, fastD3Lines, unborderedLines } from './regional-lines.ts';
import { sidingGroups } from './siding-groups.ts';
import { signalPlaces } from './signal-places.ts';
import { missingSirens, sirenPlaces } from './sirens.ts';
import { bordersAtStateBorder, openStateBorders } from './state-border.ts';
import { stopMarkers } from './stop-markers.ts';
import { assumedSections, waysBack } from './track-conditions.ts';
import { trackEndGroups, trackStartGroups } from './track-end-groups.ts';
import { turnBackGroups } from './turn-back-groups.ts';

/** Nothing fits on less, as where the layout ends before the place that a rule names. */
const LEAST_STRETCH: Metres = 0.5;

export const hasRoom = ({ stretch }: Need): boolean => wayLength(stretch) >= LEAST_STRETCH;

/** Rules that ask for equipment. Those that leave the least choice come first, so that one group may serve several. */
export const DEMANDS: ((layout: Layout) => Demand[])[] = [
  trackEndGroups,
  trackStartGroups,
  rbcBorderGroups,
  approachGroups,
  platformStartGroups,
  exactStopGroups,
  departureGroups,
  sidingGroups,
  turnBackGroups,
  branchEntryGroups,
  callingGroups,
  metalMassGroups,
  priorityGroups,
  crossingGroups,
  speedDropGroups,
  levelBoards,
  locationMarkers,
  missingSirens,
];

/** Rules on where things stand. `needs` are the reasons for which equipment may be there. */
export const PLACES: ((layout: Layout, needs: Need[]) => Breach[])[] = [
  exposedGroups,
  groupSizes,
  overfullGroups,
  stopMarkers,
  strayBoards,
  bordersAtStateBorder,
  openStateBorders,
  exitBorders,
  rbcBorderPlaces,
  rbcBorderRuns,
  sirenPlaces,
  signalPlaces,
  assumedSections,
  waysBack,
  fastD3Lines,
  blindCrossings,
  unborderedLines,
];
