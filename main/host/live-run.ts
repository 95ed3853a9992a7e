import { randomUUID } from 'node:crypto';
import type { RecordBodies } from '../../src/protocol/archive.ts';
import type { Command, Verdict } from '../../src/protocol/commands.ts';
import type { Desk } from '../../src/protocol/desks.ts';
import type { WorldEvent } from '../../src/protocol/events.ts';
import type { LessonView } from '../../src/protocol/lesson.ts';
import type { LinkInput, LinkStatus } from '../../src/protocol/links.ts';
import type { RunInfo } from '../../src/protocol/runs.ts';
import { PROTOCOL_VERSION, type Clock, type Snapshot } from '../../src/protocol/socket.ts';
import { inLanguage } from '../../src/protocol/text.ts';
import type { SimTime } from '../../src/units.ts';
import { MovementLog } from '../../src/world/movement-log.ts';
import type { Simulation } from '../../src/world/simulation.ts';
import { Recorder } from '../archive/recorder.ts';
import type { LastingStore } from '../data/lasting-store.ts';
import type { Course, CourseInput } from '../runs/course.ts';
import type { Resumption } from '../runs/resumption.ts';
import { Tape } from '../runs/tape.ts';
import type { Beginning, Lead } from './beginning.ts';
import { followDurably } from './durable.ts';
import { Feed, type Status } from './feed.ts';
import { Orders, refusal } from './orders.ts';
import { Pace } from './pace.ts';
import { RadioLog } from './radio-log.ts';
import { UNARCHIVED, type RunArchive } from './run-archive.ts';

// All in wall-clock ms.
const TICK = 40;
/** On a machine that cannot keep up, the railway runs slow and the desks are still served. */
const STEPPING_PER_TICK = 30;
const STORE_RETRY = 1000;

/** Orders the emergency stop that stands in for a lasting state that cannot be read. */
const HOST: Desk = { id: 'host', kind: 'all', rights: ['rbc'] };

/** A run on the wall clock, as its desks see and command it. */
export class LiveRun implements Disposable {
  readonly feed = new Feed();
  readonly radio = new RadioLog();
  readonly course: Course;
  readonly tape: Tape;
  readonly movements: MovementLog;
  /** Hears the events of each step and each command. */
  readonly listeners = new Set<(events: WorldEvent[]) => void>();
  /** Set if it began by a rewind. */
  readonly branch: RecordBodies['branch'] | undefined;
  readonly #id: string;
  readonly #kind: RunInfo['kind'];
  readonly #archive: RunArchive;
  readonly #accountsFault: () => string | undefined;
  readonly #recorder: Recorder;
  readonly #orders: Orders;
  readonly #pace = new Pace(performance.now());
  readonly #timers: NodeJS.Timeout[] = [];
  readonly #onTick: () => void;
  #store: LastingStore | undefined;
  #resumption: Resumption | undefined;
  #differsFrom: SimTime | undefined;
  #links: LinkStatus | undefined;
  #ended: boolean;

