import { InvalidArgumentError, Option, type Command } from 'commander';
import { readLayout } from '../../src/layout/read.ts';
import type { Layout } from '../../src/layout/model.ts';
import { tsrCommand, tsrEntrySchema, type TsrEntry } from '../../src/protocol/commands.ts';
import type { TsrRow } from '../../src/protocol/tables.ts';
import type { Tsr } from '../../src/protocol/views.ts';
import { objectionToTsr } from '../../src/rbc/tsr-register.ts';
import type { TsrId } from '../../src/units.ts';
import { loadLayout } from '../files/scenario.ts';
import { readTsrList } from '../tables/tsr-list.ts';
import { HostClient } from './client.ts';
import { flagOf, jsonOption, notEmpty } from './options.ts';
import { printTable } from './output.ts';
import { readTableFile } from './table-file.ts';
import { caOption, urlOption, userOption, visit, type HostTarget } from './visit.ts';

type Options = HostTarget & { json?: boolean };

export function addTsrCommands(program: Command): void {
  const tsr = program.command('tsr').description('temporary speed restrictions on a running host');
  const command = (name: string, description: string): Command =>
    tsr
      .command(name)
      .description(description)
      .addOption(urlOption().makeOptionMandatory(name !== 'import'))
      .addOption(caOption())
      .addOption(jsonOption());

  command('add', 'enter a TSR')
    .requiredOption('--from-km <km>', 'with a decimal comma or point', decimal)
    .requiredOption('--to-km <km>', 'likewise', decimal)
    .requiredOption('--track <number>', 'the track’s number')
    .requiredOption('--speed <km/h>', 'a multiple of 5', decimal)
    .addOption(
      new Option('--direction <direction>', 'forward is from --from-km to --to-km')
        .choices(tsrEntrySchema.shape.direction.unwrap().options)
        .default('both'),
    )
    .option('--on <track-id>', 'a track that it lies on, where number and km fit several places')
    .option('--long-term', 'enter it as a long-term TSR')
    .option('--note <text>', 'up to 200 characters')
    .addOption(userOption())
    .action(add);
  command('list', 'list the TSRs in force').action(list);
  command('import', 'enter the TSRs of a table, all or none')
    .argument('<file>', 'CSV or xlsx')
    .addOption(userOption())
    .addOption(new Option('--dry-run', 'only check and print them'))
    .addOption(new Option('--layout <layout>', 'for a dry run with no host').argParser(notEmpty).conflicts('url'))
    .action(importList);
}

function decimal(text: string): number {
  if (!/^-?\d+([.,]\d+)?$/.test(text.trim()))
    throw new InvalidArgumentError('Expected a number, such as 31.2 or 31,2.');
  return Number(text.replace(',', '.'));
}

async function add({
  url,
  ca,
  json,
  user,
  longTerm = false,
  ...given
}: Options & { longTerm?: boolean }): Promise<void> {
  const tsr = { ...checked(given), longTerm };
  const id = await visit({ url, ca, user }, 'TSR', (_, store) => store(tsrCommand(tsr)));
  console.log(json ? JSON.stringify(listed({ ...tsr, id })) : `TSR ${id} is stored and in force.`);
}

interface Imported {
  /** A row that has an id was in force already. */
  rows: TsrRow[];
  /** Of the new ones, which are numbered in their order. */
  firstId: TsrId;
}

async function rowsIn(file: string, layout: Layout, inForce: Tsr[]): Promise<TsrRow[]> {
  const objection = (tsr: TsrEntry): ReturnType<typeof objectionToTsr> => objectionToTsr(layout, tsr);
  return (await readTableFile(file, (bytes) => readTsrList(bytes, { layout, inForce, objection }))).rows;
}

const importAtHost = (file: string, target: HostTarget, dryRun = false): Promise<Imported> =>
  visit(target, 'list of TSRs', async (snapshot, store) => {
    const { layout } = readLayout(snapshot.layout);
    if (!layout) throw new Error('this release cannot read the host’s layout');
    const inForce = Object.values(snapshot.view.tsrs);
    const rows = await rowsIn(file, layout, inForce);
    const tsrs = rows.flatMap(({ tsr, id }) => (id === undefined ? tsr : []));
    if (tsrs.length > 0 && !dryRun) return { rows, firstId: await store({ type: 'tsr.import', tsrs }) };
    return { rows, firstId: Math.max(0, ...inForce.map(({ id }) => id)) + 1 };
  });

async function importList(
  file: string,
  { url, layout: layoutName, dryRun, json, ...target }: Partial<Options> & { layout?: string; dryRun?: boolean },
  command: Command,
): Promise<void> {
  let imported: Imported;
  if (url) imported = await importAtHost(file, { url, ...target }, dryRun);
  else if (layoutName !== undefined && dryRun)
    imported = { rows: await rowsIn(file, loadLayout(layoutName), []), firstId: 1 };
  else command.error('error: give either --url, or --layout with --dry-run');
  const { rows } = imported;
  let next = imported.firstId;
  print(
    rows.map(({ tsr, id }) => ({ ...tsr, id: id ?? next++ })),
    json,
    'The table has no TSR.',
  );
  const added = rows.filter(({ id }) => id === undefined).length;
  if (!json) console.log(dryRun ? 'Nothing was entered: this is a dry run.' : `New, stored and in force: ${added}.`);
}

function checked(given: object): TsrEntry {
  const entry = tsrEntrySchema.safeParse(given);
  if (entry.success) return entry.data;
  throw new Error(entry.error.issues.map(({ path, message }) => `${flagOf(String(path[0]))}: ${message}`).join('\n'));
}

async function list({ url, ca, json }: Options): Promise<void> {
  using host = new HostClient(url, ca);
  print(Object.values((await host.snapshot()).view.tsrs), json, 'No TSR is in force.');
}

function print(tsrs: Tsr[], json: boolean | undefined, ifNone: string): void {
  if (json) return console.log(JSON.stringify(tsrs.map(listed)));
  if (tsrs.length === 0) return console.log(ifNone);
  printTable([
    ['id', 'from km', 'to km', 'track', 'km/h', 'direction', 'long-term', 'note'],
    ...tsrs.map(({ id, fromKm, toKm, track, speed, direction, longTerm, note }) => [
      id,
      fromKm.toFixed(3),
      toKm.toFixed(3),
      track,
      speed,
      direction,
      longTerm ? 'yes' : 'no',
      note,
    ]),
  ]);
}

function listed({ id, fromKm, toKm, track, speed, direction, longTerm, note }: Tsr): Omit<Tsr, 'on'> {
  return { id, fromKm, toKm, track, speed, direction, longTerm, note };
}
