import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Query } from '../archive/queries.ts';
import { ReadingRoom } from '../archive/reading-room.ts';
import type { NewRecord } from '../archive/rows.ts';
import { CLASSES_FOLDER } from '../data/folder.ts';
import { causeOf } from '../failure.ts';
import type { RunArchive } from '../host/run-archive.ts';
import { CLASS_WRITER } from '../installation.ts';
import type { CopyWrite } from './archive-writer.ts';

const BATCH_INTERVAL = 2000;
/** In characters, for each seat: what is kept in memory while its file cannot be written. */
const MAX_WAITING = 8_000_000;

export const classFolder = (data: string, id: number): string => join(data, CLASSES_FOLDER, String(id));

interface Backlog {
  records: NewRecord[];
  size: number;
  lost: number;
  fault?: string | undefined;
}

/** Each seat has a data folder with an archive of its own. One thread writes them all, and no command waits for it. */
export class CopyArchives implements AsyncDisposable {
  readonly #folder: string;
  readonly #backlogs = new Map<number, Backlog>();
  readonly #room: ReadingRoom;
  readonly #timer = setInterval(() => this.#flushAll(), BATCH_INTERVAL).unref();
  readonly #due = new Map<number, Promise<void>>();
  #writer: Worker | undefined;
  #writing = Promise.resolve();

  constructor(folder: string) {
    this.#folder = folder;
    this.#room = new ReadingRoom(folder, () => {});
  }

  get fault(): string | undefined {
    return [...this.#backlogs.values()].find(({ fault }) => fault !== undefined)?.fault;
  }

  of(seat: number): RunArchive {
    const backlog = this.#backlogs.get(seat) ?? { records: [], size: 0, lost: 0 };
    this.#backlogs.set(seat, backlog);
    const append: RunArchive['append'] = (kind, time, value) => {
      // Without its `run` record, a run's records would pass for those of the one before.
      if (backlog.size > MAX_WAITING && kind !== 'run') {
        backlog.lost++;
        return false;
      }
      const moment = { time: Math.round(time), utc: Date.now() };
      if (backlog.lost > 0)
        backlog.records.push({ ...moment, kind: 'gap', body: JSON.stringify({ lost: backlog.lost }) });
      const body = JSON.stringify(value);
      backlog.records.push({ ...moment, kind, body });
      Object.assign(backlog, { lost: 0, size: backlog.size + body.length });
      return true;
    };
    const storeFirst: RunArchive['storeFirst'] = async (...record) => void append(...record);
    return { fault: undefined, append, storeFirst, settle: async () => {} };
  }

  /** Gives the answer as JSON. */
  async ask(seat: number, query: Query): Promise<string> {
    await this.#flush(seat);
    return this.#room.ask('live', query, this.#folderOf(seat));
  }

  async [Symbol.asyncDispose](): Promise<void> {
    clearInterval(this.#timer);
    this.#flushAll();
    await this.#writing;
    await this.#room[Symbol.asyncDispose]();
    for (const seat of this.#backlogs.keys()) await this.#send({ folder: this.#folderOf(seat) });
    await this.#writer?.terminate();
  }

  #folderOf(seat: number): string {
    return join(this.#folder, `seat-${seat}`);
  }

  #flushAll(): void {
    for (const seat of this.#backlogs.keys()) void this.#flush(seat);
  }

  /** One write at a time. Everyone who asks before a seat's turn shares it. */
  #flush(seat: number): Promise<void> {
    const due = this.#due.get(seat) ?? (this.#writing = this.#writing.then(() => this.#write(seat)));
    this.#due.set(seat, due);
    return due;
  }

  async #write(seat: number): Promise<void> {
    this.#due.delete(seat);
    const backlog = this.#backlogs.get(seat);
    if (!backlog || backlog.records.length === 0) return;
    const records = [...backlog.records];
    backlog.fault = await this.#send({ folder: this.#folderOf(seat), records });
    if (backlog.fault !== undefined) return;
    for (const { body } of backlog.records.splice(0, records.length)) backlog.size -= body.length;
  }

  async #send(request: CopyWrite): Promise<string | undefined> {
    try {
      this.#writer ??= new Worker(CLASS_WRITER).on('error', () => (this.#writer = undefined));
      this.#writer.postMessage(request);
      return ((await once(this.#writer, 'message')) as [string | undefined])[0];
    } catch (error) {
      return causeOf(error);
    }
  }
}
