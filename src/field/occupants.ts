import { lookUp } from '../layout/model.ts';
import { cut, passing } from '../layout/way.ts';
import type { PointsId, SectionId } from '../units.ts';
import type { Field, Train } from './state.ts';

/** One that lies in several of the sections comes once for each. */
export const vehiclesIn = ({ state }: Pick<Field, 'state'>, sections: SectionId[]): Train[] =>
  sections.flatMap((id) => state.occupants.get(id) ?? []).map((engine) => lookUp(state.trains, engine));

/** Those that stand over the points themselves. */
export function vehiclesOn(field: Field, id: PointsId): Train[] {
  const { section, place, node } = lookUp(field.layout.points, id);
  const ports = node === undefined ? [place] : [...lookUp(field.layout.nodes, node).ports.values()];
  return vehiclesIn(field, [section]).filter(({ way, front, type }) =>
    ports.some((port) => passing(cut(way, front - type.length, front), port)),
  );
}
