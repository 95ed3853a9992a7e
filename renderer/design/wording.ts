import type { Refusal } from '../../src/design/edit/draft.ts';
import { placeOf, type Item } from '../../src/design/edit/entries.ts';
import type { SignalEnd } from '../../src/design/signal-ends.ts';
import { kmAt } from '../../src/layout/chainage.ts';
import type { Layout, Place } from '../../src/layout/model.ts';
import { wayEnd } from '../../src/layout/way.ts';
import type { Metres } from '../../src/units.ts';
import type { Outcome } from '../runs/refusals.ts';
import { kmText, withDecimalMark } from '../wording/figures.ts';
import { t } from '../wording/language.ts';
import { elementText } from '../wording/names.ts';
import { itemOf, type Finding } from './marks.ts';

export const NO_TRAINS = { trains: {} };

export const metresText = (metres: Metres): string => withDecimalMark(`${Math.round(metres * 10) / 10}\u00a0m`);

export function placeText(layout: Layout, { track: id, offset }: Place): string {
  const track = layout.tracks.get(id);
  return track ? t('design.place', { track: id, km: kmText(kmAt(track, offset)) }) : '';
}

export const itemText = (layout: Layout, item: Item): string =>
  item.kind === 'detector' ? t('design.detector') : elementText({ layout, view: NO_TRAINS }, item);

export function itemWithPlace(layout: Layout, item: Item): string {
  const place = placeOf(layout, item);
  return [itemText(layout, item), place && placeText(layout, place)].filter(Boolean).join(', ');
}

export function subjectText(layout: Layout, finding: Finding): string {
  const { kind, id } = finding.element;
  const item = itemOf(finding);
  const isNamed = kind === 'station' || kind === 'halt' || kind === 'line' || kind === 'crossing';
  const element = item
    ? itemText(layout, item)
    : isNamed
      ? elementText({ layout, view: NO_TRAINS }, { kind, id })
      : kind === 'node' && id;
  return [element, placeText(layout, finding.place)].filter(Boolean).join(', ');
}

export const releaseText = ({ releaseSpeed }: SignalEnd): string =>
  releaseSpeed > 0 ? `${releaseSpeed}\u00a0km/h` : t('design.end.noRelease');

export const dangerText = ({ dangerPoint: point }: SignalEnd): string =>
  point ? `${t(`design.hazard.${point.kind}`)} ${metresText(wayEnd(point.way))}` : t('design.end.noDanger');

export const refusalOutcome = (refusal: Refusal): Outcome => ({
  failed: true,
  text: () => t(`design.refusal.${refusal.code}`, { value: ('value' in refusal && refusal.value) || '' }),
  findings: 'errors' in refusal ? refusal.errors : undefined,
});
