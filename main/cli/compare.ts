import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option, type Command } from 'commander';
import { clockToSeconds } from '../../src/format/simulation-clock.ts';
import { HUMAN_ERRORS } from '../../src/protocol/d3.ts';
import type { Comparison, HumanError, RegimeColumn, RegimeRun } from '../../src/protocol/comparison.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import { inLanguage, type Language } from '../../src/protocol/text.ts';
import { exerciseOf } from '../files/scenario.ts';
import { faultyFile, readSource } from '../files/source.ts';
import { readText } from '../files/text.ts';
import { bundledComparison, bundledComparisons, Comparing, DEFAULT_COMPARISON } from '../library/comparing.ts';
import type { FileText } from '../library/scenarios.ts';
import { etcsVersionOption, jsonOption, languageOption, wholeNumber } from './options.ts';
import { printable, printTable } from './output.ts';
import { checkReportFile, writeComparisonFile } from './report.ts';

interface CompareOptions extends Partial<Omit<HumanError, 'kind'>> {
  error?: HumanError['kind'];
  unfitted?: boolean;
  report?: string;
  language: Language;
  etcsVersion?: 1 | 2;
  json?: boolean;
}

export function addCompareCommand(program: Command): void {
  program
    .command('compare')
    .description('run one timetable and one human error under each regime of a regional line')
    .argument('[comparison]', 'a bundled name, or an exercise with the key "compare"', DEFAULT_COMPARISON)
    .addOption(new Option('--error <kind>', 'instead of the file’s own').choices(HUMAN_ERRORS))
    .option('--train <number>', 'whose driver errs', wholeNumber(999_999, 1))
    .option('--station <id>', 'from where on')
    .option('--unfitted', 'no vehicle has ETCS')
    .option('--report <file>', 'write the graphs, delays and outcomes there, as one HTML page')
    .addOption(languageOption('of the report'))
    .addOption(etcsVersionOption())
    .addOption(jsonOption())
    .action(compare);
}

function open(name: string): Comparing {
  const bundled = bundledComparison(name);
  if (!bundled && !existsSync(name))
    throw new Error(`${name}: no such file, and no bundled comparison (${bundledComparisons().join(', ')})`);
  const source = bundled ?? { file: name, text: readText(name) };
  const layoutNamed = (layout: string): FileText => {
    const { path, text } = readSource('layout', layout, dirname(name));
    return { file: path, text };
  };
  const { layout } = exerciseOf({ path: name, text: source.text, bundled: bundled !== undefined });
  return new Comparing(source, layoutNamed(layout), async (other) => layoutNamed(other));
}

async function run(name: string, options: CompareOptions): Promise<Comparison> {
  const comparing = open(name);
  const { outline } = comparing;
  const { error: kind = outline.error.kind, train = outline.error.train, station = outline.error.station } = options;
  const premises = { error: { kind, train, station }, unfitted: options.unfitted ?? false };
  const columns: RegimeColumn[] = [];
  for (const index of outline.regimes.keys())
    columns.push(await comparing.column(index, premises, options.etcsVersion ?? 1));
  return { outline, premises, columns };
}

const delaysText = ({ delays }: RegimeRun): string =>
  delays.map(({ train, delay, arrived }) => `${train} ${arrived ? `+${(delay / 60).toFixed(1)}` : '–'}`).join('  ');

function outcomeText({ outcome, safeguards, ran, disturbed }: RegimeColumn): string {
  if (outcome === 'stopped') return `stopped by ${safeguards.join(' and ')} after ${ran} m`;
  if (outcome !== 'collision' && outcome !== 'derailment') return outcome.replace('-', ' ');
  return `${outcome} at ${clockToSeconds(disturbed.end)}`;
}

async function compare(name: string, options: CompareOptions): Promise<void> {
  const { report, language, json } = options;
  if (report !== undefined) checkReportFile(report);
  const comparison = await run(name, options).catch((error: unknown) => {
    const { value, findings } = error instanceof RunRefused ? error.refusal : {};
    throw findings ? faultyFile(String(value), findings) : error;
  });
  const { outline, premises, columns } = comparison;
  if (report !== undefined) await writeComparisonFile(report, comparison, language);
  if (columns.some(({ disturbed, undisturbed }) => disturbed.violations + undisturbed.violations > 0))
    process.exitCode = 1;
  const variants = columns.map(({ layoutText: _text, ...result }) => result);
  if (json) return console.log(JSON.stringify({ name: outline.name, ...premises, variants }));
  const { kind, train, station } = premises.error;
  console.log(printable(`${inLanguage(outline.title, 'en')}\n${kind}: train ${train} at ${station}\n`));
  printTable([
    ['regime', 'outcome', 'minutes late without the error', 'with it (– did not arrive)'],
    ...columns.map((each) => [
      each.regime,
      outcomeText(each),
      delaysText(each.undisturbed),
      delaysText(each.disturbed),
    ]),
  ]);
}
