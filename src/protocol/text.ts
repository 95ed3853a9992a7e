import { z } from 'zod';

export type Language = 'cs' | 'en';

/** An author's own words: one string for every desk, or one in each language. Plain text, never markup. */
export type Text = string | Record<Language, string>;

const TEXT = 'expected a text, or "cs:" and "en:" with a text each; inside { } a text with a comma needs quotes';

export function textSchema(longest: number): z.ZodType<Text, Text> {
  const words = z
    .string()
    .trim()
    .min(1, 'the text is empty')
    .max(longest, `the text is longer than ${longest} characters`);
  return z.union([words, z.strictObject({ cs: words, en: words })], TEXT);
}

export const inLanguage = (text: Text, language: Language): string =>
  typeof text === 'string' ? text : text[language];

/** A layout, or its entry in a list. */
export interface Titled {
  title: string;
  englishTitle?: string;
}

export const titleOf = ({ title, englishTitle }: Titled): Text =>
  englishTitle === undefined ? title : { cs: title, en: englishTitle };

export const titledAs = (text: Text): Titled =>
  typeof text === 'string' ? { title: text } : { title: text.cs, englishTitle: text.en };
