import { Activity, useState, type ReactElement, type ReactNode } from 'react';
import { Button, Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { DemonstrationBanner } from '../../archive/Demonstration.tsx';
import { showPage } from '../../operation/pages.ts';
import { useOperator } from '../../store/operator.ts';
import { usePages } from '../../store/pages.ts';
import { useRailway } from '../../store/railway.ts';
import { useFocusBack, useFocusOnward } from './focus.ts';
import { ownRow, pagesOf, ROW_NAMES, rowWith } from './list.ts';

/** The picture of the railway, and under it the pages of the trainer, the maintainer and the administrator. */
export function Pages({ inert, children }: { inert: boolean; children: ReactNode }): ReactElement {
  const { t } = useTranslation();
  const desk = useRailway((railway) => railway.desk);
  const state = usePages();
  // Whatever is opened at the relief goes before a page.
  const hasPanel = useOperator(({ panel }) => panel !== undefined);
  const needsRelief = useOperator(({ side, vnpnPanel }) => (side ?? vnpnPanel) !== undefined);
  const row = state.open ? rowWith(state.page, desk) : ownRow(desk);
  const pages = row ? pagesOf(desk, row) : [];
  const current = pages.find(({ id }) => id === state.page) ?? pages[0];
  const folded = state.folded || hasPanel;
  const enlarged = !!current && !folded && !needsRelief && (state.enlarged ?? current.enlarged ?? false);
  useFocusBack(inert);
  useFocusOnward(row, inert);
  return (
    <div className="paged" inert={inert} data-page={current && !folded ? (enlarged ? 'enlarged' : 'half') : undefined}>
      <div className="picture" inert={enlarged}>
        {children}
      </div>
      {current && (
        <Tabs
          className="pages"
          keyboardActivation="manual"
          selectedKey={current.id}
          onSelectionChange={(id) => showPage(String(id))}
        >
          <div className="page-tabs">
            <TabList aria-label={t(ROW_NAMES[row ?? 'upkeep'].list)}>
              {pages.map(({ id, title }) => (
                <Tab key={id} id={id} onPress={() => folded && showPage(id)}>
                  {title()}
                </Tab>
              ))}
            </TabList>
            {!folded && (
              <>
                <Button className="quiet" onPress={() => usePages.setState({ enlarged: !enlarged })}>
                  {t(enlarged ? 'page.shrink' : 'page.enlarge')}
                </Button>
                <Button className="quiet" onPress={() => usePages.setState({ folded: true })}>
                  {t('page.fold')}
                </Button>
              </>
            )}
          </div>
          <DemonstrationBanner />
          {pages.map(({ id, Body }) => (
            <TabPanel key={id} id={id} className="page" shouldForceMount>
              <KeptOnceShown isShown={id === current.id && !folded}>
                <Body />
              </KeptOnceShown>
            </TabPanel>
          ))}
        </Tabs>
      )}
    </div>
  );
}

function KeptOnceShown({ isShown, children }: { isShown: boolean; children: ReactNode }): ReactNode {
  const [wasShown, setWasShown] = useState(isShown);
  if (isShown && !wasShown) setWasShown(true);
  return wasShown && <Activity mode={isShown ? 'visible' : 'hidden'}>{children}</Activity>;
}
