import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { ReportOrder } from '../../src/protocol/report.ts';
import { saveReport } from './save-report.ts';

interface SaveProps {
  /** Absent while there is nothing final to report. */
  order: ReportOrder | undefined;
  onFailure: () => void;
}

export function SaveReportButton({ order, onFailure }: SaveProps): ReactElement {
  const { t } = useTranslation();
  return (
    <Button className="small" isDisabled={!order} onPress={() => void (order && saveReport(order).catch(onFailure))}>
      {t('debrief.save')}
    </Button>
  );
}
