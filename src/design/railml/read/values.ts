// What railML 2 and 3 say in the same way.
import type { Traction } from '../../../layout/model.ts';
import { ImportRefused } from '../../../protocol/railml.ts';
import type { Metres } from '../../../units.ts';
import type { Keys, Subject } from '../network.ts';
import type { Notes } from '../notes.ts';
import { all, first, type XmlElement } from './xml.ts';

const MAX_PIECES = 20_000;
const MAX_LENGTH: Metres = 900_000;
/** For a track whose length nothing in the file gives away. */
const ASSUMED_LENGTH: Metres = 500;
/** Something this near to its track is still taken to be on it. */
export const OVERHANG: Metres = 5;

const LONGEST_TEXT = 80;

export const plainText = (text: string): string =>
  text
    .replace(/[\s\p{C}]+/gu, ' ')
    .trim()
    .slice(0, LONGEST_TEXT)
    .replace(/\p{Cs}$/u, '')
    .trim();

/** A Czech name if there is one. */
function nameOf(element: XmlElement): string | undefined {
  const names = all(element, 'name|additionalName');
  const czech = names.find(({ attributes }) => /^c[sz]\b/i.test(attributes.language ?? attributes['xml:lang'] ?? ''));
  const { name, code } = element.attributes;
  return plainText(czech?.attributes.name ?? name ?? names[0]?.attributes.name ?? code ?? '') || undefined;
}

export function titleOf(root: XmlElement, named: XmlElement[]): string | undefined {
  const title =
    first(root, 'metadata', 'dc:title')?.text || named.map(({ attributes }) => attributes.name).find(Boolean);
  return title ?? named.map(nameOf).find(Boolean);
}

export function tractionOf(type: string | undefined, volts: number | undefined): Traction | undefined {
  const systems: Record<number, Traction> = { 1500: 'dc1500V', 3000: 'dc3kV', 15_000: 'ac15kV', 25_000: 'ac25kV' };
  return type === 'none' ? 'none' : systems[volts ?? 0];
}

export const isTemporary = (profile: XmlElement | undefined): boolean =>
  [profile ?? [], all(profile, 'name')].flat().some(({ attributes }) => /tempor/i.test(attributes.name ?? ''));

/** Reads elements, and notes what is wrong with them. */
export class Reading {
  readonly notes: Notes;
  readonly #extension: ReadonlyMap<string | undefined, Keys>;
  readonly #subjects = new Map<XmlElement, Subject>();

  constructor(notes: Notes, extension: ReadonlyMap<string | undefined, Keys> = new Map()) {
    this.notes = notes;
    this.#extension = extension;
  }

  subject(element: XmlElement): Subject {
    const known = this.#subjects.get(element);
    if (known) return known;
    const { id } = element.attributes;
    const [name, ref] = [nameOf(element), id?.replace(/\p{C}/gu, ' ') ?? `<${element.tag}>:${element.line}`];
    const label = name === undefined || name === ref ? ref : `${name} (${ref})`;
    const subject = { label, name, keys: id === undefined ? undefined : this.#extension.get(id) };
    this.#subjects.set(element, subject);
    return subject;
  }

  /** A decimal comma is a point: no program that writes XML groups its thousands. */
  number(element: XmlElement | undefined, key: string): number | undefined {
    const text = element?.attributes[key];
    if (!element || text === undefined) return undefined;
    const value = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(',', '.')) : NaN;
    if (Math.abs(value) < 1e9) return value;
    this.notes.add('bad-number', { label: `${this.subject(element).label}: ${key}="${plainText(text)}"` });
    return undefined;
  }

  length(element: XmlElement, length: Metres | undefined): Metres {
    if (length === undefined) this.notes.add('length', this.subject(element), ASSUMED_LENGTH);
    else if (length > MAX_LENGTH) throw new ImportRefused('too-long', MAX_LENGTH / 1000, element.line);
    return length ?? ASSUMED_LENGTH;
  }

  /** Names each element but those with the tags that the caller reads. */
  leaveOut(elements: XmlElement[], read: string[] = []): void {
    for (const element of elements)
      if (!read.includes(element.tag)) this.notes.add('not-read', this.subject(element), element.tag);
  }

  noteDuplicates(elements: XmlElement[]): void {
    for (const [id, same] of Map.groupBy(elements, ({ attributes }) => attributes.id))
      if (id !== undefined && same.length > 1) this.notes.add('duplicate-id', { label: plainText(id) });
  }
}

export function checkTrackCount({ length }: unknown[]): void {
  if (length === 0) throw new ImportRefused('no-tracks');
  if (length > MAX_PIECES) throw new ImportRefused('too-many-tracks', MAX_PIECES);
}
