import type { EtcsVersion } from '../etcs/index.ts';
import { stepField } from '../field/cycle.ts';
import { bookRound } from '../field/depot.ts';
import { reportPoints } from '../field/trackside.ts';
import type { TrainType } from '../field/train-type.ts';
import { firstRound, type Working } from '../field/working.ts';
import type { Ruling } from '../interfaces/ruling.ts';
import { startInterlocking, stepInterlocking } from '../interlocking/cycle.ts';
import type { Layout } from '../layout/model.ts';
import type { Command, Verdict } from '../protocol/commands.ts';
import { EVERY_RIGHT, type Desk } from '../protocol/desks.ts';
import type { Element } from '../protocol/elements.ts';
import type { Input, WorldEvent } from '../protocol/events.ts';
import type { LinkInput } from '../protocol/links.ts';
import type { MenuItem } from '../protocol/menus.ts';
import { stepRbc } from '../rbc/cycle.ts';
import { STEP, type SimTime } from '../units.ts';
import { alertOn } from './alerts.ts';
import { stepD3, wreck } from './d3.ts';
import { relayFinding } from './findings.ts';
import { changesLasting, lastingAfter, lastingOf, type Lasting } from './lasting.ts';
import { ruleOnLinkInput } from './link-inputs.ts';
import { menuOf } from './menus.ts';
import { stepMonitor } from './monitor/cycle.ts';
import { hear } from './monitor/hearing.ts';
import { circulate, initialWorld, wire, type Parts, type WorldState } from './parts.ts';
import { narrowed } from './permissions.ts';
import { randomFaultsDue } from './random-faults.ts';
import { stepRbcLinks } from './rbc-links.ts';
import { restoreLasting } from './restoration.ts';
import { ruleOn } from './rulings.ts';
import { settleContact, wireSettings } from './settings.ts';

export interface SimulationSetup {
  workings: Working[];
  /** Beside the bundled ones. */
  trainTypes?: Record<string, TrainType>;
  driversAsk?: boolean;
  start: SimTime;
  seed: number;
  etcsVersion: EtcsVersion;
  lasting?: Lasting | undefined;
  /** Sees each event as it happens. */
  listener?: (event: WorldEvent) => void;
  /** Once a command has had all its immediate effects. */
  afterCommand?: () => void;
}

function verdictOf(ruling: Ruling, confirmed: boolean): Verdict {
  if ('refused' in ruling) return { status: 'refused', reasons: ruling.refused };
  const { conditions, labels = [], id } = ruling;
  if (confirmed || (!conditions && labels.length === 0)) return { status: 'accepted', ...(id !== undefined && { id }) };
  return {
    status: 'confirm',
    conditions: [...(conditions ?? []), ...labels],
    ...(!conditions && { labelsOnly: true }),
  };
}

/** The field, the interlocking and the RBCs, wired together. */
export class Simulation {
  readonly layout: Layout;
  readonly parts: Parts;
  readonly #afterCommand: (() => void) | undefined;
  #events: WorldEvent[] = [];

  /** With a `snapshot`, it goes on from there instead of from the start. */
  constructor(layout: Layout, setup: SimulationSetup, snapshot?: WorldState) {
    const state = snapshot ?? initialWorld(layout, setup.start, setup.seed);
    this.layout = layout;
    this.#afterCommand = setup.afterCommand;
    this.parts = wire(layout, state, setup.workings, setup.etcsVersion, (happening) => {
      const event = { time: state.clock.now, ...happening };
      this.#events.push(event);
      setup.listener?.(event);
      relayFinding(this.parts, happening);
      alertOn(this.parts, happening);
      hear(this.parts.monitor, happening);
      wreck(this.parts, happening);
    });
    wireSettings(this.parts);
    Object.assign(this.parts.field.trainTypes, setup.trainTypes);
    if (snapshot) return;
    state.field.driversAsk = setup.driversAsk ?? false;
    if (setup.lasting) restoreLasting(this.parts, setup.lasting);
    state.monitor.interfered = [setup.lasting?.notices, setup.lasting?.excludedBlocks].some((kept) => kept?.length);
    for (const line of setup.lasting?.excludedBlocks ?? []) state.monitor.excluded.add(line);
    for (const id of layout.points.keys()) reportPoints(this.parts.field, id);
    startInterlocking(this.parts.interlocking);
    stepRbcLinks(this.parts);
    for (const working of setup.workings) bookRound(this.parts.field, working, firstRound(working, setup.start));
    circulate(this.parts);
  }

