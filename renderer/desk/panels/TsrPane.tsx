import { useState, type ReactElement } from 'react';
import { useTranslation } from 'react-i18next';
import type { TsrRow } from '../../../src/protocol/tables.ts';
import { closePanel } from '../../operation/actions.ts';
import { mayKeepTsr } from '../../operation/rights.ts';
import { useRailway } from '../../store/railway.ts';
import { readTable } from '../../tables/read-table.ts';
import { TsrPreview } from '../../tables/TsrPreview.tsx';
import { useTableFile } from '../../tables/useTableFile.tsx';
import { Pane } from '../controls/Pane.tsx';
import { TsrForm } from './TsrForm.tsx';
import { TsrOverview } from './TsrOverview.tsx';

export function TsrPane(): ReactElement {
  const { t } = useTranslation();
  const mayEnter = useRailway(({ desk }) => mayKeepTsr(desk, false) || mayKeepTsr(desk, true));
  // The host reads no files for a seat in a class.
  const isSeat = useRailway(({ desk }) => desk.seat !== undefined);
  const { button, report, clear } = useTableFile();
  const [preview, setPreview] = useState<{ file: string; rows: TsrRow[] }>();
  const read = async (file: File): Promise<{ unused: string[] }> => {
    const list = await readTable(file, { do: 'tsrs' });
    setPreview({ file: file.name, rows: list.rows });
    return list;
  };
  const closePreview = (): void => {
    setPreview(undefined);
    clear();
  };
  return (
    <Pane className="dock growing" title={t('tsr.title')} onClose={closePanel}>
      {mayEnter && !preview && <TsrForm>{!isSeat && button(t('table.open'), read)}</TsrForm>}
      {report}
      {preview ? <TsrPreview {...preview} onClose={closePreview} /> : <TsrOverview />}
    </Pane>
  );
}
