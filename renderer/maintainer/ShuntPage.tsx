import { useMemo, type ReactElement } from 'react';
import { useTranslation } from 'react-i18next';
import { pragueTime } from '../../src/format/prague-time.ts';
import { MOST_SHUNT_LOSSES, type ShuntLoss } from '../../src/protocol/diagnostic-lists.ts';
import { useRailway } from '../store/railway.ts';
import { dateText, momentText, readDate } from '../wording/diagnostics.ts';
import { nameOf } from '../wording/names.ts';
import { DataList } from './DataList.tsx';
import { witnessColumn } from './group-columns.ts';
import { useHistory, useLayoutNamed } from './history.ts';
import { usePlaceAndMoment, type Linked } from './links.ts';
import type { ListColumn } from './list-order.ts';
import { useSought, useTypedDates } from './sought.ts';
import { hasTrackCircuits } from './track-circuits.ts';

type LossRow = ShuntLoss & Linked & { key: string };

const DAY = 86_400_000;
const daysAgo = (days: number): string => pragueTime(Date.now() - days * DAY).date;
const ENDS = ['from', 'to'] as const;

/** ZTP 3.15.13. Until a date is typed, the period is the last year. */
export function ShuntPage(): ReactElement {
  const { t } = useTranslation();
  const typed = useTypedDates();
  // Looked at with each word from the host, so that the period moves on at midnight.
  const [today, yearAgo] = [useRailway(() => daysAgo(0)), useRailway(() => daysAgo(365))];
  const texts = {
    from: typed.from ?? dateText(yearAgo),
    to: typed.to ?? dateText(today),
  };
  const [from, to] = [readDate(texts.from), readDate(texts.to)];
  const slip = !from || !to ? t('diagnostics.badDate') : from > to ? t('diagnostics.badPeriod') : undefined;
  const { answer, excuse } = useHistory(from && to && !slip ? { ask: 'shunt-losses', from, to } : undefined);
  const layout = useLayoutNamed(answer?.layout);
  const lacksCircuits = layout && !hasTrackCircuits(layout);
  const items = useMemo(
    () =>
      (answer?.losses ?? []).map((loss): LossRow => ({
        ...loss,
        key: String(loss.id),
        element: { kind: 'section', id: loss.section },
        witness: loss,
      })),
    [answer],
  );
  const alert = useSought((state) => (state.alert?.kind === 'shunt-lost' ? state.alert : undefined));
  const sought = items.find(({ section, time }) => section === alert?.element.id && time === alert.time)?.key;
  const actions = usePlaceAndMoment<LossRow>(layout);
  const columns = useMemo(
    (): ListColumn<LossRow>[] => [
      {
        id: 'moment',
        title: t('diagnostics.column.moment'),
        share: 20,
        text: ({ utc }) => momentText(utc, 'second'),
        rank: ({ utc }) => utc,
      },
      {
        id: 'section',
        title: t('diagnostics.column.section'),
        share: 38,
        text: ({ element, section }) => (layout ? nameOf({ layout, view: { trains: {} } }, element) : section),
      },
      witnessColumn(),
      {
        id: 'speed',
        title: t('diagnostics.column.speed'),
        share: 10,
        text: ({ speed }) => `${speed} km/h`,
        rank: ({ speed }) => speed,
      },
      {
        id: 'crossings',
        title: t('diagnostics.column.crossings'),
        share: 20,
        text: ({ crossings }) => crossings.join(', '),
      },
    ],
    [layout, t],
  );
  return (
    <DataList
      label={t('diagnostics.list.shunt')}
      order={{ column: 'moment', direction: 'descending' }}
      empty={slip ?? excuse ?? t(lacksCircuits ? 'diagnostics.none.circuits' : 'diagnostics.none.shunt')}
      sought={sought}
      tools={
        <>
          {ENDS.map((end) => (
            <label key={end}>
              {t(`diagnostics.${end}`)}
              <input
                className="date"
                value={texts[end]}
                aria-invalid={!readDate(texts[end])}
                data-invalid={!readDate(texts[end]) || undefined}
                onChange={({ target }) => useTypedDates.setState({ [end]: target.value })}
              />
            </label>
          ))}
          <p className="remark slip" role="status">
            {slip ?? (answer?.more && t('diagnostics.tooMany', { most: MOST_SHUNT_LOSSES }))}
          </p>
        </>
      }
      {...{ items, columns, actions }}
    />
  );
}
