import { useState, type ReactElement } from 'react';
import { Button, FileTrigger, Form, Input, Label, TextField } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { readKey, readKeyFile, readKeyPeriod, type KeyFields } from '../../src/protocol/key-entry.ts';
import { MAX_KEYS_AT_ONCE, type KeyFacts, type KeyPeriod } from '../../src/protocol/keys.ts';
import { t as translate } from '../wording/language.ts';
import { useKeyForm } from './keys.tsx';

const BLANK: KeyFields = { engine: '', key: '', rbc: '', from: '', until: '' };
/** In bytes. */
const LARGEST_FILE = 1e6;

/** `File.text` knows only UTF-8, and a spreadsheet's Unicode text is UTF-16. */
async function textOf(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  return new TextDecoder(first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8').decode(bytes);
}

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
  const { send, refuse, complain, outcome } = useKeyForm(onChange);
  const loadTyped = async (): Promise<void> => {
    const key = readKey(draft);
    if (typeof key === 'string') return refuse(key);
    if (await send({ do: 'load', keys: [key] }, () => translate('outside.loadedKeys', { total: 1 }))) setDraft(BLANK);
  };
  const loadFile = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    const read = file.size > LARGEST_FILE ? undefined : readKeyFile(await textOf(file));
    if (read && 'slip' in read)
      return refuse(read.slip, () => translate('outside.line', { file: file.name, line: read.line }));
    if (!read || read.keys.length > MAX_KEYS_AT_ONCE)
      return complain(() => translate('outside.tooLong', { max: MAX_KEYS_AT_ONCE }));
    await send({ do: 'load', keys: read.keys }, () => translate('outside.loadedKeys', { total: read.keys.length }));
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
      <FileTrigger onSelect={(files) => void loadFile(files?.[0])}>
        <Button>{t('outside.loadFile')}</Button>
      </FileTrigger>
      {outcome}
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
