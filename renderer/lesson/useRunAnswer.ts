import { useEffect, useState } from 'react';
import { useHost } from '../store/railway.ts';
import { t } from '../wording/language.ts';

/** In wall-clock ms. A slow answer is asked for less often. */
const REFRESH = 1000;
const IDLE_PER_BUSY = 10;

export interface Asked<T> {
  answer?: T;
  fault?: string;
}

/** Keeps an answer true to the run as it goes on. One about another run, or from a lost host, is never shown. */
export function useRunAnswer<Q, A>(ask: (question: Q) => Promise<A>, task: Q | undefined, follows = true): Asked<A> {
  const run = useHost(({ railway }) => (railway?.live ? `${railway.run?.id} ${railway.desk.access}` : undefined));
  const [asked, setAsked] = useState<{ run?: string; answer?: A; cause?: string }>({});
  const question = task && JSON.stringify(task);
  useEffect(() => {
    if (run === undefined || question === undefined) return undefined;
    let isWanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let seen: unknown[] = [];
    const refresh = async (): Promise<void> => {
      const began = performance.now();
      const { clock, view, lesson } = useHost.getState().railway ?? {};
      const state = [clock?.time, view?.tsrs, lesson];
      if (state.some((part, i) => part !== seen[i])) {
        const next = await ask(JSON.parse(question) as Q).then(
          (answer) => ({ answer }),
          (error: unknown) => ({ cause: error instanceof Error ? error.message : '' }),
        );
        if (!isWanted) return;
        setAsked({ ...next, run });
        if ('answer' in next && !follows) return;
        if ('answer' in next) seen = state;
      }
      timer = setTimeout(() => void refresh(), Math.max(REFRESH, IDLE_PER_BUSY * (performance.now() - began)));
    };
    void refresh();
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [ask, run, question, follows]);
  if (run === undefined) return { fault: t('link.unknown') };
  if (asked.run !== run) return {};
  return asked.cause === undefined ? asked : { fault: t('lesson.unanswered', { cause: asked.cause }) };
}
