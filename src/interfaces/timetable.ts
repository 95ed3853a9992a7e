import type { Goal } from '../layout/itinerary.ts';
import { lookUp, type Layout } from '../layout/model.ts';
import type { Drive } from '../layout/traction.ts';
import type { SimTime, StationId, TrainNumber } from '../units.ts';

export interface Call {
  /** A booked station track, or a halt. */
  at: Goal;
  /** False where the train runs through. */
  stops: boolean;
  arrives?: SimTime;
  departs?: SimTime;
  /** Only the train graph goes by it. */
  passes?: SimTime;
  /** The traction that is booked up to here. */
  drives?: Drive[];
}

/** One train's timetable, as its driver and the automatic route setting both have it. */
export interface Schedule {
  number: TrainNumber;
  calls: Call[];
}

/** None for a halt. */
export const stationOf = (layout: Layout, { at }: Call): StationId | undefined =>
  'track' in at ? lookUp(layout.sections, at.track).station : undefined;

/** Its halt, or the station of its track. */
export const placeOf = (layout: Layout, call: Call): string | undefined =>
  'halt' in call.at ? call.at.halt : stationOf(layout, call);
