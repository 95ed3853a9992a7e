import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { hasTrackCircuits } from '../maintainer/track-circuits.ts';
import { showPage } from '../operation/pages.ts';
import { useRailway } from '../store/railway.ts';
import { useArchiveSource } from './ask.ts';
import { JobState } from './JobState.tsx';
import { useTasks } from './tasks.ts';

const leave = (): void => useArchiveSource.setState({ source: 'live' });

export function Demonstration(): ReactElement {
  const { t } = useTranslation();
  const { jobs, hasDemonstration, failure, start } = useTasks();
  const hasCircuits = hasTrackCircuits(useRailway((railway) => railway.layout));
  const running = jobs?.demonstrate?.state === 'running';
  return (
    <div className="upkeep">
      <section className="demonstration">
        <p>{t('archive.demo.about')}</p>
        {!hasCircuits && <p className="faint">{t('archive.demo.noCircuits')}</p>}
        <div className="buttons">
          <Button
            className={hasDemonstration ? '' : 'primary'}
            isDisabled={running}
            onPress={() => {
              // The records on show would lose their numbers.
              leave();
              void start({ do: 'demonstrate' });
            }}
          >
            {t(hasDemonstration ? 'archive.demo.refill' : 'archive.demo.fill')}
          </Button>
          {hasDemonstration && (
            <Button
              className="primary"
              isDisabled={running}
              onPress={() => {
                useArchiveSource.setState({ source: 'demo' });
                showPage(undefined);
              }}
            >
              {t('archive.demo.open')}
            </Button>
          )}
        </div>
        {failure !== undefined && <p className="slip">{failure}</p>}
        <JobState<'demonstrate'> job={jobs?.demonstrate} label={t('archive.demo.fill')}>
          {({ days, records }) => <p>{t('archive.demo.done', { days, records })}</p>}
        </JobState>
      </section>
    </div>
  );
}

/** Over every page, for as long as they read the demonstration archive. */
export function DemonstrationBanner(): ReactElement {
  const { t } = useTranslation();
  const isOpen = useArchiveSource(({ source }) => source === 'demo');
  return (
    <div role="status">
      {isOpen && (
        <p className="demonstration-banner">
          <strong>{t('archive.demo.banner')}</strong>
          <span>{t('archive.demo.bannerText')}</span>
          <Button className="small" onPress={leave}>
            {t('archive.demo.leave')}
          </Button>
        </p>
      )}
    </div>
  );
}
