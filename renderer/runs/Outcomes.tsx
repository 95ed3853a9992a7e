import type { ReactElement } from 'react';
import { useTranslation } from 'react-i18next';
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
                {findings.map(({ line, element, message }, j) => (
                  <li key={j}>
                    {t('runs.line', { line })}: <span lang="en">{[element, message].filter(Boolean).join(': ')}</span>
                  </li>
                ))}
              </ul>
            )}
          </div>
        ))}
    </div>
  );
}
