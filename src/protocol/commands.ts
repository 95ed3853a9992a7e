import { z } from 'zod';
import { D3_COMMANDS } from './d3.ts';
import { findingPlaceSchema } from './diagnostics.ts';
import { elementSchema } from './elements.ts';
import { FAULT_KINDS, faultSchema } from './faults.ts';
import type { Reason } from './reasons.ts';
import { listedEngineSchema, MAX_LISTED_ENGINES, parameterValueSchema } from './settings.ts';

const id = z.string().min(1).max(200);
const serial = z.int().min(0);
const note = z.string().max(200);

export const tsrEntrySchema = z.strictObject({
  /** The track's number. */
  track: z.union([id, z.int().transform(String)]),
  fromKm: z.number(),
  toKm: z.number(),
  /** The id of a track that the TSR lies on, where number and km fit several places. */
  on: id.optional(),
  speed: z.int().min(0).max(600).multipleOf(5),
  /** `forward` is for trains that run from `fromKm` to `toKm`. */
  direction: z.enum(['both', 'forward', 'backward']).default('both'),
  note: note.default(''),
});

export const MAX_LISTED_TSRS = 1000;
export const listedTsrSchema = tsrEntrySchema.extend({ longTerm: z.boolean().default(false) });

export const stopScopeSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(['engine', 'rbc']), id: serial }),
  z.strictObject({ kind: z.enum(['station', 'area']), id }),
]);

/** `lever` runs from −100, full service brake, to 100, full power. `speed` is kept whatever the signals show. */
const handControlSchema = z.union([
  z.strictObject({ lever: z.int().min(-100).max(100) }),
  z.strictObject({ speed: z.int().min(0).max(600) }),
]);

const CAB_BUTTONS = [
  'acknowledge-trip',
  'acknowledge-level',
  'acknowledge-mode',
  'acknowledge-text',
  'call',
  'start',
  'track-ahead-free',
  'override',
] as const;

/** Where a train stops, its destination last. */
const calls = z.array(z.union([z.strictObject({ track: id }), z.strictObject({ halt: id })])).max(50);

const lie = z.enum(['normal', 'reverse']);
const on = z.boolean();
const trainNumber = z.int().min(1).max(999_999);
const among = <const K extends string>(
  kinds: [K, ...K[]],
): z.ZodObject<{ kind: z.ZodEnum<Record<K, K>>; id: z.ZodString }, z.core.$strict> =>
  z.strictObject({ kind: z.enum(kinds), id });

const routeOrderSchema = z.strictObject({
  signal: id,
  destination: id,
  /** VC, VCO, VCRP and PC. */
  kind: z.enum(['train', 'restricted', 'on-sight', 'shunting']).optional(),
  via: z.array(id).max(8).optional(),
  /** For a run to a km and back: the halt. */
  turnBack: id.optional(),
});

/** A warning label (štítek) or a possession (výluka). */
export const noticeSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('label'),
    element: among(['section', 'points', 'signal', 'line', 'crossing', 'lock']),
    text: note,
  }),
  z.strictObject({ kind: z.literal('possession'), element: among(['section', 'points']), text: note }),
]);

/** A station between its entry signals, or one track of the line between two stations (ZTP 3.19.1). */
export const exclusionAreaSchema = among(['station', 'line']);

