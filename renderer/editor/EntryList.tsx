import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { t as translate } from '../wording/language.ts';
import { openingTime } from './conditions.tsx';
import { fieldsOf, itemsOf, LISTS, nowAt, put, useEditor, valueAt, type Draft, type List } from './draft.ts';
import { ActForm, ForbiddenForm, ObjectiveForm } from './forms.tsx';
import { entryName, whatText, whenText } from './summaries.ts';

const FORMS = { script: ActForm, solution: ActForm, objectives: ObjectiveForm, forbidden: ForbiddenForm };

/** The entries that wait for the one of this name. */
const dependantsOf = (name: unknown): string[] =>
  LISTS.flatMap((list) =>
    itemsOf(nowAt([list])).flatMap((entry, index) => {
      const { after, by, until } = fieldsOf(entry);
      return name !== undefined && [after, by, until].includes(name) ? [entryName(list, index)] : [];
    }),
  );

export function EntryList({ draft, list }: { draft: Draft; list: List }): ReactElement {
  const { t } = useTranslation();
  const open = useEditor((editor) => editor.entry);
  const entries = itemsOf(valueAt(draft.value, [list])).map(fieldsOf);
  const Form = FORMS[list];

  function add(): void {
    const isAct = list === 'script' || list === 'solution';
    put([list, entries.length], isAct ? { at: openingTime() } : { text: '' });
    useEditor.setState({ entry: entries.length });
  }

  function remove(index: number): void {
    const waiting = dependantsOf(entries[index]?.name);
    if (waiting.length > 0)
      return useEditor.setState({
        outcome: { failed: true, text: () => translate('editor.awaited', { entries: waiting.join(', ') }) },
      });
    put(entries.length === 1 ? [list] : [list, index], undefined);
    useEditor.setState({ entry: undefined, outcome: undefined });
  }

  return (
    <div className="editor-form">
      <p className="faint">{t(`editor.about.${list}`)}</p>
      <ul className="editor-entries">
        {entries.map((entry, index) => (
          <li key={index}>
            <div className="entry-head">
              <button
                type="button"
                className="row"
                aria-expanded={open === index}
                onClick={() => useEditor.setState({ entry: open === index ? undefined : index })}
              >
                <span className="faint">{entryName(list, index)}</span> <span className="faint">{whenText(entry)}</span>{' '}
                {whatText(draft.layout, entry)}
              </button>
              <Button
                className="small"
                aria-label={`${t('editor.remove')}: ${entryName(list, index)}`}
                onPress={() => remove(index)}
              >
                {t('editor.remove')}
              </Button>
            </div>
            {open === index && (
              <div className="editor-form" role="group" aria-label={entryName(list, index)}>
                <Form path={[list, index]} />
              </div>
            )}
          </li>
        ))}
      </ul>
      <div className="form-row">
        <Button onPress={add}>{t(`editor.add.${list}`)}</Button>
      </div>
    </div>
  );
}
