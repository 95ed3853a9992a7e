import type { z } from 'zod';
import type { COMPARISON_TASKS, ComparisonAnswers, ComparisonChoice } from '../../src/protocol/comparison.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import type { Attendance } from '../host/attendance.ts';
import { bundledComparison, bundledComparisons, Comparing } from './comparing.ts';
import type { FileText } from './scenarios.ts';
import type { Shelves } from './shelves.ts';

export type ComparisonTask = z.output<(typeof COMPARISON_TASKS)[number]>;

/** The comparisons that a trainer's desk can ask for: the bundled ones, and those among one's own exercises. */
export class Comparisons implements Disposable {
  readonly #shelves: Shelves;
  /** A desk's new question ends its last one. */
  readonly #asked = new WeakMap<Attendance, AbortController>();
  readonly #closing = new AbortController();

  constructor(shelves: Shelves) {
    this.#shelves = shelves;
  }

  async carryOut(attendance: Attendance, task: ComparisonTask): Promise<ComparisonAnswers[keyof ComparisonAnswers]> {
    if (task.do === 'comparisons') return this.#list();
    const comparing = await this.#open(await this.#sourceOf(task.choice));
    const { stage } = attendance.seat;
    if (task.do === 'watch') {
      await stage.play(await comparing.scenario(task.variant, task.premises));
      return {};
    }
    const asked = new AbortController();
    this.#asked.get(attendance)?.abort();
    this.#asked.set(attendance, asked);
    const unwanted = AbortSignal.any([asked.signal, this.#closing.signal]);
    return comparing.column(task.variant, task.premises, stage.setting.etcsVersion, unwanted);
  }

  [Symbol.dispose](): void {
    this.#closing.abort();
  }

  async #list(): Promise<ComparisonAnswers['comparisons']> {
    const own = this.#shelves.files.names().filter((file) => /\.ya?ml$/i.test(file));
    const found: ComparisonAnswers['comparisons'] = { outlines: [], faulty: [] };
    for (const choice of [...bundledComparisons().map((name) => ({ name })), ...own.map((file) => ({ file }))]) {
      // The page of files tells of one that cannot be read at all.
      const source = await this.#sourceOf(choice).catch(() => undefined);
      try {
        if (source && /^compare\s*:/m.test(source.text))
          found.outlines.push({ ...(await this.#open(source)).outline, choice });
      } catch (error) {
        if (!(error instanceof RunRefused)) throw error;
        found.faulty.push(error.refusal);
      }
    }
    return found;
  }

  async #sourceOf(choice: ComparisonChoice): Promise<FileText> {
    if ('file' in choice) return this.#shelves.own(choice.file);
    const source = bundledComparison(choice.name);
    if (!source) throw new RunRefused('no-such-file', choice.name);
    return source;
  }

  async #open(source: FileText): Promise<Comparing> {
    const named = (name: string): Promise<FileText> => this.#shelves.layoutNamed(name);
    return new Comparing(source, await this.#shelves.layoutFor(source), named);
  }
}
