import { createWriteStream, renameSync, rmSync } from 'node:fs';
import { extname } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  EXPORT_FORMATS,
  type ExportFormat,
  type Finding,
  type Verification,
} from '../../src/protocol/archive-tasks.ts';
import { backUp } from '../archive/backup.ts';
import { DEMONSTRATION_DAYS, fillDemonstration } from '../archive/demonstration/fill.ts';
import { exportChunks } from '../archive/export/export.ts';
import { verifyArchive, type Anchor } from '../archive/verify.ts';
import { defaultDataFolder } from '../data/folder.ts';
import { causeOf } from '../failure.ts';
import { demandNew } from '../files/new-file.ts';
import { DEFAULT_LAYOUT } from '../files/scenario.ts';
import { addFilterOptions, filterOf, type FilterOptions } from './archive-filter.ts';
import { dataFolderOption, jsonOption, notEmpty, wholeNumber } from './options.ts';
import { progressBar } from './progress-bar.ts';

interface Common {
  data?: string;
  json?: boolean;
}

export function addArchiveCommands(program: Command): void {
  const archive = program.command('archive').description('the record of what happened');
  const add = (name: string, description: string): Command =>
    archive.command(name).description(description).addOption(dataFolderOption());

  addFilterOptions(add('export', 'write the records, oldest first'))
    .addOption(
      new Option('--format <format>', '(default: by the ending of --out, or else jsonl)').choices(EXPORT_FORMATS),
    )
    .option('--out <file>', 'a new file, instead of standard output', notEmpty)
    .action(exportRecords);
  add('verify', 'check the hash chain, and name the first altered or missing record')
    .option('--head <record:hash>', 'as an earlier check printed it: the chain must still lead through it', anchorOf)
    .addOption(jsonOption())
    .action(verify);
  add('backup', 'copy the archive, lasting state, accounts, own files and classes, also while a host runs')
    .requiredOption('--out <dir>', 'a new or empty folder', notEmpty)
    .addOption(jsonOption())
    .action(backup);
  add('demo', 'fill the demonstration archive, by simulating traffic with faults on dates across two years')
    .option(
      '--layout <layout>',
      `a bundled layout, or a file that has a traffic file (default: ${DEFAULT_LAYOUT})`,
      notEmpty,
    )
    .option('--days <n>', `how many dates (default: ${DEMONSTRATION_DAYS})`, wholeNumber(730, 2))
    .addOption(jsonOption())
    .action(demonstrate);
}

function anchorOf(text: string): Anchor {
  const [, record, hash] = /^(\d{1,15}):([0-9a-f]{64})$/i.exec(text) ?? [];
  if (!hash) throw new InvalidArgumentError('Expected a record’s number, a colon and 64 hex digits.');
  return { record: Number(record), hash: Buffer.from(hash, 'hex') };
}

async function exportRecords(
  options: Common & FilterOptions & { format?: ExportFormat; out?: string },
  command: Command,
): Promise<void> {
  const { data = defaultDataFolder(), out } = options;
  const format =
    options.format ?? EXPORT_FORMATS.find((each) => `.${each}` === extname(out ?? '').toLowerCase()) ?? 'jsonl';
  if (format === 'xlsx' && out === undefined && process.stdout.isTTY) command.error('error: xlsx needs --out');
  const chunks = Readable.from(exportChunks({ folder: data, filter: filterOf(options, command), format }), {
    objectMode: false,
  });
  if (out === undefined) return pipeline(chunks, process.stdout, { end: false });
  demandNew(out);
  const partial = `${out}.partial-${process.pid}`;
  try {
    await pipeline(chunks, createWriteStream(partial, { flags: 'wx', flush: true }));
    renameSync(partial, out);
  } catch (cause) {
    throw new Error(`cannot export to ${out}: ${causeOf(cause)}`, { cause });
  } finally {
    rmSync(partial, { force: true });
  }
}

function findingText({ fault, record, through }: Finding): string {
  if (record === undefined) return 'The file is damaged outside its records.';
  if (fault === 'damaged') return `The file is damaged: record ${record} cannot be read.`;
  if (fault === 'altered') return `Record ${record} is altered.`;
  const subject = through === undefined ? `Record ${record} is` : `Records ${record} to ${through} are`;
  return `${subject} missing${fault === 'cut-off' ? ': the end of the archive is cut off' : ''}.`;
}

function verificationText({ intact, records, expiredThrough, head, findings }: Verification): string {
  if (!intact) return findings.map(findingText).join('\n');
  const expired = expiredThrough > 0 ? ` Retention has removed records 1 to ${expiredThrough}.` : '';
  return `The archive is intact: ${records} records.${expired}\nIts head is ${head}`;
}

function verify({ data = defaultDataFolder(), head, json }: Common & { head?: Anchor }): void {
  using bar = progressBar('Verifying');
  const verification = verifyArchive(data, head, bar.show);
  bar.clear();
  console.log(json ? JSON.stringify(verification) : verificationText(verification));
  if (!verification.intact) process.exitCode = 1;
}

async function backup({ data = defaultDataFolder(), out, json }: Common & { out: string }): Promise<void> {
  using bar = progressBar('Backing up');
  const made = await backUp(data, out, bar.show);
  bar.clear();
  console.log(
    json
      ? JSON.stringify(made)
      : `${made.folder} holds ${made.files.join(', ')}.\n${verificationText(made.verification)}`,
  );
  if (!made.verification.intact) process.exitCode = 1;
}

function demonstrate({ data = defaultDataFolder(), json, ...plan }: Common & { layout?: string; days?: number }): void {
  using bar = progressBar('Simulating');
  const made = fillDemonstration({ data, ...plan }, bar.show);
  bar.clear();
  const text = `The demonstration archive in ${made.folder} has ${made.records} records from ${made.days} days.`;
  console.log(
    json ? JSON.stringify(made) : `${text}\nOpen it on the maintainer's desk, on the page Ukázka (Demonstration).`,
  );
}
