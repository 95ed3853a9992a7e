import { useState, type ReactElement } from 'react';
import { Button, ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { toSimTime, type SimTime } from '../../src/units.ts';
import { useReplay, type Replay } from '../store/replay.ts';
import { timeText } from '../wording/figures.ts';
import { layoutTitle } from '../wording/lesson.ts';
import { realTimeText, recordText } from '../wording/records.ts';
import { STRIDES, type Stride } from './player.ts';
import { SaveIncident } from './SaveIncident.tsx';
import { closeReplay, move, setPlaying } from './session.ts';

const SPEEDS = [1, 5, 20, 60];
const SECOND = toSimTime(1);
const LEAP = toSimTime(10);

/** Over the relief. `closes` is false where there is no live railway to go back to. */
export function ReplayBanner({ replay, closes }: { replay: Replay; closes: boolean }): ReactElement {
  const { t } = useTranslation();
  const { source, still, railway } = replay;
  const isDemonstration = 'file' in source ? source.demonstration : source.archive === 'demo';
  const about = [
    isDemonstration && t('replay.demonstration'),
    layoutTitle(railway.layout),
    t('replay.run', { run: still.run.run }),
    still.run.mode === 'exercise' && t('replay.exercise'),
    ...('file' in source ? [source.file, source.note] : []),
  ].filter(Boolean);
  return (
    <div className="replay-banner">
      <strong role="status">{t('replay.banner')}</strong>
      <span className="replay-time" role="timer" aria-label={t('replay.clock')}>
        {timeText(still.time)}
      </span>
      <span>{t('replay.recorded', { moment: realTimeText(still.record.utc) })}</span>
      <span className="replay-about" title={about.join(' · ')}>
        {about.join(' · ')}
      </span>
      {'archive' in source && <SaveIncident archive={source.archive} still={still} />}
      {closes && (
        <Button onPress={() => closeReplay()}>
          {t('replay.close')} <kbd aria-hidden="true">Esc</kbd>
        </Button>
      )}
    </div>
  );
}

/** Under the relief. */
export function ReplayControls({ replay }: { replay: Replay }): ReactElement {
  const { t } = useTranslation();
  const { playing, speed, stride } = useReplay();
  const { time } = replay.still;
  const jump = (
    key: 'earlierRun' | 'laterRun' | 'back' | 'forward',
    sign: string,
    to: Parameters<typeof move>[0],
  ): ReactElement => (
    <Button
      aria-label={t(`replay.${key}`)}
      onPress={() => {
        useReplay.setState({ playing: false });
        void move(to);
      }}
    >
      <span title={t(`replay.${key}`)}>{sign}</span>
    </Button>
  );
  return (
    <div className="replay-controls" role="group" aria-label={t('replay.title')}>
      <div className="replay-row">
        <Button className="primary play" autoFocus onPress={() => void setPlaying(!playing)}>
          {t(playing ? 'replay.pause' : 'replay.play')}
        </Button>
        <ToggleButtonGroup
          className="segments"
          aria-label={t('replay.speed')}
          disallowEmptySelection
          selectedKeys={[speed]}
          onSelectionChange={([chosen]) => useReplay.setState({ speed: Number(chosen) })}
        >
          {SPEEDS.map((each) => (
            <ToggleButton key={each} id={each}>
              {each}×
            </ToggleButton>
          ))}
        </ToggleButtonGroup>
        <div className="segments">
          {[-LEAP, LEAP].map((by) => (
            <Button key={by} onPress={() => void move((player) => player.slide(Math.max(time + by, 0)))}>
              {by < 0 ? '−' : '+'}
              {LEAP / SECOND} s
            </Button>
          ))}
        </div>
        {jump('earlierRun', '«', (player) => player.changeRun(-1))}
        <TimeSlider replay={replay} />
        {jump('laterRun', '»', (player) => player.changeRun(1))}
      </div>
      <div className="replay-row">
        <div className="segments">
          {jump('back', `‹ ${t('replay.step')}`, (player) => player.step(-1))}
          {jump('forward', `${t('replay.step')} ›`, (player) => player.step(1))}
        </div>
        <select
          aria-label={t('replay.stride')}
          value={stride}
          onChange={({ target }) => useReplay.setState({ stride: target.value as Stride })}
        >
          {(Object.keys(STRIDES) as Stride[]).map((each) => (
            <option key={each} value={each}>
              {t(`replay.strides.${each}`)}
            </option>
          ))}
        </select>
        <EventLine replay={replay} />
      </div>
    </div>
  );
}

function TimeSlider({ replay: { still } }: { replay: Replay }): ReactElement {
  const { t } = useTranslation();
  // The thumb stays under the pointer while the archive is still answering.
  const [wanted, setWanted] = useState<SimTime>();
  const { first, last } = still.run;
  const value = wanted ?? still.time;
  const slide = async (time: SimTime): Promise<void> => {
    setWanted(time);
    await move((player) => player.slide(time));
    setWanted((now) => (now === time ? undefined : now));
  };
  return (
    <>
      <span className="faint">{timeText(first.time)}</span>
      <input
        type="range"
        aria-label={t('replay.slider')}
        aria-valuetext={timeText(value)}
        min={Math.floor(first.time / SECOND)}
        max={Math.ceil(last.time / SECOND)}
        value={Math.floor(value / SECOND)}
        onChange={({ target }) => void slide(target.valueAsNumber * SECOND)}
      />
      <span className="faint">{timeText(last.time)}</span>
    </>
  );
}

function EventLine({ replay: { still, railway } }: { replay: Replay }): ReactElement {
  const { t } = useTranslation();
  const { playing, fault } = useReplay();
  const { event, edge } = still;
  const remark = fault?.() ?? (edge ? t(`replay.edge.${edge}`) : railway.live ? undefined : t('replay.gap'));
  const text = event && `${timeText(event.time)} ${recordText(railway, event)}`;
  return (
    <p
      className="replay-event"
      role="status"
      aria-label={t('replay.event')}
      aria-live={playing ? 'off' : 'polite'}
      title={text}
    >
      {remark && <span className="slip">{remark} </span>}
      {text}
    </p>
  );
}
