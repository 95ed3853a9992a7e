import { expect, test } from 'vitest';
import { titleIn } from '../../main/library/listing.ts';

const HEAD = 'format: hradlo-exercise\nversion: 1\n';
const BOTH = { cs: 'Křižování', en: 'Crossing' };

test.each([
  ['on its line', `${HEAD}title: Desná # the station\nseed: 1\n`, 'Desná'],
  ['before faulty YAML', `${HEAD}title: Desná\nscript: [\n`, 'Desná'],
  [
    'with a blank line and a comment in it',
    `${HEAD}title:\n  cs: Křižování\n\n# Note\n  en: Crossing\nseed: 1\n`,
    BOTH,
  ],
  ['that is a number', `${HEAD}title: 036\n`, '036'],
  ['that is an alias', `${HEAD}name: &name desna\ntitle: *name\n`, 'desna'],
  ['in JSON', JSON.stringify({ format: 'hradlo-exercise', title: BOTH }, null, 2), BOTH],
  ['in a file that is all in braces', '{\nformat: hradlo-exercise,\ntitle: Desná,\nseed: 1\n}\n', 'Desná'],
  ['in a file that is all indented', '  format: hradlo-exercise\n  title: Desná\n', 'Desná'],
])('a list of files shows a title %s', (_, text, title) => expect(titleIn(text)).toEqual(title));

test.each([
  ['is missing', HEAD],
  ['belongs to something inside it', `${HEAD}hints:\n  - title: Desná\n`],
  ['is an alias with no anchor', `${HEAD}title: *name\n`],
  ['is nested without end', `${HEAD}title: ${'['.repeat(100_000)}\n`],
])('a file is listed with no title if that %s', (_, text) => expect(titleIn(text)).toBeUndefined());
