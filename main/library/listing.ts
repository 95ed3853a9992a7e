import { libraryEntryOf } from '../../src/exercise/views.ts';
import { valueAtTop } from '../../src/format/yaml-top.ts';
import type { LibraryAnswers, OwnFile } from '../../src/protocol/library.ts';
import { textSchema, titledAs, type Text } from '../../src/protocol/text.ts';
import { bundledNames } from '../files/source.ts';
import { HEAD_SIZE, headOf, isSavedRun } from '../runs/saved-run.ts';
import { slices } from '../runs/slices.ts';
import { exerciseFrom } from './scenarios.ts';
import { bundled, bundledTraffic, kindOf, type Shelves } from './shelves.ts';

type Library = LibraryAnswers['library'];

const titleSchema = textSchema(200);

export const titleIn = (text: string): Text | undefined => titleSchema.safeParse(valueAtTop(text, 'title')).data;

async function readBundled(): Promise<Omit<Library, 'files'>> {
  const layouts = bundledNames('layout').map((name) => {
    const title = titleIn(bundled('layout', name).text);
    return { name, ...titledAs(title ?? name), hasTraffic: bundledTraffic(name) !== undefined };
  });
  const exercises: Library['exercises'] = [];
  const pause = slices();
  for (const name of bundledNames('exercise')) {
    const exercise = exerciseFrom(bundled('exercise', name));
    exercises.push({ ...libraryEntryOf(exercise), name, briefing: exercise.briefing });
    await pause();
  }
  return { layouts, exercises };
}

/** What the start screen lists. */
export class Listing {
  readonly #shelves: Shelves;
  #bundled: ReturnType<typeof readBundled> | undefined;
  #known = new Map<string, OwnFile>();

  constructor(shelves: Shelves) {
    this.#shelves = shelves;
  }

  async library(): Promise<Library> {
    const files = await this.files();
    return { ...(await (this.#bundled ??= readBundled())), files };
  }

  /** The newest first. */
  async files(): Promise<OwnFile[]> {
    const files: OwnFile[] = [];
    for (const file of this.#shelves.files.names()) files.push(await this.#entryOf(file));
    this.#known = new Map(files.map((entry) => [entry.file, entry]));
    return files.toSorted((a, b) => b.modified - a.modified);
  }

  /** What is wrong with a file is told when it is started. */
  async #entryOf(file: string): Promise<OwnFile> {
    let modified = 0;
    try {
      modified = this.#shelves.files.stats(file).mtimeMs;
      const known = this.#known.get(file);
      if (known?.modified === modified) return known;
      const first = await this.#shelves.files.read(file, 0, HEAD_SIZE);
      if (isSavedRun(first)) {
        const { title, time } = headOf(first) ?? {};
        return { file, kind: 'saved', title, time, modified };
      }
      const source = await this.#shelves.own(file);
      return { file, kind: kindOf(source), title: titleIn(source.text), modified };
    } catch {
      return { file, kind: 'unknown', modified };
    }
  }
}
