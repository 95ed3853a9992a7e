import { existsSync } from 'node:fs';
import { NOBODY } from '../../src/protocol/accounts.ts';
import type { Desk } from '../../src/protocol/desks.ts';
import { holderId, type KeyAction, type KeyAnswer, type KeyHolder, type KeyList } from '../../src/protocol/keys.ts';
import type { EngineId, RbcId } from '../../src/units.ts';
import { causeOf } from '../failure.ts';
import type { Journal } from '../users/journal.ts';
import { editKeys, keyFacts } from './changes.ts';
import { KEYS_FILE, keysPath, KeyStore, type StoredKey } from './store.ts';

// In ms. The first is short, because the RBC's thread waits.
const PATIENCE = 50;
const ROUND = 1000;

type LinkFacts = Pick<KeyList, 'euroradio' | 'bench' | 'connections'>;

const cannotStore = (value: string | undefined): KeyAnswer => ({ refusal: { code: 'cannot-store', value } });

/** A host's keys. Their file is made with the first of them, and while it cannot be read no call is accepted. */
export class Keyring implements AsyncDisposable {
  fault: string | undefined;
  readonly #folder: string;
  readonly #journal: Journal;
  readonly #timer = setInterval(() => this.#round(), ROUND).unref();
  #store: KeyStore | undefined;

  constructor(folder: string, journal: Journal) {
    this.#folder = folder;
    this.#journal = journal;
    this.refresh();
  }

  /** The engine's key for that RBC, or else its key for every RBC. */
  find(engine: EngineId, rbc: RbcId): StoredKey | undefined {
    const keys = this.#store?.keys;
    return keys?.get(holderId({ engine, rbc })) ?? keys?.get(holderId({ engine }));
  }

  has(holder: KeyHolder): boolean {
    return this.#store?.keys.has(holderId(holder)) ?? false;
  }

  knows(engine: EngineId): boolean {
    return [...(this.#store?.keys.values() ?? [])].some((key) => key.engine === engine);
  }

  /** Takes up what the command line has changed. */
  refresh(mayCreate = false): void {
    try {
      if (this.#store) this.#store.load();
      else if (mayCreate || existsSync(keysPath(this.#folder))) this.#store = new KeyStore(this.#folder, PATIENCE);
      this.fault = undefined;
    } catch (error) {
      this.fault = this.#describe(error);
    }
  }

  async act(desk: Desk, action: KeyAction, { euroradio, bench, connections }: LinkFacts): Promise<KeyAnswer> {
    if (!desk.rights.includes('admin')) return { refusal: { code: 'no-right' } };
    this.refresh(action.do === 'load');
    const store = this.#store;
    if (this.fault !== undefined) return cannotStore(this.fault);
    if (action.do === 'list') {
      const changes = store?.changes.latest() ?? [];
      return { list: { keys: keyFacts(store), changes, euroradio, bench, connections } };
    }
    if (!store) return { refusal: { code: 'no-such-key' } };
    if (this.#journal.fault !== undefined) return cannotStore(this.#journal.fault);
    try {
      const refusal = editKeys(store, { desk: desk.id, user: desk.user ?? NOBODY }, action);
      await this.#archive();
      return { refusal };
    } catch (error) {
      return cannotStore(this.#describe(error));
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    clearInterval(this.#timer);
    await this.#archive();
    this.#store?.[Symbol.dispose]();
  }

  #describe(error: unknown): string {
    return `${KEYS_FILE}: ${causeOf(error).replace(`${keysPath(this.#folder)}: `, '')}`;
  }

  #round(): void {
    this.refresh();
    void this.#archive();
  }

  /** What fails is tried again in the next round. */
  async #archive(): Promise<void> {
    if (this.#store) await this.#journal.catchUp(this.#store.changes).catch(() => {});
  }
}
