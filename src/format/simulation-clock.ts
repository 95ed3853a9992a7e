import type { SimTime } from '../units.ts';

const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');

/** `14:32:05.2`. As in an exercise, hours go on past 24 for the next day. */
export const simulationClock = (time: SimTime): string =>
  `${two(time / 3_600_000)}:${two((time / 60_000) % 60)}:${two((time / 1000) % 60)}.${Math.floor((time % 1000) / 100)}`;

/** `14:32:05`. */
export const clockToSeconds = (time: SimTime): string => simulationClock(time).slice(0, -2);

/** As an exercise writes it: `14:32:05`, or `14:32` on the minute. */
export const exerciseClock = (time: SimTime): string => clockToSeconds(time).replace(/:00$/, '');

/** Reads `14:32`, `14:32:05` or `14:32:05.2`. */
export function readSimulationClock(text: string): SimTime | undefined {
  const [, hours, minutes, seconds = '0'] =
    /^(\d{1,5}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?$/.exec(text.trim()) ?? [];
  return hours === undefined
    ? undefined
    : (Number(hours) * 60 + Number(minutes)) * 60_000 + Math.round(Number(seconds) * 1000);
}
