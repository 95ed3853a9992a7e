import { useEffect, useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { readLayout } from '../../src/layout/read.ts';
import type { ResultRow } from '../../src/protocol/class.ts';
import type { ReportOrder } from '../../src/protocol/report.ts';
import { DebriefGraph } from '../debrief/DebriefPage.tsx';
import { DebriefView } from '../debrief/DebriefView.tsx';
import { SaveReportButton } from '../debrief/SaveReportButton.tsx';
import { Pane } from '../desk/controls/Pane.tsx';
import { t as translate } from '../wording/language.ts';
import { authorText } from '../wording/lesson.ts';
import { askClass, type Outcome } from './ask.ts';

async function orderOf({ id, name }: ResultRow): Promise<Outcome<ReportOrder>> {
  const { answer, slip } = await askClass({ do: 'debrief', result: id });
  if (!answer) return { slip };
  const { layout } = readLayout(answer.layout);
  return layout ? { answer: { ...answer, layout, trainee: name } } : { slip: () => translate('class.unreadLayout') };
}

export function StoredDebrief({ row, onClose }: { row: ResultRow; onClose: () => void }): ReactElement {
  const { t } = useTranslation();
  const [{ answer: order, slip }, setOrder] = useState<Partial<Outcome<ReportOrder>>>({});
  const [isUnsaved, setUnsaved] = useState(false);
  useEffect(() => void orderOf(row).then(setOrder), [row]);
  const isInterim = row.result === 'unfinished';
  return (
    <Pane
      title={`${t('class.debrief')}: ${row.name}`}
      remark={isUnsaved ? t('debrief.unsaved') : authorText(row.title)}
      tools={
        <>
          <SaveReportButton order={isInterim ? undefined : order} onFailure={() => setUnsaved(true)} />
          <Button className="small" onPress={onClose} autoFocus>
            {t('class.back')}
          </Button>
        </>
      }
    >
      <div className="debrief-body" tabIndex={0} role="group" aria-label={t('debrief.contents')}>
        {order ? (
          <DebriefView {...order} isInterim={isInterim} graph={<DebriefGraph {...order} />} />
        ) : (
          <p className="empty">{slip?.()}</p>
        )}
      </div>
    </Pane>
  );
}
