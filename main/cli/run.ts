import type { Command } from 'commander';
import { ExerciseRun } from '../../src/exercise/run.ts';
import { simulationClock } from '../../src/format/simulation-clock.ts';
import { isMistake, type Debrief } from '../../src/protocol/debrief.ts';
import type { WorldEvent } from '../../src/protocol/events.ts';
import { inLanguage, type Language } from '../../src/protocol/text.ts';
import { MovementLog } from '../../src/world/movement-log.ts';
import { Archive } from '../archive/archive.ts';
import { Recorder, type RunSettings } from '../archive/recorder.ts';
import { claimDataFolder } from '../data/folder.ts';
import { loadExercise } from '../files/scenario.ts';
import { dataOption, etcsVersionOption, jsonOption, languageOption, wholeNumber } from './options.ts';
import { printable, printLines } from './output.ts';
import { checkReportFile, writeReportFile } from './report.ts';

interface RunOptions {
  seed?: number;
  etcsVersion?: 1 | 2;
  data?: string;
  idle?: boolean;
  report?: string;
  language: Language;
  json?: boolean;
}

const STEPS_PER_WRITE = 3000;

export function addRunCommand(program: Command): void {
  program
    .command('run')
    .description('play an exercise with no desk, as fast as it goes')
    .argument('<exercise>', 'a bundled name or a file')
    .option('--seed <n>', 'instead of the exercise’s own', wholeNumber(2 ** 32 - 1))
    .option('--idle', 'leave the desk untouched instead of playing the model solution')
    .option('--report <file>', 'write the debrief there, as one HTML page')
    .addOption(languageOption('of the report'))
    .addOption(etcsVersionOption())
    .addOption(dataOption('archive the run in this folder'))
    .addOption(jsonOption())
    .action(play);
}

async function play(name: string, options: RunOptions): Promise<void> {
  const { seed, etcsVersion = 1, data, idle, report, language, json } = options;
  const scenario = loadExercise(name);
  const { layout, exercise } = scenario;
  const settings: RunSettings = { seed: seed ?? exercise.seed, etcsVersion, playSolution: !idle };

  if (report !== undefined) checkReportFile(report);
  const log = report === undefined ? undefined : new MovementLog();

  await using parts = new AsyncDisposableStack();
  if (data !== undefined) parts.use(claimDataFolder(data));
  const archive = data === undefined ? undefined : parts.use(await Archive.open(data));
  await archive?.commit();
  const run = new ExerciseRun(layout, exercise, settings);
  const recorder = archive && new Recorder(archive, run.simulation, scenario, settings);

  const lines: string[] = [];
  for (let steps = 1; ; steps++) {
    const events = run.simulation.takeEvents();
    recorder?.record(events);
    log?.observe(run.simulation.parts, events);
    for (const event of events) lines.push(json ? JSON.stringify(event) : describeEvent(event));
    if (run.finished) break;
    if (steps % STEPS_PER_WRITE === 0) await Promise.all([printLines(lines.splice(0)), archive?.commit()]);
    run.step();
  }
  const [result, debrief] = [run.result(), run.debrief()];
  archive?.append('result', run.simulation.time, { ...result, debrief });
  await archive?.commit();
  const summary = json
    ? [JSON.stringify({ ...result, debrief })]
    : [...describeDebrief(debrief), describeFields({ ...result, score: debrief.score, delay: debrief.delay.total })];
  await printLines([...lines, ...summary]);
  const movements = log?.between(run.simulation.parts, debrief.start, debrief.end);
  if (report !== undefined && movements) await writeReportFile(report, { debrief, layout, movements }, language);
  if (result.result !== 'passed') process.exitCode = 1;
}

function describeEvent({ time, type, ...fields }: WorldEvent): string {
  return `${new Date(time).toISOString().slice(11, 21)} ${type.padEnd(10)} ${describeFields(fields)}`;
}

function describeDebrief({ timeline }: Debrief): string[] {
  return timeline.filter(isMistake).map(({ time, kind, points, text, rule }) => {
    const grounds = [inLanguage(rule.text, 'en'), rule.clause].filter(Boolean).join(' ');
    return printable(
      `${simulationClock(time)} mistake    ${kind} (-${points}): ${inLanguage(text, 'en')} [${grounds}]`,
    );
  });
}

function describeFields(fields: object): string {
  const shown = Object.entries(fields).filter(([, value]) => value !== undefined);
  const text = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value));
  return printable(shown.map(([key, value]) => `${key}=${text(value)}`).join(' '));
}
