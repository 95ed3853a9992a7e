import { flushSync } from 'react-dom';
import { edited, redone, undone, withMissing, type Draft, type Refusal } from '../../src/design/edit/draft.ts';
import { entryOf, placeOf, type Item } from '../../src/design/edit/entries.ts';
import type { Place } from '../../src/layout/model.ts';
import { t } from '../wording/language.ts';
import { blankForm, entryFrom, formOf, placedAt, placeOfEntry, type Form } from './form.ts';
import { findingKey, itemOf, type Finding, type Marked } from './marks.ts';
import { designRelief, layoutNow, NOTHING_CHOSEN, tell, useDesign } from './store.ts';
import { itemWithPlace, refusalOutcome } from './wording.ts';

function formFor(draft: Draft | undefined, item: Item | undefined): Form | undefined {
  const layout = draft?.check.layout;
  const entry = layout && item && entryOf(layout, item);
  return entry && formOf(layout, entry);
}

/** What is being typed stays, unless its item has changed. */
export function takeDraft(draft: Draft, item = useDesign.getState().chosen): void {
  const { draft: old, chosen, form, isPlacing } = useDesign.getState();
  const fresh = formFor(draft, item);
  const isSame = item === chosen && JSON.stringify(fresh) === JSON.stringify(formFor(old, chosen));
  const stays = isSame && (!form || draft.check.layout?.tracks.has(form.track));
  useDesign.setState({ draft, chosen: fresh && item, form: stays ? form : fresh, isPlacing: !!stays && isPlacing });
}

export function choose(item: Item | undefined, finding?: Finding): void {
  const form = formFor(useDesign.getState().draft, item);
  useDesign.setState({ ...NOTHING_CHOSEN, chosen: form && item, form, finding: finding && findingKey(finding) });
  tell();
}

/** A pin with several findings goes to the next at each press. */
export function chooseMarked({ item, findings = [] }: Marked): void {
  const now = findings.findIndex((own) => findingKey(own) === useDesign.getState().finding);
  const finding = findings[(now + 1) % findings.length];
  choose(finding ? itemOf(finding) : item, finding);
  if (finding) useDesign.setState({ list: 'findings' });
}

/** From a list. */
export function goTo(item: Item | undefined, finding?: Finding): void {
  flushSync(() => choose(item, finding));
  designRelief.current?.revealChosen();
}

export function beginAdding(kind: Item['kind']): void {
  const { form, cursor } = useDesign.getState();
  const [first = ''] = layoutNow()?.tracks.keys() ?? [];
  useDesign.setState({
    ...NOTHING_CHOSEN,
    form: blankForm(kind, form?.track ?? cursor.place?.track ?? first),
    isPlacing: true,
  });
  tell();
}

export function beginMoving(): void {
  useDesign.setState({ isPlacing: true });
  tell();
  designRelief.current?.focus();
}

/** Esc and the right button: first the placing ends, and then the choice. */
export function stepBack(): void {
  const { chosen, isPlacing } = useDesign.getState();
  choose(isPlacing ? chosen : undefined);
  designRelief.current?.focus();
}

function isDone(result: Draft | Refusal): result is Draft {
  if ('code' in result) tell(refusalOutcome(result));
  return !('code' in result);
}

/** Adds the form's item, or changes the chosen one. A refused form stays, to be put right. */
export function submit(form = useDesign.getState().form): boolean {
  const { draft, chosen } = useDesign.getState();
  const layout = layoutNow();
  if (!draft || !layout || !form) return false;
  useDesign.setState({ form });
  const entry = entryFrom(layout, form);
  if (!entry) tell({ failed: true, text: () => t('design.refusal.no-place') });
  const result = entry && edited(draft, layout, chosen, entry);
  if (!result || !isDone(result)) return false;
  const item: Item =
    entry.kind === 'detector'
      ? { kind: 'detector', ...placeOfEntry(layout, entry) }
      : entry.kind === 'group'
        ? { kind: 'group', id: entry.id }
        : { kind: 'signal', id: entry.id };
  takeDraft(result, item);
  const words = (): string => itemWithPlace(result.check.layout ?? layout, item);
  tell(result === draft ? undefined : { text: () => t(chosen ? 'design.changed' : 'design.added', { item: words() }) });
  return true;
}

export function putAt(place: Place | undefined): void {
  const { form, chosen } = useDesign.getState();
  const layout = layoutNow();
  if (!place) tell({ failed: true, text: () => t('design.refusal.no-track') });
  // The form of an item that could not be moved goes on showing where it is.
  else if (layout && form && !submit(placedAt(layout, form, place)) && chosen) useDesign.setState({ form });
}

export function removeChosen(): void {
  const { draft, chosen } = useDesign.getState();
  const layout = layoutNow();
  if (!draft || !layout || !chosen || !placeOf(layout, chosen)) return;
  const result = edited(draft, layout, chosen);
  // Its errors would name all that lies on the line, and not the cause.
  const isEntry = chosen.kind === 'signal' && layout.signals.get(chosen.id)?.type === 'entry';
  if (isEntry && 'errors' in result) return tell({ failed: true, text: () => t('design.refusal.entry') });
  if (!isDone(result)) return;
  takeDraft(result);
  tell({ text: () => t('design.removed', { item: itemWithPlace(layout, chosen) }) });
  designRelief.current?.focus();
}

export function addMissing(): void {
  const { draft } = useDesign.getState();
  const layout = layoutNow();
  const result = draft && layout && withMissing(draft, layout);
  if (!result || !isDone(result)) return;
  takeDraft(result);
  const counts = { before: draft.check.findings.length, after: result.check.findings.length };
  tell({ text: () => (result === draft ? t('design.nothingMissing') : t('design.completed', counts)) });
}

function travel(step: typeof undone, said: 'design.undone' | 'design.redone'): void {
  const { draft } = useDesign.getState();
  const result = draft && step(draft);
  if (!result || result === draft || !isDone(result)) return;
  takeDraft(result);
  tell({ text: () => t(said) });
}

export const undo = (): void => travel(undone, 'design.undone');
export const redo = (): void => travel(redone, 'design.redone');
