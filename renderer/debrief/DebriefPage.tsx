import { Activity, useEffect, useMemo, useRef, useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { Debrief, TimelineEntry } from '../../src/protocol/debrief.ts';
import type { ReportOrder } from '../../src/protocol/report.ts';
import { Pane } from '../desk/controls/Pane.tsx';
import { useRunAnswer } from '../lesson/useRunAnswer.ts';
import { askRun } from '../runs/ask.ts';
import { replayRun } from '../runs/replay.ts';
import { useRailway } from '../store/railway.ts';
import { askMovements } from '../train-graph/ask.ts';
import { GraphKey } from '../train-graph/GraphPicture.tsx';
import { plotOf, type Box } from '../train-graph/plot.ts';
import { ZoomableGraph, ZoomButtons } from '../train-graph/ZoomableGraph.tsx';
import { timeText } from '../wording/figures.ts';
import { authorText } from '../wording/lesson.ts';
import { DebriefView } from './DebriefView.tsx';
import { closeDebrief, useDebriefState } from './open.ts';
import { boxOf, mistakeTimes } from './period.ts';
import { SaveReportButton } from './SaveReportButton.tsx';

const askDebrief = (): Promise<Debrief> => askRun({ do: 'debrief' });

/** Over the relief. The STOP button and the alerts stay in sight. */
export function DebriefPage(): ReactElement | null {
  const state = useDebriefState();
  if (state === 'closed') return null;
  return (
    <Activity mode={state === 'shown' ? 'visible' : 'hidden'}>
      <OpenDebrief />
    </Activity>
  );
}

function OpenDebrief(): ReactElement {
  const { t } = useTranslation();
  const layout = useRailway((railway) => railway.layout);
  const trainee = useRailway(({ desk }) => (desk.kind === 'trainer' ? undefined : desk.user));
  const isInterim = useRailway(({ lesson }) => lesson?.ended === undefined);
  const { answer: debrief, fault } = useRunAnswer(askDebrief, 'debrief', isInterim);
  const { answer: movements } = useRunAnswer(askMovements, debrief && { from: debrief.start, to: debrief.end }, false);
  const [isUnsaved, setUnsaved] = useState(false);
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => body.current?.focus(), []);

  const order = debrief && movements && { debrief, layout, movements, trainee };
  const replayOf = ({ time, ...entry }: TimelineEntry): ReactElement => (
    <Button
      className="small"
      aria-label={t('debrief.replayAt', { time: timeText(time) })}
      onPress={() => void replayRun(time, 'element' in entry ? entry.element : undefined)}
    >
      ▶ {timeText(time)}
    </Button>
  );
  return (
    <div className="debrief-page" data-keeps-escape onKeyDownCapture={({ key }) => key === 'Escape' && closeDebrief()}>
      <Pane
        title={t('debrief.title')}
        remark={isUnsaved ? t('debrief.unsaved') : debrief && authorText(debrief.title)}
        tools={<SaveReportButton order={isInterim ? undefined : order} onFailure={() => setUnsaved(true)} />}
        onClose={closeDebrief}
      >
        <div ref={body} className="debrief-body" tabIndex={0} role="group" aria-label={t('debrief.contents')}>
          {debrief ? (
            <DebriefView
              graph={movements && <DebriefGraph {...{ debrief, layout, movements }} />}
              {...{ debrief, layout, movements, replayOf, isInterim }}
            />
          ) : (
            <p className="empty">{fault}</p>
          )}
        </div>
      </Pane>
    </div>
  );
}

export function DebriefGraph({ debrief, layout, movements }: ReportOrder): ReactElement | null {
  const { t } = useTranslation();
  const plot = useMemo(() => plotOf(layout, movements), [layout, movements]);
  const [chosen, onBox] = useState<Box>();
  const box = chosen ?? boxOf(debrief, plot);
  if (plot.booked.length + plot.actual.length + plot.tsrs.length === 0) return null;
  return (
    <figure>
      <figcaption>
        <strong>{t('trainGraph.title')}</strong>
        <ZoomButtons {...{ plot, box, onBox }} />
        <Button className="small" onPress={() => onBox(undefined)}>
          {t('trainGraph.whole')}
        </Button>
      </figcaption>
      <ZoomableGraph {...{ plot, box, onBox }} marks={mistakeTimes(debrief)} />
      <GraphKey />
    </figure>
  );
}
