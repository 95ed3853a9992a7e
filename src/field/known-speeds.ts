import { AXLE_LOAD_CATEGORIES } from '../etcs/index.ts';
import { lookUp, type Span, type Way } from '../layout/model.ts';
import { speedsAlong } from '../layout/profiles.ts';
import { sectionsAlong, spansAlong, wayEnd } from '../layout/way.ts';
import { toMetresPerSecond, type Kmh, type Metres } from '../units.ts';
import { aspectOf, ON_SIGHT_SPEED } from './signals.ts';
import type { Field, Outlook, SpeedTarget, Train } from './state.ts';
import { SHORT_OF_SIGNAL } from './stopping-places.ts';
import type { Sighted } from './track-ahead.ts';

const SHUNTING_SPEED: Kmh = 30;
/** A shunting move ends once its rear is this far inside its last section. */
const CLEAR_BY: Metres = 20;

/** As the driver knows them: the track's speeds, and its limits for the train's axle load. */
function knownSpeeds({ layout }: Field, { type, front }: Train, way: Way): Span<Kmh>[] {
  const load = AXLE_LOAD_CATEGORIES.indexOf(type.axleLoad);
  const limits = spansAlong(layout, way, ({ axleLoads }) =>
    axleLoads.flatMap((span) =>
      load > AXLE_LOAD_CATEGORIES.indexOf(span.value.above) ? { ...span, value: span.value.speed } : [],
    ),
  );
  return [...speedsAlong(layout, way), ...limits].filter(({ to }) => to > front - type.length);
}

/** SUBSET-026 4.4.9.1.4: the driver answers for the part of the train that is short of the described track. */
function undescribedSpeed(field: Field, train: Train, way: Way): Kmh {
  const { onboard, front, type } = train;
  const [first] = onboard?.speeds ?? [];
  if (!onboard || first?.from !== -Infinity || first.to < onboard.position - type.length) return Infinity;
  return Math.min(...knownSpeeds(field, train, way).flatMap(({ from, value }) => (from <= front ? value : [])));
}

/** With an MA the display counts; on sight, so does a vehicle or points that lie wrongly. */
export function byDisplay(
  field: Field,
  train: Train,
  way: Way,
  obstacle: Metres | undefined,
): Pick<Outlook, 'ceiling' | 'targets'> {
  const onSight = train.onboard?.mode === 'OS' ? ON_SIGHT_SPEED : Infinity;
  return {
    ceiling: toMetresPerSecond(Math.min(train.type.maxSpeed, onSight, undescribedSpeed(field, train, way))),
    targets: obstacle === undefined ? [] : [{ at: obstacle - SHORT_OF_SIGNAL, speed: 0 }],
  };
}

/** ZTP 3.5.2 and 3.5.3. With an MA of level 1, the display gives the limit. */
function speedBySignals({ layout: { parameters } }: Field, { onboard }: Train): Kmh {
  if (onboard?.mode === 'OS') return ON_SIGHT_SPEED;
  if (onboard?.mode === 'FS') return Infinity;
  return onboard?.mode === 'SN' ? parameters.CZ_V_STMLS : parameters.V_NVUNFIT;
}

/** With no MA, it is the driver who slows down for an announced change to UN. */
const startOfLevel0 = ({ onboard, front }: Train): Metres =>
  onboard?.levelOrder ? front + Math.max(onboard.levelOrder.askFrom - onboard.position, 0) : Infinity;

/** The speeds of the track and of the signals, and a stop at the end of the way. */
export function lineside(
  field: Field,
  train: Train,
  way: Way,
  signals: Sighted[],
): Pick<Outlook, 'ceiling' | 'targets'> {
  const { layout } = field;
  const { front, type, signalling } = train;
  const shunting = train.duty.phase === 'shunting';
  const speeds = knownSpeeds(field, train, way);
  const isOnLine = train.sections.every((id) => lookUp(layout.sections, id).line !== undefined);
  const signalled = signalling.limit && !(signalling.limit.toLine && isOnLine) ? signalling.limit.speed : Infinity;
  const most = Math.min(type.maxSpeed, shunting ? SHUNTING_SPEED : speedBySignals(field, train), signalled);
  const target = (at: Metres, speed: Kmh | undefined): SpeedTarget[] =>
    speed === undefined ? [] : [{ at, speed: toMetresPerSecond(speed) }];
  const last = sectionsAlong(layout, way).at(-1);
  const stop = Math.min(
    wayEnd(way) - SHORT_OF_SIGNAL,
    shunting && last ? last.from + type.length + CLEAR_BY : Infinity,
  );
  return {
    ceiling: toMetresPerSecond(Math.min(most, ...speeds.filter(({ from }) => from <= front).map(({ value }) => value))),
    targets: [
      ...speeds.flatMap(({ from, value }) => (from > front ? target(from, value) : [])),
      ...target(
        startOfLevel0(train),
        train.onboard?.levelOrder?.to.level === 'L0' ? layout.parameters.V_NVUNFIT : undefined,
      ),
      ...signals.flatMap(({ id, at }) =>
        target(at, aspectOf(field, id).aspect === 'proceed' ? aspectOf(field, id).speed : ON_SIGHT_SPEED),
      ),
      { at: stop, speed: 0 },
    ],
  };
}
