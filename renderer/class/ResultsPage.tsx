import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { pragueTime } from '../../src/format/prague-time.ts';
import type { ClassResults, ResultRow } from '../../src/protocol/class.ts';
import { DataList } from '../maintainer/DataList.tsx';
import type { ListColumn } from '../maintainer/list-order.ts';
import { download } from '../operation/download.ts';
import { useSettings } from '../store/settings.ts';
import { momentText } from '../wording/diagnostics.ts';
import { withDecimalMark } from '../wording/figures.ts';
import { t as translate, type Wording } from '../wording/language.ts';
import { authorText } from '../wording/lesson.ts';
import { askClass, keepAsking, type Outcome } from './ask.ts';
import { StoredDebrief } from './StoredDebrief.tsx';
import { Sure } from './Sure.tsx';

type Row = ResultRow & { key: string };
type Column = ListColumn<Row>;
type Title =
  'seat' | 'name' | 'exercise' | 'result' | 'score' | 'met' | 'reaction' | 'unsafe' | 'hints' | 'delay' | 'ended';

function columnsOf(t: typeof translate): Column[] {
  const words = (id: Title, share: number, text: Column['text']): Column => ({
    id,
    title: t(`class.column.${id}`),
    share,
    text,
  });
  const figure = (id: Title, share: number, of: (row: Row) => number | undefined): Column => ({
    ...words(id, share, (row) => withDecimalMark(String(of(row) ?? '–'))),
    rank: (row) => of(row) ?? Number.MAX_VALUE,
  });
  return [
    words('name', 19, (row) => row.name),
    figure('seat', 8, (row) => row.seat),
    words('exercise', 19, (row) => authorText(row.title)),
    { ...words('result', 13, (row) => t(`class.result.${row.result}`)), tone: (row) => `result-${row.result}` },
    figure('score', 7, (row) => row.score),
    { ...words('met', 14, (row) => `${row.met} / ${row.objectives}`), rank: (row) => row.met },
    figure('reaction', 12, (row) => row.reaction),
    figure('unsafe', 18, (row) => row.unsafeActs),
    figure('hints', 6, (row) => row.hints),
    figure('delay', 16, (row) => row.delay),
    { ...words('ended', 7, (row) => pragueTime(row.utc).clock.slice(0, 5)), rank: (row) => row.utc },
  ];
}

export function ResultsPage(): ReactElement {
  const { t } = useTranslation();
  const [wanted, setWanted] = useState<number>();
  const [{ answer: results, slip }, setResults] = useState<Partial<Outcome<ClassResults>>>({});
  const [opened, setOpened] = useState<Row>();
  useEffect(
    () =>
      keepAsking(async (isWanted) => {
        const next = await askClass({ do: 'results', class: wanted });
        if (isWanted()) setResults((before) => (JSON.stringify(before) === JSON.stringify(next) ? before : next));
      }),
    [wanted],
  );
  const items = useMemo(() => results?.rows.map((row) => ({ ...row, key: String(row.id) })) ?? [], [results]);
  const columns = useMemo(() => columnsOf(t), [t]);
  const actions = useMemo(() => [{ title: t('class.debrief'), of: (row: Row) => () => setOpened(row) }], [t]);
  return (
    <>
      <div className="class-results" hidden={!!opened}>
        <DataList
          label={t('class.resultsTitle')}
          order={{ column: 'name', direction: 'ascending' }}
          empty={slip?.() ?? t('class.noResults')}
          tools={results?.shown !== undefined && <Tools {...results} shown={results.shown} onChoose={setWanted} />}
          {...{ items, columns, actions }}
        />
      </div>
      {opened && <StoredDebrief row={opened} onClose={() => setOpened(undefined)} />}
    </>
  );
}

function Tools(props: ClassResults & { shown: number; onChoose: (id: number | undefined) => void }): ReactElement {
  const { classes, shown, onChoose } = props;
  const { t } = useTranslation();
  const language = useSettings((settings) => settings.language);
  const [{ slip }, setOutcome] = useState<{ slip?: Wording | undefined }>({});
  const save = async (format: 'xlsx' | 'csv'): Promise<void> => {
    const { answer, slip: failure } = await askClass({ do: 'export', class: shown, format, language });
    setOutcome({ slip: failure });
    if (answer) download(answer.name, new Blob([Uint8Array.from(atob(answer.base64), (byte) => byte.charCodeAt(0))]));
  };
  const forget = async (): Promise<void> => {
    const { slip: failure } = await askClass({ do: 'forget', class: shown });
    setOutcome({ slip: failure });
    if (failure === undefined) onChoose(undefined);
  };
  return (
    <>
      <select aria-label={t('class.held')} value={shown} onChange={({ target }) => onChoose(Number(target.value))}>
        {classes.map(({ id, opened, title }) => (
          <option key={id} value={id}>
            {momentText(opened, 'minute')} · {authorText(title)}
          </option>
        ))}
      </select>
      {(['xlsx', 'csv'] as const).map((format) => (
        <Button key={format} className="small" onPress={() => void save(format)}>
          {t('class.save', { format: format.toUpperCase() })}
        </Button>
      ))}
      <Sure
        label={t('class.forget')}
        text={t('class.forgetText')}
        deed={t('class.forgetNow')}
        onSure={() => void forget()}
      />
      <span className="slip" role="alert">
        {slip?.()}
      </span>
    </>
  );
}
