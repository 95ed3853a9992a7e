import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { MAX_PASSWORD, tidyName } from '../../src/protocol/accounts.ts';
import { defaultDataFolder } from '../data/folder.ts';
import { loginName } from '../host/login.ts';
import { passwordFault, setPassword } from '../users/changes.ts';
import { hashPassword } from '../users/passwords.ts';
import { UserStore, usersPath } from '../users/store.ts';
import { dataFolderOption, jsonOption } from './options.ts';
import { printTable } from './output.ts';
import { readPassword } from './password.ts';
import { describeAccountRefusal } from './refusal.ts';

/** In ms. */
const PATIENCE = 5000;

interface Options {
  data?: string;
  json?: boolean;
}

export function addUserCommands(program: Command): void {
  const user = program.command('user').description('the way back from a lost password; the host may be running');
  const command = (name: string, description: string): Command =>
    user.command(name).description(description).addOption(dataFolderOption());
  command('list', 'list the accounts and their rights').addOption(jsonOption()).action(list);
  command('password', 'set a password, typed when asked or piped to standard input')
    .argument('<name>', 'the account')
    .action(password);
}

function open(data: string): UserStore | undefined {
  if (!existsSync(data)) throw new Error(`${data}: there is no such data folder`);
  return existsSync(usersPath(data)) ? new UserStore(data, PATIENCE) : undefined;
}

function list({ data = defaultDataFolder(), json }: Options): void {
  using store = open(data);
  const users = [...(store?.accounts.values() ?? [])].map(({ name, rights }) => ({ name, rights }));
  if (json) console.log(JSON.stringify(users));
  else if (users.length === 0) console.log('There are no accounts, so no desk asks for a login.');
  else printTable([['name', 'rights'], ...users.map(({ name, rights }) => [name, rights.join(' ')])]);
}

async function password(given: string, { data = defaultDataFolder() }: Options): Promise<void> {
  using store = open(data);
  const name = store?.find(tidyName(given))?.name;
  if (!store || name === undefined) throw new Error(`${data} has no account ${given}; see "hradlo user list"`);
  const typed = await readPassword(`New password for ${name}: `);
  if (process.stdin.isTTY && typed !== (await readPassword('Once more: '))) throw new Error('the passwords differ');
  if (typed.length > MAX_PASSWORD) throw new Error(`a password has at most ${MAX_PASSWORD} characters`);
  let refusal = passwordFault(typed);
  if (!refusal) {
    const hash = await hashPassword(typed);
    store.edit(() => (refusal = setPassword(store, { desk: 'command-line', user: loginName() }, name, hash)));
  }
  if (refusal) throw new Error(await describeAccountRefusal(refusal));
  console.log(`${name} has a new password, and is logged out everywhere.`);
}
