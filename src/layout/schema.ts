import { z } from 'zod';
import { AXLE_LOAD_CATEGORIES } from '../etcs/values/axle-load.ts';
import { NID_NTC_LS } from '../etcs/values/identities.ts';
import { idSchema, kmSchema, labelSchema } from '../format/values.ts';
import { MARKER_TYPES } from './design-data.ts';
import { CONDITION_KINDS, MANOEUVRES, REGIMES, SIGNAL_TYPES } from './model.ts';
import { parametersSchema } from './parameters.ts';
import { ELECTRIC_SYSTEMS } from './traction.ts';

export const LAYOUT_FORMAT = 'hradlo-layout';
export const LAYOUT_VERSION = 1;

const speed = z.int().min(5).max(600).multipleOf(5);
const gradient = z.number().min(-200).max(200);
const trainLength = z.number().min(1).max(4095);
const direction = z.enum(['forward', 'backward']);
const traction = z.enum(['none', ...ELECTRIC_SYSTEMS]);
const rbc = z.strictObject({ id: z.int().min(0).max(16382).default(1), name: labelSchema.default('RBC') });
const neighbourNtc = z
  .int()
  .min(0)
  .max(255)
  .refine((id) => id !== NID_NTC_LS, `${NID_NTC_LS} is the Czech system LS`);
const place = { km: kmSchema.optional(), at: z.number().optional() };
const boards = {
  speed130: speed.optional(),
  speed150: speed.optional(),
  speed270: speed.optional(),
  frontOnly: z.boolean().default(false),
};
const list = <T extends z.ZodType>(item: T): z.ZodDefault<z.ZodArray<T>> => z.array(item).default([]);

const node = z.strictObject({
  id: idSchema,
  type: z.enum(['buffer-stop', 'boundary', 'joint', 'points', 'double-slip', 'diamond']),
  name: labelSchema.optional(),
  km: kmSchema,
  fouling: z.number().positive().max(500).default(45),
  divergingSpeed: speed.default(40),
  closeBufferStop: z.boolean().default(false),
  impactSpeed: speed.optional(),
  drive: z.enum(['hand', 'spring']).optional(),
  rests: z.enum(['normal', 'reverse']).optional(),
  lock: idSchema.optional(),
});

