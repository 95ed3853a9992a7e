import { join } from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { z } from 'zod';
import { IDLE_LOCK, type AccountChange } from '../../src/protocol/accounts.ts';
import { RIGHTS, type Right } from '../../src/protocol/desks.ts';
import { ChangeLog } from '../data/change-log.ts';
import { GuardedFile } from '../data/guarded-file.ts';
import { editedShelf } from '../data/shelf.ts';
import type { Format } from '../data/sqlite.ts';
import { attempt } from '../failure.ts';

const FORMAT: Format = {
  name: 'list of users',
  applicationId: 0x48525553, // HRUS
  secret: true,
  migrations: [
    `CREATE TABLE accounts (key TEXT PRIMARY KEY, name TEXT NOT NULL, rights TEXT NOT NULL, hash TEXT NOT NULL) STRICT;
     CREATE TABLE settings (name TEXT PRIMARY KEY, value INTEGER NOT NULL) STRICT;
     CREATE TABLE changes (id INTEGER PRIMARY KEY, utc INTEGER NOT NULL, body TEXT NOT NULL, archived INTEGER NOT NULL) STRICT;`,
  ],
};

const rightsSchema = z.array(z.enum(RIGHTS));

export interface Account {
  name: string;
  rights: Right[];
  hash: string;
}

export const USERS_FILE = 'users.sqlite';
export const usersPath = (folder: string): string => join(folder, USERS_FILE);
export const USERS_SHELF = editedShelf(USERS_FILE, FORMAT, ['accounts', 'settings']);

/** Names differ by more than case. */
export const keyOf = (name: string): string => name.toLowerCase();

/** The accounts on disk. The command line may change them under a running host, which then archives the change. */
export class UserStore implements Disposable {
  accounts = new Map<string, Account>();
  idleLock = IDLE_LOCK.default;
  readonly changes: ChangeLog<AccountChange>;
  readonly #file: GuardedFile;
  readonly #database: DatabaseSync;

  /** `patience` is how long a write waits for another writer, in ms. */
  constructor(folder: string, patience: number) {
    const path = usersPath(folder);
    this.#file = new GuardedFile(path, FORMAT, patience);
    this.#database = this.#file.database;
    this.changes = new ChangeLog(this.#file);
    using failing = new DisposableStack();
    failing.use(this.#file);
    attempt(path, () => this.load());
    failing.move();
  }

  find(name: string): Account | undefined {
    return this.accounts.get(keyOf(name));
  }

  load(): void {
    this.#file.check();
    const rows = this.#database.prepare('SELECT * FROM accounts').all();
    const idleLock = this.#database.prepare("SELECT value FROM settings WHERE name = 'idle-lock'").get()?.value;
    this.accounts = new Map(
      rows.map(({ key, name, rights, hash }) => {
        const known = rightsSchema.safeParse(JSON.parse(String(rights)));
        if (!known.success) throw new Error(`the rights of ${String(name)} are damaged, or from a newer Hradlo`);
        return [String(key), { name: String(name), rights: known.data, hash: String(hash) }];
      }),
    );
    this.idleLock = Number(idleLock ?? IDLE_LOCK.default);
  }

  /** All that `edit` writes is stored, or none of it. It sees the accounts as they are on disk. */
  edit(edit: () => void): void {
    this.#file.write(() => {
      this.load();
      edit();
    });
    this.load();
  }

  put({ name, rights, hash }: Account): void {
    this.#run('INSERT OR REPLACE INTO accounts VALUES (?, ?, ?, ?)', keyOf(name), name, JSON.stringify(rights), hash);
  }

  remove(name: string): void {
    this.#run('DELETE FROM accounts WHERE key = ?', keyOf(name));
  }

  putIdleLock(minutes: number): void {
    this.#run("INSERT OR REPLACE INTO settings VALUES ('idle-lock', ?)", minutes);
  }

  [Symbol.dispose](): void {
    this.#file[Symbol.dispose]();
  }

  #run(sql: string, ...values: (string | number)[]): void {
    this.#database.prepare(sql).run(...values);
  }
}
