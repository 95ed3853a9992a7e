import { joinedType } from '../field/consist.ts';
import { trainTypeSchema } from '../field/train-type.ts';
import type { Stop, Working } from '../field/working.ts';
import type { FilePath } from '../format/yaml-file.ts';
import { placeOf } from '../interfaces/timetable.ts';
import type { Layout } from '../layout/model.ts';
import type { EngineId, SimTime } from '../units.ts';

type Fail = (path: FilePath, message: string) => void;

/** Checks one working's joins and splits, and marks the train that each split-off vehicle goes on with. */
export function tieCouplings(layout: Layout, working: Working, all: Map<EngineId, Working>, fail: Fail): void {
  const partner = (engine: EngineId, path: FilePath): Working | undefined => {
    const other = engine === working.engine ? undefined : all.get(engine);
    if (!other) fail(path, `there is no other working with engine ${engine}`);
    else if (!trainTypeSchema.safeParse(joinedType(working.type, other.type)).success)
      fail(path, `engines ${working.engine} and ${engine} together are too long or too heavy for their brake data`);
    return other;
  };
  const leader = working.coupled && partner(working.coupled.engine, ['coupled']);
  if (leader?.coupled) fail(['coupled'], `engine ${leader.engine} is itself coupled to another`);
  const [first, second] = [...all.values()].filter(({ coupled }) => coupled?.engine === working.engine);
  if (second) fail([], `a train takes one more vehicle, but ${first?.engine} and ${second.engine} are coupled to it`);

  let coupled = first?.engine;
  for (const [k, train] of working.trains.entries()) {
    for (const [i, call] of train.calls.entries()) {
      const { joins, splits } = call;
      const path = ['trains', k, 'calls', i, splits === undefined ? 'joins' : 'splits'];
      if (!joins && splits === undefined) continue;
      if (i === 0 || !call.stops || (joins && splits !== undefined))
        fail(path, 'a train joins or splits where it arrives and stops, and does one of the two');
      else if (joins) {
        const other = partner(joins.engine, path);
        if (coupled !== undefined) fail(path, `a train takes one more vehicle, and already has engine ${coupled}`);
        else if (other && !standsAt(layout, other, call))
          fail(path, `engine ${joins.engine} never stands on this track`);
        coupled = joins.engine;
      } else if (splits !== coupled) fail(path, `engine ${splits} is not coupled to this train`);
      else {
        const other = all.get(splits ?? working.engine);
        const next = other && trainAfter(layout, other, call, train.calls[0]?.departs ?? 0);
        if (next) next.afterSplit = true;
        coupled = undefined;
      }
    }
  }
}

function standsAt(layout: Layout, { standsAt: signal, trains }: Working, call: Stop): boolean {
  if (!('track' in call.at)) return false;
  const ends = trains
    .flatMap(({ calls }) => calls.at(-1)?.at ?? [])
    .map((at) => ('track' in at ? at.track : undefined));
  return [layout.signals.get(signal ?? '')?.berth, ...ends].includes(call.at.track);
}

const trainAfter = (
  layout: Layout,
  { trains }: Working,
  split: Stop,
  after: SimTime,
): Working['trains'][number] | undefined =>
  trains.find(
    ({ afterSplit, calls: [start] }) =>
      !afterSplit && start && placeOf(layout, start) === placeOf(layout, split) && (start.departs ?? 0) > after,
  );
