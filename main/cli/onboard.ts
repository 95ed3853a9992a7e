import { InvalidArgumentError, Option, type Command } from 'commander';
import { TRAIN_TYPES } from '../../src/field/train-type.ts';
import { placementSchema } from '../../src/protocol/bench-link.ts';
import type { NewKey } from '../../src/protocol/keys.ts';
import { MAX_ENGINE } from '../../src/protocol/settings.ts';
import type { RbcId } from '../../src/units.ts';
import { runMission, type MissionEvent } from '../onboard/mission.ts';
import { loneKey, readKeyList } from '../tables/key-list.ts';
import { readKeyFile } from './key-file.ts';
import { jsonOption, notEmpty, wholeNumber } from './options.ts';
import { printable } from './output.ts';
import { interruption } from './serve.ts';

interface Options {
  url: URL;
  keyFile: string;
  engine: number;
  number: number;
  signal: string;
  before?: number;
  to?: string;
  vehicle: string;
  json?: boolean;
}

export function addOnboardCommand(program: Command): void {
  program
    .command('onboard')
    .description('drive a train on a running host from outside, over Euroradio and the bench link')
    .requiredOption('--url <url>', 'the bench link’s URL, with its token', benchUrl)
    .requiredOption('--key-file <file>', 'the engine’s key alone, or a file as "key load" takes it', notEmpty)
    .requiredOption('--engine <n>', 'its NID_ENGINE', wholeNumber(MAX_ENGINE))
    .requiredOption('--number <n>', 'its train number', wholeNumber(999_999, 1))
    .requiredOption('--signal <id>', 'the signal that it faces at the start', notEmpty)
    .option('--before <metres>', 'how far in rear of it (default: where trains stand)', wholeNumber(20_000, 1))
    .option('--to <track>', 'the station track where its mission ends (default: at Ctrl+C)', notEmpty)
    .addOption(new Option('--vehicle <type>', 'its train type').choices(Object.keys(TRAIN_TYPES)).default('railcar'))
    .addOption(jsonOption())
    .action(onboard);
}

function benchUrl(text: string): URL {
  const url = URL.parse(text);
  if (url?.protocol === 'bench:' && url.port !== '') return url;
  throw new InvalidArgumentError('Expected the bench:// URL that "serve --bench-link" printed.');
}

async function ownKeys(file: string, engine: number): Promise<NewKey[]> {
  const keys = await readKeyFile(file, async (bytes) => {
    const key = await loneKey(bytes);
    return key === undefined ? readKeyList(bytes) : [{ engine, key, periods: [] }];
  });
  const own = keys.filter((each) => each.engine === engine);
  if (own.length === 0) throw new Error(`${file} has no key for engine ${engine}`);
  return own;
}

function lineOf({ seconds, km, speed, ...event }: MissionEvent): string {
  const { type, ...facts } = event;
  const radio = event.type === 'radio' && `RBC ${event.rbc} ${event.end ?? 'connected'}`;
  const what = `${type} ${radio || Object.values(facts).join(' ')}`.trim();
  return `${seconds.toFixed(1).padStart(7)} s  km ${km.toFixed(3)}  ${String(speed).padStart(3)} km/h  ${what}`;
}

async function onboard({ url, keyFile, json, ...given }: Options): Promise<void> {
  const keys = await ownKeys(keyFile, given.engine);
  const keyFor = (rbc: RbcId): Buffer | undefined => {
    const found = keys.find((each) => each.rbc === rbc) ?? keys.find((each) => each.rbc === undefined);
    return found && Buffer.from(found.key, 'hex');
  };
  const { data: placement, error } = placementSchema.safeParse(given);
  const type = TRAIN_TYPES[given.vehicle];
  if (!placement || !type) throw new Error(`--${String(error?.issues[0]?.path[0])}: ${error?.issues[0]?.message}`);
  const interrupted = interruption();
  // A second Ctrl+C leaves the train to the host, as a lost link does.
  void interrupted.then(interruption).then(() => process.exit(1));
  const tell = (event: MissionEvent): void => console.log(json ? JSON.stringify(event) : printable(lineOf(event)));
  await runMission({ url, placement, type, keyFor, interrupted, tell });
}
