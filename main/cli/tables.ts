import { dirname, relative, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { timetableFile } from '../../src/format/timetable-file.ts';
import { writeNewFile } from '../files/new-file.ts';
import { loadLayout } from '../files/scenario.ts';
import { bundledNames } from '../files/source.ts';
import { readEngineList } from '../tables/engine-list.ts';
import { readTimetable } from '../tables/timetable.ts';
import { jsonOption, notEmpty } from './options.ts';
import { readTableFile } from './table-file.ts';
import { caOption, urlOption, userOption, visit, type HostTarget } from './visit.ts';

export function addTableCommands(program: Command): void {
  program
    .command('timetable')
    .description('timetables from spreadsheets')
    .command('import')
    .description('make an exercise of a timetable that has one row for each call')
    .argument('<file>', 'CSV or xlsx')
    .requiredOption('--layout <layout>', 'a bundled name or a path', notEmpty)
    .option('--out <file>', 'a new file; NAME.traffic.yaml beside NAME.yaml is its free traffic', notEmpty)
    .addOption(jsonOption())
    .action(importTimetable);
  program
    .command('engines')
    .description('the list of NID_ENGINE')
    .command('import')
    .description('put the engines of a table on a running host’s list')
    .argument('<file>', 'CSV or xlsx')
    .addOption(urlOption())
    .addOption(caOption())
    .addOption(userOption())
    .addOption(new Option('--dry-run', 'only read the file').conflicts('url'))
    .addOption(jsonOption())
    .action(importEngines);
}

async function importTimetable(file: string, options: { layout: string; out?: string; json?: boolean }): Promise<void> {
  const { out, json } = options;
  const layout = loadLayout(options.layout);
  const { start, timetable } = await readTableFile(file, (bytes) => readTimetable(bytes, layout));
  const isBundled = bundledNames('layout').includes(options.layout);
  const path = relative(dirname(resolve(out ?? 'exercise.yaml')), resolve(options.layout)).replaceAll('\\', '/');
  const text = timetableFile(layout, isBundled ? options.layout : path, { start, timetable });
  if (out !== undefined) writeNewFile(out, text);
  const trains = timetable.flatMap((working) => working.trains).length;
  if (json) console.log(JSON.stringify({ start, timetable }));
  else if (out === undefined) process.stdout.write(text);
  else console.log(`${out} is written. Trains: ${trains}, vehicles: ${timetable.length}.`);
}

async function importEngines(
  file: string,
  { url, dryRun, json, ...target }: Partial<HostTarget> & { dryRun?: boolean; json?: boolean },
  command: Command,
): Promise<void> {
  if (!url && !dryRun) command.error('error: give either --url or --dry-run');
  const { engines } = await readTableFile(file, readEngineList);
  if (url) {
    await visit({ url, ...target }, 'list of engines', async ({ view }, store) => {
      const listed = new Set(Object.values(view.settings).flatMap((settings) => settings.engines));
      const missing = engines.filter((engine) => !listed.has(engine));
      if (missing.length > 0) await store({ type: 'engines.list', engines: missing, on: true });
    });
  }
  if (json) console.log(JSON.stringify(engines));
  else console.log(url ? `Engines of the file that are on the list now: ${engines.length}.` : engines.join('\n'));
}
