import type { Command, Verdict } from '../../src/protocol/commands.ts';
import type { Desk } from '../../src/protocol/desks.ts';
import { reason, type ReasonCode } from '../../src/protocol/reasons.ts';
import type { LastingStore } from '../data/lasting-store.ts';
import type { Course } from '../runs/course.ts';
import { executeDurably } from './durable.ts';
import type { RunArchive } from './run-archive.ts';

export const refusal = (code: ReasonCode, value?: string): Verdict => ({
  status: 'refused',
  reasons: [reason(code, undefined, value)],
});

/** The run that the orders are for. */
export interface Ordered {
  course: Course;
  archive: RunArchive;
  /** A standby has none until it leads. */
  store: () => LastingStore | undefined;
  /** Takes up the events of a command. */
  record: () => void;
  /** Tells the desks. */
  publish: () => void;
}

/** Desks' commands on their way to the railway. */
export class Orders {
  readonly #run: Ordered;
  readonly #waiting = new Set<Promise<unknown>>();
  #lastOrder: Promise<unknown> | undefined;
  #isHeld = false;

  constructor(run: Ordered) {
    this.#run = run;
  }

  /** A command is archived before it acts, so none that was acknowledged is missing. An emergency stop alone acts first. */
  async give(desk: Desk, command: Command, confirmed: boolean): Promise<Verdict> {
    const { archive } = this.#run;
    if (this.#isHeld && command.type !== 'stop.order') return refusal('run-changing');
    const acting = this.#act(desk, command, confirmed);
    this.#waiting.add(acting);
    const verdict = await acting.finally(() => this.#waiting.delete(acting));
    if (verdict.status === 'accepted' && archive.fault === undefined) await archive.settle();
    return verdict;
  }

  /** Lets the commands that wait for the archive act, takes no more of them, and then calls `action`. */
  async whenQuiet(action: () => void): Promise<void> {
    this.#isHeld = true;
    try {
      while (this.#waiting.size > 0) await Promise.allSettled(this.#waiting);
      action();
    } finally {
      this.#isHeld = false;
    }
  }

  async #act(desk: Desk, command: Command, confirmed: boolean): Promise<Verdict> {
    const { course, archive, record, publish } = this.#run;
    const order = { desk: desk.id, user: desk.user, command, confirmed };
    const store = this.#run.store();
    if (command.type !== 'stop.order') {
      const storing = (this.#lastOrder = archive.storeFirst('order', course.time, order));
      const fault = await storing;
      if (fault !== undefined) {
        publish();
        return refusal('cannot-store', fault);
      }
    } else if (course.simulation.check(desk, command).status === 'refused') {
      // The same stop may stand only until an earlier revocation is stored, which must not have the last word.
      await this.#lastOrder;
    }
    let verdict: Verdict;
    if (!store) verdict = course.execute(desk, command, confirmed);
    else if (store.unread && command.type !== 'stop.order') verdict = refusal('cannot-store', store.fault);
    else verdict = executeDurably(store, course, desk, command, confirmed);
    if (verdict.status === 'refused' && verdict.reasons.some(({ code }) => code === 'cannot-store')) {
      // It never reached the railway, so no event tells of it.
      archive.append('unstored', course.time, { ...order, verdict });
    }
    record();
    publish();
    return verdict;
  }
}
