import { useEffect, useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { ClassView } from '../../src/protocol/class.ts';
import type { Choice } from '../../src/protocol/library.ts';
import { authorText } from '../wording/lesson.ts';
import { ExerciseChoice } from './ExerciseChoice.tsx';
import { OpenClassForm } from './OpenClassForm.tsx';
import { followClass, leadClass, useClass } from './overview.ts';
import { SeatTable } from './SeatTable.tsx';
import { Sure } from './Sure.tsx';

const SPEEDS = [1, 2, 5, 20, 60];

export function ClassPage(): ReactElement {
  const { t } = useTranslation();
  const { overview, slip } = useClass();
  useEffect(followClass, []);
  if (!overview) return <p className="empty">{t('link.unknown')}</p>;
  const { class: open, networks, storageFault } = overview;
  return (
    <div className="class-page">
      {open ? <Controls open={open} /> : <OpenClassForm />}
      <p className="slip" role="alert">
        {slip?.() ?? (storageFault !== undefined && t('class.storageFault', { cause: storageFault }))}
      </p>
      {open && <Access {...{ open, networks }} />}
      {open && <SeatTable open={open} />}
    </div>
  );
}

function Controls({ open: { title, mode, paused, speed } }: { open: ClassView }): ReactElement {
  const { t } = useTranslation();
  const [choice, setChoice] = useState<Choice>();
  const restart = (): void => {
    setChoice(undefined);
    void leadClass({ do: 'restart', choice });
  };
  return (
    <div className="class-tools">
      <h2>
        {authorText(title)} <span className="faint">· {t(`class.mode.${mode}`)}</span>
      </h2>
      <Button className={paused ? 'primary' : ''} onPress={() => void leadClass({ do: 'clock', paused: !paused })}>
        {t(paused ? 'class.start' : 'class.pause')}
      </Button>
      <select
        aria-label={t('class.speed')}
        value={speed}
        onChange={({ target }) => void leadClass({ do: 'clock', speed: Number(target.value) })}
      >
        {[...new Set([...SPEEDS, speed])].map((each) => (
          <option key={each} value={each}>
            {each}×
          </option>
        ))}
      </select>
      <Sure label={t('class.restart')} text={t('class.restartText')} deed={t('class.restartNow')} onSure={restart}>
        <ExerciseChoice otherwise={t('class.same')} value={choice} onChange={setChoice} />
      </Sure>
      <Button className="small" onPress={() => void leadClass({ do: 'add-seat' })}>
        {t('class.addSeat')}
      </Button>
      <Sure
        label={t('class.close')}
        text={t('class.closeText')}
        deed={t('class.closeNow')}
        onSure={() => void leadClass({ do: 'close' })}
      />
    </div>
  );
}

function Access({ open, networks }: { open: ClassView; networks: string[] }): ReactElement {
  const { t } = useTranslation();
  const { links, isLocal, listening } = open;
  const isPlain = links.some((link) => link.startsWith('http:'));
  return (
    <div className="class-tools">
      <label>
        {t('class.network')}{' '}
        <select
          value={listening ?? ''}
          onChange={({ target }) => void leadClass({ do: 'listen', address: target.value || undefined })}
        >
          <option value="">{t('class.networkOff')}</option>
          {[...new Set([...networks, ...(listening === undefined ? [] : [listening])])].map((address) => (
            <option key={address} value={address}>
              {address.startsWith('127.') ? t('class.thisMachine', { address }) : address}
            </option>
          ))}
        </select>
      </label>
      <span>{t('class.link')}</span>
      {links.map((link) => (
        <strong key={link} className="class-link">
          {link}
        </strong>
      ))}
      <span className="faint">{isLocal ? t('class.local') : isPlain && t('class.unencrypted')}</span>
    </div>
  );
}
