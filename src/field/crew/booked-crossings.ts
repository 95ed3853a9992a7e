import { stationOf } from '../../interfaces/timetable.ts';
import { canCrossIn } from '../../layout/regional.ts';
import type { Meeting } from '../../protocol/d3.ts';
import type { SimTime, StationId } from '../../units.ts';
import type { Field, Train } from '../state.ts';
import { scheduleOf, type Run, type Working } from '../working.ts';

interface Visit {
  station: StationId;
  cameFrom: StationId;
  arrives: SimTime;
  departs: SimTime;
}

function visitsOf({ layout }: Field, { calls }: Run): Visit[] {
  const inStations = calls.flatMap((call) => {
    const station = stationOf(layout, call);
    return station === undefined ? [] : { ...call, station };
  });
  return inStations.flatMap(({ station, passes, arrives = passes, departs = arrives }, i) => {
    const cameFrom = inStations[i - 1]?.station;
    if (cameFrom === undefined || arrives === undefined || departs === undefined) return [];
    return canCrossIn(layout, station) ? { station, cameFrom, arrives, departs } : [];
  });
}

/** Those of a working that have not ended, and that set off by `until`. */
function trainsToCome({ state }: Field, working: Working, until: SimTime): Run[] {
  const { duty } = state.trains.get(working.engine) ?? {};
  const first = duty?.round ?? state.depot.find(({ item }) => item.engine === working.engine)?.item.round ?? Infinity;
  const trains: Run[] = [];
  for (let round = first; (scheduleOf(working, round, 0)?.calls[0]?.departs ?? Infinity) <= until; round++) {
    const from = round === first ? (duty?.train ?? 0) : 0;
    trains.push(...working.trains.flatMap((_, index) => (index >= from && scheduleOf(working, round, index)) || []));
  }
  return trains;
}

/** REG 2.3: the timetable fixes the regular crossings, and which train enters first. */
export function bookedCrossings(field: Field, { engine, duty: { schedule } }: Train): Meeting[] {
  const own = visitsOf(field, schedule);
  const until = own.at(-1)?.departs ?? -Infinity;
  const others = [...field.workings.values()].filter((working) => working.engine !== engine);
  return others
    .flatMap((working) => trainsToCome(field, working, until))
    .flatMap((other) =>
      visitsOf(field, other).flatMap((theirs) => {
        const ours = own.find(({ station, cameFrom }) => station === theirs.station && cameFrom !== theirs.cameFrom);
        if (!ours || ours.arrives > theirs.departs || theirs.arrives > ours.departs) return [];
        const leads = (ours.arrives - theirs.arrives || schedule.number - other.number) < 0;
        const [first, second] = leads ? [schedule.number, other.number] : [other.number, schedule.number];
        return { station: ours.station, first, second };
      }),
    );
}