  /** It runs at full speed to its opening time, and from there with the clock. After `onBreakdown` nothing moves any more. */
  constructor(
    beginning: Beginning,
    archive = UNARCHIVED,
    onBreakdown: (error: unknown) => void,
    share = (): number => 1,
    accountsFault = (): string | undefined => undefined,
  ) {
    const { course, store, branch, follows, tape = new Tape() } = beginning;
    this.#id = follows?.id ?? randomUUID();
    this.#kind = follows?.kind ?? (course.scenario.kind === 'traffic' && !store ? 'copy' : course.scenario.kind);
    this.branch = branch;
    this.course = course;
    this.tape = tape;
    this.movements = beginning.movements ?? new MovementLog();
    this.#archive = archive;
    this.#accountsFault = accountsFault;
    this.#store = store;
    this.#resumption = beginning.resumption;
    this.#differsFrom = beginning.differsFrom;
    this.#ended = course.run.finished;
    this.#pace.paused = beginning.paused;
    this.#pace.speed = beginning.speed ?? 1;
    const append: RunArchive['append'] = (kind, time, body) => {
      tape.append(kind, time, body);
      return archive.append(kind, time, body);
    };
    // A copy is archived as an exercise, which keeps it out of the layout's history of balises.
    const scenario = this.#kind === 'traffic' ? course.scenario : { ...course.scenario, kind: 'exercise' as const };
    this.#recorder = new Recorder({ append }, this.simulation, scenario, course.settings);
    this.#orders = new Orders({
      course,
      archive,
      store: () => this.#store,
      record: () => this.#record(),
      publish: () => this.#publish(),
    });
    if (branch) archive.append('branch', course.time, branch);
    // No train may get an MA that leaves out a stored TSR.
    for (const { id } of store?.unread ? this.simulation.parts.rbcs : [])
      course.execute(HOST, { type: 'stop.order', scope: { kind: 'rbc', id } }, true);
    this.#record();
    this.#publish();
    this.#onTick = (): void => {
      try {
        this.#tick(STEPPING_PER_TICK * share());
      } catch (error) {
        this.#timers.forEach(clearInterval);
        onBreakdown(error);
      }
    };
    if (!follows) this.#setOff();
  }

  get simulation(): Simulation {
    return this.course.simulation;
  }

  get clock(): Clock {
    return { time: this.course.time, paused: this.#pace.paused, speed: this.#pace.speed };
  }

  get info(): RunInfo {
    const { scenario, opened } = this.course;
    const differsFrom = this.#resumption?.differsFrom ?? this.#differsFrom;
    return {
      id: this.#id,
      kind: this.#kind,
      name: scenario.exercise.name,
      opened,
      ...(this.#isBehind && { catchingUpTo: this.#resumption?.until ?? opened }),
      ...(differsFrom !== undefined && { differsFrom }),
      ...(this.#links && { links: this.#links }),
    };
  }

  get lesson(): LessonView | undefined {
    return this.course.scenario.kind === 'exercise' ? this.course.run.view() : undefined;
  }

  get storageFault(): string | undefined {
    return [this.#store?.fault, this.#archive.fault].filter(Boolean).join(' ') || undefined;
  }

  /** Blocks until the opening time, for a host that has no desks yet. */
  catchUp(): void {
    while (this.#isBehind) this.#gain();
    this.#pace.restart(performance.now());
    this.#publish();
  }

  /** For a standby: one of the active host's inputs, or else a step. */
  repeat(input?: CourseInput): void {
    if (input) this.course.give(input);
    else this.course.step();
    this.#record();
  }

  /** The standby takes over. */
  lead({ paused, speed = 1, store, differsFrom }: Lead): void {
    this.#store = store;
    this.#differsFrom = differsFrom;
    Object.assign(this.#pace, { paused, speed }).restart(performance.now());
    this.#publish();
    this.#setOff();
  }

  /** What is the same for every desk. */
  snapshot(): Omit<Snapshot, 'desk' | 'desks'> {
    const { scenario, settings } = this.course;
    const { lesson } = this;
    return {
      type: 'snapshot',
      protocol: PROTOCOL_VERSION,
      layout: scenario.layoutText,
      ...(lesson && { exercise: inLanguage(lesson.title, 'cs'), lesson }),
      run: this.info,
      etcsVersion: settings.etcsVersion,
      sequence: this.feed.sequence,
      ...this.#status(),
      view: this.#recorder.view,
    };
  }

  command(desk: Desk, command: Command, confirmed: boolean): Promise<Verdict> {
    return this.#resumption ? Promise.resolve(refusal('run-changing')) : this.#orders.give(desk, command, confirmed);
  }

  /** From an outside on-board or simulator. Nobody is told that it is stored, so it does not wait for the archive. */
  take(input: LinkInput): Verdict {
    if (this.#isBehind) return refusal('run-changing');
    const verdict = this.course.take(input);
    this.#record();
    return verdict;
  }

  /** What is outside lives on the wall clock, so the railway does too while anything is connected. */
  setLinks(links: LinkStatus): void {
    const { paused, speed } = this.#pace;
    this.#links = links;
    if (!links.realTime || (!paused && speed === 1)) return;
    Object.assign(this.#pace, { paused: false, speed: 1 }).restart(performance.now());
    this.#archive.append('clock', this.course.time, { desk: HOST.id, ...this.clock });
  }

  /** `steps` pauses it, and makes that many. */
  setClock(desk: Desk, { paused, speed, steps = 0 }: Partial<Clock> & { steps?: number | undefined }): Verdict {
    if (!desk.rights.includes('trainer')) return refusal('no-right');
    if (this.#links?.realTime && (paused || steps > 0 || (speed ?? 1) !== 1)) return refusal('real-time');
    if (steps > 0 && this.#isBehind) return refusal('run-changing');
    this.#pace.advance(performance.now());
    this.#pace.paused = steps > 0 || (paused ?? this.#pace.paused);
    this.#pace.speed = speed ?? this.#pace.speed;
    this.#archive.append('clock', this.course.time, { desk: desk.id, user: desk.user, ...this.clock });
    for (let made = 0; made < steps; made++) this.#step();
    this.#publish();
    return { status: 'accepted' };
  }

  whenQuiet(action: () => void): Promise<void> {
    return this.#orders.whenQuiet(action);
  }

  [Symbol.dispose](): void {
    this.#timers.forEach(clearInterval);
    this.#store?.[Symbol.dispose]();
  }

  #setOff(): void {
    this.#timers.push(
      setInterval(this.#onTick, TICK),
      setInterval(() => this.#store?.retry(), STORE_RETRY),
    );
  }

  get #isBehind(): boolean {
    return this.#resumption !== undefined || this.course.time < this.course.opened;
  }

  #tick(stepping: number): void {
    const began = performance.now();
    const hasTime = (): boolean => performance.now() - began < stepping;
    if (this.#isBehind) {
      while (this.#isBehind && hasTime()) this.#gain();
      this.#pace.restart(performance.now());
    } else {
      this.#pace.advance(began);
      while (hasTime() && this.#pace.takeStep()) this.#step();
    }
    this.#publish();
  }

  #gain(): void {
    const resumption = this.#resumption;
    if (!resumption) return this.#step();
    if (resumption.isReachedBy(this.course)) {
      resumption.finish();
      this.#differsFrom = resumption.differsFrom;
      this.#resumption = undefined;
      return;
    }
    this.course.follow(resumption.inputs);
    this.#record();
  }

  #step(): void {
    this.course.step();
    this.#record();
  }

  #record(): void {
    const { run, scenario, time } = this.course;
    const events = this.course.takeEvents();
    if (this.#store) followDurably(this.#store, this.course, events);
    this.#resumption?.compare(events);
    this.radio.add(events);
    this.movements.observe(this.simulation.parts, events);
    this.feed.add(this.#recorder.record(events));
    if (events.some(({ type }) => type === 'exercise')) this.feed.tell({ lesson: this.lesson });
    if (events.length > 0) for (const listener of this.listeners) listener(events);
    if (scenario.exercise.end === undefined || this.#ended || !run.finished) return;
    this.#ended = true;
    this.#pace.paused = !this.#links?.realTime;
    this.#archive.append('result', time, { ...run.result(), debrief: run.debrief() });
  }

  #publish(): void {
    this.feed.tell({ run: this.info });
    this.feed.publish(this.#status(), performance.now());
  }

  #status(): Status {
    const storageFault = [this.storageFault, this.#accountsFault()].filter(Boolean).join(' ');
    return { clock: this.clock, ...(storageFault && { storageFault }) };
  }
}
