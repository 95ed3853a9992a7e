import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { showPage } from '../operation/pages.ts';
import { Outcomes } from '../runs/Outcomes.tsx';
import { useRailway } from '../store/railway.ts';
import { layoutTitle } from '../wording/lesson.ts';
import { startFirstLesson, startRun, useStart } from './actions.ts';
import { ExerciseLibrary } from './ExerciseLibrary.tsx';
import { ImportButton } from './ImportReport.tsx';
import { StartButton } from './StartButton.tsx';
import { useLibrary } from './useLibrary.ts';

/** The start screen. */
export function StartPage(): ReactElement {
  const { t } = useTranslation();
  const library = useLibrary();
  const outcomes = useStart((start) => start.outcomes);
  const isExercise = useRailway(({ lesson }) => lesson !== undefined);
  const layouts = library?.layouts
    .map((layout) => ({ name: layout.name, title: layoutTitle(layout) }))
    .toSorted((a, b) => a.title.localeCompare(b.title, 'cs'));
  return (
    <div className="start-page">
      <div className="start-ways">
        <h2>{t('start.first')}</h2>
        <p className="faint">{t('start.firstText')}</p>
        <StartButton className="primary" onPress={startFirstLesson}>
          {t('start.firstButton')}
        </StartButton>
        <h2>{t('start.traffic')}</h2>
        <p className="faint">{t('start.trafficText')}</p>
        {layouts?.map(({ name, title }) => (
          <StartButton key={name} onPress={() => startRun({ kind: 'traffic', name })}>
            {title}
          </StartButton>
        ))}
        {isExercise && (
          <>
            <h2>{t('start.running')}</h2>
            <StartButton onPress={() => startRun(undefined)}>{t('start.again')}</StartButton>
          </>
        )}
        <Outcomes outcomes={outcomes} />
      </div>
      {library ? <ExerciseLibrary {...library} /> : <p className="start-library faint">{t('start.loading')}</p>}
      <FurtherPages />
    </div>
  );
}

function FurtherPages(): ReactElement {
  const { t } = useTranslation();
  return (
    <div className="start-further">
      <h2>{t('comparison.heading')}</h2>
      <div className="tool-row">
        <Button onPress={() => showPage('comparison')}>{t('comparison.title')}</Button>
        <Button onPress={() => showPage('intervals')}>{t('intervals.title')}</Button>
      </div>
      <h2>{t('start.own')}</h2>
      <div className="tool-row">
        <Button onPress={() => showPage('design')}>{t('design.title')}</Button>
        <ImportButton />
        <Button onPress={() => showPage('files')}>{t('start.toFiles')}</Button>
      </div>
    </div>
  );
}
