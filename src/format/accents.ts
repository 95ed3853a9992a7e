export const withoutAccents = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '');

/** Without case and accents, as a text is searched. */
export const folded = (text: string): string => withoutAccents(text).toLowerCase();
