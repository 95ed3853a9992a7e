import type { DatabaseSync, StatementSync } from 'node:sqlite';
import { valueAtTop } from '../../src/format/yaml-top.ts';
import type { EngineId, TrainNumber } from '../../src/units.ts';
import type { Row } from './rows.ts';
import { EVERY_RECORD, gatherTerms } from './terms.ts';

type Fields = Record<string, unknown>;

/** Records of one run in which neither clock goes back, so that a time can be found by halving. */
export interface Span {
  first: number;
  last: number;
  run: number;
  from_utc: number;
  to_utc: number;
  from_time: number;
  to_time: number;
}

export interface Entry {
  type: string;
  train?: TrainNumber | undefined;
  /** Empty for the indications, which are not looked into. */
  body: Fields;
}

const MOST_CACHED_TERMS = 100_000;

function fieldsOf({ kind, body }: Row): Fields {
  if (kind === 'changes' || kind === 'frame') return {};
  try {
    return { ...(JSON.parse(body) as object) };
  } catch {
    // A spoilt record of version 1 must not stop the migration of the others.
    return {};
  }
}

/** Of a text in two languages, the Czech one. */
function textAtTop(yaml: unknown, key: 'name' | 'title'): string | null {
  const value = typeof yaml === 'string' ? valueAtTop(yaml, key) : undefined;
  const text = value instanceof Object && 'cs' in value ? value.cs : value;
  return typeof text === 'string' ? text : null;
}

/** Keeps the indexes by which records are found. After a rollback it must be made anew. */
export class Catalogue {
  readonly #numbers: Map<EngineId, TrainNumber>;
  readonly #terms = new Map<string, number>();
  readonly #addTerm: StatementSync;
  readonly #post: StatementSync;
  readonly #saveSpan: StatementSync;
  readonly #addRun: StatementSync;
  #span: Span | undefined;

  /** `numbers` is kept up with the train number that each engine bears, which a radio message does not name. */
  constructor(database: DatabaseSync, numbers: Map<EngineId, TrainNumber>) {
    this.#numbers = numbers;
    this.#addTerm = database.prepare(
      'INSERT INTO terms (name, type) VALUES (?, ?) ON CONFLICT DO UPDATE SET type = type RETURNING id',
    );
    this.#post = database.prepare('INSERT OR IGNORE INTO postings VALUES (?, ?)');
    this.#saveSpan = database.prepare(
      'INSERT OR REPLACE INTO spans VALUES (:first, :last, :run, :from_utc, :to_utc, :from_time, :to_time)',
    );
    this.#addRun = database.prepare('INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?, ?)');
  }

  enter(row: Row): Entry {
    const body = fieldsOf(row);
    const type = row.kind === 'event' && typeof body.type === 'string' ? body.type : row.kind;
    const terms = new Set([EVERY_RECORD]);
    const train = this.#trainOf(body);
    if (row.kind === 'run') this.#beginRun(row, body);
    else gatherTerms(body, terms);
    if (train !== undefined) terms.add(`number ${train}`);
    for (const name of terms) this.#post.run(this.#termId(name, type), row.id);
    this.#extendSpan(row);
    return { type, train, body };
  }

  /** Call it before each commit. */
  finish(): void {
    if (this.#span) this.#saveSpan.run({ ...this.#span });
  }

  #trainOf({ engine, train, alert }: Fields): TrainNumber | undefined {
    const named = train ?? (alert as Fields | undefined)?.train;
    if (typeof named !== 'number') return typeof engine === 'number' ? this.#numbers.get(engine) : undefined;
    if (typeof engine === 'number') this.#numbers.set(engine, named);
    return named;
  }

  #beginRun({ id, run }: Row, { layout, exercise, mode }: Fields): void {
    this.#numbers.clear();
    this.#addRun.run(run, id, textAtTop(layout, 'name') ?? '', String(mode), textAtTop(exercise, 'title'));
  }

  #termId(name: string, type: string): number {
    const key = `${type}\n${name}`;
    let id = this.#terms.get(key);
    if (id !== undefined) return id;
    if (this.#terms.size > MOST_CACHED_TERMS) this.#terms.clear();
    id = Number(this.#addTerm.get(name, type)?.id);
    this.#terms.set(key, id);
    return id;
  }

  #extendSpan({ id, run, utc, time }: Row): void {
    const span = this.#span;
    if (span?.run === run && utc >= span.to_utc && time >= span.to_time) {
      span.last = id;
      span.to_utc = utc;
      span.to_time = time;
      return;
    }
    this.finish();
    this.#span = { first: id, last: id, run, from_utc: utc, to_utc: utc, from_time: time, to_time: time };
  }
}
