import { useState, type ReactElement } from 'react';
import { Button, Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import { showPage } from '../operation/pages.ts';
import { Outcomes } from '../runs/Outcomes.tsx';
import { Twice } from '../runs/Twice.tsx';
import { startRun } from '../start/actions.ts';
import { StartButton } from '../start/StartButton.tsx';
import { checkDraft, downloadDraft, saveDraft } from './actions.ts';
import { closeDraft, itemsOf, undo, useEditor, valueAt, type Draft, type Part } from './draft.ts';
import { RecordButton } from './EditButton.tsx';
import { EntryList } from './EntryList.tsx';
import { BasicsForm, HintsForm } from './forms.tsx';
import { usePicking } from './picking.ts';
import { TimetablePart } from './TimetablePart.tsx';
import { Findings, TrialVerdict } from './Verdicts.tsx';

const PARTS: Part[] = ['basics', 'timetable', 'script', 'objectives', 'forbidden', 'hints', 'solution'];

/** An exercise in forms. */
export function EditorPage(): ReactElement {
  const { t } = useTranslation();
  const { draft, part, outcome } = useEditor();
  if (!draft) {
    return (
      <div className="files-page">
        <p className="author-text">{t('editor.empty')}</p>
        <div className="tool-row">
          <RecordButton onFailure={(failure) => useEditor.setState({ outcome: failure })} />
          <Button onPress={() => showPage('start')}>{t('editor.toLibrary')}</Button>
        </div>
        <Outcomes outcomes={[outcome]} />
      </div>
    );
  }
  return (
    <div className="editor-page">
      <Tools draft={draft} />
      <Tabs
        className="editor-parts"
        orientation="vertical"
        selectedKey={part}
        onSelectionChange={(key) => key !== part && useEditor.setState({ part: key as Part, entry: undefined })}
      >
        <TabList aria-label={t('editor.parts')}>
          {PARTS.map((each) => (
            <Tab key={each} id={each}>
              {t(`editor.part.${each}`)}{' '}
              {each !== 'basics' && each !== 'timetable' && (
                <span className="faint">{itemsOf(valueAt(draft.value, [each])).length}</span>
              )}
            </Tab>
          ))}
        </TabList>
        <TabPanel key={part} id={part}>
          {part === 'basics' && <BasicsForm />}
          {part === 'timetable' && <TimetablePart draft={draft} />}
          {part === 'hints' && (
            <div className="editor-form">
              <p className="faint">{t('editor.about.hints')}</p>
              <HintsForm path={['hints']} />
            </div>
          )}
          {part !== 'basics' && part !== 'timetable' && part !== 'hints' && (
            <EntryList key={part} draft={draft} list={part} />
          )}
        </TabPanel>
      </Tabs>
    </div>
  );
}

function Tools({ draft }: { draft: Draft }): ReactElement {
  const { t } = useTranslation();
  const { outcome, judged = '', trial } = useEditor();
  const isPicking = usePicking(({ pick }) => pick !== undefined);
  const [clashing, setClashing] = useState<string>();

  async function save(replace: boolean): Promise<string | undefined> {
    const saved = await saveDraft(replace);
    setClashing(saved === 'exists' ? useEditor.getState().draft?.text : undefined);
    return typeof saved === 'object' ? saved.file : undefined;
  }

  async function play(): Promise<void> {
    const file = await save(false);
    if (file !== undefined) await startRun({ file });
  }

  return (
    <div className="editor-tools">
      <div className="tool-row">
        <Button onPress={() => void checkDraft()}>{t('editor.check')}</Button>
        <Button className="primary" onPress={() => void save(false)}>
          {t('editor.save')}
        </Button>
        {clashing === draft.text && (
          <Button className="caution" onPress={() => void save(true)}>
            {t('start.replace')}
          </Button>
        )}
        <StartButton onPress={play}>{t('editor.play')}</StartButton>
        <Button onPress={downloadDraft}>{t('start.download')}</Button>
        <Button isDisabled={draft.past.length === 0} onPress={undo}>
          {t('editor.undo')}
        </Button>
        <p className="faint wide">{[draft.file, !draft.isSaved && t('editor.unsaved')].filter(Boolean).join(' · ')}</p>
        <Twice question={!draft.isSaved && t('editor.discard')} onPress={closeDraft}>
          {t('editor.close')}
        </Twice>
      </div>
      <div className="outcomes" role="status">
        {isPicking && <p className="slip">{t('editor.picking')}</p>}
        {trial && <TrialVerdict trial={trial} layout={draft.layout} />}
        {outcome && (
          <p className={outcome.failed && 'slip'}>{outcome.findings ? t('editor.faulty') : outcome.text()}</p>
        )}
        {outcome?.findings && <Findings text={judged} findings={outcome.findings} />}
      </div>
    </div>
  );
}
