import type { Archive } from '../archive/archive.ts';

/** What a run needs of the archive. */
export type RunArchive = Pick<Archive, 'fault' | 'append' | 'storeFirst' | 'settle'>;

export const UNARCHIVED: RunArchive = {
  fault: undefined,
  append: () => true,
  storeFirst: async () => undefined,
  settle: async () => {},
};
