import type { ReactElement, ReactNode } from 'react';
import type { Comparison, RegimeColumn, RegimeRun } from '../../src/protocol/comparison.ts';
import type { WorldEvent } from '../../src/protocol/events.ts';
import { emptyView } from '../../src/protocol/views.ts';
import { GraphPicture } from '../train-graph/GraphPicture.tsx';
import { eventText, type PastScene } from '../wording/events.ts';
import { capitalised, kmText, timeText, withDecimalMark } from '../wording/figures.ts';
import { textOr } from '../wording/journey.ts';
import { t } from '../wording/language.ts';
import { graphsOf, layoutOfColumn, type Graphs } from './graphs.ts';

interface TableProps {
  comparison: Comparison;
  /** In pixels. */
  width: number;
  /** Of the graphs and the first column. */
  scale?: number;
  /** What the desk adds under each column. */
  action?: (variant: number) => ReactNode;
}

export function premisesText({ outline, premises: { error, unfitted } }: Comparison): string {
  const stations = outline.trains.flatMap((booked) => booked.stations);
  const station = stations.find(({ id }) => id === error.station)?.name ?? error.station;
  const sentence = t('comparison.premises', { ...error, station, error: textOr(`fault.${error.kind}`, error.kind) });
  return unfitted ? `${sentence} ${t('comparison.allUnfitted')}` : sentence;
}

/** One column for each regime. It has no state, so that a report can hold it too. */
export function ComparisonTable({ comparison, width, scale = 1, action }: TableProps): ReactElement {
  const { outline, columns } = comparison;
  const graphs = graphsOf(comparison, width / scale);
  const cells = (cell: (column: RegimeColumn, variant: number) => ReactNode, className?: string): ReactElement[] =>
    outline.regimes.map((_, variant) => (
      <td key={variant} className={className}>
        {columns[variant] && cell(columns[variant], variant)}
      </td>
    ));
  const runRows = (run: 'disturbed' | 'undisturbed'): ReactElement => (
    <>
      <tr>
        <th scope="row" className="runs">
          <span>{t(`comparison.row.${run}`)}</span>
          {graphs.names && <GraphPicture drawing={graphs.names} label={t('intervals.station')} />}
        </th>
        {cells(
          (column, variant) => (
            <Graph {...{ graphs, column, run, variant }} />
          ),
          'runs',
        )}
      </tr>
      <tr>
        <th scope="row">{t(`comparison.row.${run}Delays`)}</th>
        {cells((column) => (
          <Delays {...column[run]} />
        ))}
      </tr>
    </>
  );
  return (
    <table className="comparison" aria-label={t('comparison.title')}>
      <thead>
        <tr>
          <th scope="col" style={{ width: graphs.margin * scale }}>
            {t('comparison.row.regime')}
          </th>
          {outline.regimes.map((regime, variant) => (
            <th key={variant} scope="col">
              {t(`comparison.regime.${regime}`)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        <tr>
          <th scope="row">{t('comparison.row.outcome')}</th>
          {cells((column) => (
            <Outcome {...column} />
          ))}
        </tr>
        {runRows('disturbed')}
        {runRows('undisturbed')}
        <tr>
          <th scope="row">{t('comparison.row.events')}</th>
          {cells((column) => (
            <Events {...column} />
          ))}
        </tr>
        {action && (
          <tr>
            <th scope="row">{t('comparison.row.watch')}</th>
            {cells((_, variant) => action(variant))}
          </tr>
        )}
      </tbody>
    </table>
  );
}

interface GraphProps {
  graphs: Graphs;
  column: RegimeColumn;
  run: 'disturbed' | 'undisturbed';
  variant: number;
}

function Graph({ graphs, column, run, variant }: GraphProps): ReactNode {
  const drawing = graphs.columns[variant]?.[run];
  const label = `${t('trainGraph.title')}: ${t(`comparison.regime.${column.regime}`)}, ${t(`comparison.row.${run}`)}`;
  return drawing && <GraphPicture {...{ drawing, label }} />;
}

function Outcome({ outcome, safeguards, ran, disturbed, undisturbed }: RegimeColumn): ReactElement {
  const by = capitalised(safeguards.map((safeguard) => t(`comparison.safeguard.${safeguard}`)).join(', '));
  const violations = disturbed.violations + undisturbed.violations;
  return (
    <>
      <strong className={`outcome ${outcome}`}>{t(`comparison.outcome.${outcome}`)}</strong>
      <p>{t(`comparison.explained.${ran === 0 ? 'kept' : outcome}`, { by, ran })}</p>
      {violations > 0 && <p className="slip">{t('comparison.violations', { value: violations })}</p>}
    </>
  );
}

function Delays({ delays }: RegimeRun): ReactElement {
  const lateText = (seconds: number): string => {
    const minutes = Math.round(seconds / 30) / 2;
    return minutes > 0 ? t('comparison.delay', { minutes: withDecimalMark(String(minutes)) }) : t('comparison.onTime');
  };
  return (
    <ul>
      {delays.map(({ train, delay, arrived }, i) => (
        <li key={i}>
          <span className="when">{train}</span> {arrived ? lateText(delay) : t('comparison.notArrived')}
        </li>
      ))}
    </ul>
  );
}

function happeningText(scene: PastScene, event: WorldEvent): string {
  if (event.type === 'human-error') return capitalised(textOr(`fault.${event.kind}`, event.kind));
  if (event.type === 'train-log' && (event.what === 'terminal-stop' || event.what === 'report-rejected'))
    return t(`comparison.event.${event.what}`);
  if (event.type !== 'accident') return eventText(scene, event);
  const danger = capitalised(textOr(`record.danger.${event.kind}`, event.kind));
  return t('comparison.event.accident', { danger, km: kmText(event.km), speed: event.speed });
}

function Events(column: RegimeColumn): ReactElement {
  const scene: PastScene = { layout: layoutOfColumn(column), view: emptyView() };
  return (
    <ul>
      {column.events.map((event, i) => (
        <li key={i}>
          <span className="when">
            {timeText(event.time)} {'train' in event && event.train}
          </span>{' '}
          {happeningText(scene, event)}
        </li>
      ))}
    </ul>
  );
}
