import type { Finding } from '../../src/format/yaml-file.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import { t, type Wording } from '../wording/language.ts';

/** What became of the last thing asked for, in words. */
export interface Outcome {
  text: Wording;
  failed?: true;
  findings?: Finding[] | undefined;
}

/** Of an error that `askRun` threw. */
export function failureOf(error: unknown, file?: string): Outcome {
  const cause = error instanceof Error ? error.message : String(error);
  if (!(error instanceof RunRefused))
    return { failed: true, text: () => (cause === '' ? t('runs.unanswered') : t('runs.failed', { value: cause })) };
  const { code, value = '', findings } = error.refusal;
  const place = file === undefined || value === file ? '' : `${file}: `;
  return { failed: true, text: () => place + t(`runs.refusal.${code}`, { value }), findings };
}
