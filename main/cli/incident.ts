import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { DatabaseSync } from 'node:sqlite';
import { InvalidArgumentError, type Command } from 'commander';
import { pragueIso } from '../../src/format/prague-time.ts';
import { IncidentFault, MAX_INCIDENT_BYTES, MAX_INCIDENT_MB, MAX_NOTE } from '../../src/protocol/incident/format.ts';
import { readIncident, type Incident } from '../../src/protocol/incident/read.ts';
import { collectIncident, packIncident, type AskArchive } from '../../src/protocol/incident/write.ts';
import { archiveQuerySchema } from '../../src/protocol/archive.ts';
import { ARCHIVE_FORMAT, archivePath, demandCurrent } from '../archive/format.ts';
import { answerQuery } from '../archive/queries.ts';
import { rangesOf } from '../archive/periods.ts';
import { defaultDataFolder } from '../data/folder.ts';
import { openToRead } from '../data/sqlite.ts';
import { causeOf } from '../failure.ts';
import { demandNew, writeNewFile } from '../files/new-file.ts';
import { serveIncident } from '../host/incident-viewer.ts';
import { addPeriodOptions, filterOf, type FilterOptions } from './archive-filter.ts';
import { dataFolderOption, dataOption, jsonOption, notEmpty, wholeNumber } from './options.ts';
import { printable } from './output.ts';
import { describeIncidentFault } from './refusal.ts';
import { interruption, openBrowser } from './serve.ts';

export function addIncidentCommands(program: Command): void {
  const incident = program.command('incident').description('one period of the archive as a file that replays anywhere');
  addPeriodOptions(incident.command('save').description('save a period, also while a host runs'))
    .argument('<file>', 'a new file, by custom ending in .hradlo', notEmpty)
    .addOption(dataFolderOption())
    .option('--note <text>', `up to ${MAX_NOTE} characters`, noteOf)
    .addOption(jsonOption())
    .action(save);
  incident
    .command('check')
    .description('check that the file is whole and unaltered')
    .argument('<file>')
    .addOption(dataOption('also compare it with the archive that it came from'))
    .addOption(jsonOption())
    .action(check);
  incident
    .command('open')
    .description('replay the file in a browser; no railway runs, and no data folder is used')
    .argument('<file>')
    .option('--port <n>', '(default: a free one)', wholeNumber(65535))
    .option('--no-open', 'only print the URL')
    .action(view);
}

function noteOf(text: string): string {
  if (text.length > MAX_NOTE) throw new InvalidArgumentError(`It has more than ${MAX_NOTE} characters.`);
  return text;
}

async function about<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    const text = cause instanceof IncidentFault ? await describeIncidentFault(cause) : causeOf(cause);
    throw new Error(`${path}: ${text}`, { cause });
  }
}

/** In one read transaction, so that retention takes nothing away in the middle. */
function openArchive(data: string): DatabaseSync {
  const path = archivePath(data);
  const database = openToRead(path, ARCHIVE_FORMAT, false);
  demandCurrent(database, path, 'has no hashes');
  database.exec('BEGIN');
  return database;
}

const askerOf =
  (database: DatabaseSync): AskArchive =>
  async (query) =>
    answerQuery(database, archiveQuerySchema.parse(query)) as never;

type SaveOptions = FilterOptions & { data?: string; note?: string; json?: boolean };

async function save(path: string, options: SaveOptions, command: Command): Promise<void> {
  const { data = defaultDataFolder(), note = '', json } = options;
  const filter = filterOf(options, command);
  if (filter.fromUtc === undefined && filter.run === undefined)
    command.error('error: name the period with --from, or --run');
  demandNew(path);
  using database = openArchive(data);
  const bytes = await about(path, async () => {
    const ranges = rangesOf(database, filter);
    const [first, last] = [ranges[0]?.first, ranges.at(-1)?.last];
    if (first === undefined || last === undefined) throw new IncidentFault('empty-period');
    const order = { from: { record: first }, to: { record: last }, note };
    return packIncident(await collectIncident(askerOf(database), order));
  });
  const incident = await about(path, () => readIncident(bytes));
  writeNewFile(path, bytes);
  report(path, incident, json);
}

const load = (path: string): Promise<{ bytes: Buffer; incident: Incident }> =>
  about(path, async () => {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('this is not a file');
    if (stats.size > MAX_INCIDENT_BYTES) throw new IncidentFault('too-large', MAX_INCIDENT_MB);
    const bytes = readFileSync(path);
    return { bytes, incident: await readIncident(bytes) };
  });

function report(path: string, { file, runs }: Incident, json: boolean | undefined): void {
  const { records, note, demonstration } = file;
  const [first, last] = [records[0], records.at(-1)];
  const [from, to] = [pragueIso(first?.utc ?? 0), pragueIso(last?.utc ?? 0)];
  const layouts = [...new Set(runs.map(({ layout }) => layout))];
  const head = `${last?.id}:${last?.hash}`;
  if (json)
    return console.log(JSON.stringify({ layouts, from, to, records: records.length, head, note, demonstration }));
  const lines = [
    `${path} is intact: ${records.length} records of ${layouts.join(', ')}, from ${from} to ${to}.`,
    demonstration && 'It comes from a demonstration archive.',
    note && `Note: ${note}`,
    `Its head is ${head}`,
  ];
  console.log(printable(lines.filter(Boolean).join('\n')));
}

async function check(path: string, { data, json }: { data?: string; json?: boolean }): Promise<void> {
  const { incident } = await load(path);
  if (data !== undefined) {
    using database = openArchive(data);
    await about(path, () => compare(askerOf(database), incident));
  }
  report(path, incident, json);
}

/** Anyone can work out a file's hashes anew. Only the archive shows that they are the true ones. */
async function compare(ask: AskArchive, { file: { records, layout } }: Incident): Promise<void> {
  const [first, last] = [records[0]?.id ?? 0, records.at(-1)];
  const [kept] = (await ask({ ask: 'excerpt', first: last?.id ?? 0, last: last?.id ?? 0 })).records;
  if (kept?.hash !== last?.hash) throw new Error('its records are not those of this archive');
  if ((await ask({ ask: 'seek', at: { record: first } })).layout !== layout)
    throw new Error('its layout is not that of this archive');
}

async function view(path: string, { port = 0, open }: { port?: number; open: boolean }): Promise<void> {
  const { bytes } = await load(path);
  using viewer = await serveIncident(basename(path), bytes, port);
  const interrupted = interruption();
  console.log(`The replay is at ${viewer.url}\nCtrl+C ends it.`);
  if (open) void openBrowser(viewer.url);
  await interrupted;
}
