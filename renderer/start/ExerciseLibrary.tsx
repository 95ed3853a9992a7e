import { useState, type ReactElement } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { folded } from '../../src/format/accents.ts';
import { GRADES, ROLES, TOPICS } from '../../src/protocol/lesson.ts';
import type { ExerciseEntry, LibraryAnswers } from '../../src/protocol/library.ts';
import { Tick } from '../desk/controls/Tick.tsx';
import { EditButton } from '../editor/EditButton.tsx';
import { authorText, layoutTitle } from '../wording/lesson.ts';
import { startRun, tell } from './actions.ts';
import { StartButton } from './StartButton.tsx';

const FACETS = { grade: GRADES, role: ROLES, topic: TOPICS };
type Facet = keyof typeof FACETS;

const rank = ({ grade }: ExerciseEntry): number => (grade ? GRADES.indexOf(grade) : GRADES.length);

function minutesText({ minutes }: ExerciseEntry): string {
  if (minutes === undefined) return '';
  return minutes < 120 ? `${minutes} min` : `${Math.round(minutes / 60)} h`;
}

export function ExerciseLibrary({ exercises, layouts }: LibraryAnswers['library']): ReactElement {
  const { t, i18n } = useTranslation();
  const [wanted, setWanted] = useState<Partial<Record<Facet, string>>>({});
  const [sought, setSought] = useState('');
  const [name, setName] = useState<string>();
  const [paused, setPaused] = useState(false);
  const facets = Object.keys(FACETS) as Facet[];
  const valueText = (value: ExerciseEntry[Facet]): string => (value ? t(`start.value.${value}`) : '');
  const shown = exercises
    .filter((entry) => facets.every((facet) => !wanted[facet] || entry[facet] === wanted[facet]))
    .filter(({ title, briefing = '' }) =>
      folded(authorText(title) + authorText(briefing)).includes(folded(sought.trim())),
    )
    .toSorted((a, b) => rank(a) - rank(b) || authorText(a.title).localeCompare(authorText(b.title), i18n.language));
  const chosen = shown.find((entry) => entry.name === name) ?? shown[0];

  return (
    <>
      <div className="start-library">
        <h2>{t('start.library', { count: shown.length })}</h2>
        <div className="tool-row">
          {facets.map((facet) => (
            <select
              key={facet}
              aria-label={t(`start.facet.${facet}`)}
              value={wanted[facet] ?? ''}
              onChange={({ target }) => setWanted({ ...wanted, [facet]: target.value })}
            >
              <option value="">{t(`start.any.${facet}`)}</option>
              {FACETS[facet].map((value) => (
                <option key={value} value={value}>
                  {valueText(value)}
                </option>
              ))}
            </select>
          ))}
          <input
            className="wide"
            type="search"
            aria-label={t('start.search')}
            placeholder={t('start.search')}
            value={sought}
            onChange={({ target }) => setSought(target.value)}
          />
        </div>
        <ListBox
          aria-label={t('start.exercises')}
          selectionMode="single"
          selectionBehavior="replace"
          disallowEmptySelection
          selectedKeys={chosen ? [chosen.name] : []}
          onSelectionChange={([key]) => setName(String(key))}
          renderEmptyState={() => <p className="empty">{t('start.noneFits')}</p>}
        >
          {shown.map((entry) => (
            <ListBoxItem key={entry.name} id={entry.name} textValue={authorText(entry.title)}>
              <span>{authorText(entry.title)}</span>
              <span className="faint">{valueText(entry.grade)}</span>
              <span className="faint">{minutesText(entry)}</span>
            </ListBoxItem>
          ))}
        </ListBox>
      </div>
      {chosen && (
        <section className="start-briefing" aria-label={t('start.briefing')}>
          <h2>{authorText(chosen.title)}</h2>
          <p className="faint">
            {[
              ...facets.map((facet) => valueText(chosen[facet])),
              ...layouts.filter((layout) => layout.name === chosen.layout).map(layoutTitle),
              chosen.minutes !== undefined && t('start.atMost', { time: minutesText(chosen) }),
              !chosen.hasTask && t('start.watched'),
            ]
              .filter(Boolean)
              .join(' · ')}
          </p>
          <p className="author-text" tabIndex={0}>
            {authorText(chosen.briefing ?? '')}
          </p>
          <Tick label={t('start.paused')} isSelected={paused} onChange={setPaused} />
          <div className="tool-row">
            <StartButton className="primary" onPress={() => startRun({ kind: 'exercise', name: chosen.name }, paused)}>
              {t('start.startExercise')}
            </StartButton>
            <EditButton choice={{ kind: 'exercise', name: chosen.name }} onFailure={tell}>
              {t('start.editCopy')}
            </EditButton>
          </div>
        </section>
      )}
    </>
  );
}
