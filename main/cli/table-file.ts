import { readFileSync, statSync } from 'node:fs';
import { FaultyTable, MAX_TABLE_MB } from '../../src/protocol/tables.ts';
import { attempt } from '../failure.ts';
import { complain } from './output.ts';
import { describeTableFault } from './refusal.ts';

export function tableBytes(path: string): Buffer {
  if (attempt(path, () => statSync(path)).size > MAX_TABLE_MB * 1e6)
    throw new FaultyTable({ code: 'too-large', value: MAX_TABLE_MB });
  return attempt(path, () => readFileSync(path));
}

/** Reads a CSV file or a workbook. An error names every fault with its row and column. */
export async function readTableFile<T extends { unused: string[] }>(
  path: string,
  read: (bytes: Buffer) => Promise<T>,
): Promise<T> {
  try {
    const content = await read(tableBytes(path));
    if (content.unused.length > 0) complain(`${path}: these columns are not used: ${content.unused.join(', ')}`);
    return content;
  } catch (error) {
    if (!(error instanceof FaultyTable)) throw error;
    const faults = await Promise.all(error.faults.map(describeTableFault));
    throw new Error([...faults.map((fault) => `${path}: ${fault}`), 'Nothing was imported.'].join('\n'), {
      cause: error,
    });
  }
}
