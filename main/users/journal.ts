import type { LoginRecord } from '../../src/protocol/accounts.ts';
import type { SettingChange } from '../../src/protocol/archive.ts';
import type { SimTime } from '../../src/units.ts';
import type { Archive } from '../archive/archive.ts';
import type { ChangeLog } from '../data/change-log.ts';

type Sink = Pick<Archive, 'fault' | 'append' | 'settle'>;

/** Puts logins, and the changes to one store of accounts or keys, into the archive. */
export class Journal {
  readonly #archive: Sink;
  readonly #time: () => SimTime;
  #appendedUpTo = 0;

  constructor(archive: Sink, time: () => SimTime) {
    this.#archive = archive;
    this.#time = time;
  }

  get fault(): string | undefined {
    return this.#archive.fault;
  }

  login(record: LoginRecord): void {
    this.#archive.append('login', this.#time(), record);
  }

  /** A change is stored together with a note of it, so one that the archive has missed is archived later. */
  async catchUp(log: Pick<ChangeLog<SettingChange>, 'unarchived' | 'markArchived'>): Promise<void> {
    const notes = this.fault === undefined ? log.unarchived() : [];
    if (notes.length === 0) return;
    for (const { id, change } of notes) if (id > this.#appendedUpTo) this.#append(id, change);
    const upTo = this.#appendedUpTo;
    await this.#archive.settle();
    if (this.fault === undefined) log.markArchived(upTo);
  }

  #append(id: number, change: SettingChange): void {
    this.#archive.append('change', this.#time(), change);
    this.#appendedUpTo = id;
  }
}
