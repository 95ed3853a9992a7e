import { existsSync } from 'node:fs';
import {
  IDLE_LOCK,
  NOBODY,
  type AccountAction,
  type AccountAnswer,
  type AccountRefusal,
  type UserList,
} from '../../src/protocol/accounts.ts';
import { WATCH } from '../../src/protocol/desks.ts';
import { causeOf } from '../failure.ts';
import { addUser, passwordFault, setIdleLock, setPassword, setRights, type Author } from './changes.ts';
import type { Journal } from './journal.ts';
import { Logins, type Visit } from './logins.ts';
import { hashPassword, isPassword } from './passwords.ts';
import { Retries } from './retries.ts';
import { keyOf, UserStore, USERS_FILE, usersPath, type Account } from './store.ts';

// In ms. The first is short, because the RBC's thread waits.
const PATIENCE = 50;
const ROUND = 1000;

type Edit = (store: UserStore, by: Author) => AccountRefusal | undefined;

const cannotStore = (value: string | undefined): AccountAnswer => ({ refusal: { code: 'cannot-store', value } });

/** What the desks may ask of the accounts. While their file cannot be opened, every desk stays locked. */
export class Accounts implements AsyncDisposable {
  readonly logins: Logins;
  /** Called whenever the rights at some desk may have changed. */
  readonly listeners = new Set<() => void>();
  /** Why their file cannot be read. */
  fault: string | undefined;
  readonly #folder: string;
  readonly #hadFile: boolean;
  readonly #journal: Journal;
  readonly #retries = new Retries();
  readonly #timer = setInterval(() => this.#round(), ROUND).unref();
  #store: UserStore | undefined;

  constructor(folder: string, journal: Journal) {
    this.#folder = folder;
    this.#hadFile = existsSync(usersPath(folder));
    this.#journal = journal;
    const register = {
      required: () => this.#store?.accounts.size !== 0,
      find: (name: string) => this.#store?.find(name),
      idleLock: () => this.#store?.idleLock ?? IDLE_LOCK.default,
    };
    this.logins = new Logins(register, (record) => journal.login(record));
    this.#load();
  }

  async act(visit: Visit, action: AccountAction): Promise<AccountAnswer> {
    if (action.do !== 'list' && action.do !== 'resume') this.logins.touch(visit);
    const answer = await this.#act(visit, action);
    for (const listener of this.listeners) listener();
    return answer;
  }

  /** For one who asks for a seat in a class. No login begins. */
  async verify(name: string, password: string): Promise<{ name: string } | AccountRefusal> {
    return this.#identify({ post: { ...WATCH, id: 'class' } }, name, password);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    clearInterval(this.#timer);
    await this.#archive();
    this.#store?.[Symbol.dispose]();
    this.#store = undefined;
  }

  async #act(visit: Visit, action: AccountAction): Promise<AccountAnswer> {
    switch (action.do) {
      case 'login':
        return this.#logIn(visit, action.name, action.password);
      case 'resume':
        return this.logins.resume(visit, action.ticket) ? {} : { refusal: { code: 'wrong-login' } };
      case 'lock':
        this.logins.lock(visit);
        return {};
      case 'active':
        return {};
      case 'own-password':
        return this.#changeOwnPassword(visit, action.old, action.password);
      default:
    }
    if (!this.#administers(visit)) return { refusal: { code: 'no-right' } };
    if (action.do === 'list') return this.fault === undefined ? { list: this.#list() } : cannotStore(this.fault);
    const weak = 'password' in action && passwordFault(action.password);
    if (weak) return { refusal: weak };
    const hash = 'password' in action ? await hashPassword(action.password) : '';
    return this.#edit(visit, (store, by) => {
      // The right may have been taken away while the password was hashed.
      if (!this.#administers(visit)) return { code: 'no-right' };
      switch (action.do) {
        case 'add':
          return addUser(store, by, { name: action.name, rights: action.rights, hash });
        case 'password':
          return setPassword(store, by, action.name, hash);
        case 'idle-lock':
          return setIdleLock(store, by, action.minutes);
        default:
          return setRights(store, by, action.name, 'rights' in action ? action.rights : null);
      }
    });
  }

