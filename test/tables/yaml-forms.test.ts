import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { decodeText } from '../../main/files/text.ts';
import { readExercise } from '../../src/exercise/read.ts';
import { openYaml, yamlText } from '../../src/format/yaml-edit.ts';
import { readYamlFile } from '../../src/format/yaml-file.ts';
import { readLayout } from '../../src/layout/read.ts';
import { durationSchema } from '../../src/protocol/triggers.ts';

const bundled = (path) => readFileSync(new URL(`../../assets/${path}/tanvald-harrachov.yaml`, import.meta.url), 'utf8');
const [LAYOUT, EXERCISE] = [bundled('layouts'), bundled('traffic')];
const clean = { layout: readLayout(LAYOUT).layout, exercise: readExercise(EXERCISE).exercise };

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16 with CRLF', (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true })],
  ['Windows-1250', (text) => iconv.encode(text, 'win1250')],
  ['decimal commas', (text) => Buffer.from(text.replace(/(?<=: -?\d+)\.(?=\d+\b[^.])/g, ','))],
  ['times with a point', (text) => Buffer.from(text.replace(/'0?(\d+:[\d:]+)'/g, (_, t) => t.replaceAll(':', '.')))],
])('a layout and an exercise in %s are the same as the clean files', (_, save) => {
  expect([save(LAYOUT), save(EXERCISE)].join()).not.toBe([LAYOUT, EXERCISE].join());
  expect(readLayout(decodeText(save(LAYOUT))).layout.tracks).toEqual(clean.layout.tracks);
  expect(readExercise(decodeText(save(EXERCISE)))).toEqual({ exercise: clean.exercise, errors: [] });
});

test('any number may have a decimal comma, and the editor keeps it whole', () => {
  const { layout } = readLayout(LAYOUT.replace(/^brakingDistance.*$/m, '').concat('\nbrakingDistance: 400,5\n'));
  expect(layout.brakingDistance).toBe(400.5);
  expect(openYaml('a: { km: -0,50, via: [1,2] }').toJS()).toEqual({ a: { km: -0.5, via: [1, 2] } });
});

test("a layout's title is one for all, or one in each language", () => {
  const titled = (title) => readLayout(LAYOUT.replace(/^title:.*$/m, `title: ${title}`));
  expect(titled('{ cs: Trať, en: A line }').layout).toMatchObject({ title: 'Trať', englishTitle: 'A line' });
  expect(titled('Trať').layout).not.toHaveProperty('englishTitle');
  for (const faulty of ['{ cs: Trať }', '{ cs: Trať, en: A line, de: Strecke }', '{ cs: 036, en: A line }'])
    expect(titled(faulty).errors, faulty).toHaveLength(1);
});

test('a name keeps its digits, and a km is a number wherever it stands', () => {
  expect(readLayout(LAYOUT.replace(/^title:.*$/m, 'title: 036')).layout.title).toBe('036');
  const text = 'a: { name: 1.10, title: 1,5, id: 7 }\nwhen:\n  type: tsr.add\n  fromKm: 31,2\n  note: 31,2\n';
  const read = { a: { name: '1.10', title: '1,5', id: 7 }, when: { type: 'tsr.add', fromKm: 31.2, note: '31,2' } };
  expect([openYaml(text).toJS(), openYaml(yamlText(openYaml(text))).toJS()]).toEqual([read, read]);
});

test('a duration may have a decimal comma too', () => {
  const schema = z.object({ delay: durationSchema });
  expect(readYamlFile('format: f\ndelay: 1,5', 'f', 1, schema).value).toEqual({ delay: 1.5 });
});

const HEAD = 'format: hradlo-exercise\nversion: 1\n';
const laughs = Array.from({ length: 9 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(10)}]`).join('\n');

test.each([
  ['nested too deeply', `${HEAD}a: ${'['.repeat(1e6)}`, 3, /nested more than 50 deep/],
  ['of aliases that unfold without end', `${HEAD}a0: &a0 x\n${laughs}`, 1, /alias/i],
  ['too long', HEAD + ' '.repeat(20e6), 1, /longer than 20000000/],
  ['with a second document', `${HEAD}---\nname: b`, 3, /second document/],
])('a file %s is refused', (_, text, line, message) => {
  expect(readExercise(text).errors).toEqual([{ line, message: expect.stringMatching(message) }]);
});
