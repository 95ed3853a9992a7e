import { useState, type ReactElement } from 'react';
import { Button, Form, Input, Label, TextField } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { readKey, readKeyPeriod, type KeyFields } from '../../src/protocol/key-entry.ts';
import type { KeyAnswer, KeyFacts, KeyPeriod } from '../../src/protocol/keys.ts';
import { readTable } from '../tables/read-table.ts';
import { useTableFile } from '../tables/useTableFile.tsx';
import { t as translate } from '../wording/language.ts';
import { useKeyForm } from './keys.tsx';

const BLANK: KeyFields = { engine: '', key: '', rbc: '', from: '', until: '' };

interface FieldProps {
  name: keyof KeyFields;
  draft: KeyFields;
  setDraft: (draft: KeyFields) => void;
}

/** The key is masked by its style, since a browser would offer to store what a password field holds. */
function Field({ name, draft, setDraft }: FieldProps): ReactElement {
  const { t } = useTranslation();
  const isTime = name === 'from' || name === 'until';
  return (
    <TextField
      className={`field key-${name}`}
      value={draft[name]}
      onChange={(value) => setDraft({ ...draft, [name]: value })}
    >
      <Label>{t(`outside.field.${name}`)}</Label>
      <Input spellCheck={false} autoComplete="off" placeholder={isTime ? t('outside.timeForm') : undefined} />
    </TextField>
  );
}

export function LoadKeys({ onChange }: { onChange: () => Promise<void> }): ReactElement {
  const { t } = useTranslation();
  const [draft, setDraft] = useState(BLANK);
  const { send, follow, refuse, outcome } = useKeyForm(onChange);
  const { button, report, clear } = useTableFile();
  const loadTyped = async (): Promise<void> => {
    clear();
    const key = readKey(draft);
    if (typeof key === 'string') return refuse(key);
    if (await send({ do: 'load', keys: [key] }, () => translate('outside.loadedKeys', { total: 1 }))) setDraft(BLANK);
  };
  const loadFile = async (file: File): Promise<{ unused: string[] }> => {
    let total = 0;
    const read = async (): Promise<KeyAnswer> => {
      const answer = await readTable(file, { do: 'keys' });
      total = answer.total;
      return answer;
    };
    await follow(read, () => translate('outside.loadedKeys', { total }));
    return { unused: [] };
  };
  return (
    <Form
      className="settings-form"
      aria-label={t('outside.load')}
      onSubmit={(event) => {
        event.preventDefault();
        void loadTyped();
      }}
    >
      {(['engine', 'key', 'rbc', 'from', 'until'] as const).map((name) => (
        <Field key={name} {...{ name, draft, setDraft }} />
      ))}
      <Button type="submit" className="primary">
        {t('outside.load')}
      </Button>
      {button(t('outside.loadFile'), loadFile)}
      {outcome}
      {report}
    </Form>
  );
}

interface PeriodProps {
  facts: KeyFacts;
  onChange: () => Promise<void>;
  close: () => void;
}

export function AddPeriod({ facts: { engine, rbc, periods }, onChange, close }: PeriodProps): ReactElement {
  const { t } = useTranslation();
  const [draft, setDraft] = useState(BLANK);
  const { send, refuse, outcome } = useKeyForm(onChange);
  const add = async (kind: KeyPeriod['kind']): Promise<void> => {
    const period = readKeyPeriod(kind, draft.from, draft.until);
    if (typeof period === 'string') return refuse(period);
    if (await send({ do: 'periods', engine, rbc, periods: [...periods, period] })) close();
  };
  return (
    <div className="flyout-form">
      <Field name="from" {...{ draft, setDraft }} />
      <Field name="until" {...{ draft, setDraft }} />
      <Button onPress={() => void add('active')}>{t('outside.activate')}</Button>
      <Button onPress={() => void add('suspended')}>{t('outside.suspend')}</Button>
      {outcome}
    </div>
  );
}
