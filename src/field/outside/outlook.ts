import { kmAt } from '../../layout/chainage.ts';
import { lookUp } from '../../layout/model.ts';
import { prioritiesAt } from '../../layout/priorities.ts';
import { rbcAt } from '../../layout/rbc-areas.ts';
import { follow, headingAt, sectionAt, signalsAlong, turned, wayEnd } from '../../layout/way.ts';
import type { CabOutlook } from '../../protocol/bench-link.ts';
import type { EngineId, Metres } from '../../units.ts';
import { aspectOf } from '../signals.ts';
import type { Field } from '../state.ts';
import { vehicleAhead } from '../track-ahead.ts';
import { bySight } from '../trackside.ts';
import { isCabAtFront, toMillimetres } from './state.ts';

const SIGHT: Metres = 5000;

/** It changes nothing. */
export function cabOutlook(field: Field, engine: EngineId): CabOutlook | undefined {
  const { layout } = field;
  const train = field.state.trains.get(engine);
  if (!train?.bench) return undefined;
  const { bench, front, gradient } = train;
  const isLeading = isCabAtFront(bench);
  const end = headingAt(train.way, isLeading ? front : front - train.type.length);
  if (!end) return undefined;
  const cab = isLeading ? end : turned(end);
  const way = follow(layout, cab, SIGHT, bySight(field));
  const [signal] = signalsAlong(layout, way);
  const slope = gradient.value + gradient.change * (front - gradient.at);
  return {
    distance: bench.distance,
    km: Math.round(kmAt(lookUp(layout.tracks, cab.track), cab.offset) * 1e6) / 1e6,
    section: sectionAt(layout, cab),
    gradient: Math.round((isLeading ? slope : -slope) * 100) / 100,
    ...(signal && { signal: { id: signal.id, ahead: toMillimetres(signal.at), ...aspectOf(field, signal.id) } }),
    clear: toMillimetres(Math.min(wayEnd(way), vehicleAhead(field, train, way, 0))),
    generalStop: train.signalling.halted.length > 0,
    rbc: rbcAt(layout, cab),
    levels: prioritiesAt(layout, cab),
  };
}
