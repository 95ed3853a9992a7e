import type { Call, Schedule } from '../interfaces/timetable.ts';
import type { EngineId, SignalId, SimTime } from '../units.ts';
import type { Fitting } from './onboard/state.ts';
import type { TrainType } from './train-type.ts';

export const DAY: SimTime = 86_400_000;

/** The other vehicle, and the mode of the on-board that does not lead. */
export interface Joining {
  engine: EngineId;
  mode: 'SL' | 'NL' | 'PS';
}

/** A call, with the vehicle that the train couples to or leaves there. */
export type Stop = Call & { joins?: Joining; splits?: EngineId };
export type Run = Omit<Schedule, 'calls'> & { calls: Stop[] };

/** One vehicle's trains in order (oběh). */
export interface Working {
  engine: EngineId;
  type: TrainType;
  etcs: boolean;
  fitting?: Fitting;
  /** For a vehicle that is brought out at the rear of another's first train. */
  coupled?: Joining | undefined;
  /** Each with the signal that it sets off towards; none from a halt, where it turns back. */
  trains: (Run & { signal: SignalId | undefined; afterSplit?: boolean })[];
  /** For a vehicle with no trains, which only shunts: the signal that it stands in rear of. */
  standsAt?: SignalId | undefined;
  /** Infinity where it never ends. */
  rounds: number;
  every: SimTime;
  numberStep: number;
  /** Whether the vehicle is taken off the track after each round. */
  leaves: boolean;
}

/** A working that never ends begins its numbers anew each day. */
export function scheduleOf(working: Working, round: number, index: number): Working['trains'][number] | undefined {
  const train = working.trains[index];
  if (!train || round >= working.rounds) return undefined;
  const shift = round * working.every;
  const ofTheDay = working.rounds === Infinity ? round % Math.ceil(DAY / working.every) : round;
  return {
    ...train,
    number: train.number + ofTheDay * working.numberStep,
    calls: train.calls.map((call) => ({
      ...call,
      ...(call.arrives !== undefined && { arrives: call.arrives + shift }),
      ...(call.passes !== undefined && { passes: call.passes + shift }),
      ...(call.departs !== undefined && { departs: call.departs + shift }),
    })),
  };
}

/** Rounds that would have set off before the start are left out. */
export function firstRound(working: Working, start: SimTime): number {
  const departs = scheduleOf(working, 0, 0)?.calls[0]?.departs ?? start;
  return departs >= start ? 0 : Math.ceil((start - departs) / working.every);
}
