import { useState, type ReactElement } from 'react';
import type { KeySlip } from '../../src/protocol/key-entry.ts';
import type { KeyAction, KeyAnswer } from '../../src/protocol/keys.ts';
import { ask } from '../host/connection.ts';
import { capitalised } from '../wording/figures.ts';
import { t, type Wording } from '../wording/language.ts';

/** Undefined where the host has not answered. */
export async function askKeys(action: KeyAction): Promise<KeyAnswer | undefined> {
  const answer = await ask({ type: 'keys', action });
  return answer.type === 'keys' ? answer : undefined;
}

export interface KeyForm {
  /** What became of the last action. */
  outcome: ReactElement;
  /** True once it is carried out. */
  send: (action: KeyAction, done?: Wording) => Promise<boolean>;
  /** As `send`, for a change that is asked for in another way. */
  follow: (work: () => Promise<KeyAnswer | undefined>, done?: Wording) => Promise<boolean>;
  refuse: (slip: KeySlip) => void;
}

export function useKeyForm(onChange: () => Promise<void>): KeyForm {
  const [said, say] = useState<{ text: Wording; failed: boolean }>();
  const complain = (text: Wording): void => say({ text: () => capitalised(text()), failed: true });
  const follow: KeyForm['follow'] = async (work, done) => {
    say(undefined);
    const answer = await work();
    await onChange();
    const { refusal } = answer ?? {};
    if (!answer) complain(() => t('runs.unanswered'));
    else if (refusal) complain(() => t(`outside.refusal.${refusal.code}`, { value: refusal.value }));
    else if (done) say({ text: done, failed: false });
    return answer !== undefined && !refusal;
  };
  return {
    follow,
    send: (action, done) => follow(() => askKeys(action), done),
    refuse: (slip) => complain(() => t(`outside.slip.${slip}`)),
    outcome: (
      <p className={said?.failed ? 'slip' : undefined} role="status">
        {said?.text()}
      </p>
    ),
  };
}
