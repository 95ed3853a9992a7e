import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, statSync, type Stats } from 'node:fs';
import { mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MAX_FILE_MB } from '../../src/protocol/library.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import { FILES_FOLDER } from '../data/folder.ts';
import { causeOf } from '../failure.ts';

/** In characters, so that it stays within a file system's 255 bytes. */
const LONGEST_STEM = 60;

/** A name that every file system takes, with no folder in it. */
export function fileName(wanted: string, ending: string): string {
  const whole = wanted.normalize('NFC').replace(/[^\p{L}\p{N} ._()+,–-]+/gu, '-');
  const stem = (whole.toLowerCase().endsWith(ending) ? whole.slice(0, -ending.length) : whole).replace(/^[ .-]+/, '');
  const short = Array.from(stem).slice(0, LONGEST_STEM).join('').trim() || 'file';
  return `${/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(short) ? '_' : ''}${short}${ending}`;
}

/** The folder `files` of the data folder. Only a plain file that it lists can be read, so no name leads out of it. */
export class OwnFiles {
  readonly #folder: string;

  constructor(data: string) {
    this.#folder = join(data, FILES_FOLDER);
  }

  names(): string[] {
    if (!existsSync(this.#folder)) return [];
    const entries = readdirSync(this.#folder, { withFileTypes: true });
    return entries.filter((entry) => entry.isFile() && !entry.name.startsWith('.')).map(({ name }) => name);
  }

  stats(file: string): Stats {
    return statSync(this.pathOf(file));
  }

  /** The whole of it, or no more than `length` bytes from `offset`. */
  async read(file: string, offset = 0, length?: number): Promise<Buffer> {
    const { size } = this.stats(file);
    if (length === undefined && size > MAX_FILE_MB * 1e6) throw new RunRefused('too-large', MAX_FILE_MB);
    try {
      await using handle = await open(this.pathOf(file));
      if (length === undefined) return await handle.readFile();
      const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, offset);
      return buffer.subarray(0, bytesRead);
    } catch (error) {
      throw new RunRefused('unreadable', causeOf(error));
    }
  }

  /** One that no file has yet. */
  freeName(wanted: string, ending: string): string {
    const stem = fileName(wanted, ending).slice(0, -ending.length);
    for (let serial = 1; ; serial++) {
      const name = `${stem}${serial > 1 ? ` (${serial})` : ''}${ending}`;
      if (!existsSync(join(this.#folder, name))) return name;
    }
  }

  /** `name` comes from `fileName` or `freeName`. The file is there whole or not at all. */
  async write(name: string, bytes: Buffer, replace = false): Promise<void> {
    const path = join(this.#folder, name);
    const isSame = this.names().includes(name) && this.stats(name).size === bytes.length;
    if (isSame && (await this.read(name)).equals(bytes)) return;
    const partial = join(this.#folder, `.${randomUUID()}`);
    try {
      await mkdir(this.#folder, { recursive: true });
      await writeFile(partial, bytes, { flush: true });
      if (!replace && existsSync(path)) throw new RunRefused('exists', name);
      await rename(partial, path);
    } catch (error) {
      await rm(partial, { force: true }).catch(() => {});
      throw error instanceof RunRefused ? error : new RunRefused('cannot-store', causeOf(error));
    }
  }

  async remove(file: string): Promise<void> {
    await rm(this.pathOf(file));
  }

  pathOf(file: string): string {
    if (!this.names().includes(file)) throw new RunRefused('no-such-file', file);
    return join(this.#folder, file);
  }
}
