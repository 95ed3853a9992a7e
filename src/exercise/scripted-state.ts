import type { Command, Notice } from '../protocol/commands.ts';
import type { Desk } from '../protocol/desks.ts';
import { noticeKey } from '../protocol/views.ts';
import type { Lasting } from '../world/lasting.ts';
import type { Simulation } from '../world/simulation.ts';

/** Plain data, for a snapshot. */
export interface Scripted {
  tsrs: number[];
  stops: number[];
  notices: Map<string, string>;
}

/**
 * The TSRs, stops and notices that a script has put into free traffic. It is played again after a restart, so they are
 * not stored, and it leaves those of people alone.
 */
export class ScriptedState {
  readonly #tsrs: number[];
  readonly #stops: number[];
  readonly #notices: Map<string, string>;

  constructor(from?: Scripted) {
    this.#tsrs = [...(from?.tsrs ?? [])];
    this.#stops = [...(from?.stops ?? [])];
    this.#notices = new Map(from?.notices);
  }

  play(simulation: Simulation, desk: Desk, written: Command): void {
    const command = this.#onItsOwn(simulation, written);
    const verdict = command && simulation.execute(desk, command, true, 'script');
    if (!command || verdict?.status !== 'accepted') return;
    const { id = 0 } = verdict;
    if (command.type === 'stop.order') this.#stops.push(id);
    if (command.type === 'tsr.add' || command.type === 'tsr.addLongTerm') this.#tsrs.push(id);
    if (command.type === 'tsr.import') this.#tsrs.push(...command.tsrs.map((_, i) => id + i));
    if (command.type === 'notice.set') this.#notices.set(noticeKey(command.notice), command.notice.text);
  }

  snapshot(): Scripted {
    return { tsrs: [...this.#tsrs], stops: [...this.#stops], notices: new Map(this.#notices) };
  }

  leftOutOf(lasting: Lasting): Lasting {
    return {
      ...lasting,
      tsrs: lasting.tsrs.filter(({ id }) => !this.#tsrs.includes(id)),
      stops: lasting.stops.filter(({ id }) => !this.#stops.includes(id)),
      notices: lasting.notices.filter((notice) => !this.#isOwn(notice)),
    };
  }

  #isOwn(notice: Notice): boolean {
    return this.#notices.get(noticeKey(notice)) === notice.text;
  }

  /** A script counts its own TSRs and stops from 1, whatever ids they were given. */
  #onItsOwn({ parts }: Simulation, command: Command): Command | undefined {
    if ('tsr' in command) {
      const tsr = this.#tsrs[command.tsr - 1];
      return tsr === undefined ? undefined : { ...command, tsr };
    }
    if ('stop' in command) {
      const stop = this.#stops[command.stop - 1];
      return stop === undefined ? undefined : { ...command, stop };
    }
    const standing = 'notice' in command ? parts.interlocking.state.notices.get(noticeKey(command.notice)) : undefined;
    return standing && !this.#isOwn(standing) ? undefined : command;
  }
}
