import { useState, type ReactElement } from 'react';
import { Input, Label, TextField } from 'react-aria-components';
import { MAX_PASSWORD, type AccountAction } from '../../src/protocol/accounts.ts';
import { t, type Wording } from '../wording/language.ts';
import { askAccounts } from './login.ts';

interface EntryProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  autoComplete: 'off' | 'username' | 'current-password' | 'new-password';
  autoFocus?: boolean;
}

export function Entry({ label, autoFocus, ...field }: EntryProps): ReactElement {
  const type = field.autoComplete.endsWith('password') ? 'password' : 'text';
  return (
    <TextField className="field" type={type} maxLength={MAX_PASSWORD} {...field}>
      <Label>{label}</Label>
      <Input autoFocus={autoFocus} spellCheck={false} />
    </TextField>
  );
}

export interface AccountForm {
  /** Why the last action failed. */
  slip: ReactElement;
  /** True once it is carried out. `repeated` is the new password as it was typed the second time. */
  send: (action: AccountAction, repeated?: string) => Promise<boolean>;
}

export function useAccountForm(): AccountForm {
  const [slip, setSlip] = useState<{ text: Wording }>();
  const [isPending, setPending] = useState(false);
  const send: AccountForm['send'] = async (action, repeated) => {
    if (isPending) return false;
    const differs = repeated !== undefined && 'password' in action && repeated !== action.password;
    setSlip(differs ? { text: () => t('account.differ') } : undefined);
    if (differs) return false;
    setPending(true);
    const { refusal } = await askAccounts(action);
    setPending(false);
    if (refusal) setSlip({ text: () => t(`account.refusal.${refusal.code}`, { value: refusal.value }) });
    return !refusal;
  };
  return {
    send,
    slip: (
      <p className="slip" role="alert">
        {slip?.text()}
      </p>
    ),
  };
}