  #administers(visit: Visit): boolean {
    return this.logins.deskOf(visit).rights.includes('admin');
  }

  async #logIn(visit: Visit, name: string, password: string): Promise<AccountAnswer> {
    const account = await this.#identify(visit, name, password);
    if ('code' in account) return { refusal: account };
    const { rights } = visit.post;
    if (rights.length > 0 && !rights.some((right) => account.rights.includes(right)))
      return { refusal: { code: 'no-right-here' } };
    return { ticket: this.logins.begin(visit, account) };
  }

  async #identify(visit: Visit, name: string, password: string): Promise<Account | AccountRefusal> {
    this.#load();
    if (!this.#store) return { code: 'cannot-store', value: this.fault };
    const wait = visit.busy ? 1 : this.#retries.begin(keyOf(name));
    if (wait > 0) return { code: 'wait', value: Math.ceil(wait / 1000) };
    const hash = this.#store.find(name)?.hash;
    visit.busy = true;
    const matches = await isPassword(password, hash).finally(() => (visit.busy = false));
    const account = this.#store?.find(name);
    if (account && matches && account.hash === hash) {
      this.#retries.succeed(keyOf(name));
      return account;
    }
    this.#journal.login({ desk: visit.post.id, user: account?.name ?? NOBODY, outcome: 'refused' });
    return { code: 'wrong-login' };
  }

  async #changeOwnPassword(visit: Visit, old: string, password: string): Promise<AccountAnswer> {
    const login = this.logins.of(visit);
    if (!login) return { refusal: { code: 'no-right' } };
    const account = passwordFault(password) ?? (await this.#identify(visit, login.name, old));
    if ('code' in account) return { refusal: account };
    const hash = await hashPassword(password);
    return this.#edit(visit, (store, by) =>
      this.logins.of(visit) === login ? setPassword(store, by, login.name, hash) : { code: 'no-right' },
    );
  }

  /** Nobody is locked out by their own hand: not by making the first account, nor by changing their password. */
  async #edit(visit: Visit, edit: Edit): Promise<AccountAnswer> {
    const store = this.#store;
    const fault = this.#journal.fault;
    if (!store || fault !== undefined) return cannotStore(fault ?? this.fault);
    const { id: desk, user = NOBODY, access } = this.logins.deskOf(visit);
    const login = this.logins.of(visit);
    const answer: AccountAnswer = {};
    try {
      store.edit(() => (answer.refusal = edit(store, { desk, user })));
    } catch (error) {
      return cannotStore(this.#describe(error));
    }
    if (answer.refusal) return answer;
    const [first] = store.accounts.values();
    if (access === undefined && first) answer.ticket = this.logins.begin(visit, first);
    if (login) login.hash = store.find(login.name)?.hash ?? '';
    await this.#archive();
    return answer;
  }

  #list(): UserList | undefined {
    const store = this.#store;
    if (!store) return undefined;
    const logins = this.logins.sweep();
    const users = [...store.accounts.values()].map(({ name, rights }) => ({
      name,
      rights,
      desks: [...new Set(logins.filter((login) => login.name === name).map(({ desk }) => desk))],
    }));
    return { users, idleLock: store.idleLock, changes: store.changes.latest() };
  }

  /** Once they have been read, the accounts stay in force even if their file is damaged later. */
  #load(): void {
    try {
      if (this.#store) this.#store.load();
      // A damaged file that is moved away to make room for its backup must not leave the desks open.
      else if (this.#hadFile && !existsSync(usersPath(this.#folder))) return;
      else this.#store = new UserStore(this.#folder, PATIENCE);
      this.fault = undefined;
    } catch (error) {
      this.fault = this.#describe(error);
    }
  }

  #describe(error: unknown): string {
    return `${USERS_FILE}: ${causeOf(error).replace(`${usersPath(this.#folder)}: `, '')}`;
  }

  #round(): void {
    this.#load();
    this.logins.sweep();
    for (const listener of this.listeners) listener();
    void this.#archive();
  }

  /** What fails is tried again in the next round. */
  async #archive(): Promise<void> {
    if (this.#store) await this.#journal.catchUp(this.#store.changes).catch(() => {});
  }
}
