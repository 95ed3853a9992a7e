import { hasAuthority } from '../../field/onboard/modes.ts';
import { look } from '../../field/outlook.ts';
import type { Field, Train } from '../../field/state.ts';
import { clearAhead, isTrackAheadFree } from '../../field/track-ahead.ts';
import type { Safeguard } from '../../protocol/comparison.ts';
import type { HumanError } from '../../protocol/d3.ts';
import type { WorldEvent } from '../../protocol/events.ts';
import type { Metres } from '../../units.ts';
import type { Parts } from '../../world/parts.ts';

// What a comparison reads from a run.

const IN_SIGHT: Metres = 150;

export const isCrash = (event: WorldEvent): event is WorldEvent & { kind: 'collision' | 'derailment' } =>
  (event.type === 'accident' || event.type === 'violation') && ['collision', 'derailment'].includes(event.kind);

export function safeguardIn(event: WorldEvent): Safeguard | undefined {
  if (event.type === 'train-log' && event.what === 'terminal-stop') return 'radioblok';
  if (event.type === 'general-stop-received') return 'vnpn';
  if (event.type === 'onboard-notice' && event.notice === 'no-authority') return 'balise';
  return undefined;
}

/** What keeps a train standing with no brake of its own: the end of its MA, or the refusal of a wrong permission. */
export function keeperOf({ layout, state, field }: Parts, train: Train, kind: HumanError): Safeguard | undefined {
  const isAtStop = look(field, train).signal?.aspect === 'stop';
  if (kind === 'driver-departs-unpermitted')
    return isAtStop && train.onboard && hasAuthority(train.onboard.mode) ? 'etcs' : undefined;
  if (kind !== 'dispatcher-overlooks') return undefined;
  const { request, permit } = state.interlocking.log.trains.get(train.engine) ?? {};
  if (request?.kind === 'run' && state.field.radioblok.has(request.line)) return 'radioblok';
  return isAtStop && layout.lines.get(permit?.line ?? '')?.regime === 'd3-consent' ? 'consent' : undefined;
}

/** The way ends within sight, and not merely at points that lie wrongly. */
export const seesAnother = (field: Field, train: Train): boolean =>
  clearAhead(field, train, IN_SIGHT) < IN_SIGHT && !isTrackAheadFree(field, train, IN_SIGHT);

export const isTold = (event: WorldEvent): boolean =>
  ['human-error', 'hazard', 'signal-passed-at-stop', 'accident', 'violation'].includes(event.type) ||
  (event.type === 'train-log' && event.what === 'report-rejected') ||
  (event.type === 'mode' && event.mode === 'TR') ||
  (event.type === 'indication' && event.indication === 'passed-at-stop' && event.on) ||
  (event.type !== 'onboard-notice' && safeguardIn(event) !== undefined);
