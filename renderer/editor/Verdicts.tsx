import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { isNode, isSeq, LineCounter } from 'yaml';
import type { Finding } from '../../src/format/yaml-file.ts';
import { parseYaml } from '../../src/format/yaml-parse.ts';
import type { Layout } from '../../src/layout/model.ts';
import type { Trial } from '../../src/protocol/library.ts';
import { emptyView } from '../../src/protocol/views.ts';
import { eventText } from '../wording/events.ts';
import { timeText } from '../wording/figures.ts';
import { t as translate } from '../wording/language.ts';
import { authorText } from '../wording/lesson.ts';
import { LISTS, useEditor, type Part } from './draft.ts';
import { entryName, fieldText } from './summaries.ts';

interface Located {
  part: Exclude<Part, 'timetable'>;
  entry?: number;
  message: string;
}

/** The slips that the forms allow, in the desk's language. Any other is told in the reader's own words. */
const SLIPS = [
  [/^"(\w+)" is missing|^(\w+): (?:the text is empty|.*found "")/, 'missing'],
  [/^"(\w+)" lies (?:outside|before)|^it lies before/, 'outside'],
  [/^(\w+): expected a time/, 'time'],
  [/^(\w+): expected a duration/, 'duration'],
  [/^(\w+): (?:expected|Too|Invalid number)/, 'value'],
  [/^give exactly one|^it needs a trigger|^name one element|^say how it must be|^give the train/, 'condition'],
  [/^it needs "do"/, 'action'],
  [/^it waits for itself/, 'circle'],
  [/^the timetable has no (?:train|engine) (\d+)/, 'train'],
  [/^an exercise with objectives needs/, 'end'],
  [/is no command of a trainee's/, 'trainers'],
] as const;

function slipText(message: string): string {
  for (const [pattern, slip] of SLIPS) {
    const match = pattern.exec(message);
    if (match) return translate(`editor.slip.${slip}`, { field: fieldText(match[1] ?? match[2] ?? 'at') });
  }
  return message;
}

/** A finding names a line of the YAML, which the forms do not show. */
function locate(text: string, findings: Finding[]): Located[] {
  const lines = new LineCounter();
  const document = parseYaml(text, lines);
  const spans = [...LISTS, 'hints' as const].flatMap((part) => {
    const list = document.get(part, true);
    return (isSeq(list) ? list.items : []).flatMap((item, entry) => {
      const [from, to] = (isNode(item) && item.range) || [];
      return from === undefined || to === undefined
        ? []
        : [{ part, entry, first: lines.linePos(from).line, last: lines.linePos(to - 1).line }];
    });
  });
  return findings.map(({ line, message }) => {
    const { part = 'basics', entry } = spans.find(({ first, last }) => line >= first && line <= last) ?? {};
    return { part, entry, message: slipText(message) };
  });
}

/** Each leads to its form. */
export function Findings({ text, findings }: { text: string; findings: Finding[] }): ReactElement {
  const { t } = useTranslation();
  return (
    <ul>
      {locate(text, findings).map(({ part, entry, message }, i) => (
        <li key={i}>
          <Button className="small" onPress={() => useEditor.setState({ part, entry })}>
            {part === 'basics' || part === 'hints' ? t(`editor.part.${part}`) : entryName(part, entry ?? 0)}
          </Button>{' '}
          {message}
        </li>
      ))}
    </ul>
  );
}

export function TrialVerdict({ trial, layout }: { trial: Trial; layout: Layout }): ReactElement {
  const { t } = useTranslation();
  const { solved, idle, hasTask } = trial;
  const scene = { layout, view: emptyView() };
  const troubles = [
    ...solved.mistakes
      .filter(({ kind }) => kind !== 'delay')
      .map(({ time, text }) => ({ time, text: authorText(text) })),
    ...solved.refused.map((event) => ({ time: event.time, text: eventText(scene, event) })),
  ].toSorted((a, b) => a.time - b.time);
  return (
    <>
      <p className={solved.passed ? undefined : 'slip'}>
        {t(solved.passed ? 'editor.solved' : 'editor.unsolved')} {solved.violations > 0 && t('editor.violations')}
      </p>
      <ul>
        {troubles.map(({ time, text }, i) => (
          <li key={i}>
            {timeText(time)} {text}
          </li>
        ))}
      </ul>
      <p className={hasTask && idle.passed ? 'slip' : undefined}>
        {t(!hasTask ? 'editor.noTask' : idle.passed ? 'editor.idlePasses' : 'editor.idleFails')}
      </p>
    </>
  );
}
