import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { attempt } from '../failure.ts';

export function demandNew(path: string): void {
  if (existsSync(path)) throw new Error(`${path}: it exists, and was left as it is`);
}

/** The file appears whole or not at all, and none is written over. */
export function writeNewFile(path: string, content: string | Uint8Array): void {
  demandNew(path);
  const partial = `${path}.partial-${process.pid}`;
  attempt(`cannot write ${path}`, () => {
    try {
      writeFileSync(partial, content, { flag: 'wx', flush: true });
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
}
