import { create } from 'zustand';
import type { Choice, LibraryAnswers } from '../../src/protocol/library.ts';
import { RAILML_ENDINGS, type ImportedLayout, type ImportFault } from '../../src/protocol/railml.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import { showPage } from '../operation/pages.ts';
import { closeReplay } from '../replay/session.ts';
import { askRun } from '../runs/ask.ts';
import { failureOf, type Outcome } from '../runs/refusals.ts';
import { withSent } from '../runs/transfer.ts';
import { usePages } from '../store/pages.ts';
import { railwayNow } from '../store/railway.ts';
import { t } from '../wording/language.ts';

interface Start {
  library?: LibraryAnswers['library'];
  outcomes: Outcome[];
  /** Files that would each replace another of their name. */
  clashes: File[];
  /** Of the railML files last added. They stay while their layouts are tried. */
  imports: ImportedLayout[];
}

export const useStart = create<Start>(() => ({ outcomes: [], clashes: [], imports: [] }));

export const tell = (...outcomes: Outcome[]): void => useStart.setState({ outcomes, clashes: [] });

export async function refreshLibrary(): Promise<void> {
  try {
    useStart.setState({ library: await askRun({ do: 'library' }) });
  } catch (error) {
    tell(failureOf(error));
  }
}

export function leaveStartScreen(): void {
  closeReplay();
  usePages.setState({ open: false, page: undefined, folded: false, enlarged: undefined });
}

/** With no choice, what is running begins again. If it cannot be started, the start screen says why. */
export async function startRun(choice: Choice | undefined, paused = false): Promise<void> {
  const file = choice && 'file' in choice ? choice.file : undefined;
  tell({ text: () => t('start.starting') });
  try {
    await askRun({ do: 'start', choice, paused });
    tell();
    leaveStartScreen();
    const { desk, lesson } = railwayNow();
    if (desk.kind === 'all' && lesson?.role === 'maintainer') showPage('balises');
  } catch (error) {
    tell(failureOf(error, file));
    showPage(file === undefined ? 'start' : 'files');
  }
}

export const startFirstLesson = (): Promise<void> => startRun({ kind: 'exercise', name: 'guided-lesson' });

const isRailml = async (file: File): Promise<boolean> =>
  RAILML_ENDINGS.some((ending) => file.name.toLowerCase().endsWith(ending)) ||
  /^\s*<[?!\w]/.test(await file.slice(0, 200).text());

function importFailure({ code, line, value }: ImportFault, file: string): Outcome {
  const place = (): string => (line === undefined ? file : `${file}, ${t('runs.line', { line }).toLowerCase()}`);
  return { failed: true, text: () => `${place()}: ${t(`railml.fault.${code}`, { value })}` };
}

/** Each is kept or refused by itself. An exercise may come before its layout. */
export async function keepFiles(files: File[], replace = false): Promise<void> {
  tell({ text: () => t('start.reading') });
  showPage('files');
  const results = new Map<File, Outcome | RunRefused>();
  const isRefused = (file: File, code: string): boolean => {
    const result = results.get(file);
    return result instanceof RunRefused && result.refusal.code === code;
  };
  const imports: ImportedLayout[] = [];
  async function send(file: File): Promise<Outcome> {
    const { name } = file;
    if (!(await isRailml(file))) {
      const kept = await withSent(file, () => askRun({ do: 'keep', name, replace }));
      return { text: () => t('start.kept', kept) };
    }
    const answer = await withSent(file, () => askRun({ do: 'import', name, replace }));
    if ('fault' in answer) return importFailure(answer.fault, name);
    imports.push(answer);
    return { text: () => t('railml.imported', { source: name, file: answer.file }) };
  }
  async function keep(file: File): Promise<void> {
    try {
      results.set(file, await send(file));
    } catch (error) {
      results.set(file, error instanceof RunRefused ? error : failureOf(error, file.name));
    }
  }
  for (const file of files) await keep(file);
  for (const file of files.length > 1 ? files : []) if (isRefused(file, 'no-layout')) await keep(file);
  useStart.setState({
    outcomes: [...results].map(([{ name }, result]) =>
      result instanceof RunRefused ? failureOf(result, name) : result,
    ),
    clashes: files.filter((file) => isRefused(file, 'exists')),
    imports,
  });
  await refreshLibrary();
}

export async function removeFile(file: string): Promise<void> {
  useStart.setState(({ imports }) => ({ imports: imports.filter((imported) => imported.file !== file) }));
  tell(await askRun({ do: 'remove', file }).then(() => ({ text: () => t('start.removed', { file }) }), failureOf));
  await refreshLibrary();
}
