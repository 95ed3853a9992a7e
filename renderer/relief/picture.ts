import { authorityFigure } from './figures/authorities.ts';
import { designFigure } from './figures/design.ts';
import { NOTHING, type Figure, type Ground } from './figures/figure.ts';
import { labelFigures } from './figures/labels.ts';
import { linesideFigures } from './figures/lineside.ts';
import { routeStackFigures } from './figures/route-stacks.ts';
import { sectionFigures } from './figures/sections.ts';
import { signalFigures } from './figures/signals.ts';
import { stackFigures } from './figures/stacks.ts';
import { stationFigures } from './figures/stations.ts';
import { truthFigure } from './figures/truth.ts';
import { previewFigure, tsrFigure } from './figures/tsrs.ts';
import { Hits } from './hits.ts';
import type { Ink } from './ink.ts';
import { changedFacts, FLASH, Reader, type Shown } from './reader.ts';

/** It is left out of a design. */
const inOperation =
  (figure: Figure): Figure =>
  (read) =>
    read.design() ? NOTHING : figure(read);

/** The whole relief as strokes. A change redraws only the figures that read what changed. */
export class Picture {
  readonly ground: Ground;
  readonly hits: Hits;
  readonly inks = new Map<Figure, Ink[]>();
  readonly #figures: Figure[];
  readonly #facts = new Map<Figure, Set<string>>();
  readonly #readers = new Map<string, Set<Figure>>();
  #shown: Shown | undefined;

  constructor(ground: Ground) {
    this.ground = ground;
    this.hits = new Hits(ground);
    this.#figures = [
      ...sectionFigures(ground),
      ...signalFigures(ground),
      tsrFigure(ground),
      ...labelFigures(ground),
      ...linesideFigures(ground),
      ...stationFigures(ground),
      ...routeStackFigures(ground).map(inOperation),
      ...stackFigures(ground),
      authorityFigure(ground),
      previewFigure(ground),
      ...[truthFigure, designFigure].map((figure) => figure(ground, (element) => this.hits.whereIs(element))),
    ];
  }

  get flashes(): boolean {
    return (this.#readers.get(FLASH)?.size ?? 0) > 0;
  }

  /** Returns the figures that now look different. */
  show(shown: Shown): Figure[] {
    const before = this.#shown;
    this.#shown = shown;
    const stale =
      before?.live === shown.live
        ? new Set(changedFacts(before, shown).flatMap((fact) => [...(this.#readers.get(fact) ?? [])]))
        : this.#figures;
    return [...stale].filter((figure) => this.#redraw(figure, shown));
  }

  #redraw(figure: Figure, shown: Shown): boolean {
    const read = new Reader(this.ground.layout, shown);
    const { inks, spots } = figure(read);
    for (const fact of this.#facts.get(figure) ?? []) this.#readers.get(fact)?.delete(figure);
    for (const fact of read.facts) this.#readers.set(fact, (this.#readers.get(fact) ?? new Set()).add(figure));
    this.#facts.set(figure, read.facts);
    this.hits.replace(figure, spots);
    const before = this.inks.get(figure);
    this.inks.set(figure, inks);
    return before !== inks && (before?.length !== inks.length || JSON.stringify(before) !== JSON.stringify(inks));
  }
}