  get time(): SimTime {
    return this.parts.state.clock.now;
  }

  step(): void {
    const { state, field, interlocking, rbcs, monitor } = this.parts;
    state.clock.now += STEP;
    state.clock.step++;
    stepField(field);
    stepMonitor(monitor, state.clock.step);
    circulate(this.parts);
    settleContact(this.parts);
    stepD3(this.parts);
    stepInterlocking(interlocking);
    stepRbcLinks(this.parts);
    for (const rbc of rbcs) stepRbc(rbc);
    circulate(this.parts);
    const { plan, repairs } = state.randomFaults;
    if (!plan && repairs.length === 0) return;
    for (const command of randomFaultsDue(this.parts, (due) => this.check(EVERY_RIGHT, due).status === 'accepted'))
      this.execute(EVERY_RIGHT, command, true, 'random');
  }

  /** The verdict that a command would get now, unconfirmed. */
  check(desk: Desk, command: Command): Verdict {
    return verdictOf(this.#ruleOn(desk, command), false);
  }

  /** Acts at once. The `command` event that it leaves is the input log. */
  execute(desk: Desk, command: Command, confirmed: boolean, origin?: Input['origin']): Verdict {
    const { state, emit } = this.parts;
    const ruling = this.#ruleOn(desk, command);
    const verdict = verdictOf(ruling, confirmed);
    const carriedOut = verdict.status === 'accepted' && 'act' in ruling ? ruling : undefined;
    const documented = carriedOut?.conditions !== undefined || carriedOut?.documented === true;
    const input = {
      step: state.clock.step,
      sequence: ++state.inputs,
      desk: desk.id,
      user: desk.user ?? desk.id,
      command,
      ...(origin && { origin }),
    };
    emit({ type: 'command', ...input, verdict, documented });
    carriedOut?.act();
    circulate(this.parts);
    this.#afterCommand?.();
    return verdict;
  }

  /** What has come from an outside on-board or simulator acts at once too, and leaves a `link-input` event. */
  take(input: LinkInput): Verdict {
    const { state, emit } = this.parts;
    const ruling = ruleOnLinkInput(this.parts, input);
    const refused = 'refused' in ruling && { refused: ruling.refused };
    emit({
      type: 'link-input',
      step: state.clock.step,
      sequence: ++state.inputs,
      engine: input.engine,
      input,
      ...refused,
    });
    if ('act' in ruling) ruling.act();
    circulate(this.parts);
    this.#afterCommand?.();
    return verdictOf(ruling, true);
  }

  /** The lasting state as it will be after the command, for storing first. Undefined if the command leaves it alone. */
  lastingAfter(desk: Desk, command: Command, confirmed: boolean): Lasting | undefined {
    const verdict = verdictOf(this.#ruleOn(desk, command), confirmed);
    return verdict.status === 'accepted' ? lastingAfter(this.parts, narrowed(this.parts, desk, command)) : undefined;
  }

  /** The lasting state now, if any of these events has changed it without a command. */
  lastingChangedBy(events: WorldEvent[]): Lasting | undefined {
    return events.some(changesLasting) ? lastingOf(this.parts) : undefined;
  }

  #ruleOn(desk: Desk, command: Command): Ruling {
    return ruleOn(this.parts, desk, narrowed(this.parts, desk, command));
  }

  menu(desk: Desk, element: Element): MenuItem[] {
    return menuOf(this.parts, desk, element);
  }

  takeEvents(): WorldEvent[] {
    const events = this.#events;
    this.#events = [];
    return events;
  }
}
