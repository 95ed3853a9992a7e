import type { Desk } from '../../src/protocol/desks.ts';
import { RunRefused } from '../../src/protocol/runs.ts';
import type { Snapshot } from '../../src/protocol/socket.ts';
import type { SimTime } from '../../src/units.ts';
import { lastingOf } from '../../src/world/lasting.ts';
import type { RunSettings } from '../archive/recorder.ts';
import { LastingStore } from '../data/lasting-store.ts';
import type { Items } from '../data/shelf.ts';
import type { Scenario } from '../files/scenario.ts';
import { Course } from '../runs/course.ts';
import type { Resumption } from '../runs/resumption.ts';
import type { Beginning, Lead } from './beginning.ts';
import { LiveRun } from './live-run.ts';
import type { RunArchive } from './run-archive.ts';

export interface StageSetting {
  /** An archive holds one run at a time, so no two stages may share one. */
  archive?: RunArchive | undefined;
  /** The data folder in which free traffic keeps its lasting state. Without it, free traffic is a copy. */
  data?: string | undefined;
  etcsVersion: 1 | 2;
  /** The trainee whose copy it is. */
  owner?: Snapshot['watched'];
  /** Its part, up to 1, of the time for stepping, where many stages run at once. */
  share?: () => number;
  /** Its desks are told of this too, although it holds up no run. */
  accountsFault?: () => string | undefined;
  /** Told of each new lasting state. */
  onStored?: (items: Items) => void;
  /** A fault of ours has stopped the railway. */
  onBreakdown: (cause: unknown) => void;
}

/** Where one run at a time is played. Each seat looks at one stage, and a host may have several. */
export class Stage implements Disposable {
  /** Told when another run has taken the place of the last. */
  readonly listeners = new Set<() => void>();
  readonly setting: StageSetting;
  #run: LiveRun;
  #isChanging = false;
  #isClosed = false;

  constructor(setting: StageSetting, first: Scenario | Beginning, paused = false) {
    this.setting = setting;
    this.#run = this.#start('course' in first ? first : this.#afresh(first, paused));
  }

  get run(): LiveRun {
    return this.#run;
  }

  async play(scenario: Scenario, paused = false): Promise<void> {
    await this.#replace(async () => () => this.#afresh(scenario, paused));
  }

  /** The run goes on from `time` as a branch, paused. Free traffic becomes a copy, and what is stored stays as it is. */
  async rewind(desk: Desk, time: SimTime): Promise<void> {
    const { course: old, tape } = this.#run;
    if (this.#run.info.links?.realTime) throw new RunRefused('real-time');
    if (time < old.opened || time > old.time) throw new RunRefused('outside-run');
    await this.#replace(async () => {
      const course = await old.rewound(time);
      const { differsFrom } = this.#run.info;
      return () => ({
        course,
        paused: true,
        speed: this.#run.clock.speed,
        tape: tape.upTo(course.time),
        movements: this.#run.movements.upTo(course.time),
        branch: { desk: desk.id, user: desk.user, from: old.time },
        ...((differsFrom ?? Infinity) <= course.time && { differsFrom }),
      });
    });
  }

  /** A saved run catches up from its start, and then stands paused. */
  async resume(scenario: Scenario, settings: RunSettings, resumption: Resumption): Promise<void> {
    await this.#replace(async () => () => ({ course: new Course(scenario, settings), paused: true, resumption }));
  }

  /** For a stage whose run has followed another host's until now. */
  lead(lead: Omit<Lead, 'store'>): void {
    const { scenario, scripted, simulation } = this.#run.course;
    const store = this.#run.info.kind === 'traffic' ? this.#storeFor(scenario) : undefined;
    // The disk may have missed the last change.
    if (scripted) store?.saveAfter(scripted.leftOutOf(lastingOf(simulation.parts)));
    this.#run.lead({ ...lead, store });
  }

  [Symbol.dispose](): void {
    this.#isClosed = true;
    this.#run[Symbol.dispose]();
  }

  #storeFor({ kind, layout }: Scenario): LastingStore | undefined {
    const { data, onStored } = this.setting;
    return kind === 'traffic' && data !== undefined ? new LastingStore(data, layout.name, onStored) : undefined;
  }

  #afresh(scenario: Scenario, paused: boolean): Beginning {
    const { etcsVersion } = this.setting;
    using opening = new DisposableStack();
    const store = opening.use(this.#storeFor(scenario));
    const settings = { seed: scenario.exercise.seed, etcsVersion, playSolution: false, lasting: store?.load() };
    const course = new Course(scenario, settings);
    opening.move();
    return { course, store, paused };
  }

  #start(beginning: Beginning): LiveRun {
    const { archive, onBreakdown, share, accountsFault } = this.setting;
    return new LiveRun(beginning, archive, onBreakdown, share, accountsFault);
  }

  /** The old run goes on while the new one is prepared, and stays if that fails. */
  async #replace(prepare: () => Promise<() => Beginning>): Promise<void> {
    if (this.#isChanging) throw new RunRefused('busy');
    const old = this.#run;
    this.#isChanging = true;
    try {
      const begin = await prepare();
      await old.whenQuiet(() => {
        if (this.#isClosed) throw new RunRefused('busy');
        // A stop that is in force and not yet stored would be lost with its run.
        if (old.storageFault !== undefined) throw new RunRefused('cannot-store', old.storageFault);
        this.#run = this.#start(begin());
        old[Symbol.dispose]();
        for (const listener of this.listeners) listener();
      });
    } finally {
      this.#isChanging = false;
    }
  }
}
