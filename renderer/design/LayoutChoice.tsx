import { useEffect, useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { ListedLayout } from '../../src/protocol/design.ts';
import { showPage } from '../operation/pages.ts';
import { askRun } from '../runs/ask.ts';
import { Outcomes } from '../runs/Outcomes.tsx';
import { failureOf } from '../runs/refusals.ts';
import { useRailway } from '../store/railway.ts';
import { layoutTitle } from '../wording/lesson.ts';
import { designLayout } from './actions.ts';
import { tell, useDesign } from './store.ts';

/** The design page while no layout is open. */
export function LayoutChoice(): ReactElement {
  const { t } = useTranslation();
  const [layouts, setLayouts] = useState<ListedLayout[]>([]);
  const outcome = useDesign((design) => design.outcome);
  const live = useRailway((railway) => railway.live);
  useEffect(() => {
    if (!live) return;
    askRun({ do: 'layouts' }).then(
      (answer) => setLayouts(answer.layouts),
      (error: unknown) => tell(failureOf(error)),
    );
  }, [live]);
  return (
    <div className="files-page">
      <p className="author-text">{t('design.about')}</p>
      <Outcomes outcomes={[outcome]} />
      <ul className="design-layouts" aria-label={t('design.layouts')}>
        {layouts.map(({ source, name, isRunning, ...titled }) => (
          <li key={JSON.stringify(source)} className="tool-row">
            <Button className={isRunning ? 'primary' : ''} onPress={() => void designLayout(source)}>
              {layoutTitle(titled)}
            </Button>
            <span className="faint">
              {[
                name,
                t(`design.source.${'bundled' in source ? 'bundled' : 'file' in source ? 'file' : 'served'}`),
                isRunning && t('design.isRunning'),
              ]
                .filter(Boolean)
                .join(' · ')}
            </span>
          </li>
        ))}
      </ul>
      <div className="tool-row">
        <Button onPress={() => showPage('files')}>{t('design.toFiles')}</Button>
      </div>
    </div>
  );
}