export const commandSchema = z.discriminatedUnion('type', [
  routeOrderSchema.extend({ type: z.literal('route.set') }),
  z.strictObject({ type: z.enum(['route.cancel', 'signal.stop', 'signal.clear']), signal: id }),
  /** ZAM and AB. */
  z.strictObject({ type: z.enum(['signal.block', 'signal.repeat']), signal: id, on }),
  /** PN>, or PP> in shunting. With no destination, the aspect is lit with no route. */
  z.strictObject({
    type: z.literal('callOn.light'),
    signal: id,
    destination: id.optional(),
    via: z.array(id).max(8).optional(),
    shunting: z.boolean().optional(),
  }),
  /** PPN, PN< and RNZ. */
  z.strictObject({ type: z.enum(['callOn.extend', 'callOn.putOut', 'callOn.unlock']), signal: id }),
  /** S and NS. */
  z.strictObject({ type: z.enum(['points.throw', 'points.force']), points: id, lie }),
  /** ZAV. */
  z.strictObject({ type: z.literal('emergencyLock.set'), element: among(['points', 'line', 'lock', 'auxiliary']), on }),
  /** ZTS>, which turns consent at once where one desk has both ends; then ZTS<, UTS and OTS. */
  z.strictObject({ type: z.enum(['consent.turn', 'consent.withdraw', 'consent.grant', 'consent.deny']), line: id }),
  /** ZAK, STŮJ for all block signals, and the exclusion of the block. */
  z.strictObject({ type: z.enum(['line.ban', 'line.hold', 'line.exclude']), line: id, on }),
  /** RBP, and the reset of an axle counter. */
  z.strictObject({ type: z.enum(['block.restore', 'counter.reset']), section: id }),
  /** UZ, NOT, and the order to run with caution (ZTP 3.8.1 d). */
  z.strictObject({ type: z.enum(['crossing.close', 'crossing.open', 'crossing.caution']), crossing: id, on }),
  /** Takes one of its tracks out of automatic working (ZTP 3.8.1 b). */
  z.strictObject({ type: z.literal('crossing.exclude'), crossing: id, track: id, on }),
  /** UK and ZUK. */
  z.strictObject({ type: z.literal('lock.release'), lock: id, on }),
  /** PST and HOUK; NPST. */
  z.strictObject({ type: z.enum(['auxiliary.offer', 'auxiliary.horn']), auxiliary: id, on }),
  z.strictObject({ type: z.literal('auxiliary.seize'), auxiliary: id }),
  /** An empty text removes it. */
  z.strictObject({ type: z.literal('notice.set'), notice: noticeSchema }),
  /** `direction` is that of the section's first track. A number that exists elsewhere is moved only by `number.move`. */
  z.strictObject({
    type: z.enum(['number.enter', 'number.move']),
    number: trainNumber,
    section: id,
    direction: z.literal([1, -1]),
  }),
  z.strictObject({ type: z.literal('number.edit'), number: trainNumber, to: trainNumber }),
  z.strictObject({ type: z.literal('number.remove'), number: trainNumber }),
  /** VZ and PV. */
  z.strictObject({ type: z.literal('stack.queue'), station: id, on }),
  z.strictObject({ type: z.literal('stack.remove'), station: id, entry: serial }),
  z.strictObject({ type: z.literal('stack.move'), station: id, entry: serial, to: serial }),
  z.strictObject({ type: z.literal('stack.confirm'), station: id }),
  /** The remote desk offers a station or takes the offer back; the local desk takes it (MP) and gives it up (DP). */
  z.strictObject({ type: z.enum(['control.offer', 'control.local']), station: id, on }),
  /** VNPN<. */
  z.strictObject({ type: z.literal('vnpn.end'), signal: id }),
  /** PDP< and PVNP<; then a panel's counted button and the button that silences its fault bell. */
  z.strictObject({
    type: z.enum(['vnpn.clearDetectors', 'vnpn.clearFault', 'vnpn.confirm', 'vnpn.silence']),
    station: id,
  }),
  /** The sealed button Výluka VNPN. */
  z.strictObject({ type: z.literal('vnpn.exclude'), station: id, throat: id, on }),
  /** What people on the ground do, played by the trainer: take a key or a PSt, and throw points by hand. */
  z.strictObject({ type: z.literal('ground.take'), element: among(['lock', 'auxiliary']), on }),
  z.strictObject({ type: z.literal('ground.throw'), points: id, lie }),
  /** A lineside detector's finding, played by the trainer. A hot wheel is a hot bearing, brake or tyre. */
  z.strictObject({ type: z.literal('detector.report'), engine: serial, defect: z.enum(['hot-wheel', 'pantograph']) }),
  /** The trainer tells a driver to run back in RV. */
  z.strictObject({ type: z.literal('train.reverse'), engine: serial }),
  /** The trainer tells a standing train's driver to choose another level, or to pass the end of authority. */
  z.strictObject({ type: z.literal('train.level'), engine: serial, level: z.enum(['L0', 'NTC', 'L1', 'L2']) }),
  z.strictObject({ type: z.literal('train.override'), engine: serial }),
  /** The dispatcher's orders to a driver. With no `signal`, leave to pass is for where the train stands. */
  z.strictObject({ type: z.literal('driver.pass'), train: trainNumber, signal: id.optional() }),
  z.strictObject({ type: z.enum(['driver.proceed', 'driver.wait', 'driver.stop']), train: trainNumber }),
  z.strictObject({ type: z.literal('driver.caution'), train: trainNumber, crossing: id }),
  ...D3_COMMANDS,
  /** Whether drivers call the dispatcher and wait for orders, or go on by themselves. */
  z.strictObject({ type: z.literal('drivers.ask'), on }),
  /** `vehicle` is a train type, and `towards` the signal at the end of `track` that it faces. */
  z.strictObject({
    type: z.literal('train.add'),
    number: trainNumber,
    vehicle: id,
    etcs: z.boolean().default(true),
    engine: serial.max(16_777_214).optional(),
    track: id,
    towards: id.optional(),
    calls: calls.min(1),
    afterMinutes: z.int().min(0).max(1440).default(1),
  }),
  z.strictObject({ type: z.literal('train.remove'), engine: serial }),
  z.strictObject({ type: z.literal('train.hold'), engine: serial, on }),
  /** A new run for a standing vehicle; `train.turn` changes ends first. */
  z.strictObject({
    type: z.enum(['train.send', 'train.turn']),
    engine: serial,
    number: trainNumber.optional(),
    calls: calls.default([]),
  }),
  /** Leaves the coupled vehicle, or `length` metres of the rear. */
  z.strictObject({ type: z.literal('train.split'), engine: serial, length: z.int().min(5).max(4095).optional() }),
  z.strictObject({
    type: z.literal('train.drive'),
    engine: serial,
    control: z.union([z.literal('driver'), handControlSchema]),
  }),
  z.strictObject({ type: z.literal('train.press'), engine: serial, button: z.enum(CAB_BUTTONS) }),
  /** A rate of 0 ends them. With no `repairMinutes`, a fault stands until it is repaired by hand. */
  z.strictObject({
    type: z.literal('fault.random'),
    perHour: z.number().min(0).max(120),
    kinds: z.array(z.enum(FAULT_KINDS)).max(100).default([]),
    repairMinutes: z.int().min(1).max(1440).optional(),
    seed: serial.max(2 ** 32 - 1).default(1),
  }),
  z.strictObject({ type: z.literal('release.mark'), section: id, marked: z.boolean() }),
  z.strictObject({ type: z.literal('release.start'), station: id }),
  z.strictObject({ type: z.literal('release.abort'), station: id }),
  z.strictObject({ type: z.literal('automatic.set'), station: id, on: z.boolean() }),
  tsrEntrySchema.extend({ type: z.enum(['tsr.add', 'tsr.addLongTerm']) }),
  /** All or none. They are numbered in their order, from the verdict's id. */
  z.strictObject({ type: z.literal('tsr.import'), tsrs: z.array(listedTsrSchema).min(1).max(MAX_LISTED_TSRS) }),
  z.strictObject({ type: z.enum(['tsr.remove', 'tsr.removeLongTerm']), tsr: serial }),
  z.strictObject({ type: z.literal('tsr.note'), tsr: serial, note }),
  /** Asks the train with an MA past the signal to stop there. If it can, the signal is put to Stop. */
  z.strictObject({ type: z.literal('authority.shorten'), signal: id }),
  z.strictObject({ type: z.literal('etcs.exclude'), element: exclusionAreaSchema, on }),
  z.strictObject({ type: z.literal('stop.order'), scope: stopScopeSchema }),
  z.strictObject({ type: z.literal('stop.revoke'), stop: serial }),
  /** The maintainer writes off what the RBC has deduced: an unread group or balise, or a loss of shunt. */
  z.strictObject({ type: z.literal('finding.clear'), element: findingPlaceSchema }),
  z.strictObject({ type: z.literal('alert.acknowledge'), alerts: z.array(serial).min(1).max(10_000) }),
  /** A national value or an item of the CZ data, by its key in the layout. */
  z.strictObject({ type: z.literal('parameter.set'), name: id, value: parameterValueSchema }),
  /** Puts engines on the NID_ENGINE list or takes them off; and whether the RBCs use the list. */
  z.strictObject({
    type: z.literal('engines.list'),
    engines: z.array(listedEngineSchema).min(1).max(MAX_LISTED_ENGINES),
    on,
  }),
  z.strictObject({ type: z.literal('engines.check'), on }),
  /** A trainee's requests to the exercise, which change nothing on the railway. */
  z.strictObject({ type: z.literal('hint.request') }),
  z.strictObject({ type: z.literal('culprit.name'), element: elementSchema }),
  z.strictObject({ type: z.literal('fault.set'), fault: faultSchema, active: z.boolean() }),
]);

