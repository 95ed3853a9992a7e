import { useEffect, useState, type ReactElement } from 'react';
import { Button, Form, Input, Label, TextField } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { readSimulationClock } from '../../src/format/simulation-clock.ts';
import type { ArchivedRun, ArchiveSource } from '../../src/protocol/archive.ts';
import { toSimTime } from '../../src/units.ts';
import { askArchive, useArchiveSource } from '../archive/ask.ts';
import { readRealTime } from '../archive/period-entry.ts';
import { timeText } from '../wording/figures.ts';
import { t as translate, type Wording } from '../wording/language.ts';
import { realTimeText } from '../wording/records.ts';
import { openReplay } from './open.ts';
import { OpenIncident } from './OpenIncident.tsx';
import { faultOf } from './session.ts';

const RUNS_SHOWN = 200;
/** In ms: the run that is being written grows. */
const REFRESH = 5000;
const JUST_NOW = toSimTime(120);
const DAY = toSimTime(86_400);
const COLUMNS = ['run', 'layout', 'began', 'clock', 'actions'] as const;

function useRuns(source: ArchiveSource): { runs: ArchivedRun[]; fault?: Wording } {
  const [known, setKnown] = useState<{ runs: ArchivedRun[]; fault?: Wording }>({ runs: [] });
  useEffect(() => {
    let wanted = true;
    const read = (): void =>
      void askArchive({ ask: 'runs', limit: RUNS_SHOWN }, source).then(
        ({ runs }) => wanted && setKnown({ runs }),
        (error: unknown) => wanted && setKnown({ runs: [], fault: faultOf(error) }),
      );
    read();
    const timer = setInterval(read, REFRESH);
    return () => {
      wanted = false;
      clearInterval(timer);
    };
  }, [source]);
  return known;
}

export function ReplayPage(): ReactElement {
  const { t } = useTranslation();
  const source = useArchiveSource((state) => state.source);
  const { runs, fault } = useRuns(source);
  const [latest] = runs;
  // The list may be some seconds old, or yet to come.
  const askLatest = async (): Promise<ArchivedRun | undefined> =>
    (await askArchive({ ask: 'runs', limit: 1 }, source).catch(() => ({ runs }))).runs[0];
  const replayJustNow = async (): Promise<void> => {
    const run = await askLatest();
    if (run) openReplay({ run: run.run, time: Math.max(run.last.time - JUST_NOW, 0) });
  };
  return (
    <div className="administration-body">
      <div className="settings-form">
        <Button isDisabled={!latest} onPress={() => void replayJustNow()}>
          {t('replay.justNow')}
        </Button>
        <OpenIncident />
      </div>
      <MomentForm askLatest={askLatest} />
      {fault !== undefined && <p className="slip">{fault()}</p>}
      <table className="settings-table" aria-label={t('replay.runs')}>
        <thead>
          <tr>
            {COLUMNS.map((column) => (
              <th key={column}>{t(`replay.column.${column}`)}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {runs.map(({ run, layout, title, first, last }) => (
            <tr key={run}>
              <th scope="row">{run}</th>
              <td>{[layout, title].filter(Boolean).join(' · ')}</td>
              <td>
                {realTimeText(first.utc)} – {realTimeText(last.utc)}
              </td>
              <td>
                {timeText(first.time)} – {timeText(last.time)}
              </td>
              <td className="actions">
                <Button
                  className="small"
                  aria-label={t('replay.playRun', { run })}
                  onPress={() => openReplay({ run, time: first.time })}
                >
                  {t('replay.play')}
                </Button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A date with a time is Prague's. A time alone is what the desks' clock showed in the latest run. */
function MomentForm({ askLatest }: { askLatest: () => Promise<ArchivedRun | undefined> }): ReactElement {
  const { t } = useTranslation();
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<{ text: Wording; choices?: number[] }>();
  const go = async (): Promise<void> => {
    setProblem(undefined);
    const clock = readSimulationClock(text);
    const latest = clock === undefined ? undefined : await askLatest();
    if (clock !== undefined && latest) {
      const { run, first, last } = latest;
      // A run of several days has shown it more than once.
      const time = clock + Math.floor((last.time - clock) / DAY) * DAY;
      if (time >= first.time) return openReplay({ run, time });
      return setProblem({
        text: () => translate('replay.notInRun', { from: timeText(first.time), to: timeText(last.time) }),
      });
    }
    const [summer, winter] = (['summer', 'winter'] as const).map((season) =>
      readRealTime(text, 'from', Date.now(), season),
    );
    if (!summer || !winter) setProblem({ text: () => translate('replay.badMoment') });
    else if (summer.is === 'twice')
      setProblem({ text: () => translate('replay.twice'), choices: [summer.utc, winter.utc] });
    else openReplay({ utc: summer.utc });
  };
  return (
    <Form
      className="settings-form"
      onSubmit={(event) => {
        event.preventDefault();
        void go();
      }}
    >
      <TextField className="field wide" value={text} onChange={setText}>
        <Label>{t('replay.moment')}</Label>
        <Input />
      </TextField>
      <Button type="submit" className="primary">
        {t('replay.go')}
      </Button>
      <p className="slip" role="alert">
        {problem?.text()}
      </p>
      {problem?.choices?.map((utc) => (
        <Button key={utc} onPress={() => openReplay({ utc })}>
          {realTimeText(utc)}
        </Button>
      ))}
    </Form>
  );
}
