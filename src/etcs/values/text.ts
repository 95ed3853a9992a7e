import { withoutAccents } from '../../format/accents.ts';

/**
 * A text for X_TEXT, which is ISO 8859-1 (7.5.1.174). That lacks most Czech letters, so every accent is dropped, not
 * only some. Any other character that it lacks becomes "?". The length is the caller's to check.
 */
export const toRadioText = (text: string): string =>
  withoutAccents(text)
    .replace(/\s/gu, ' ')
    .replace(/[„“”]/gu, '"')
    .replace(/[‚‘’]/gu, "'")
    .replace(/\p{Dash}/gu, '-')
    .replaceAll('…', '...')
    .replace(/[^\x20-\x7e\xa0-\xff]/gu, '?');