export type Command = z.output<typeof commandSchema>;
export type CommandType = Command['type'];
export type CommandOf<T extends CommandType> = Command & { type: T };
export type Defect = CommandOf<'detector.report'>['defect'];
export type HandControl = z.output<typeof handControlSchema>;
export type CabButton = (typeof CAB_BUTTONS)[number];
export type TsrEntry = z.output<typeof tsrEntrySchema>;
export type ListedTsr = z.output<typeof listedTsrSchema>;
export type StopScope = z.output<typeof stopScopeSchema>;
export type RouteOrder = z.output<typeof routeOrderSchema>;
export type ExclusionArea = z.output<typeof exclusionAreaSchema>;
export type Notice = z.output<typeof noticeSchema>;

export const tsrCommand = ({ longTerm, ...entry }: ListedTsr): CommandOf<'tsr.add' | 'tsr.addLongTerm'> => ({
  type: longTerm ? 'tsr.addLongTerm' : 'tsr.add',
  ...entry,
});

export type Verdict =
  /** `id` is that of a new TSR, stop or vehicle. */
  | { status: 'accepted'; id?: number }
  /** Nothing was changed. */
  | { status: 'refused'; reasons: Reason[] }
  /** A risky command: nothing was changed. Send it again as confirmed, once the operator has read the conditions. */
  | {
      status: 'confirm';
      conditions: Reason[];
      /** The conditions are only warning labels, which Enter acknowledges. */
      labelsOnly?: true;
    };
