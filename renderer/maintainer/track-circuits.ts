import type { Layout } from '../../src/layout/model.ts';

/** Only a track circuit can lose a shunt. */
export const hasTrackCircuits = ({ sections }: Layout): boolean =>
  [...sections.values()].some(({ detection }) => detection === 'track-circuit');
