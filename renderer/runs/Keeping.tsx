import { useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { RecordButton } from '../editor/EditButton.tsx';
import { refreshLibrary } from '../start/actions.ts';
import { useRailway } from '../store/railway.ts';
import { timeText } from '../wording/figures.ts';
import { t as translate } from '../wording/language.ts';
import { authorText, layoutTitle } from '../wording/lesson.ts';
import { askRun } from './ask.ts';
import { failureOf, type Outcome } from './refusals.ts';

const LONGEST_TITLE = 200;

/** Keeps the run: to be resumed, or as an exercise. */
export function Keeping({ onOutcome }: { onOutcome: (outcome: Outcome) => void }): ReactElement {
  const { t } = useTranslation();
  const [title, setTitle] = useState('');
  const offered = useRailway(
    ({ lesson, layout, clock }) =>
      `${lesson ? authorText(lesson.title) : layoutTitle(layout)} ${timeText(clock.time).slice(0, 5).replace(':', '.')}`,
  );

  async function save(): Promise<void> {
    try {
      const { file } = await askRun({ do: 'save', title: (title.trim() || offered).slice(0, LONGEST_TITLE) });
      onOutcome({ text: () => translate('runs.saved', { file }) });
      setTitle('');
      await refreshLibrary();
    } catch (error) {
      onOutcome(failureOf(error));
    }
  }

  return (
    <form className="tool-row" action={() => void save()}>
      <input
        className="wide"
        aria-label={t('runs.saveTitle')}
        placeholder={offered}
        maxLength={LONGEST_TITLE}
        value={title}
        onChange={({ target }) => setTitle(target.value)}
      />
      <Button type="submit">{t('runs.save')}</Button>
      <RecordButton onFailure={onOutcome} />
    </form>
  );
}
