import { memo, useState, type ReactElement } from 'react';
import { Button, ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { readSimulationClock, simulationClock } from '../../src/format/simulation-clock.ts';
import type { WorldEvent } from '../../src/protocol/events.ts';
import { STEP, toSeconds, toSimTime, type SimTime } from '../../src/units.ts';
import { setClock } from '../operation/orders.ts';
import { closeReplay } from '../replay/session.ts';
import { railwayNow, useRailway } from '../store/railway.ts';
import { timeText, withDecimalMark } from '../wording/figures.ts';
import { t as translate } from '../wording/language.ts';
import { askRun } from './ask.ts';
import { Keeping } from './Keeping.tsx';
import { kindOfMark, MARK_KINDS, markText, useMarks, type MarkKind } from './marks.ts';
import { Outcomes } from './Outcomes.tsx';
import { failureOf, type Outcome } from './refusals.ts';
import { replayRun } from './replay.ts';

const STRIDES = [1, 5, 50];
const SECOND = toSimTime(1);
const MOST_LISTED = 200;

const clockText = (time: SimTime): string => withDecimalMark(simulationClock(time).replace(/\.0$/, ''));

/** Single steps, and the way back to any moment. */
export function TimelinePage(): ReactElement {
  const { t } = useTranslation();
  const run = useRailway((railway) => railway.run);
  const now = useRailway(({ clock }) => (clock.paused ? clock.time : clock.time - (clock.time % SECOND)));
  const marks = useMarks();
  const [kinds, setKinds] = useState<MarkKind[]>([...MARK_KINDS]);
  const [typed, setTyped] = useState('');
  const [outcome, setOutcome] = useState<Outcome>();
  const opened = run?.opened ?? now;
  const read = readSimulationClock(typed.replace(',', '.'));
  const chosen = read !== undefined && read >= opened && read <= now ? read : undefined;

  async function rewind(time: SimTime): Promise<void> {
    setOutcome({ text: () => translate('runs.rewinding') });
    try {
      await askRun({ do: 'rewind', time });
      closeReplay();
      const reached = railwayNow().clock.time;
      setOutcome({ text: () => translate('runs.rewound', { time: clockText(reached) }) });
    } catch (error) {
      setOutcome(failureOf(error));
    }
  }

  return (
    <div className="timeline-page">
      <div className="timeline-tools">
        <div className="timeline-track">
          <span className="faint">{timeText(opened)}</span>
          <div>
            <Strip {...{ marks, opened }} now={Math.max(now, opened + SECOND)} />
            <input
              type="range"
              aria-label={t('runs.slider')}
              aria-valuetext={timeText(chosen ?? now)}
              min={Math.ceil(opened / SECOND)}
              max={Math.floor(now / SECOND)}
              value={Math.floor((chosen ?? now) / SECOND)}
              onChange={({ target }) => setTyped(clockText(target.valueAsNumber * SECOND))}
            />
          </div>
          <span className="faint">{timeText(now)}</span>
        </div>
        <form className="tool-row" action={() => void (chosen !== undefined && rewind(chosen))}>
          <label>
            {t('runs.moment')}{' '}
            <input
              size={11}
              value={typed}
              placeholder={timeText(opened)}
              data-invalid={(typed !== '' && chosen === undefined) || undefined}
              aria-invalid={typed !== '' && chosen === undefined}
              onChange={({ target }) => setTyped(target.value)}
            />
          </label>
          <Button type="submit" className="primary" isDisabled={chosen === undefined}>
            {t('runs.rewind')}
          </Button>
          <Button isDisabled={chosen === undefined} onPress={() => void replayRun(chosen ?? now)}>
            {t('runs.look')}
          </Button>
          <div className="segments" role="group" aria-label={t('runs.steps')}>
            {STRIDES.map((steps) => (
              <Button key={steps} onPress={() => void setClock({ steps })}>
                {steps === 1 && `${t('runs.step')} `}+{withDecimalMark(String(toSeconds(steps * STEP)))} s
              </Button>
            ))}
          </div>
        </form>
        <Keeping onOutcome={setOutcome} />
        <Outcomes
          outcomes={[outcome ?? (run?.kind === 'traffic' ? { text: () => translate('runs.trafficNote') } : undefined)]}
        />
      </div>
      <div className="timeline-events">
        <ToggleButtonGroup
          className="segments"
          aria-label={t('runs.shownKinds')}
          selectionMode="multiple"
          selectedKeys={kinds}
          onSelectionChange={(keys) => setKinds(MARK_KINDS.filter((kind) => keys.has(kind)))}
        >
          {MARK_KINDS.map((kind) => (
            <ToggleButton key={kind} id={kind} className="small" data-mark={kind}>
              {t(`runs.kind.${kind}`)}
            </ToggleButton>
          ))}
        </ToggleButtonGroup>
        <MarkList {...{ marks, kinds, opened }} onChoose={setTyped} />
      </div>
    </div>
  );
}

function Strip({ marks, opened, now }: { marks: WorldEvent[]; opened: SimTime; now: SimTime }): ReactElement {
  return (
    <svg viewBox="0 0 1000 16" preserveAspectRatio="none" aria-hidden="true">
      {MARK_KINDS.map((kind, row) => {
        const own = marks.filter((event) => event.time >= opened && kindOfMark(event) === kind);
        const places = new Set(own.map(({ time }) => Math.round((1000 * (time - opened)) / (now - opened))));
        return <path key={kind} data-mark={kind} d={[...places].map((x) => `M${x} ${row * 4}v4`).join('')} />;
      })}
    </svg>
  );
}

interface MarkListProps {
  marks: WorldEvent[];
  kinds: MarkKind[];
  opened: SimTime;
  onChoose: (time: string) => void;
}

const MarkList = memo(function MarkList({ marks, kinds, opened, onChoose }: MarkListProps): ReactElement {
  const { t } = useTranslation();
  const [length, setLength] = useState(MOST_LISTED);
  const shown = marks.filter((event) => event.time >= opened && kinds.includes(kindOfMark(event)));
  const rows = shown.map((event, key) => ({ event, key })).slice(-length);
  if (rows.length === 0) return <p className="empty">{t('runs.noMarks')}</p>;
  return (
    <ul aria-label={t('runs.marks')}>
      {rows.toReversed().map(({ event, key }) => (
        <li key={key} data-mark={kindOfMark(event)}>
          <button type="button" className="row" onClick={() => onChoose(clockText(event.time))}>
            <time>{timeText(event.time)}</time> {markText(railwayNow(), event)}
          </button>
        </li>
      ))}
      {shown.length > length && (
        <li>
          <Button className="quiet" onPress={() => setLength(length + MOST_LISTED)}>
            {t('runs.older')}
          </Button>
        </li>
      )}
    </ul>
  );
});
