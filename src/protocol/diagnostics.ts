import { z } from 'zod';
import type { CrossingId, EngineId, GroupId, Kmh, SectionId, TrainNumber } from '../units.ts';

/** What the reports show of one passage over a balise group. */
export type Reading =
  /** It became the LRBG, and no balise of it can have been missed unnoticed. */
  | 'whole'
  /** It became the LRBG. Linking hides whether each of its balises was read. */
  | 'read'
  /** It became the LRBG with no orientation, so only one of its balises was read. */
  | 'incomplete'
  /** It was found, but the on-board could not put its message together. */
  | 'rejected'
  | 'missed'
  /** It is the LRBG of a session's first report, and was read at some time before. */
  | 'earlier';

export interface Passage {
  group: GroupId;
  engine: EngineId;
  train?: TrainNumber;
  reading: Reading;
}

/** A finding is of a whole group, or of some balise in it. */
export const PARTS = ['group', 'balise'] as const;
export type Part = (typeof PARTS)[number];

/** ZTP 3.15.10: whether a passage shows each part as unread. It leaves out a part that it says nothing of. */
export const SHOWN_UNREAD: Record<Reading, Partial<Record<Part, boolean>>> = {
  whole: { group: false, balise: false },
  read: { group: false },
  incomplete: { group: false, balise: true },
  rejected: { balise: true },
  missed: { group: true },
  earlier: {},
};

/** ZTP 3.15.9: why a group that is not read could restrict further trains. */
const SIGNIFICANCES = ['automatic-taf', 'points', 'border', 'neighbour'] as const;
export type Significance = (typeof SIGNIFICANCES)[number];

/** It stands until a report, or the maintainer, ends it. */
export const findingSchema = z.strictObject({
  group: z.int().min(0),
  part: z.enum(PARTS),
  /** Set if the dispatcher was told. */
  matters: z.enum(SIGNIFICANCES).optional(),
});
export type Finding = z.output<typeof findingSchema>;

/** What a finding can be about. */
export const findingPlaceSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('group'), id: z.int().min(0) }),
  z.strictObject({ kind: z.literal('section'), id: z.string().min(1).max(200) }),
]);
export type FindingPlace = z.output<typeof findingPlaceSchema>;

export type DiagnosticEvent =
  | ({ type: 'passage' } & Passage)
  /** A finding begins or ends. */
  | ({ type: 'group'; unread: boolean; engine: EngineId; train?: TrainNumber } & Finding)
  /** ZTP 3.10.20 d. `crossings` are those whose approach the section belongs to. */
  | {
      type: 'shunt-lost';
      extraordinary: true;
      section: SectionId;
      engine: EngineId;
      train?: TrainNumber;
      speed: Kmh;
      crossings: CrossingId[];
    }
  /** By the maintainer after a repair, or for a loss of shunt by the next train's passage. */
  | { type: 'finding-cleared'; element: FindingPlace; by: 'maintainer' | 'train' };