const track = z.strictObject({
  id: idSchema,
  number: labelSchema.optional(),
  from: z.string(),
  to: z.string(),
  fromKm: kmSchema.optional(),
  toKm: kmSchema.optional(),
  jumps: list(z.strictObject({ km: kmSchema, to: kmSchema })),
  length: z.number().positive().max(1_000_000).optional(),
  row: z.int().min(-50).max(50).optional(),
  siding: z.boolean().default(false),
  turntable: z.boolean().optional(),
  onSightAtBorders: z.boolean().default(false),
  usual: direction.optional(),
  regime: z.enum(REGIMES).optional(),
  detection: z.enum(['axle-counter', 'track-circuit']).optional(),
  traction: traction.optional(),
  tractions: list(z.strictObject({ ...place, traction })),
  conditions: list(z.strictObject({ ...place, length: z.number().positive(), type: z.enum(CONDITION_KINDS) })),
  reversingAreas: list(
    z.strictObject({ ...place, length: z.number().positive(), direction, distance: z.int().min(1).max(30_000), speed }),
  ),
  speed: speed.optional(),
  ...boards,
  speeds: list(z.strictObject({ ...place, speed, ...boards })),
  axleLoads: list(
    z.strictObject({
      ...place,
      length: z.number().positive(),
      above: z.enum(AXLE_LOAD_CATEGORIES).exclude(['E5']),
      speed,
    }),
  ),
  gradient: gradient.default(0),
  gradients: list(z.strictObject({ ...place, gradient })),
  detectors: list(z.strictObject(place)),
  sections: list(
    z.strictObject({
      ...place,
      id: idSchema.optional(),
      detection: z.enum(['axle-counter', 'track-circuit', 'none']).optional(),
    }),
  ),
  signals: list(
    z.strictObject({
      ...place,
      id: idSchema,
      type: z.enum(SIGNAL_TYPES),
      vnpn: z.boolean().default(false),
      board: z.boolean().default(false),
      preferred: idSchema.optional(),
      walk: z.number().min(0).max(5000).optional(),
      siren: z.boolean().optional(),
      exactStop: z.boolean().optional(),
      shuntingOnTheMove: z.boolean().default(false),
      closeBufferStop: z.boolean().default(false),
      direction,
      name: labelSchema.optional(),
      station: idSchema.optional(),
    }),
  ),
  derailers: list(z.strictObject({ ...place, id: idSchema, name: labelSchema.optional(), lock: idSchema.optional() })),
  balises: list(
    z.strictObject({
      ...place,
      id: z.int().min(0).max(16382),
      count: z.int().min(1).max(8).default(1),
      mounting: labelSchema.optional(),
      direction: direction.default('forward'),
      switchedBy: idSchema.optional(),
    }),
  ),
  platforms: list(
    z.strictObject({
      ...place,
      length: z.number().positive(),
      halt: idSchema.optional(),
      longestTrain: trainLength.optional(),
    }),
  ),
  markers: list(z.strictObject({ ...place, type: z.enum(MARKER_TYPES), direction })),
  sirens: list(z.strictObject(place)),
  stateBorders: list(z.strictObject(place)),
  startPlaces: list(z.strictObject({ ...place, direction })),
  stoppingPlaces: list(z.strictObject({ ...place, direction: direction.optional() })),
  turnBacks: list(z.strictObject({ ...place, halt: idSchema, direction })),
  tunnels: list(z.strictObject({ ...place, length: z.number().positive(), name: labelSchema })),
  bridges: list(z.strictObject({ ...place, length: z.number().positive(), name: labelSchema })),
  manoeuvres: list(z.strictObject({ ...place, type: z.enum(MANOEUVRES) })),
  crossings: list(z.strictObject({ ...place, id: idSchema })),
  levelBorders: list(
    z.strictObject({
      ...place,
      inwards: direction,
      level: z.enum(['NTC', 'L0', 'L1']),
      changeAt: z.enum(['border', 'station']).default('border'),
      neighbourNtc: neighbourNtc.optional(),
    }),
  ),
});

export const layoutSchema = z.strictObject({
  format: z.literal(LAYOUT_FORMAT),
  version: z.literal(LAYOUT_VERSION),
  name: idSchema,
  title: z.union(
    [labelSchema, z.record(z.enum(['cs', 'en']), z.string().min(1).max(80))],
    'expected a name, or "cs:" and "en:" with a name each',
  ),
  lineSpeed: speed,
  regime: z.enum(REGIMES).optional(),
  brakingDistance: z.number().min(100).max(3000).default(700),
  detection: z.enum(['axle-counter', 'track-circuit']).default('axle-counter'),
  traction: traction.optional(),
  longestPassengerTrain: trainLength.default(300),
  mounting: labelSchema.optional(),
  rbc: rbc.prefault({}),
  parameters: parametersSchema.prefault({}),
  stations: list(
    z.strictObject({
      id: idSchema,
      name: labelSchema,
      interlocking: z.enum(['electronic', 'relay', 'none']).default('electronic'),
      trainsStart: z.boolean().default(true),
      radioStop: z.boolean().default(true),
      connectingRoutes: list(z.string()),
      neighbourNtc: neighbourNtc.optional(),
    }),
  ),
  halts: list(z.strictObject({ id: idSchema, name: labelSchema })),
  locks: list(z.strictObject({ id: idSchema })),
  auxiliaries: list(z.strictObject({ id: idSchema, points: z.array(idSchema).min(1) })),
  areas: list(z.strictObject({ id: idSchema, name: labelSchema, stations: z.array(idSchema), rbc: rbc.optional() })),
  rbcBorders: list(z.strictObject({ group: z.int().min(0).max(16382), into: z.int().min(0).max(16382) })),
  crossings: list(
    z.strictObject({
      id: idSchema,
      barriers: z.boolean(),
      warningTime: z.number().min(10).max(180),
      width: z.number().positive().max(100).default(6),
      lock: idSchema.optional(),
    }),
  ),
  nodes: z.array(node),
  tracks: z.array(track),
});

export type LayoutFile = z.output<typeof layoutSchema>;
export type NodeEntry = LayoutFile['nodes'][number];
export type TrackEntry = LayoutFile['tracks'][number];
