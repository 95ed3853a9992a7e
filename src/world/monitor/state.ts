import type { EtcsVersion } from '../../etcs/index.ts';
import type { FieldState } from '../../field/state.ts';
import type { SimClock } from '../../interfaces/clock.ts';
import type { Direction, Layout, Lie, Span, Way } from '../../layout/model.ts';
import type { StopScope } from '../../protocol/commands.ts';
import type { Element } from '../../protocol/elements.ts';
import type { FieldEvent } from '../../protocol/events.ts';
import type { Excuse, SafetyEvent } from '../../protocol/safety.ts';
import type {
  EngineId,
  HaltId,
  Kmh,
  LineId,
  Metres,
  MetresPerSecond,
  PointsId,
  RouteId,
  SectionId,
  SignalId,
  SimTime,
  StopId,
  TrackId,
} from '../../units.ts';
import type { FoulingZone } from './footprint.ts';

export interface Stretch {
  from: Metres;
  to: Metres;
}

/** The authority that an on-board holds, put where it truly lies on its train's axis. */
export interface Held {
  end: Metres;
  /** The end has a target speed. */
  isLimit: boolean;
  supervisedLocation: Metres;
  /** 0 for none. */
  releaseSpeed: Kmh;
  /** The parts that are not under full supervision. */
  onSight: Stretch[];
}

export interface Limit extends Stretch {
  speed: Kmh;
  /** It no longer applies once the front has left it. */
  frontOnly: boolean;
  /** For a restriction: what it is, and from when. */
  element?: Element;
  since?: SimTime | undefined;
}

/** The track from a train's rear to the end of its authority, as the points truly lie. */
export interface Survey {
  held: Held;
  /** Of the restrictions, when it was made. */
  edition: number;
  way: Way;
  /** `claimants` is the section's own list in `claims`. */
  sections: (Span<SectionId> & { inStation: boolean; claimants: EngineId[] })[];
  /** `needs` is absent for facing points that were moving, at which the way ends. */
  points: { id: PointsId; at: Metres; needs: Lie | undefined; found: Lie | 'moving' }[];
  limits: Limit[];
}

export interface Restriction extends Stretch {
  element: Element;
  since: SimTime;
  speed: Kmh;
  frontOnly: boolean;
  /** Absent for both. */
  direction: Direction | undefined;
}

export interface MustStop {
  /** The EoA and the supervised location. */
  end: Metres;
  at: Metres;
  releaseSpeed: Kmh;
  excuse: Excuse | undefined;
  passed: 'nothing' | 'end' | 'supervised-location';
}

/** What the monitor remembers of one vehicle. */
export interface Watch {
  /** At the last step. */
  front: Metres;
  length: Metres;
  mode: string | undefined;
  /** Its sections as last seen, and whether no other train has been in or next to them since it took them. */
  sections: SectionId[];
  isAlone: boolean;
  /** Signals and derailers have been dealt with up to here. */
  passed: Metres;
  /** At the last look. */
  looked: { front: Metres; speed: MetresPerSecond };
  /** The LRBG, and where it truly lies. */
  anchor?: { group: number; at: Metres } | undefined;
  survey?: Survey | undefined;
  supervisedSince: SimTime;
  /** Where it must have stopped; a trip does not lift that. */
  mustStop?: MustStop | undefined;
  /** It is outside the protection of a route, at least until its rear is past `until` and then a clear signal. */
  astray?: { excuse: Excuse; until: Metres; moved?: boolean; regains?: Metres } | undefined;
  /** The trainer has told its driver to pass the next Stop. */
  heedless: boolean;
  /** The last time that its radio was disturbed. */
  silence: { from: SimTime; until: SimTime };
  /** Conditions that hold now, by key: since when, and whether they have been reported. */
  standing: Map<string, { since: SimTime; seen: SimTime; reported: 'no' | 'accident' | 'violation' }>;
  /** Stops that have reached it. */
  stops: StopId[];
  /** Vehicles that it has hit, and not yet parted from. */
  touching: EngineId[];
  /** When a vehicle in its authority was last hidden from the detectors; the reaction time runs from then. */
  blindAt?: SimTime;
  /** It has overrun its EoA, or its route was released under its MA: only the dispatcher can get it on. */
  stranded: boolean;
  stoppedDeadAt?: Metres;
  movedAt: SimTime;
  /** While it stands: whether anything ahead accounts for that. */
  way: { isOpen: boolean; nextLookAt: SimTime };
}

export interface MonitorState {
  /** When the administrator last changed a parameter. */
  parametersSince?: SimTime;
  watches: Map<EngineId, Watch>;
  /** The trains whose authority touches each section. */
  claims: Map<SectionId, EngineId[]>;
  restrictions: Map<TrackId, Restriction[]>;
  edition: number;
  stops: Map<StopId, StopScope>;
  /** As the interlocking indicates them. */
  locks: Map<SectionId, RouteId>;
  shutAt: Map<SignalId, SimTime>;
  /** What people and faults have done: sections marked for NUZ, locked ones that were falsely occupied, and so on. */
  marked: Set<SectionId>;
  phantoms: Set<SectionId>;
  excluded: Set<LineId>;
  calledOn: Set<SignalId>;
  /** Halts that a run there and back has been ordered to. */
  runsTo: Set<HaltId>;
  /** Engines that the administrator's list leaves without an MA. */
  unlisted: Set<EngineId>;
  forced: Map<PointsId, Excuse>;
  /** Someone has worked the interlocking, or placed a fault. */
  interfered: boolean;
  /** Of this step, yet to be judged. */
  mishaps: FieldEvent[];
  violations: number;
  accidents: number;
  /** Run by all vehicles. */
  distance: Metres;
}

export interface Monitor {
  layout: Layout;
  version: EtcsVersion;
  clock: SimClock;
  field: Readonly<FieldState>;
  zones: Map<TrackId, FoulingZone[]>;
  state: MonitorState;
  emit: (event: SafetyEvent) => void;
}

export const initialMonitor = (): MonitorState => ({
  watches: new Map(),
  claims: new Map(),
  restrictions: new Map(),
  edition: 0,
  stops: new Map(),
  locks: new Map(),
  shutAt: new Map(),
  marked: new Set(),
  phantoms: new Set(),
  excluded: new Set(),
  calledOn: new Set(),
  runsTo: new Set(),
  unlisted: new Set(),
  forced: new Map(),
  interfered: false,
  mishaps: [],
  violations: 0,
  accidents: 0,
  distance: 0,
});

export const watchOf = (monitor: Monitor, engine: EngineId): Watch =>
  monitor.state.watches.get(engine) ?? beginWatch(monitor, engine);

function beginWatch({ state, field, clock }: Monitor, engine: EngineId): Watch {
  const train = field.trains.get(engine);
  const front = train?.front ?? 0;
  const watch: Watch = {
    front,
    length: train?.type.length ?? 0,
    mode: undefined,
    sections: [],
    isAlone: false,
    passed: front,
    looked: { front, speed: 0 },
    supervisedSince: clock.now,
    heedless: false,
    silence: { from: -Infinity, until: -Infinity },
    standing: new Map(),
    stops: [],
    touching: [],
    stranded: false,
    movedAt: clock.now,
    way: { isOpen: false, nextLookAt: 0 },
  };
  state.watches.set(engine, watch);
  return watch;
}
