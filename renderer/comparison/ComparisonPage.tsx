import { useEffect, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { HUMAN_ERRORS } from '../../src/protocol/d3.ts';
import type { HumanError, Premises } from '../../src/protocol/comparison.ts';
import { Choice } from '../desk/controls/entries.tsx';
import { Tick } from '../desk/controls/Tick.tsx';
import { useMagnification } from '../desk/controls/useRem.ts';
import { useSize } from '../desk/controls/useSize.ts';
import { Outcomes } from '../runs/Outcomes.tsx';
import { StartButton } from '../start/StartButton.tsx';
import { useRailway } from '../store/railway.ts';
import { capitalised } from '../wording/figures.ts';
import { textOr } from '../wording/journey.ts';
import { authorText } from '../wording/lesson.ts';
import {
  choose,
  compare,
  keyOf,
  listComparisons,
  saveComparison,
  useComparing,
  watch,
  type Listed,
} from './actions.ts';
import { ComparisonTable, premisesText } from './ComparisonTable.tsx';

/** One timetable and one human error under each regime. */
export function ComparisonPage(): ReactElement {
  const { t } = useTranslation();
  const live = useRailway((railway) => railway.live);
  const { chosen, shown, isRunning, failures } = useComparing();
  const [ref, { width }] = useSize();
  const scale = useMagnification();
  useEffect(() => {
    if (live) void listComparisons();
  }, [live]);
  const awaited = isRunning ? shown?.outline.regimes[shown.columns.length] : undefined;
  const progress = awaited && { text: () => t('comparison.running', { regime: t(`comparison.regime.${awaited}`) }) };
  return (
    <div className="regional-page">
      <div className="tool-row">
        {chosen && <PremisesForm {...chosen} />}
        <Button className="primary" isDisabled={!chosen || !live} isPending={isRunning} onPress={() => void compare()}>
          {t('comparison.run')}
        </Button>
        <Button
          isDisabled={!shown || shown.columns.length < shown.outline.regimes.length}
          onPress={() => void (shown && saveComparison(shown))}
        >
          {t('comparison.save')}
        </Button>
      </div>
      <Outcomes outcomes={[progress, ...failures]} />
      <div ref={ref} className="regional-body" tabIndex={0} role="group" aria-label={t('comparison.title')}>
        {shown && (
          <>
            <p>
              {shown.outline.briefing && authorText(shown.outline.briefing)} <strong>{premisesText(shown)}</strong>
            </p>
            <ComparisonTable
              comparison={shown}
              width={width}
              scale={scale}
              action={(variant) => (
                <StartButton className="small" onPress={() => watch(variant)}>
                  {t('comparison.watch')}
                </StartButton>
              )}
            />
            <p className="faint">{t('comparison.truth')}</p>
          </>
        )}
      </div>
    </div>
  );
}

function PremisesForm({ outline, premises }: { outline: Listed; premises: Premises }): ReactElement {
  const { t } = useTranslation();
  const outlines = useComparing((state) => state.outlines) ?? [];
  const { error } = premises;
  const stationsOf = (train: number): Listed['trains'][number]['stations'] =>
    outline.trains.find((booked) => booked.train === train)?.stations ?? [];
  const change = (changed: Partial<Premises>): void =>
    useComparing.setState({ chosen: { outline, premises: { ...premises, ...changed } } });
  const changeError = (changed: Partial<HumanError>): void => {
    const next = { ...error, ...changed };
    const ids = stationsOf(next.train).map(({ id }) => id);
    change({ error: { ...next, station: ids.includes(next.station) ? next.station : (ids[0] ?? '') } });
  };
  return (
    <>
      <Choice
        label={t('comparison.timetable')}
        value={keyOf(outline)}
        options={outlines.map((each) => [keyOf(each), authorText(each.title)])}
        onChange={(key) => choose(outlines.find((each) => keyOf(each) === key) ?? outline)}
      />
      <Choice
        label={t('comparison.error')}
        value={error.kind}
        options={HUMAN_ERRORS.map((kind) => [kind, capitalised(textOr(`fault.${kind}`, kind))])}
        onChange={(value) => changeError({ kind: HUMAN_ERRORS.find((kind) => kind === value) ?? error.kind })}
      />
      <Choice
        label={t('comparison.train')}
        value={String(error.train)}
        options={outline.trains.map(({ train }) => [String(train), String(train)])}
        onChange={(value) => changeError({ train: Number(value) })}
      />
      <Choice
        label={t('comparison.station')}
        value={error.station}
        options={stationsOf(error.train).map(({ id, name }) => [id, name])}
        onChange={(station) => changeError({ station })}
      />
      <Tick
        label={t('comparison.unfitted')}
        isSelected={premises.unfitted}
        onChange={(unfitted) => change({ unfitted })}
      />
    </>
  );
}
