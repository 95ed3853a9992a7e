import { deserialize } from 'node:v8';
import type { Utc } from '../../src/protocol/archive.ts';
import type { WorldEvent } from '../../src/protocol/events.ts';
import type { SimTime } from '../../src/units.ts';
import { MovementLog } from '../../src/world/movement-log.ts';
import type { Beginning } from '../host/beginning.ts';
import { Stage, type StageSetting } from '../host/stage.ts';
import { scenarioOf } from '../library/scenarios.ts';
import { Course } from '../runs/course.ts';
import { slices } from '../runs/slices.ts';
import type { Advance, Checkpoint, Entry } from './entry.ts';
import { withEvents, type RunState } from './transcript.ts';

/** Repeats the active host's run from the entries of the log, on a stage that can then take its place. */
export class Understudy {
  /** Absent until a checkpoint, and after `drop`. */
  stage: Stage | undefined;
  /** When the active host did what is being repeated. */
  utc: Utc = Date.now();
  readonly #setting: StageSetting;
  #last: Advance | undefined;
  #events = 0;

  constructor(setting: StageSetting) {
    this.#setting = setting;
  }

  /** Throws if the run does not go here as it went there. What is not `isArchived` the archive already has. */
  async repeat({ checkpoint, moves, events }: Entry, isArchived: boolean): Promise<void> {
    this.utc = checkpoint?.utc ?? moves[0]?.utc ?? this.utc;
    if (checkpoint && checkpoint.run.id !== this.stage?.run.info.id) this.#begin(this.#from(checkpoint), isArchived);
    if (isArchived) this.#archive();
    const run = this.stage?.run;
    if (!run) return;
    const pause = slices();
    const stepUpTo = async (time: SimTime): Promise<void> => {
      for (; run.course.time < time; await pause()) run.repeat();
    };
    this.#events = 0;
    for (const move of moves) {
      this.utc = move.utc;
      if ('kind' in move) {
        if (isArchived) this.#setting.archive?.append(move.kind, move.time, move.body);
        continue;
      }
      for (const input of move.inputs) {
        await stepUpTo(input.time);
        run.repeat(input);
      }
      await stepUpTo(move.clock.time);
      this.#last = move;
    }
    if (this.#events !== events) throw new Error('the same inputs gave other events');
  }

  /** The run goes on by this host's clock. */
  lead(): Stage | undefined {
    this.#archive();
    const { stage } = this;
    stage?.run.listeners.delete(this.#hear);
    stage?.lead({ paused: true, speed: 1, ...this.#last?.clock, differsFrom: this.#last?.differsFrom });
    this.stage = undefined;
    return stage;
  }

  drop(): void {
    this.stage?.[Symbol.dispose]();
    this.stage = undefined;
  }

  readonly #hear = (events: WorldEvent[]): void => {
    this.#events = withEvents(this.#events, events);
  };

  /** From here on the run is archived, under a `run` record and a key frame of its own. */
  #archive(): void {
    if (!this.stage || this.stage.setting.archive) return;
    const { course, tape, movements, info } = this.stage.run;
    this.#begin({ course, tape, movements, paused: true, follows: info }, true);
  }

  #begin(beginning: Beginning, isArchived: boolean): void {
    this.drop();
    this.stage = new Stage({ ...this.#setting, ...(!isArchived && { archive: undefined }) }, beginning);
    this.stage.run.listeners.add(this.#hear);
  }

  #from({ run: follows, mode, layout, exercise, settings, branch, state }: Checkpoint): Beginning {
    const script = exercise === undefined ? undefined : { file: "the cluster's exercise", text: exercise };
    const scenario = scenarioOf(mode, { file: "the cluster's layout", text: layout }, script);
    if (state === undefined) return { course: new Course(scenario, settings), paused: true, follows };
    const standing = deserialize(Buffer.from(state, 'base64')) as RunState;
    const before = branch && this.stage?.run;
    const course = Course.from(scenario, settings, standing.course, before?.course);
    return {
      course,
      paused: true,
      follows,
      movements: MovementLog.from(standing.movements),
      ...(before && { tape: before.tape.upTo(course.time), branch }),
    };
  }
}
