import { useEffect, useState } from 'react';
import type { ArchiveTask, ArchiveTaskAnswer, ExportFormat } from '../../src/protocol/archive-tasks.ts';
import type { ArchiveFilter, ArchiveSource } from '../../src/protocol/archive.ts';
import { ask, atHost } from '../host/connection.ts';
import { t } from '../wording/language.ts';

const LOOK_INTERVAL = 500;

async function askTask(task: ArchiveTask): Promise<ArchiveTaskAnswer> {
  const reply = await ask({ type: 'archive-task', task });
  if (reply.type === 'archive-task') return reply;
  throw new Error(reply.type === 'error' ? reply.message : '');
}

export const failureText = (error: unknown): string =>
  t('archive.failed', { cause: (error instanceof Error && error.message) || t('archive.lost') });

/** The browser saves the file as it streams in, so the page never holds it. */
export async function download(source: ArchiveSource, filter: ArchiveFilter, format: ExportFormat): Promise<void> {
  const { download: path = '' } = await askTask({ do: 'export', source, filter, format });
  Object.assign(document.createElement('a'), { href: atHost(path), download: '' }).click();
}

export interface Tasks extends Partial<ArchiveTaskAnswer> {
  failure: string | undefined;
  start: (task: ArchiveTask) => Promise<void>;
}

/** Follows the host's jobs, whichever desk started them. */
export function useTasks(): Tasks {
  const [answer, setAnswer] = useState<ArchiveTaskAnswer>();
  const [failure, setFailure] = useState<{ error: unknown }>();
  useEffect(() => {
    const look = (): void => void askTask({ do: 'look' }).then(setAnswer, () => setAnswer(undefined));
    const timer = setInterval(look, LOOK_INTERVAL);
    look();
    return () => clearInterval(timer);
  }, []);
  const start = (task: ArchiveTask): Promise<void> => {
    setFailure(undefined);
    return askTask(task).then(setAnswer, (error: unknown) => setFailure({ error }));
  };
  return { ...answer, failure: failure && failureText(failure.error), start };
}
