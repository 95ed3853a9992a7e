import type { Command } from 'commander';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { MAX_FILE_MB, trafficFileOf } from '../../src/protocol/library.ts';
import { ImportRefused } from '../../src/protocol/railml.ts';
import { attempt, causeOf } from '../failure.ts';
import { describeFault, describeKind, describeNote, importFiles, type ImportedFiles } from '../files/railml.ts';
import { readBytes } from '../files/text.ts';
import { jsonOption, notEmpty } from './options.ts';
import { printable } from './output.ts';

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .description('make a layout of a railML 2 or 3 file, with free traffic beside it')
    .argument('<file>', 'a railML file')
    .requiredOption('--out <layout>', 'the layout file to write', notEmpty)
    .addOption(jsonOption())
    .action(importFile);
}

function importFile(path: string, { out, json }: { out: string; json?: boolean }): void {
  if (resolve(path) === resolve(out)) throw new Error(`${out}: the layout would replace the file that it is made of`);
  const { layout, traffic, isTrafficStale, counts, notes } = imported(path, out);
  writeAll([[out, layout], ...(traffic === undefined ? [] : [[trafficFileOf(out), traffic] as const])]);
  if (traffic === undefined && isTrafficStale) rmSync(trafficFileOf(out));
  if (json)
    return console.log(
      JSON.stringify({ counts, notes: notes.map((note) => ({ ...note, message: describeNote(note) })) }),
    );
  for (const [, own] of Map.groupBy(notes, ({ kind }) => kind)) {
    if (own[0]) console.log(`${describeKind(own[0])}:`);
    for (const note of own)
      console.log(printable(`  ${[describeNote(note), note.elements.join(', ')].filter(Boolean).join(': ')}`));
  }
  const { switches, signals, levelCrossings, bufferStops } = counts;
  console.log(
    `In the file: switches ${switches}, signals ${signals}, level crossings ${levelCrossings}, buffer stops ${bufferStops}`,
  );
  console.log(printable(`Written: ${out}. To run it: hradlo serve --layout ${out}`));
}

function imported(path: string, out: string): ImportedFiles {
  const textAt = (file: string): string | undefined =>
    existsSync(file) ? attempt(file, () => readFileSync(file, 'utf8')) : undefined;
  const old = { layout: textAt(out), traffic: textAt(trafficFileOf(out)) };
  try {
    return importFiles({ bytes: readBytes(path, MAX_FILE_MB), source: basename(path), file: basename(out), old });
  } catch (error) {
    const fault = error instanceof ImportRefused ? error.fault : undefined;
    const place = fault?.line === undefined ? path : `${path}:${fault.line}`;
    throw new Error(`${place}: ${fault ? describeFault(fault) : causeOf(error)}`, { cause: error });
  }
}

/** None takes the place of an older file until all are on the disk. */
function writeAll(files: (readonly [path: string, text: string])[]): void {
  const partialOf = (path: string): string => `${path}.${process.pid}.partial`;
  try {
    for (const [path, text] of files) attempt(path, () => writeFileSync(partialOf(path), text, { flush: true }));
    for (const [path] of files) attempt(path, () => renameSync(partialOf(path), path));
  } finally {
    for (const [path] of files) if (existsSync(partialOf(path))) rmSync(partialOf(path));
  }
}
