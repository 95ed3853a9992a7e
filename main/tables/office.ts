import { tsrCommand } from '../../src/protocol/commands.ts';
import type { Right } from '../../src/protocol/desks.ts';
import { MAX_KEYS_AT_ONCE, type KeyAnswer, type NewKey } from '../../src/protocol/keys.ts';
import {
  FaultyTable,
  MAX_TABLE_MB,
  type TableAnswer,
  type TableAnswers,
  type TableTask,
} from '../../src/protocol/tables.ts';
import { tsrsOf } from '../../src/world/rbcs.ts';
import type { Attendance } from '../host/attendance.ts';
import { Uploads } from '../host/uploads.ts';
import { OwnFiles } from '../library/own-files.ts';
import { layoutFrom } from '../library/scenarios.ts';
import { Shelves } from '../library/shelves.ts';
import { readEngineList } from './engine-list.ts';
import { readKeyList } from './key-list.ts';
import { readTimetable } from './timetable.ts';
import { readTsrList } from './tsr-list.ts';

/** Any one of them will do. */
const RIGHTS: Record<TableTask['do'], Right[]> = {
  send: ['tsr', 'C', 'admin', 'trainer'],
  tsrs: ['tsr', 'C'],
  engines: ['admin'],
  keys: ['admin'],
  timetable: ['trainer'],
};

type LoadKeys = (keys: NewKey[]) => Promise<KeyAnswer>;

/** Reads the tables that desks send. */
export class TableOffice {
  readonly #uploads = new Uploads(MAX_TABLE_MB);
  readonly #shelves: Shelves;

  constructor(data: string) {
    this.#shelves = new Shelves(new OwnFiles(data));
  }

  async carryOut(attendance: Attendance, task: TableTask, loadKeys: LoadKeys): Promise<TableAnswer> {
    if (!RIGHTS[task.do].some((right) => attendance.desk.rights.includes(right)))
      throw new Error('this desk has no right to import that');
    try {
      return { answer: await this.#read(attendance, task, loadKeys) };
    } catch (error) {
      if (error instanceof FaultyTable) return { faults: error.faults };
      throw error;
    }
  }

  async #read(attendance: Attendance, task: TableTask, loadKeys: LoadKeys): Promise<TableAnswers[keyof TableAnswers]> {
    if (task.do === 'send') {
      this.#uploads.receive(attendance, task);
      return {};
    }
    const bytes = this.#uploads.take(attendance);
    if (task.do === 'timetable') return readTimetable(bytes, layoutFrom(await this.#shelves.layoutNamed(task.layout)));
    if (task.do === 'engines') return readEngineList(bytes);
    if (task.do === 'keys') {
      const keys = await readKeyList(bytes, MAX_KEYS_AT_ONCE);
      return { total: keys.length, refusal: (await loadKeys(keys)).refusal };
    }
    const { simulation } = attendance.stage.run;
    return readTsrList(bytes, {
      layout: simulation.parts.layout,
      inForce: [...tsrsOf(simulation.parts).values()],
      objection(tsr) {
        const verdict = simulation.check(attendance.desk, tsrCommand(tsr));
        return verdict.status === 'refused' ? verdict.reasons[0] : undefined;
      },
    });
  }
}
