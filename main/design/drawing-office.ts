import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { z } from 'zod';
import { scalarSource, withKey } from '../../src/format/yaml-splice.ts';
import type { DESIGN_TASKS, DesignAnswers, LayoutSource, LayoutText, ListedLayout } from '../../src/protocol/design.ts';
import { MAX_YAML_MB, trafficFileOf } from '../../src/protocol/library.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import { titledAs } from '../../src/protocol/text.ts';
import { causeOf } from '../failure.ts';
import { bundledNames } from '../files/source.ts';
import type { Stage } from '../host/stage.ts';
import { titleIn, type Listing } from '../library/listing.ts';
import { layoutFrom, scenarioOf, type FileText } from '../library/scenarios.ts';
import { bundled, bundledTraffic, kindOf, textOf, type Shelves } from '../library/shelves.ts';
import { overwrite, revisionOf } from './overwrite.ts';

export type DesignTask = z.output<(typeof DESIGN_TASKS)[number]>;

/** Leaves room for a copy's number in a layout's `name`. */
const LONGEST_STEM = 34;

async function bytesAt(path: string): Promise<Buffer> {
  if (!existsSync(path)) throw new RunRefused('no-such-file', basename(path));
  try {
    if ((await stat(path)).size <= MAX_YAML_MB * 1e6) return await readFile(path);
  } catch (error) {
    throw new RunRefused('unreadable', causeOf(error));
  }
  throw new RunRefused('too-large', MAX_YAML_MB);
}

/** The layout files that a designer reads, saves and runs. All else of designing happens at the desk. */
export class DrawingOffice {
  readonly #shelves: Shelves;
  readonly #listing: Listing;
  readonly #served: string | undefined;

  /** `served` is what the host was started on: a bundled name or a path. */
  constructor(shelves: Shelves, listing: Listing, served: string | undefined) {
    this.#shelves = shelves;
    this.#listing = listing;
    this.#served = served === undefined || bundledNames('layout').includes(served) ? undefined : resolve(served);
  }

  async carryOut(stage: Stage, task: DesignTask, sent: () => Buffer): Promise<DesignAnswers[keyof DesignAnswers]> {
    switch (task.do) {
      case 'layouts':
        return { layouts: await this.#list(stage.run.course.scenario.layoutText) };
      case 'read-layout': {
        const { text, ...file } = await this.#read(task.source);
        return file.revision === task.known ? file : { ...file, text };
      }
      case 'save-layout':
        return this.#save(task.source, task.revision, sent());
      case 'run-layout': {
        const { name, text } = await this.#read(task.source);
        const traffic = task.traffic ? await this.#traffic(task.source) : undefined;
        await stage.play(scenarioOf('traffic', { file: name, text }, traffic));
        return {};
      }
    }
  }

  async #list(running: string): Promise<ListedLayout[]> {
    const sources: LayoutSource[] = [
      ...(this.#served === undefined ? [] : [{ served: true as const }]),
      ...(await this.#listing.files()).flatMap(({ file, kind }) => (kind === 'layout' ? { file } : [])),
      ...bundledNames('layout').map((name) => ({ bundled: name })),
    ];
    const layouts: ListedLayout[] = [];
    for (const source of sources) {
      const { name, text } = (await this.#read(source).catch(() => undefined)) ?? {};
      if (name === undefined || text === undefined) continue;
      const title = titleIn(text);
      layouts.push({ source, name, ...titledAs(title ?? name), isRunning: text === running });
    }
    return layouts;
  }

  #pathOf(source: Exclude<LayoutSource, { bundled: string }>): string {
    if ('file' in source) return this.#shelves.files.pathOf(source.file);
    if (this.#served === undefined) throw new RunRefused('no-such-file', '--layout');
    return this.#served;
  }

  async #read(source: LayoutSource): Promise<LayoutText> {
    if ('bundled' in source) {
      const { text } = bundled('layout', source.bundled);
      return { source, name: source.bundled, text, revision: revisionOf(Buffer.from(text)) };
    }
    const path = resolve(this.#pathOf(source));
    const [name, bytes] = [basename(path), await bytesAt(path)];
    return { source, name, path, text: textOf(name, bytes).text, revision: revisionOf(bytes) };
  }

  async #traffic(source: LayoutSource): Promise<FileText | undefined> {
    if ('bundled' in source) return bundledTraffic(bundled('layout', source.bundled).file);
    if ('file' in source) {
      const file = trafficFileOf(source.file);
      return this.#shelves.files.names().includes(file) ? this.#shelves.own(file) : undefined;
    }
    const path = trafficFileOf(this.#pathOf(source));
    return existsSync(path) ? textOf(basename(path), await bytesAt(path)) : undefined;
  }

  /** Only a sound layout is saved, and only over a layout. */
  async #save(source: LayoutSource, revision: string | undefined, bytes: Buffer): Promise<LayoutText> {
    const sent = textOf('', bytes);
    const { name } = layoutFrom(sent);
    if (revision === undefined || 'bundled' in source) return this.#copy(source, name, sent.text);
    const old = await this.#read(source);
    if (old.revision !== revision) throw new RunRefused('changed', old.name);
    if (kindOf({ file: old.name, text: old.text }) !== 'layout') throw new RunRefused('unknown-format');
    return { ...old, text: sent.text, revision: await overwrite(this.#pathOf(source), revision, sent.text) };
  }

  /** It gets a `name` of its own, and with that its own TSRs and stops. Its free traffic comes along. */
  async #copy(source: LayoutSource, original: string, text: string): Promise<LayoutText> {
    const { files } = this.#shelves;
    const stem = original.replace(/-\d+$/, '').slice(0, LONGEST_STEM);
    const taken = [
      original,
      ...bundledNames('layout'),
      ...files.names().map((file) => file.replace(/(\.traffic)?\.ya?ml$/i, '')),
    ];
    let serial = 2;
    while (taken.some((name) => name.toLowerCase() === `${stem}-${serial}`.toLowerCase())) serial++;
    const file = `${stem}-${serial}.yaml`;
    const traffic = await this.#traffic(source);
    await files.write(file, Buffer.from(withKey(text, [], ['name', scalarSource(`${stem}-${serial}`)])));
    try {
      if (traffic)
        await files.write(trafficFileOf(file), Buffer.from(traffic.text.replace(/^layout:.*/m, `layout: ${file}`)));
    } catch (error) {
      await files.remove(file);
      throw error;
    }
    return this.#read({ file });
  }
}
