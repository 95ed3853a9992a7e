import type { Extent, Layout } from '../../src/layout/model.ts';
import type { Notice } from '../../src/protocol/commands.ts';
import type { Desk } from '../../src/protocol/desks.ts';
import type { Element } from '../../src/protocol/elements.ts';
import type { Truth } from '../../src/protocol/truth.ts';
import { noticeKey, type ViewRows, type ViewTable } from '../../src/protocol/views.ts';
import type { SectionId, SignalId, SimTime, StationId } from '../../src/units.ts';
import { changedRows } from '../host/changes.ts';
import type { DesignMarks, Indications, ReliefLayers, ReliefSelection } from './contract.ts';
import { sourcesOf } from './sources.ts';

/** All that the picture depends on. */
export interface Shown extends Indications {
  layers: ReliefLayers;
  selection: ReliefSelection;
  tsrPreview: Extent[] | undefined;
  truth?: Truth | undefined;
  design?: DesignMarks;
  /** The phase of the flash. */
  lit: boolean;
}

export const FLASH = 'flash';
export const keyOf = ({ kind, id }: Element): string => `${kind}/${id}`;

/** Gives one figure the state, and notes the name of each fact that it asked for. */
export class Reader {
  readonly facts = new Set<string>();
  readonly #layout: Layout;
  readonly #shown: Shown;

  constructor(layout: Layout, shown: Shown) {
    [this.#layout, this.#shown] = [layout, shown];
  }

  /** A change of this redraws everything, so it is not noted. */
  get live(): boolean {
    return this.#shown.live;
  }

  /** Undefined while the host is lost, or the link to every station that reports it. */
  state<T extends ViewTable>(table: T, id: string | number): ViewRows[T] | undefined {
    const sources = sourcesOf(this.#layout, table, String(id));
    const isKnown = this.live && (sources.length === 0 || sources.some((station) => this.isLinked(station)));
    return isKnown ? this.lastKnown(table, id) : undefined;
  }

  /** A fact of its own, or any change of a station's row would redraw all of the station. */
  isLinked(station: StationId): boolean {
    return !this.#note(`lost/${station}`).view.stations[station]?.linkLost;
  }

  hasNotice(kind: Notice['kind'], element: Notice['element']): boolean {
    return this.lastKnown('notices', noticeKey({ kind, element })) !== undefined;
  }

  desk(): Desk {
    return this.#note('desk').desk;
  }

  lastKnown<T extends ViewTable>(table: T, id: string | number): ViewRows[T] | undefined {
    const rows = this.#note(`${table}/${id}`).view[table];
    return Object.hasOwn(rows, id) ? rows[id] : undefined;
  }

  allLastKnown<T extends ViewTable>(table: T): ViewRows[T][] {
    return Object.values<ViewRows[T]>(this.#note(table).view[table]);
  }

  /** Ask only when something does flash: the flash runs while any figure has asked. */
  lit(): boolean {
    return !this.live || this.#note(FLASH).lit;
  }

  time(): SimTime {
    return this.#note('second').time;
  }

  layer(name: keyof ReliefLayers): boolean {
    return this.#note(`layer/${name}`).layers[name];
  }

  isChosen(element: Element): boolean {
    const chosen = this.#note(`chosen/${keyOf(element)}`).selection.element;
    return chosen?.kind === element.kind && chosen.id === element.id;
  }

  isRouteStart(signal: SignalId): boolean {
    return this.#note(`start/${signal}`).selection.routeStart === signal;
  }

  routeKind(): NonNullable<ReliefSelection['routeKind']> {
    return this.#note('route-kind').selection.routeKind ?? 'train';
  }

  isVia(section: SectionId): boolean {
    return this.#note(`via/${section}`).selection.via?.includes(section) ?? false;
  }

  isDestination(section: SectionId): boolean {
    return this.#note(`destination/${section}`).selection.destinations?.includes(section) ?? false;
  }

  tsrPreview(): Extent[] {
    return this.#note('preview').tsrPreview ?? [];
  }

  truth(): Truth | undefined {
    return this.#note('truth').truth;
  }

  design(): DesignMarks | undefined {
    return this.#note('design').design;
  }

  #note(fact: string): Shown {
    this.facts.add(fact);
    return this.#shown;
  }
}

/** The names of the facts that differ. Rows and tables are compared by identity. */
export function changedFacts(before: Shown, after: Shown): string[] {
  const facts: string[] = [];
  for (const table of Object.keys(after.view) as ViewTable[]) {
    const [old, now] = [before.view[table], after.view[table]];
    if (old === now) continue;
    facts.push(table);
    for (const id of changedRows(old, now)) facts.push(`${table}/${id}`);
  }
  if (
    before.view.stations !== after.view.stations ||
    before.layers !== after.layers ||
    before.selection !== after.selection
  ) {
    const [old, now] = [flagFacts(before), flagFacts(after)];
    facts.push(...old.filter((fact) => !now.includes(fact)), ...now.filter((fact) => !old.includes(fact)));
  }
  if (before.truth !== after.truth) facts.push('truth');
  if (before.design !== after.design) facts.push('design');
  if (before.desk !== after.desk) facts.push('desk');
  if (before.selection.routeKind !== after.selection.routeKind) facts.push('route-kind');
  if (before.lit !== after.lit) facts.push(FLASH);
  if (Math.floor(before.time / 1000) !== Math.floor(after.time / 1000)) facts.push('second');
  if (JSON.stringify(before.tsrPreview) !== JSON.stringify(after.tsrPreview)) facts.push('preview');
  return facts;
}

/** Those that hold. */
function flagFacts({ view, layers, selection: { element, routeStart, destinations = [], via = [] } }: Shown): string[] {
  return [
    ...Object.entries(layers).flatMap(([name, on]) => (on ? `layer/${name}` : [])),
    ...(element ? [`chosen/${keyOf(element)}`] : []),
    ...(routeStart === undefined ? [] : [`start/${routeStart}`]),
    ...via.map((section) => `via/${section}`),
    ...Object.entries(view.stations).flatMap(([id, { linkLost }]) => (linkLost ? `lost/${id}` : [])),
    ...destinations.map((section) => `destination/${section}`),
  ];
}
