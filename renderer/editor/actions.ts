import { folded } from '../../src/format/accents.ts';
import type { Choice } from '../../src/protocol/library.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import { emptyView } from '../../src/protocol/views.ts';
import { download } from '../operation/download.ts';
import { showPage } from '../operation/pages.ts';
import { askRun } from '../runs/ask.ts';
import { failureOf } from '../runs/refusals.ts';
import { withSent } from '../runs/transfer.ts';
import { refreshLibrary } from '../start/actions.ts';
import { railwayNow } from '../store/railway.ts';
import { orderText } from '../wording/events.ts';
import { t } from '../wording/language.ts';
import { layoutTitle } from '../wording/lesson.ts';
import { change, markSaved, nowAt, openDraft, put, useEditor, type Change } from './draft.ts';
import { wordsOf } from './summaries.ts';

const LONGEST_NAME = 40;

export async function editExercise(choice: Choice): Promise<void> {
  const { text, layout } = await askRun({ do: 'open', choice });
  openDraft({ text, layoutText: layout, file: 'file' in choice ? choice.file : undefined, isSaved: true });
  showPage('editor');
}

export async function recordExercise(): Promise<void> {
  const { text, layout: layoutText, proposed } = await askRun({ do: 'record' });
  const { layout, view, lesson } = railwayNow();
  // The recording numbers its TSRs and stops anew.
  const scene = { layout, view: { ...emptyView(), trains: view.trains } };
  openDraft({ text, layoutText, isSaved: false });
  change(
    [
      ['title'],
      t('editor.recordedTitle', { title: lesson ? wordsOf(lesson.title) : layoutTitle(layout) }).slice(0, 200),
    ],
    ...proposed.map(({ objective, command }): Change => [['objectives', objective, 'text'], orderText(scene, command)]),
  );
  useEditor.setState(({ draft }) => ({
    draft: draft && { ...draft, past: [] },
    outcome: { text: () => t('editor.recorded') },
  }));
  showPage('editor');
}

/** A file that is not yet among one's own is named after its title. */
function nameFromTitle(): string {
  const letters = folded(wordsOf(nowAt(['title'])));
  return (letters.match(/[a-z\d]+/g) ?? ['cviceni']).join('-').slice(0, LONGEST_NAME).replace(/-$/, '');
}

function finished(): { file: string; text: string } {
  const own = useEditor.getState().draft?.file;
  if (own === undefined && nowAt(['name']) !== nameFromTitle()) put(['name'], nameFromTitle());
  return { file: own ?? `${nameFromTitle()}.yaml`, text: useEditor.getState().draft?.text ?? '' };
}

export function downloadDraft(): void {
  const { file, text } = finished();
  download(file, new Blob([text], { type: 'application/yaml' }));
}

/** Gives its file, or `exists` if another has its name. A faulty exercise is not saved. */
export async function saveDraft(replace: boolean): Promise<{ file: string } | 'exists' | undefined> {
  const { file: name, text } = finished();
  const isOwn = useEditor.getState().draft?.file !== undefined;
  try {
    const { file } = await withSent(new Blob([text]), () => askRun({ do: 'keep', name, replace: replace || isOwn }));
    markSaved(file, text);
    useEditor.setState({ outcome: { text: () => t('start.kept', { file }) } });
    void refreshLibrary();
    return { file };
  } catch (error) {
    useEditor.setState({ outcome: failureOf(error), judged: text });
    return error instanceof RunRefused && error.refusal.code === 'exists' ? 'exists' : undefined;
  }
}

export async function checkDraft(): Promise<void> {
  const text = useEditor.getState().draft?.text ?? '';
  useEditor.setState({ outcome: { text: () => t('editor.checking') }, trial: undefined });
  try {
    const trial = await withSent(new Blob([text]), () => askRun({ do: 'try' }));
    if (useEditor.getState().draft?.text !== text)
      return useEditor.setState({ outcome: { text: () => t('editor.stale') } });
    // No trainee loses points for the delay that the model solution has too.
    const { passed, delay } = trial.solved;
    const isNew = passed && delay !== (nowAt(['modelDelay']) ?? 0);
    if (isNew) put(['modelDelay'], delay);
    useEditor.setState({ trial, outcome: isNew ? { text: () => t('editor.modelDelay', { delay }) } : undefined });
  } catch (error) {
    useEditor.setState({ outcome: failureOf(error), judged: text });
  }
}
