import type {
  AreaId,
  AuxiliaryId,
  CrossingId,
  GroupId,
  HaltId,
  LockId,
  Kmh,
  LineId,
  Metres,
  NodeId,
  PointsId,
  RbcId,
  RouteId,
  SectionId,
  SignalId,
  StationId,
  TrackId,
} from '../units.ts';
import type { DesignData } from './design-data.ts';
import type {
  Auxiliary,
  BaliseGroup,
  Crossing,
  Halt,
  LevelBorder,
  Lock,
  Points,
  Section,
  Signal,
} from './model/elements.ts';
import type { Route } from './model/routes.ts';
import type { Area, Line, RbcBorder, RbcName, Station } from './model/stations.ts';
import type { Track, TrackNode } from './model/tracks.ts';
import type { Parameters } from './parameters.ts';

export * from './model/elements.ts';
export * from './model/places.ts';
export * from './model/routes.ts';
export * from './model/stations.ts';
export * from './model/tracks.ts';

/** Read-only once built. State refers to it by id. */
export interface Layout {
  name: string;
  /** In Czech. */
  title: string;
  englishTitle?: string;
  /** The only RBC, or the first of several. */
  rbc: RbcName;
  rbcs: Map<RbcId, RbcName>;
  rbcBorders: RbcBorder[];
  /** The highest on any track. */
  lineSpeed: Kmh;
  brakingDistance: Metres;
  parameters: Parameters;
  areas: Map<AreaId, Area>;
  stations: Map<StationId, Station>;
  lines: Map<LineId, Line>;
  nodes: Map<NodeId, TrackNode>;
  tracks: Map<TrackId, Track>;
  sections: Map<SectionId, Section>;
  signals: Map<SignalId, Signal>;
  points: Map<PointsId, Points>;
  crossings: Map<CrossingId, Crossing>;
  locks: Map<LockId, Lock>;
  auxiliaries: Map<AuxiliaryId, Auxiliary>;
  halts: Map<HaltId, Halt>;
  groups: Map<GroupId, BaliseGroup>;
  routes: Map<RouteId, Route>;
  levelBorders: LevelBorder[];
  design: DesignData;
}

/** For ids that the layout itself gave out; a miss is a fault of ours. */
export function lookUp<K, V>(table: ReadonlyMap<K, V>, id: K): V {
  const found = table.get(id);
  if (found === undefined) throw new Error(`unknown id ${String(id)}`);
  return found;
}
