import type { ReactElement } from 'react';
import { useTranslation } from 'react-i18next';
import type { Finding } from '../../src/format/yaml-file.ts';
import { fileFaultText } from '../wording/file-faults.ts';
import type { Outcome } from './refusals.ts';

export function Outcomes({ outcomes }: { outcomes: (Outcome | undefined)[] }): ReactElement {
  const { t } = useTranslation();
  return (
    <div className="outcomes" role="status">
      {outcomes
        .filter((outcome) => outcome !== undefined)
        .map(({ text, failed, findings }, i) => (
          <div key={i}>
            <p className={failed && 'slip'}>{text()}</p>
            {findings && (
              <ul tabIndex={0} aria-label={t('runs.findings')}>
                {findings.map((finding, j) => (
                  <FileFault key={j} {...finding} />
                ))}
              </ul>
            )}
          </div>
        ))}
    </div>
  );
}

function FileFault({ line, element, message }: Finding): ReactElement {
  const { t } = useTranslation();
  return (
    <li>
      {t('runs.line', { line })}: {element && `${element}: `}
      {fileFaultText(message) ?? <span lang="en">{message}</span>}
    </li>
  );
}
