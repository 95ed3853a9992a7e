import { useState, type ReactElement } from 'react';
import { Button, FileTrigger } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { FaultyTable, type TableFault } from '../../src/protocol/tables.ts';
import { failureOf } from '../runs/refusals.ts';
import { railwayNow } from '../store/railway.ts';
import { t as translate, type Wording } from '../wording/language.ts';
import { reasonText } from '../wording/sentences.ts';

interface Report {
  file: string;
  faults?: Wording[];
  unused?: string[];
}

export interface TableFile {
  /** Opens the file dialog. `take` reads the file and uses what it holds. */
  button: (label: string, take: (file: File) => Promise<{ unused: string[] }>, className?: string) => ReactElement;
  /** The last file's faults, or its columns that were not used. */
  report: ReactElement;
  clear: () => void;
}

function causeText({ code, value, reason, slip }: TableFault): string {
  if (slip) return translate(`outside.slip.${slip}`);
  return reason ? reasonText(railwayNow(), reason) : translate(`table.fault.${code}`, { value });
}

function faultText(fault: TableFault): string {
  const [{ row, column }, cause] = [fault, causeText(fault)];
  if (row === undefined) return cause;
  return `${translate(column === undefined ? 'table.row' : 'table.cell', { row, column })}: ${cause}`;
}

export function useTableFile(): TableFile {
  const { t } = useTranslation();
  const [{ file, faults, unused = [] }, setReport] = useState<Report>({ file: '' });
  const [isReading, setReading] = useState(false);

  async function open(chosen: File, take: Parameters<TableFile['button']>[1]): Promise<void> {
    setReading(true);
    setReport({ file: chosen.name });
    try {
      setReport({ file: chosen.name, unused: (await take(chosen)).unused });
    } catch (error) {
      const texts =
        error instanceof FaultyTable ? error.faults.map((fault) => () => faultText(fault)) : [failureOf(error).text];
      setReport({ file: chosen.name, faults: texts });
    }
    setReading(false);
  }

  return {
    clear: () => setReport({ file: '' }),
    button: (label, take, className) => (
      <FileTrigger
        acceptedFileTypes={['.csv', '.tsv', '.txt', '.xlsx']}
        onSelect={(files) => void (files?.[0] && !isReading && open(files[0], take))}
      >
        <Button className={className ?? ''}>{label}</Button>
      </FileTrigger>
    ),
    report: (
      <div className="outcomes table-report" role="status">
        {isReading && <p>{t('table.reading', { file })}</p>}
        {unused.length > 0 && <p className="slip">{t('table.unused', { file, columns: unused.join(', ') })}</p>}
        {faults && (
          <>
            <p className="slip">{t('table.faulty', { file })}</p>
            <ul tabIndex={0} aria-label={t('runs.findings')}>
              {faults.map((text, i) => (
                <li key={i}>{text()}</li>
              ))}
            </ul>
          </>
        )}
      </div>
    ),
  };
}
