import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { holderId, keyPeriodsSchema, type KeyChange, type KeyFacts, type KeyHolder } from '../../src/protocol/keys.ts';
import { ChangeLog } from '../data/change-log.ts';
import { GuardedFile } from '../data/guarded-file.ts';
import { editedShelf } from '../data/shelf.ts';
import type { Format } from '../data/sqlite.ts';
import { attempt } from '../failure.ts';

const FORMAT: Format = {
  name: 'store of keys',
  applicationId: 0x48524b59, // HRKY
  secret: true,
  migrations: [
    `CREATE TABLE keys (
       engine INTEGER NOT NULL, rbc INTEGER NOT NULL, kmac BLOB NOT NULL CHECK (length(kmac) = 24),
       loaded INTEGER NOT NULL, periods TEXT NOT NULL, PRIMARY KEY (engine, rbc)) STRICT;
     CREATE TABLE changes (id INTEGER PRIMARY KEY, utc INTEGER NOT NULL, body TEXT NOT NULL, archived INTEGER NOT NULL) STRICT;`,
  ],
};

const EVERY_RBC = -1;

/** In a folder of its own, which no backup looks into. */
export const KEYS_FILE = 'keys/keys.sqlite';
export const keysPath = (folder: string): string => join(folder, KEYS_FILE);
export const KEYS_SHELF = editedShelf(KEYS_FILE, FORMAT, ['keys']);

export interface StoredKey extends KeyFacts {
  kmac: Buffer;
}

/** The keys on disk. The command line may change them under a running host, which then archives the change. */
export class KeyStore implements Disposable {
  /** By `holderId`. */
  keys = new Map<string, StoredKey>();
  readonly changes: ChangeLog<KeyChange>;
  readonly #file: GuardedFile;
  readonly #database: DatabaseSync;
  #version: unknown;

  /** `patience` is how long a write waits for another writer, in ms. */
  constructor(folder: string, patience: number) {
    const path = keysPath(folder);
    attempt(path, () => mkdirSync(dirname(path), { recursive: true, mode: 0o700 }));
    this.#file = new GuardedFile(path, FORMAT, patience);
    this.#database = this.#file.database;
    this.changes = new ChangeLog(this.#file);
    using failing = new DisposableStack();
    failing.use(this.#file);
    attempt(path, () => {
      this.#database.exec('PRAGMA secure_delete = ON');
      this.load();
    });
    failing.move();
  }

  /** Cheap while no other process has written. */
  load(): void {
    this.#file.check();
    const version = this.#database.prepare('PRAGMA data_version').get()?.data_version;
    if (version === this.#version) return;
    const rows = this.#database.prepare('SELECT * FROM keys ORDER BY engine, rbc').all();
    const keys = rows.map(({ engine, rbc, kmac, loaded, periods }): StoredKey => {
      const known = keyPeriodsSchema.safeParse(JSON.parse(String(periods)));
      if (!known.success || !(kmac instanceof Uint8Array))
        throw new Error(`the key of engine ${Number(engine)} is damaged, or from a newer Hradlo`);
      const holder = { engine: Number(engine), ...(rbc !== EVERY_RBC && { rbc: Number(rbc) }) };
      return { ...holder, kmac: Buffer.from(kmac), loaded: Number(loaded), periods: known.data };
    });
    this.keys = new Map(keys.map((key) => [holderId(key), key]));
    this.#version = version;
  }

  /** All that `edit` writes is stored, or none of it. It sees the keys as they were on disk before. */
  edit(edit: () => void): void {
    this.#file.write(() => {
      this.load();
      edit();
    });
    this.#version = undefined;
    // A deleted key would else stay in the log.
    this.#database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    this.load();
  }

  put({ engine, rbc = EVERY_RBC, kmac, loaded, periods }: StoredKey): void {
    this.#database
      .prepare('INSERT OR REPLACE INTO keys VALUES (?, ?, ?, ?, ?)')
      .run(engine, rbc, kmac, loaded, JSON.stringify(periods));
  }

  remove({ engine, rbc = EVERY_RBC }: KeyHolder): void {
    this.#database.prepare('DELETE FROM keys WHERE engine = ? AND rbc = ?').run(engine, rbc);
  }

  [Symbol.dispose](): void {
    this.#file[Symbol.dispose]();
  }
}
