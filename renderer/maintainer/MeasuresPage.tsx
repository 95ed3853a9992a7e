import { useMemo, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { kmOf } from '../../src/layout/chainage.ts';
import type { Element } from '../../src/protocol/elements.ts';
import type { CrossingView } from '../../src/protocol/views.ts';
import type { Km } from '../../src/units.ts';
import { togglePanel, revealLive } from '../operation/actions.ts';
import { order } from '../operation/orders.ts';
import { railwayNow, useRailway } from '../store/railway.ts';
import { capitalised, kmText } from '../wording/figures.ts';
import { elementText } from '../wording/names.ts';
import { DataList, type RowAction } from './DataList.tsx';
import { latchedFaults, type LatchedFault } from './latched-faults.ts';
import type { ListColumn } from './list-order.ts';

/** What the maintainer may order: writing off latched faults, caution at crossings, and TSRs. */
export function MeasuresPage(): ReactElement {
  return (
    <div className="measures-page">
      <Faults />
      <Crossings />
    </div>
  );
}

const onRelief = <Item extends { element: Element }>(title: string): RowAction<Item> => ({
  title,
  of:
    ({ element }) =>
    () =>
      revealLive(element),
});

function Faults(): ReactElement {
  const { t } = useTranslation();
  const live = useRailway((railway) => railway.live);
  // As text, so that the rows stay the same objects while trains change the sections.
  const latched = useRailway(({ view }) => JSON.stringify(latchedFaults(view)));
  const items = useMemo(() => JSON.parse(latched) as LatchedFault[], [latched]);
  const columns = useMemo(
    (): ListColumn<LatchedFault>[] => [
      {
        id: 'element',
        title: t('input.column.element'),
        share: 5,
        text: ({ element }) => capitalised(elementText(railwayNow(), element)),
      },
      {
        id: 'kind',
        title: t('diagnostics.column.fault'),
        share: 4,
        text: ({ kind }) => t(`diagnostics.latched.${kind}`),
      },
    ],
    [t],
  );
  const actions = useMemo(
    (): RowAction<LatchedFault>[] => [
      onRelief(t('diagnostics.show')),
      {
        title: t('diagnostics.writeOff'),
        of:
          ({ clear }) =>
          () =>
            void order(clear),
      },
    ],
    [t],
  );
  return (
    <DataList
      label={t('diagnostics.list.latched')}
      order={{ column: 'element', direction: 'ascending' }}
      empty={t(live ? 'diagnostics.none.latched' : 'link.unknown')}
      tools={<h2>{t('diagnostics.list.latched')}</h2>}
      {...{ items, columns, actions }}
    />
  );
}

interface CrossingRow {
  key: string;
  element: Element;
  km: Km;
  state: CrossingView | undefined;
}

function Crossings(): ReactElement {
  const { t } = useTranslation();
  const layout = useRailway((railway) => railway.layout);
  const states = useRailway(({ view }) => view.crossings);
  const items = useMemo(
    () =>
      [...layout.crossings.values()].map(({ id, places: [place] }): CrossingRow => {
        const km = place ? kmOf(layout, place) : 0;
        return { key: id, element: { kind: 'crossing', id }, km, state: states[id] };
      }),
    [layout, states],
  );
  const columns = useMemo(
    (): ListColumn<CrossingRow>[] => [
      { id: 'id', title: t('diagnostics.column.crossing'), share: 3, text: ({ key }) => key },
      { id: 'km', title: t('diagnostics.column.km'), share: 3, text: ({ km }) => kmText(km), rank: ({ km }) => km },
      {
        id: 'state',
        title: t('diagnostics.column.state'),
        share: 10,
        text: ({ state }) =>
          state
            ? (['faulty', 'caution'] as const)
                .flatMap((flag) => (state[flag] ? t(`crossing.${flag}`) : []))
                .join(', ') || t('state.notUnread')
            : t('state.unknown'),
        tone: ({ state }) => (state?.faulty || state?.caution ? 'slip' : 'faint'),
      },
    ],
    [t],
  );
  const actions = useMemo(
    (): RowAction<CrossingRow>[] => [
      onRelief(t('diagnostics.show')),
      {
        title: t('diagnostics.caution.on'),
        titleFor: ({ state }) => t(`diagnostics.caution.${state?.caution ? 'off' : 'on'}`),
        of: ({ key, state }) =>
          state && (() => void order({ type: 'crossing.caution', crossing: key, on: !state.caution })),
      },
    ],
    [t],
  );
  return (
    <DataList
      label={t('diagnostics.list.crossings')}
      order={{ column: 'km', direction: 'ascending' }}
      empty={t('diagnostics.none.crossings')}
      tools={
        <>
          <h2>{t('diagnostics.list.crossings')}</h2>
          <Button onPress={() => togglePanel('tsrs')}>{t('diagnostics.tsrs')}</Button>
        </>
      }
      {...{ items, columns, actions }}
    />
  );
}
