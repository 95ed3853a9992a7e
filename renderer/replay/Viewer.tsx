import { useEffect, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { INCIDENT_PATH } from '../../src/protocol/incident/format.ts';
import { useEscape } from '../desk/controls/useEscape.ts';
import { CursorNote } from '../desk/CursorNote.tsx';
import { LiveRelief } from '../desk/LiveRelief.tsx';
import { Dock } from '../desk/panels/Panels.tsx';
import { StatusLine } from '../desk/StatusLine.tsx';
import { togglePanel } from '../operation/actions.ts';
import { useReplay } from '../store/replay.ts';
import { useSettings } from '../store/settings.ts';
import { openIncident } from './incident-files.ts';
import { OpenIncident } from './OpenIncident.tsx';
import { ReplayFrame, ReplayNotice, Shown } from './ReplayFrame.tsx';
import { faultOf } from './session.ts';

/** From `hradlo incident open`, which serves the file under the page's own query. */
export async function loadServedIncident({ search }: Pick<Location, 'search'>): Promise<void> {
  try {
    const response = await fetch(INCIDENT_PATH + search);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const name = decodeURIComponent(response.headers.get('X-File-Name') ?? '');
    await openIncident(new File([await response.blob()], name));
  } catch (error) {
    useReplay.setState({ fault: faultOf(error) });
  }
}

/** The replay alone, with no railway running behind it. */
export function Viewer(): ReactElement {
  const { t } = useTranslation();
  const isOpen = useReplay(({ replay }) => replay !== undefined);
  const otherLanguage = useSettings(({ language }) => (language === 'cs' ? 'en' : 'cs'));
  const title = t('replay.title');
  useEffect(() => {
    document.title = `${title} · Hradlo`;
  }, [title]);
  useEscape();
  return (
    <div className="desk">
      <header className="top-bar">
        <h1 className="identity">
          <span className="brand">Hradlo</span> {title}
        </h1>
        <OpenIncident />
        <Button onPress={() => togglePanel('trains')}>{t('desk.trains')}</Button>
        <Button onPress={() => togglePanel('tsrs')}>{t('tsr.title')}</Button>
        <Button onPress={() => useSettings.setState({ language: otherLanguage })}>
          <span lang={otherLanguage}>{t('desk.otherLanguage')}</span>
        </Button>
      </header>
      <main className="workspace">
        <div>
          <ReplayNotice />
        </div>
        {isOpen && (
          <div className="picture">
            <Shown>
              <ReplayFrame closes={false}>
                <LiveRelief />
                <CursorNote />
              </ReplayFrame>
              <Dock />
            </Shown>
          </div>
        )}
      </main>
      {isOpen && (
        <Shown>
          <StatusLine />
        </Shown>
      )}
    </div>
  );
}
