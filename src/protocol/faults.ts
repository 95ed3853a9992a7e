import { z } from 'zod';
import { HUMAN_ERRORS } from './d3.ts';
import type { Element } from './elements.ts';

/** The whole balise group, or only its first or its last balise. */
export const GROUP_FAULTS = ['balise-unreadable', 'one-balise-unreadable', 'last-balise-unreadable'] as const;

export const ONBOARD_FAULTS = [
  'radio-loss',
  'radio-delay',
  'radio-duplication',
  'radio-reordering',
  'odometry-over',
  'odometry-under',
  'antenna',
  'driver-ignores-texts',
  'onboard-failure',
] as const;

/** The RBC itself, or its link to all its neighbours. */
export const RBC_FAULTS = ['rbc-failure', 'rbc-link'] as const;

/** Faults that the equipment reports of itself. */
export const DIAGNOSED = [
  'lamp-red',
  'lamp-green',
  'lamp-yellow',
  'crossing',
  'consent',
  'station-link',
  'vnpn-detector',
  'vnpn',
  'tunnel-ban',
] as const;
export type Diagnosed = (typeof DIAGNOSED)[number];

export const faultSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(RBC_FAULTS), id: z.int().min(0) }),
  z.strictObject({ kind: z.enum([...GROUP_FAULTS, ...ONBOARD_FAULTS, 'driver-passes-stop']), id: z.int().min(0) }),
  z.strictObject({ kind: z.enum(HUMAN_ERRORS), id: z.int().min(0) }),
  z.strictObject({
    kind: z.enum([
      'false-occupation',
      'shunt-loss',
      'points-detection',
      'points-stuck',
      'points-trailed',
      ...DIAGNOSED,
    ]),
    id: z.string().min(1).max(200),
  }),
]);

export const FAULT_KINDS = faultSchema.options.flatMap(({ shape }) => shape.kind.options);

export type Fault = z.output<typeof faultSchema>;

const FAULTY = new Map<string, Element['kind']>([
  ...Object.entries({
    'false-occupation': 'section',
    'shunt-loss': 'section',
    'tunnel-ban': 'section',
    'points-detection': 'points',
    'points-stuck': 'points',
    'points-trailed': 'points',
    'lamp-red': 'signal',
    'lamp-green': 'signal',
    'lamp-yellow': 'signal',
    'vnpn-detector': 'signal',
    crossing: 'crossing',
    consent: 'line',
    'station-link': 'station',
    vnpn: 'station',
  } satisfies Record<Extract<Fault, { id: string }>['kind'], Element['kind']>),
  ...GROUP_FAULTS.map((kind) => [kind, 'group'] as const),
  ...RBC_FAULTS.map((kind) => [kind, 'rbc'] as const),
]);

/** What a fault of this kind is placed on. */
export const faultyKind = (kind: string): Element['kind'] => FAULTY.get(kind) ?? 'engine';
