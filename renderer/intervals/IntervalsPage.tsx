import { useMemo, useState, type ReactElement } from 'react';
import { ToggleButton } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { intervalsOf, type Intervals, type StationIntervals } from '../../src/design/intervals/index.ts';
import type { LayoutSource } from '../../src/protocol/design.ts';
import { Choice } from '../desk/controls/entries.tsx';
import { Outcomes } from '../runs/Outcomes.tsx';
import { useRailway } from '../store/railway.ts';
import { withDecimalMark } from '../wording/figures.ts';
import { layoutTitle } from '../wording/lesson.ts';
import { useLayout, useLayouts } from './useLayout.ts';
import { Workings, type Cell } from './Workings.tsx';

const RUNNING = 'running';
const COLUMNS = [
  ['pik', 0],
  ['pik', 1],
  ['pipv', 0],
  ['pipv', 1],
] as const;

const minutesText = (minutes: number): string => withDecimalMark(String(minutes));

/** As the study's table 17 shows a proposal against the present state. */
const differenceText = (difference: number): string =>
  difference === 0 ? '' : ` (${difference > 0 ? '+' : '−'}${minutesText(Math.abs(difference))})`;

/** The crossing and successive-arrival intervals of a layout, and the parts of each. */
export function IntervalsPage(): ReactElement {
  const { t } = useTranslation();
  const layouts = useLayouts();
  const running = useRailway(({ layout }) => layout);
  const [keys, setKeys] = useState({ own: RUNNING, other: '' });
  const [picked, setPicked] = useState({ row: 0, column: 0 });
  const sourceOf = (key: string): LayoutSource | undefined =>
    layouts.find(({ source }) => JSON.stringify(source) === key)?.source;
  const [own, other] = [useLayout(sourceOf(keys.own)), useLayout(sourceOf(keys.other))];
  const [layout, base] = [keys.own === RUNNING ? running : own.layout, keys.other === RUNNING ? running : other.layout];
  const found = useMemo(() => layout && intervalsOf(layout), [layout]);
  const against = useMemo(() => base && intervalsOf(base).stations, [base]);

  const options = [
    [RUNNING, t('intervals.running', { title: layoutTitle(running) })] as const,
    ...layouts.map((listed) => [JSON.stringify(listed.source), layoutTitle(listed)] as const),
  ];
  const rows = (found?.stations ?? []).flatMap((station): Omit<Cell, 'kind' | 'side'>[] => [
    { station, intervals: station },
    ...station.otherTracks.map((intervals) => ({ station, intervals, track: intervals.track })),
  ]);
  const baseOf = ({ id, ends }: StationIntervals): Intervals | undefined =>
    against?.find((row) => row.id === id && row.ends.join() === ends.join());
  const row = rows[picked.row] ?? rows[0];
  const [kind, side] = COLUMNS[picked.column] ?? COLUMNS[0];
  const tracksText = ({ tracks: [first, second] }: StationIntervals): string =>
    first === second ? t('intervals.withSiding', { track: first }) : `${first}, ${second}`;

  return (
    <div className="regional-page">
      <div className="tool-row">
        <Choice
          label={t('intervals.layout')}
          value={keys.own}
          options={options}
          onChange={(key) => setKeys({ ...keys, own: key })}
        />
        <Choice
          label={t('intervals.against')}
          value={keys.other}
          options={[['', t('intervals.nothing')], ...options]}
          onChange={(key) => setKeys({ ...keys, other: key })}
        />
      </div>
      <Outcomes outcomes={[own.failure, other.failure]} />
      <div className="regional-body intervals">
        <div>
          <p className="faint">{t(found && rows.length === 0 ? 'intervals.none' : 'intervals.about')}</p>
          {rows.length > 0 && (
            <table className="settings-table" aria-label={t('intervals.title')}>
              <thead>
                <tr>
                  <th>{t('intervals.station')}</th>
                  <th>{t('intervals.tracks')}</th>
                  {COLUMNS.map(([name, end]) => (
                    <th key={name + end}>{`${name.toUpperCase()} ${end + 1}`}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map((each, i) => (
                  <tr key={i}>
                    <th scope="row">{each.station.station}</th>
                    <td>{each.track ? t('intervals.otherTrack', { track: each.track }) : tracksText(each.station)}</td>
                    {COLUMNS.map(([name, end], column) => {
                      const minutes = each.intervals[name][end];
                      return (
                        <td key={column}>
                          <ToggleButton
                            className="small"
                            isSelected={each === row && column === picked.column}
                            onChange={() => setPicked({ row: i, column })}
                          >
                            {minutesText(minutes)}
                            {differenceText(minutes - (baseOf(each.station)?.[name][end] ?? minutes))}
                          </ToggleButton>
                        </td>
                      );
                    })}
                  </tr>
                ))}
              </tbody>
            </table>
          )}
          {found?.omitted.map(({ station, cause }, i) => (
            <p key={i} className="faint">
              {t(`intervals.omitted.${cause}`, { station })}
            </p>
          ))}
        </div>
        {row && <Workings {...row} {...{ kind, side }} />}
      </div>
    </div>
  );
}
