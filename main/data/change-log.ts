import type { Utc } from '../../src/protocol/archive.ts';
import type { GuardedFile } from './guarded-file.ts';

const CHANGES_SHOWN = 200;

interface Noted<Change> {
  id: number;
  utc: Utc;
  change: Change;
}

/** The table `changes` of a file, which has a note of each edit and knows whether the archive has it too. */
export class ChangeLog<Change extends object> {
  readonly #file: GuardedFile;

  constructor(file: GuardedFile) {
    this.#file = file;
  }

  /** Inside the transaction of the edit itself. */
  note(change: Change): void {
    this.#file.database
      .prepare('INSERT INTO changes (utc, body, archived) VALUES (?, ?, 0)')
      .run(Date.now(), JSON.stringify(change));
  }

  /** The newest first. */
  latest(): (Change & { utc: Utc })[] {
    return this.#select(`ORDER BY id DESC LIMIT ${CHANGES_SHOWN}`).map(({ utc, change }) => ({ ...change, utc }));
  }

  unarchived(): Noted<Change>[] {
    return this.#select('WHERE NOT archived ORDER BY id');
  }

  markArchived(upTo: number): void {
    const marking = 'UPDATE changes SET archived = 1 WHERE id <= ? AND NOT archived';
    this.#file.write(() => void this.#file.database.prepare(marking).run(upTo));
  }

  #select(which: string): Noted<Change>[] {
    const rows = this.#file.database.prepare(`SELECT id, utc, body FROM changes ${which}`).all();
    return rows.map(({ id, utc, body }) => ({
      id: Number(id),
      utc: Number(utc),
      change: JSON.parse(String(body)) as Change,
    }));
  }
}
