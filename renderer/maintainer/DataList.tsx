import { useEffect, useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react';
import {
  Button,
  Cell,
  Column,
  Row,
  Table,
  TableBody,
  TableHeader,
  TableLayout,
  Virtualizer,
} from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { useRem } from '../desk/controls/useRem.ts';
import { arranged, type ListColumn, type ListOrder } from './list-order.ts';
import { useSought } from './sought.ts';

/** In rem. */
const ROW = 1.6;
const PER_LETTER = 0.56;
const PER_BUTTON = 1.5;

export interface RowAction<Item> {
  title: string;
  /** For a button whose words depend on its row. It stays the same button, and so keeps the focus. */
  titleFor?: (item: Item) => string;
  /** Undefined where the row has no such action. */
  of: (item: Item) => (() => void) | undefined;
}

interface DataListProps<Item> {
  label: string;
  items: Item[];
  columns: ListColumn<Item>[];
  order: ListOrder;
  /** Enter on a row does the first that it has. */
  actions: RowAction<Item>[];
  empty: string;
  tools?: ReactNode;
  /** What stands beside the list, for the chosen row or else the first. */
  aside?: (item: Item) => ReactNode;
  /** The key of the row that an alert has led to. The list goes there as soon as it has that row. */
  sought?: string | undefined;
}

/** A list that can be sorted by any column and filtered by any word. Only the rows in view are drawn. */
export function DataList<Item extends { key: string }>(props: DataListProps<Item>): ReactElement {
  const { label, items, columns, actions, sought } = props;
  const { t, i18n } = useTranslation();
  const [filter, setFilter] = useState('');
  const [order, setOrder] = useState(props.order);
  const [chosen, setChosen] = useState<string>();
  const rows = useMemo(
    () => arranged(items, columns, filter, order, i18n.language),
    [items, columns, filter, order, i18n.language],
  );
  const rem = useRem();
  const rowHeight = Math.round(rem * ROW);
  const table = useRef<HTMLTableElement>(null);

  if (sought !== undefined && (chosen !== sought || filter !== '')) {
    setChosen(sought);
    setFilter('');
  }
  const soughtAt = sought === undefined ? -1 : rows.findIndex(({ key }) => key === sought);
  useEffect(() => {
    if (sought === undefined || soughtAt < 0 || !table.current) return;
    table.current.scrollTop = Math.max(soughtAt - 1, 0) * rowHeight;
    focusWhenDrawn(table.current, sought);
    useSought.setState({ alert: undefined });
  }, [sought, soughtAt, rowHeight]);

  const shown = rows.find(({ key }) => key === chosen) ?? rows[0];
  const buttons = actions.reduce((sum, { title }) => sum + title.length * PER_LETTER + PER_BUTTON, 1);
  return (
    <>
      <div className="data-list">
        <div className="list-tools">
          <input
            type="search"
            aria-label={t('diagnostics.filterOf', { list: label })}
            placeholder={t('diagnostics.filter')}
            value={filter}
            data-keeps-escape={filter !== '' || undefined}
            onChange={({ target }) => setFilter(target.value)}
          />
          <span className="faint count">
            {rows.length === items.length
              ? t('diagnostics.rows', { count: rows.length })
              : t('diagnostics.outOf', { some: rows.length, all: items.length })}
          </span>
          {props.tools}
        </div>
        <div className="train-list">
          <Virtualizer layout={TableLayout} layoutOptions={{ rowHeight, headingHeight: rowHeight }}>
            <Table
              ref={table}
              aria-label={label}
              selectionMode="single"
              selectionBehavior="replace"
              selectedKeys={chosen === undefined ? [] : [chosen]}
              onSelectionChange={(keys) => setChosen(keys === 'all' ? undefined : [...keys].map(String)[0])}
              sortDescriptor={order}
              onSortChange={({ column, direction }) => setOrder({ column: String(column), direction })}
              onRowAction={(key) => {
                const item = rows.find((row) => row.key === key);
                actions.map(({ of }) => item && of(item)).find(Boolean)?.();
              }}
            >
              <TableHeader>
                {columns.map(({ id, title, share }, i) => (
                  <Column key={id} id={id} isRowHeader={i === 0} width={`${share}fr`} minWidth={30} allowsSorting>
                    {title}
                  </Column>
                ))}
                <Column id="actions" width={Math.ceil(buttons * rem)}>
                  {t('diagnostics.actions')}
                </Column>
              </TableHeader>
              <TableBody
                items={rows}
                dependencies={[columns, actions]}
                renderEmptyState={() => (
                  <p className="empty">{items.length > 0 ? t('diagnostics.noMatch') : props.empty}</p>
                )}
              >
                {(item) => (
                  <Row id={item.key}>
                    {columns.map(({ id, text, tone }) => (
                      <Cell key={id} textValue={text(item)}>
                        <span className={tone?.(item)} title={text(item)}>
                          {text(item)}
                        </span>
                      </Cell>
                    ))}
                    <Cell>
                      {actions.map(({ title, titleFor, of }) => {
                        const act = of(item);
                        return (
                          act && (
                            <Button key={title} className="small" onPress={act}>
                              {titleFor?.(item) ?? title}
                            </Button>
                          )
                        );
                      })}
                    </Cell>
                  </Row>
                )}
              </TableBody>
            </Table>
          </Virtualizer>
        </div>
      </div>
      {shown && props.aside?.(shown)}
    </>
  );
}

/** A row that was scrolled to exists only some frames later. */
function focusWhenDrawn(table: HTMLElement, key: string, frames = 30): void {
  requestAnimationFrame(() => {
    const row = table.querySelector<HTMLElement>(`[role=row][data-key="${CSS.escape(key)}"]`);
    if (row) row.focus();
    else if (frames > 0) focusWhenDrawn(table, key, frames - 1);
  });
}
