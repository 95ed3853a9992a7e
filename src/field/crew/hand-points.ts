import { lookUp, type PointsLie, type Way } from '../../layout/model.ts';
import { crewsPoints } from '../../layout/regional.ts';
import type { Metres } from '../../units.ts';
import type { Field } from '../state.ts';

export type PointsAt = PointsLie & { at: Metres };

/** From the blades to a train that stands before them or has drawn past them. */
export const CLEAR_OF_POINTS: Metres = 15;

/** Those that are not in their basic lie for this way, and any that somebody has left lying wrongly. */
export const pointsToWork = ({ layout, state }: Field, way: Way): PointsAt[] =>
  crewsPoints(layout, way).filter(
    ({ points, lie }) => lie !== lookUp(layout.points, points).rests || lie !== lookUp(state.points, points).lie,
  );

export const toBasicLie = ({ layout }: Field, thrown: PointsLie[]): PointsLie[] =>
  [...new Set(thrown.map(({ points }) => points))].map((points) => ({
    points,
    lie: lookUp(layout.points, points).rests ?? 'normal',
  }));
