import { isUnsaved, opened, reloaded, saved } from '../../src/design/edit/draft.ts';
import { DESIGN_QUERY, type LayoutSource } from '../../src/protocol/design.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import { showPage } from '../operation/pages.ts';
import { askRun } from '../runs/ask.ts';
import { failureOf } from '../runs/refusals.ts';
import { withSent } from '../runs/transfer.ts';
import { leaveStartScreen, refreshLibrary } from '../start/actions.ts';
import { t } from '../wording/language.ts';
import { takeDraft } from './editing.ts';
import { NOTHING_CHOSEN, tell, useDesign } from './store.ts';

let turn: Promise<unknown> = Promise.resolve();

/** One at a time, or a look at the file from before a save could be taken for a change after it. */
function inTurn(work: () => Promise<void>): Promise<void> {
  const done = turn.then(work).catch((error: unknown) => tell(failureOf(error)));
  turn = done;
  return done;
}

export const isDesignWindow = (): boolean => new URLSearchParams(window.location.search).has(DESIGN_QUERY);

export function closeDesign(): void {
  useDesign.setState({ ...NOTHING_CHOSEN, file: undefined, draft: undefined, unreadable: undefined, cursor: {} });
  tell();
}

/** Unsaved edits are never put aside for it. */
export function designLayout(source: LayoutSource): Promise<void> {
  showPage('design');
  return inTurn(async () => {
    const { text = '', revision, ...file } = await askRun({ do: 'read-layout', source });
    const { file: open, draft } = useDesign.getState();
    if (JSON.stringify(open?.source) === JSON.stringify(source)) return;
    if (draft && isUnsaved(draft))
      return tell({ failed: true, text: () => t('design.saveFirst', { file: file.name }) });
    closeDesign();
    useDesign.setState({ file, draft: opened({ text, revision }) });
  });
}

async function look(): Promise<void> {
  const { file, draft: before } = useDesign.getState();
  if (!file || !before || 'bundled' in file.source) return;
  try {
    const known = (before.outside ?? before.base).revision;
    const { text, revision } = await askRun({ do: 'read-layout', source: file.source, known });
    const { draft, unreadable, file: now } = useDesign.getState();
    if (!draft || now !== file) return;
    if (unreadable) useDesign.setState({ unreadable: undefined });
    if (text === undefined) return;
    const next = reloaded(draft, { text, revision });
    takeDraft(next);
    if (next.outside || !next.check.layout) tell();
    else if (next.text !== draft.text) tell({ text: () => t(isUnsaved(next) ? 'design.merged' : 'design.reloaded') });
  } catch (error) {
    // The desk itself says when the host is lost.
    if (error instanceof RunRefused && useDesign.getState().file === file)
      useDesign.setState({ unreadable: failureOf(error) });
  }
}

/** Takes in what an outside editor has written. */
export const followFile = (): Promise<void> => inTurn(look);

/** Gives up the unsaved edits. */
export function takeFile(): void {
  const { draft } = useDesign.getState();
  if (draft?.outside) takeDraft(opened({ text: draft.outside.text, revision: draft.outside.revision }));
  tell({ text: () => t('design.reloaded') });
}

async function store(asCopy: boolean): Promise<void> {
  const { file, draft } = useDesign.getState();
  if (!file || !draft?.check.layout) return;
  const isCopy = asCopy || 'bundled' in file.source;
  const task = { do: 'save-layout', source: file.source, revision: isCopy ? undefined : draft.base.revision } as const;
  try {
    const { text, revision, ...stored } = await withSent(new Blob([draft.text]), () => askRun(task));
    const { draft: now, file: open } = useDesign.getState();
    if (!now || open !== file) return;
    useDesign.setState({ file: isCopy ? stored : file, unreadable: undefined });
    takeDraft(saved(now, draft.text, { text, revision }));
    tell({ text: () => t(isCopy ? 'design.copied' : 'design.saved', { file: stored.name }) });
    void refreshLibrary();
  } catch (error) {
    await look();
    throw error;
  }
}

export const save = (asCopy = false): Promise<void> => inTurn(() => store(asCopy));

/** Free traffic on the layout, which is saved first. */
export const run = (traffic = true): Promise<void> =>
  inTurn(async () => {
    const { draft } = useDesign.getState();
    if (draft && isUnsaved(draft)) await store(false);
    const { file } = useDesign.getState();
    if (!file) return;
    try {
      await askRun({ do: 'run-layout', source: file.source, traffic });
    } catch (error) {
      const { code, value } = error instanceof RunRefused ? error.refusal : {};
      useDesign.setState({ outcome: failureOf(error), trafficMisfits: code === 'faulty' && value !== file.name });
      return;
    }
    tell({ text: () => t('design.running') });
    if (!isDesignWindow()) leaveStartScreen();
  });
