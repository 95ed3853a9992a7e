import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import envPaths from 'env-paths';
import { attempt } from '../failure.ts';
import { connect, resultCode } from './sqlite.ts';

export const defaultDataFolder = (): string => envPaths('hradlo', { suffix: '' }).data;

export const FILES_FOLDER = 'files';
export const CLASSES_FOLDER = 'classes';

/** In ms: long enough for a host that was just killed to be gone. */
const PATIENCE = 1000;
const SQLITE_BUSY = 5;

/**
 * Makes the folder and keeps other hosts out of it until it is disposed of.
 * The lock is SQLite's, and so the operating system's: it ends with the process, however that ends.
 */
export function claimDataFolder(folder: string): Disposable {
  return attempt(`cannot use the data folder ${folder}`, () => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const lock = connect(join(folder, 'lock'), { timeout: PATIENCE });
    try {
      lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
      return lock;
    } catch (error) {
      lock.close();
      if (resultCode(error) !== SQLITE_BUSY) throw error;
      throw new Error('another Hradlo is using it. Stop that one, or choose another folder with --data.');
    }
  });
}
