import { describe, expect, test } from 'vitest';
import cs from '../../assets/locales/cs.ts';
import en from '../../assets/locales/en.ts';
import { SHORTCUTS } from '../../renderer/operation/shortcuts.ts';
import { LEGEND_SYMBOLS } from '../../renderer/relief/legend.ts';
import { MODE_COLOURS } from '../../renderer/relief/palette.ts';
import { i18n } from '../../renderer/wording/language.ts';
import { NRBC_MESSAGE, TRACK_MESSAGE, TRACK_PACKET, TRAIN_MESSAGE, TRAIN_PACKET } from '../../src/etcs/index.ts';
import { commandSchema } from '../../src/protocol/commands.ts';
import { elementSchema } from '../../src/protocol/elements.ts';
import { faultSchema } from '../../src/protocol/faults.ts';
import { REASONS } from '../../src/protocol/reasons.ts';
import { unionMembers } from './union-members.ts';

const flat = (table, prefix = '') =>
  Object.entries(table).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flat(value, `${prefix}${key}.`),
  );
const texts = { cs: new Map(flat(cs)), en: new Map(flat(en)) };
const PLURAL = /_(one|few|many|other)$/;
const keysOf = (language) => [...new Set([...texts[language].keys()].map((key) => key.replace(PLURAL, '')))].toSorted();
const valuesOf = (schema, field) => schema.options.flatMap(({ shape }) => shape[field].options ?? shape[field].value);

describe('[ZTP 3.15.3] the texts', () => {
  const menuItems = [...unionMembers('menus', 'DeskAction'), ...unionMembers('menus', 'CommandItem')];
  const needed = {
    reason: Object.keys(REASONS),
    'alert.kind': unionMembers('views', 'AlertKind'),
    'menu.item': menuItems.flatMap((item) => [`${item}.code`, `${item}.text`]),
    command: valuesOf(commandSchema, 'type').map((type) => type.replace('.', '-')),
    element: valuesOf(elementSchema, 'kind'),
    fault: valuesOf(faultSchema, 'kind'),
    'desk.kind': unionMembers('desks', 'DeskKind'),
    mode: Object.keys(MODE_COLOURS),
    'legend.symbol': LEGEND_SYMBOLS,
    'radio.message': [...Object.values(TRACK_MESSAGE), ...Object.values(TRAIN_MESSAGE), ...Object.values(NRBC_MESSAGE)],
    'radio.packet.train': Object.values(TRACK_PACKET),
    'radio.packet.rbc': Object.values(TRAIN_PACKET),
    shortcut: Object.keys(SHORTCUTS),
  };

  test.each(Object.entries(needed))('cover every %s in both languages', (group, names) => {
    expect(names.length).toBeGreaterThan(5);
    expect(names.filter((name) => !texts.cs.get(`${group}.${name}`) || !texts.en.get(`${group}.${name}`))).toEqual([]);
  });

  test('have the same keys and placeholders in both languages', () => {
    expect(keysOf('en')).toEqual(keysOf('cs'));
    const placeholders = (text) => text.match(/{{\w+}}/g)?.toSorted();
    for (const [key, text] of texts.en) expect(placeholders(texts.cs.get(key)), key).toEqual(placeholders(text));
  });

  test('leave no English sentence among the Czech', () => {
    const same = [...texts.en].filter(([key, text]) => texts.cs.get(key) === text && /[a-z]{3} [a-z]{2}/.test(text));
    expect(same).toEqual([]);
  });

  test.each(['cs', 'en'])('have every plural form of %s', (language) => {
    const { pluralCategories } = new Intl.PluralRules(language).resolvedOptions();
    const counted = [...texts[language].keys()].filter((key) => PLURAL.test(key)).map((key) => key.replace(PLURAL, ''));
    const forms = counted.flatMap((key) => pluralCategories.map((category) => `${key}_${category}`));
    expect(forms).not.toEqual([]);
    expect(forms.filter((key) => !texts[language].has(key))).toEqual([]);
  });

  test('are Czech by default, and decline with the count', () => {
    const counts = [0, 1, 4, 5, 22].map((count) => i18n.t('train.count', { count }));
    expect(counts).toEqual(['0 vlaků', '1 vlak', '4 vlaky', '5 vlaků', '22 vlaků']);
  });
});
