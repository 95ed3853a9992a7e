import type { ClassAnswerTo, ClassTask } from '../../src/protocol/class.ts';
import { ask } from '../host/connection.ts';
import { t, type Wording } from '../wording/language.ts';

export type Outcome<T> = { answer: T; slip?: undefined } | { answer?: undefined; slip: Wording };

export async function askClass<T extends ClassTask>(task: T): Promise<Outcome<ClassAnswerTo<T['do']>>> {
  const reply = await ask({ type: 'class', task });
  if (reply.type === 'error') return { slip: () => t('class.refusal.failed', { value: reply.message }) };
  if (reply.type !== 'class') return { slip: () => t('class.refusal.no-answer') };
  if ('refusal' in reply)
    return { slip: () => t(`class.refusal.${reply.refusal.code}`, { value: reply.refusal.value }) };
  return { answer: reply.answer as ClassAnswerTo<T['do']> };
}

/** In ms. */
const REFRESH = 1000;

/** Does it now, and again a while after each answer, until the returned function is called. */
export function keepAsking(refresh: (isWanted: () => boolean) => Promise<void>): () => void {
  let isWanted = true;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const again = async (): Promise<void> => {
    await refresh(() => isWanted);
    if (isWanted) timer = setTimeout(() => void again(), REFRESH);
  };
  void again();
  return () => {
    isWanted = false;
    clearTimeout(timer);
  };
}
