import type { Kmh, Metres } from '../units.ts';

/** REG 3.3.1, table 11, in minutes and in the order of its items 1 to 13. Item 14 is named in 3.3.3 only. */
export const OPERATIONS = {
  secureVehicle: { item: 1, minutes: 0.15 },
  /** For each WALKING_UNIT. */
  walkToOffice: { item: 2, minutes: 0.1 },
  unlockOffice: { item: 3, minutes: 0.05 },
  report: { item: 4, minutes: 0.25 },
  lockOffice: { item: 5, minutes: 0.05 },
  /** For each WALKING_UNIT. */
  walkToPoints: { item: 6, minutes: 0.1 },
  /** Unlocking, throwing and locking again. */
  throwByHand: { item: 7, minutes: 0.4 },
  callIn: { item: 8, minutes: 0.1 },
  dispatch: { item: 9, minutes: 0.3 },
  turnConsent: { item: 10, minutes: 0.1 },
  releaseRoute: { item: 11, minutes: 0.05 },
  automaticReport: { item: 12, minutes: 0.05 },
  throwCentrally: { item: 13, minutes: 0.1 },
  setRoute: { item: 14, minutes: 0.1 },
} as const;
export type Operation = keyof typeof OPERATIONS;

const WALKING_UNIT: Metres = 10;

/** REG 3.3.1, in minutes: moving a train to a siding or back, and the constant of formula 7. */
export const SHUNTING = 2;
export const DRIVER_REACTION = 0.2;

/** From the boundary board to the stopping place. */
export const ENTRY_SPEED: Kmh = 30;

export const walkingMinutes = (distance: Metres): number => (distance / WALKING_UNIT) * OPERATIONS.walkToPoints.minutes;
