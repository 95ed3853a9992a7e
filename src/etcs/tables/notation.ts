import type { VariableName } from './variables.ts';

/** One row, or one indented block of rows, of a table in SUBSET-026. */
export type Row = VariableName | Renamed | Implied | Conditional | Versioned | List | Group | Text | OtherData;
export type Rows = readonly Row[];

interface Renamed<Key extends string = string> {
  readonly kind: 'renamed';
  readonly key: Key;
  readonly name: VariableName;
}
interface Implied<Key extends string = string> {
  readonly kind: 'implied';
  readonly key: Key;
  readonly value: number;
}
interface Conditional<R extends Rows = Rows> {
  readonly kind: 'conditional';
  readonly qualifier: VariableName;
  readonly values: readonly number[];
  readonly negated: boolean;
  readonly rows: R;
}
interface Versioned<One extends Rows = Rows, Two extends Rows = Rows> {
  readonly kind: 'versioned';
  readonly 1: One;
  readonly 2: Two;
}
interface List<Key extends string = string, Element extends Rows | VariableName = Rows | VariableName> {
  readonly kind: 'list';
  readonly key: Key;
  readonly element: Element;
  /** Whether the first element stands before N_ITER. */
  readonly leading: boolean;
}
interface Group<Key extends string = string, R extends Rows = Rows> {
  readonly kind: 'group';
  readonly key: Key;
  readonly rows: R;
}
interface Text {
  readonly kind: 'text';
}
interface OtherData {
  readonly kind: 'data';
}

/** A variable kept under another key, where its name alone would be ambiguous. */
export const renamed = <Key extends string>(name: VariableName, key: Key): Renamed<Key> => ({
  kind: 'renamed',
  key,
  name,
});

/** A variable that is not on the wire, and so can only have this value. */
export const implied = <Key extends VariableName>(key: Key, value: number): Implied<Key> => ({
  kind: 'implied',
  key,
  value,
});

export const when = <const R extends Rows>(
  qualifier: VariableName,
  values: readonly number[],
  rows: R,
): Conditional<R> => ({ kind: 'conditional', qualifier, values, negated: false, rows });

export const unlessZero = <const R extends Rows>(qualifier: VariableName, rows: R): Conditional<R> => ({
  kind: 'conditional',
  qualifier,
  values: [0],
  negated: true,
  rows,
});

export const byVersion = <const One extends Rows, const Two extends Rows>(one: One, two: Two): Versioned<One, Two> => ({
  kind: 'versioned',
  1: one,
  2: two,
});

export const inVersion2 = <const R extends Rows>(rows: R): Versioned<readonly [], R> => byVersion([], rows);

/** N_ITER, then that many elements. */
export const list = <Key extends string, const Element extends Rows | VariableName>(
  key: Key,
  element: Element,
): List<Key, Element> => ({ kind: 'list', key, element, leading: false });

/** One element, N_ITER, then that many more. */
export const oneOrMore = <Key extends string, const Element extends Rows | VariableName>(
  key: Key,
  element: Element,
): List<Key, Element> => ({ kind: 'list', key, element, leading: true });

export const group = <Key extends string, const R extends Rows>(key: Key, rows: R): Group<Key, R> => ({
  kind: 'group',
  key,
  rows,
});

/** L_TEXT and its X_TEXT bytes, kept as one string under X_TEXT. */
export const TEXT: Text = { kind: 'text' };

/** The rest of packet 44, kept as a string of 0 and 1 under `data`. */
export const OTHER_DATA: OtherData = { kind: 'data' };

/** NID_RADIO's 64 bits do not fit a number, so it is a decimal string. */
type Value<Name> = Name extends 'NID_RADIO' ? string : number;
type Entry<Key extends string, V> = { readonly [K in Key]: V };
type RequiredKeys<T> = { [K in keyof T]-?: undefined extends T[K] ? never : K }[keyof T];
/** Required only where both versions require it. */
type Either<A, B> = Partial<A> & Partial<B> & Pick<A, keyof A & RequiredKeys<B>>;

type RowShape<R> = R extends VariableName
  ? Entry<R, Value<R>>
  : R extends Renamed<infer Key> | Implied<infer Key>
    ? Entry<Key, number>
    : R extends Conditional<infer Inner>
      ? Partial<Shape<Inner>>
      : R extends Versioned<infer One, infer Two>
        ? Either<Shape<One>, Shape<Two>>
        : R extends List<infer Key, infer Element>
          ? Entry<Key, readonly (Element extends Rows ? Shape<Element> : Value<Element>)[]>
          : R extends Group<infer Key, infer Inner>
            ? Entry<Key, Shape<Inner>>
            : Entry<R extends Text ? 'X_TEXT' : 'data', string>;

export type Merged<T> = { [K in keyof T]: T[K] };

/** The object that a list of rows is read into and written from. */
export type Shape<R, Done = unknown> = R extends readonly [infer First, ...infer Rest]
  ? Shape<Rest, Done & RowShape<First>>
  : Merged<Done>;
