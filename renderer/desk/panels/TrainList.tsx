import { useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { Cell, Column, Row, Table, TableBody, TableHeader, TableLayout, Virtualizer } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { useShallow } from 'zustand/react/shallow';
import type { EngineId } from '../../../src/units.ts';
import { closePanel, openMenu, reveal } from '../../operation/actions.ts';
import { byTrainNumber } from '../../operation/steady-list.ts';
import { useRailway } from '../../store/railway.ts';
import { NOT_REPORTED, rbcText, TRAIN_ITEMS, type TrainItem } from '../../wording/train-status.ts';
import { Pane } from '../controls/Pane.tsx';
import { useRem } from '../controls/useRem.ts';
import { useSteadyOrder } from '../controls/useSteadyOrder.ts';
import { JourneyButton, TrainItemValue, Why } from './Status.tsx';

// In rem.
const ROW = 1.6;
const LEAST_WIDTH = 4.6;
/** For `160 km/h`, beside a side panel too. */
const LEAST_SPEED_WIDTH = 6;

const SHARES: Record<TrainItem, `${number}fr`> = {
  number: '14fr',
  mode: '35fr',
  speed: '11fr',
  maxSpeed: '19fr',
  length: '9fr',
  category: '30fr',
  axleLoad: '16fr',
  traction: '25fr',
  stop: '16fr',
};

function openTrain(engine: EngineId): void {
  reveal({ kind: 'engine', id: engine });
  openMenu({ kind: 'engine', id: engine });
}

/** STAV of the RBC (ZTP 3.15.15). The keyboard's cursor follows its train; under the pointer, no row moves. */
export function TrainList(): ReactElement {
  const { t } = useTranslation();
  const live = useRailway((railway) => railway.live);
  const present = useRailway(
    useShallow(({ view }) =>
      Object.values(view.trains)
        .toSorted(byTrainNumber)
        .map(({ engine }) => engine),
    ),
  );
  const hasSeveralRbcs = useRailway(({ layout }) => layout.rbcs.size > 1);
  const [isPointedAt, setPointedAt] = useState(false);
  const [chosen, setChosen] = useState<EngineId>();
  const engines = useSteadyOrder(present, isPointedAt && live);
  const rows = useMemo(() => engines.map((id) => ({ id })), [engines]);
  const rem = useRem();
  const rowHeight = Math.round(rem * ROW);
  const table = useRef<HTMLTableElement>(null);
  useEffect(() => table.current?.focus(), []);

  return (
    <Pane
      className="dock tall"
      title={t('train.list')}
      remark={live && t('train.count', { count: present.length })}
      tools={chosen !== undefined && <JourneyButton engine={chosen} />}
      onClose={closePanel}
    >
      <div className="train-list" onPointerMove={() => setPointedAt(true)} onPointerLeave={() => setPointedAt(false)}>
        <Virtualizer layout={TableLayout} layoutOptions={{ rowHeight, headingHeight: rowHeight }}>
          <Table
            ref={table}
            aria-label={t('train.list')}
            selectionMode="single"
            selectionBehavior="replace"
            selectedKeys={chosen === undefined ? [] : [chosen]}
            onSelectionChange={(keys) => setChosen(keys === 'all' ? undefined : [...keys].map(Number)[0])}
            onRowAction={(key) => openTrain(Number(key))}
          >
            <TableHeader>
              {TRAIN_ITEMS.map((item) => (
                <Column
                  key={item}
                  id={item}
                  isRowHeader={item === 'number'}
                  width={SHARES[item]}
                  minWidth={Math.round(rem * (item === 'speed' ? LEAST_SPEED_WIDTH : LEAST_WIDTH))}
                >
                  {t(`train.item.${item}`)}
                </Column>
              ))}
              {hasSeveralRbcs && (
                <Column id="rbc" width="10fr" minWidth={Math.round(rem * LEAST_WIDTH)}>
                  RBC
                </Column>
              )}
            </TableHeader>
            <TableBody
              items={rows}
              renderEmptyState={() => <p className="empty">{t(live ? 'train.none' : 'link.unknown')}</p>}
            >
              {({ id }) => (
                <Row id={id}>
                  {TRAIN_ITEMS.map((item) => (
                    <Cell key={item}>
                      <TrainCell engine={id} item={item} />
                    </Cell>
                  ))}
                  {hasSeveralRbcs && (
                    <Cell>
                      <RbcCell engine={id} />
                    </Cell>
                  )}
                </Row>
              )}
            </TableBody>
          </Table>
        </Virtualizer>
      </div>
      {chosen === undefined ? (
        <p className="why faint">{t('train.choose')}</p>
      ) : (
        <Why element={{ kind: 'engine', id: chosen }} />
      )}
    </Pane>
  );
}

function RbcCell({ engine }: { engine: EngineId }): ReactElement {
  const layout = useRailway((railway) => railway.layout);
  const train = useRailway(({ view }) => view.trains[engine]);
  const ids = [train?.rbc, train?.nextRbc].filter((id) => id !== undefined);
  return <span title={train && rbcText(layout, train)}>{ids.join(' → ') || NOT_REPORTED}</span>;
}

function TrainCell({ engine, item }: { engine: EngineId; item: TrainItem }): ReactElement {
  const { t } = useTranslation();
  const train = useRailway(({ view }) => view.trains[engine]);
  if (train) return <TrainItemValue train={train} item={item} />;
  return <span className="faint">{item === 'mode' ? t('train.gone') : NOT_REPORTED}</span>;
}
