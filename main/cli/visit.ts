import { InvalidArgumentError, Option } from 'commander';
import type { Command } from '../../src/protocol/commands.ts';
import type { Snapshot } from '../../src/protocol/socket.ts';
import { HostClient } from './client.ts';
import { notEmpty } from './options.ts';
import { readPassword } from './password.ts';
import { describeReasons } from './refusal.ts';

export interface HostTarget {
  url: URL;
  ca?: string | undefined;
  user?: string | undefined;
}

function deskUrl(text: string): URL {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol)) throw new InvalidArgumentError('Expected the URL that serve printed.');
  return url;
}

export const urlOption = (): Option => new Option('--url <url>', 'the desk’s URL, with its token').argParser(deskUrl);

export const caOption = (): Option =>
  new Option('--ca <file>', 'for an https URL: the certificate to trust, in PEM').argParser(notEmpty);

export const userOption = (): Option =>
  new Option('--user <name>', 'where the host has accounts; the password is asked for, or piped in').argParser(
    notEmpty,
  );

/** Returns once the command is stored, with the id of the first thing that it created. */
type Store = (command: Command) => Promise<number>;

/** Does `work` at a running host. It may store one command; `subject` is what the errors call that. */
export async function visit<T>(
  { url, ca, user }: HostTarget,
  subject: string,
  work: (snapshot: Snapshot, store: Store) => Promise<T>,
): Promise<T> {
  const password = user === undefined ? '' : await readPassword(`Password for ${user}: `);
  using host = new HostClient(url, ca);
  const snapshot = await host.snapshot();
  if (snapshot.run?.kind === 'copy')
    throw new Error(
      `The host runs a practice copy of free traffic, which stores no ${subject}. Go back to free traffic first.`,
    );
  return await work(snapshot, async (command) => {
    if (user !== undefined) await host.logIn(user, password);
    else if (snapshot.desk.access) throw new Error('This host has accounts: name yours with --user.');
    const verdict = await host.command(command);
    if (user !== undefined) await host.lock();
    if (verdict.status === 'accepted') return verdict.id ?? 0;
    const reasons = verdict.status === 'refused' ? verdict.reasons : verdict.conditions;
    throw new Error(`The ${subject} was refused, because ${await describeReasons(reasons)}.`);
  });
}
