import { useEffect, type ReactElement } from 'react';
import { Button, ToggleButton } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { linesUnder } from '../../src/layout/regional.ts';
import { UserButton } from '../administration/UserButton.tsx';
import { HelpButton } from '../help/HelpButton.tsx';
import { togglePanel, toggleSide } from '../operation/actions.ts';
import { SHORTCUTS, type Shortcut } from '../operation/shortcuts.ts';
import { StopAll } from '../regional/StopAll.tsx';
import { hasTrainLog } from '../regional/log-view.ts';
import { useOperator } from '../store/operator.ts';
import { useRailway } from '../store/railway.ts';
import { useSettings } from '../store/settings.ts';
import { authorText, layoutTitle } from '../wording/lesson.ts';
import { deskText } from '../wording/names.ts';
import { PagesSwitch } from './pages/PagesSwitch.tsx';
import { SimulationClock } from './SimulationClock.tsx';
import { useShortcut } from './controls/useShortcut.ts';
import { StopButton } from './StopButton.tsx';

export function TopBar(): ReactElement {
  const { t } = useTranslation();
  const title = layoutTitle(useRailway(({ layout }) => layout));
  const exercise = useRailway(({ lesson }) => lesson?.title);
  const desk = deskText(useRailway((railway) => railway.desk));
  const isAllSpoken = useRailway(({ layout }) => hasTrainLog(layout) && linesUnder(layout, 'd1-remote').length === 0);
  const panel = useOperator((operator) => operator.panel?.kind);
  const side = useOperator((operator) => operator.side);
  const otherLanguage = useSettings(({ language }) => (language === 'cs' ? 'en' : 'cs'));
  const situation = `${desk} · ${exercise === undefined ? t('desk.freeTraffic') : authorText(exercise)}`;
  useEffect(() => {
    document.title = `${title} · ${desk} · Hradlo`;
  }, [title, desk]);

  return (
    <header className="top-bar">
      <div className="identity" title={`${title}\n${situation}`}>
        <h1>
          <span className="brand">Hradlo</span> {title}
        </h1>
        <p>{situation}</p>
      </div>
      <nav aria-label={t('desk.panels')}>
        <Tab
          shortcut="trains"
          label={t('desk.trains')}
          open={panel === 'trains'}
          toggle={() => togglePanel('trains')}
        />
        <Tab shortcut="tsrs" label={t('tsr.tab')} open={panel === 'tsrs'} toggle={() => togglePanel('tsrs')} />
        <Tab
          shortcut="graph"
          label={t('trainGraph.tab')}
          open={panel === 'graph'}
          toggle={() => togglePanel('graph')}
        />
        <PagesSwitch />
        <Tab shortcut="legend" label={t('legend.title')} open={side === 'legend'} toggle={() => toggleSide('legend')} />
        <ToggleButton className="tab" isSelected={side === 'windows'} onChange={() => toggleSide('windows')}>
          {t('desk.windows')}
        </ToggleButton>
        <ToggleButton className="tab" isSelected={side === 'settings'} onChange={() => toggleSide('settings')}>
          {t('settings.title')}
        </ToggleButton>
        <Button className="tab" onPress={() => useSettings.setState({ language: otherLanguage })}>
          <span lang={otherLanguage}>{t('desk.otherLanguage')}</span>
        </Button>
        <HelpButton />
        <UserButton />
      </nav>
      <SimulationClock />
      {isAllSpoken ? <StopAll /> : <StopButton />}
    </header>
  );
}

function Tab(props: { shortcut: Shortcut; label: string; open: boolean; toggle: () => void }): ReactElement {
  useShortcut(props.shortcut, props.toggle);
  return (
    <ToggleButton className={`tab tab-${props.shortcut}`} isSelected={props.open} onChange={props.toggle}>
      {props.label} <kbd aria-hidden="true">{SHORTCUTS[props.shortcut]}</kbd>
    </ToggleButton>
  );
}
