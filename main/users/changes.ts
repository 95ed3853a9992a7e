import { isUserName, MIN_PASSWORD, type AccountRefusal } from '../../src/protocol/accounts.ts';
import type { Right } from '../../src/protocol/desks.ts';
import type { Account, UserStore } from './store.ts';

/** Each of these runs inside `UserStore.edit`, and writes nothing if it refuses. */

export interface Author {
  desk: string;
  user: string;
}

export const passwordFault = (password: string): AccountRefusal | undefined =>
  password.normalize('NFKC').length < MIN_PASSWORD ? { code: 'short-password', value: MIN_PASSWORD } : undefined;

const hasOtherAdministrator = (store: UserStore, name: string): boolean =>
  [...store.accounts.values()].some((other) => other.name !== name && other.rights.includes('admin'));

export function addUser(store: UserStore, by: Author, account: Account): AccountRefusal | undefined {
  const { name, rights } = account;
  if (!isUserName(name)) return { code: 'bad-name' };
  if (store.find(name)) return { code: 'name-taken' };
  if (!rights.includes('admin') && !hasOtherAdministrator(store, name)) return { code: 'first-administrator' };
  store.put(account);
  store.changes.note({ ...by, subject: 'account', name, before: null, after: rights });
  return undefined;
}

/** `null` removes the account. */
export function setRights(
  store: UserStore,
  by: Author,
  given: string,
  rights: Right[] | null,
): AccountRefusal | undefined {
  const account = store.find(given);
  if (!account) return { code: 'no-such-user' };
  const { name, rights: before } = account;
  if (!rights?.includes('admin') && !hasOtherAdministrator(store, name)) return { code: 'last-administrator' };
  if (rights?.join() === before.join()) return undefined;
  if (rights) store.put({ ...account, rights });
  else store.remove(name);
  store.changes.note({ ...by, subject: 'account', name, before, after: rights });
  return undefined;
}

export function setPassword(store: UserStore, by: Author, name: string, hash: string): AccountRefusal | undefined {
  const account = store.find(name);
  if (!account) return { code: 'no-such-user' };
  store.put({ ...account, hash });
  store.changes.note({ ...by, subject: 'password', name: account.name, before: null, after: null });
  return undefined;
}

export function setIdleLock(store: UserStore, by: Author, minutes: number): undefined {
  if (minutes === store.idleLock) return;
  store.putIdleLock(minutes);
  store.changes.note({ ...by, subject: 'idle-lock', before: store.idleLock, after: minutes });
}
