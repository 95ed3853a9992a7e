import { buffer } from 'node:stream/consumers';
import type { NewKey } from '../../src/protocol/keys.ts';
import { FaultyTable, type TableFault } from '../../src/protocol/tables.ts';
import { readKeyList } from '../tables/key-list.ts';
import { describeTableCause } from './refusal.ts';
import { tableBytes } from './table-file.ts';

/** `-` is standard input. An error names every fault with its line. */
export async function readKeyFile(path: string, read = readKeyList): Promise<NewKey[]> {
  const isPiped = path === '-';
  try {
    return await read(isPiped ? await buffer(process.stdin) : tableBytes(path));
  } catch (error) {
    if (!(error instanceof FaultyTable)) throw error;
    const name = isPiped ? 'standard input' : path;
    const lineOf = async (fault: TableFault): Promise<string> =>
      `${name}${fault.row === undefined ? '' : `:${fault.row}`}: ${await describeTableCause(fault)}`;
    throw new Error((await Promise.all(error.faults.map(lineOf))).join('\n'), { cause: error });
  }
}
