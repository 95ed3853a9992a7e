import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { pragueIso } from '../../src/format/prague-time.ts';
import { readKeyPeriod } from '../../src/protocol/key-entry.ts';
import { holderId, keyPeriodsSchema, MAX_NID_RBC, type KeyHolder, type KeyPeriod } from '../../src/protocol/keys.ts';
import { MAX_ENGINE } from '../../src/protocol/settings.ts';
import { defaultDataFolder } from '../data/folder.ts';
import { loginName } from '../host/login.ts';
import { editKeys, keyFacts, type KeyEdit } from '../keys/changes.ts';
import { keysPath, KeyStore } from '../keys/store.ts';
import { readKeyFile } from './key-file.ts';
import { dataFolderOption, jsonOption, notEmpty, wholeNumber } from './options.ts';
import { printTable } from './output.ts';
import { describeKeyRefusal, describeKeySlip } from './refusal.ts';

/** In ms. */
const PATIENCE = 5000;

interface Options {
  data?: string;
  rbc?: number;
  from?: string;
  until?: string;
  json?: boolean;
}

export function addKeyCommands(program: Command): void {
  const key = program.command('key').description('the Euroradio keys of a data folder; the host may be running');
  const command = (name: string, description: string): Command =>
    key.command(name).description(description).addOption(dataFolderOption());
  const ofEngine = (name: string, description: string): Command =>
    command(name, description)
      .argument('<engine>', 'its NID_ENGINE', wholeNumber(MAX_ENGINE))
      .option('--rbc <n>', 'the key for this NID_RBC alone', wholeNumber(MAX_NID_RBC));
  const period = (name: string, kind: KeyPeriod['kind'], description: string): Command =>
    ofEngine(name, description)
      .option('--from <time>', 'such as "2027-03-01 08:00", in Prague unless it has an offset', notEmpty)
      .option('--until <time>', 'likewise', notEmpty)
      .action((engine: number, options: Options) => addPeriod(engine, kind, options));

  command('list', 'list who has a key, and when it is valid').addOption(jsonOption()).action(list);
  command('load', 'load keys, all or none')
    .argument('<file>', 'CSV or xlsx with engine,key[,rbc,from,until]; - is standard input')
    .action(load);
  ofEngine('delete', 'delete a key').action((engine: number, { data, rbc }: Options) =>
    change(data, () => ({ do: 'delete', engine, rbc }), 'The key is deleted.'),
  );
  period('activate', 'active', 'add a period in which a key is valid; outside all of them it is not');
  period('suspend', 'suspended', 'add a period in which a key is not valid');
  ofEngine('unlimit', 'take away a key’s periods').action((engine: number, { data, rbc }: Options) =>
    change(data, () => ({ do: 'periods', engine, rbc, periods: [] }), 'The key is valid with no limit.'),
  );
}

function open(data: string): KeyStore | undefined {
  if (!existsSync(data)) throw new Error(`${data}: there is no such data folder`);
  return existsSync(keysPath(data)) ? new KeyStore(data, PATIENCE) : undefined;
}

async function apply(store: KeyStore | undefined, edit: KeyEdit, done: string): Promise<void> {
  const by = { desk: 'command-line', user: loginName() };
  const refusal = store ? editKeys(store, by, edit) : ({ code: 'no-such-key' } as const);
  if (refusal) throw new Error(await describeKeyRefusal(refusal));
  console.log(done);
}

async function change(data: string | undefined, editOf: (store?: KeyStore) => KeyEdit, done: string): Promise<void> {
  using store = open(data ?? defaultDataFolder());
  await apply(store, editOf(store), done);
}

async function load(file: string, { data = defaultDataFolder() }: Options): Promise<void> {
  const keys = await readKeyFile(file);
  using store = new KeyStore(data, PATIENCE);
  await apply(store, { do: 'load', keys }, `Keys loaded: ${keys.length}.`);
}

async function addPeriod(engine: number, kind: KeyPeriod['kind'], options: Options): Promise<void> {
  const { data, rbc, from = '', until = '' } = options;
  const period = readKeyPeriod(kind, from, until);
  if (typeof period === 'string') throw new Error(await describeKeySlip(period));
  const holder: KeyHolder = { engine, rbc };
  const editOf = (store?: KeyStore): KeyEdit => {
    const periods = [...(store?.keys.get(holderId(holder))?.periods ?? []), period];
    if (!keyPeriodsSchema.safeParse(periods).success) throw new Error('the key has too many periods; see "unlimit"');
    return { do: 'periods', ...holder, periods };
  };
  await change(data, editOf, 'The period is added.');
}

function list({ data = defaultDataFolder(), json }: Options): void {
  using store = open(data);
  const time = (utc: number | undefined): string | undefined => (utc === undefined ? undefined : pragueIso(utc));
  const keys = keyFacts(store).map(({ loaded, periods, ...facts }) => ({
    ...facts,
    loaded: pragueIso(loaded),
    periods: periods.map(({ kind, from, until }) => ({ kind, from: time(from), until: time(until) })),
  }));
  if (json) return console.log(JSON.stringify(keys));
  if (keys.length === 0) return console.log('There are no keys.');
  const rows = keys.map(({ engine, rbc = 'all', valid, loaded, periods }) => {
    const limits = periods.map(({ kind, from = '', until = '' }) => `${kind} ${from}..${until}`);
    return [engine, rbc, valid ? 'yes' : 'no', loaded, limits.join('; ')];
  });
  printTable([['engine', 'rbc', 'valid now', 'loaded', 'periods'], ...rows]);
}
