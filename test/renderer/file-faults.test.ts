import { afterEach, expect, test } from 'vitest';
import { fileFaultText } from '../../renderer/wording/file-faults.ts';
import { i18n } from '../../renderer/wording/language.ts';
import { readLayout } from '../../src/layout/read.ts';

const SOUND = `format: hradlo-layout
version: 1
name: stub
title: Stub
lineSpeed: 60
stations: [{ id: A, name: A }]
nodes:
  - { id: west, type: boundary, km: 0 }
  - { id: east, type: buffer-stop, km: 2 }
tracks:
  - id: T
    from: west
    to: east
    signals:
      - { id: A.L, type: entry, direction: forward, km: 1 }
`;

const told = (right, wrong) =>
  readLayout(SOUND.replace(right, wrong)).errors.map(({ message }) => fileFaultText(message));

afterEach(() => i18n.changeLanguage('cs'));

test.each([
  ['    to: east', '\tto: east', 'řádek je odsazen tabulátorem; použijte mezery'],
  ['    to: east', '   to: east', 'zde nebo o řádek výše je chybné odsazení, nebo chybí dvojtečka či pomlčka'],
  ['title: Stub', 'title Stub', 'zde nebo o řádek výše je chybné odsazení, nebo chybí dvojtečka či pomlčka'],
  ['title: Stub', 'title: A: B', 'text s dvojtečkou a mezerou patří do uvozovek a každý klíč na vlastní řádek'],
  ['title: Stub', 'title: "Stub', 'chybí uzavírací uvozovka'],
  ['title: Stub', 'title: A\ntitle: B', 'stejný klíč je tu podruhé'],
  ['km: 0 }', 'km: 0', 'zde nebo výše chybí uzavírací závorka }'],
  ['boundary, km', 'boundary km', 'mezi položkami v závorkách chybí čárka'],
  ['title: Stub', 'title: @Stub', expect.stringMatching(/^chyba v zápisu YAML \(.*@\)$/)],
  ['hradlo-layout', 'other', 'soubor musí mít řádek „format: hradlo-layout“'],
  ['version: 1', 'version: 2', 'verze formátu 2 potřebuje novější Hradlo'],
  ['lineSpeed: 60\n', '', 'chybí klíč „lineSpeed“'],
  ['type: boundary, ', '', 'chybí klíč „type“'],
  ['lineSpeed: 60', 'lineSpeed: 60\n$t(page.fold): 1', 'neznámý klíč „$t(page.fold)“'],
  ['lineSpeed: 60', 'lineSpeed: rychle', 'lineSpeed: musí být číslo (v souboru je "rychle")'],
  ['lineSpeed: 60', 'lineSpeed: 60.5', 'lineSpeed: musí být celé číslo (v souboru je 60.5)'],
  ['lineSpeed: 60', 'lineSpeed: 62', 'lineSpeed: musí být násobek 5 (v souboru je 62)'],
  ['lineSpeed: 60', 'lineSpeed: 0', 'lineSpeed: musí být nejméně 5 (v souboru je 0)'],
  ['lineSpeed: 60', 'lineSpeed: 700', 'lineSpeed: smí být nejvýše 600 (v souboru je 700)'],
  ['to: east', 'to: east\n    length: 0', 'length: musí být více než 0 (v souboru je 0)'],
  ['to: east', 'to: east\n    siding: ano', 'siding: musí být true, nebo false (v souboru je "ano")'],
  ['to: east', 'to: east\n    balises: 1', 'balises: musí být seznam (v souboru je 1)'],
  ['forward', 'vpřed', 'direction: dovoleno je jen "forward", "backward" (v souboru je "vpřed")'],
  ['name: stub', 'name: a b', 'name: musí být id z písmen, číslic a znaků . _ - (v souboru je "a b")'],
  ['km: 1 ', 'km: x ', 'km: musí být kilometrická poloha, třeba 28.558 (v souboru je "x")'],
  ['to: east', 'to: north', 'uzel „north“ neexistuje'],
  ['to: east', 'to: north', 'žádná kolej nenavazuje na jeho větev end'],
  ['id: east', 'id: west', 'stejné id už je na řádku 8'],
  ['A.L', 'B.L', 'stanice „B“ neexistuje: začněte id označením stanice, nebo doplňte „station“'],
  ['to: east', 'to: east\n    crossings: [{ id: P1, km: 1.5 }]', 'v seznamu „crossings“ na začátku souboru chybí P1'],
  ['km: 1 ', 'km: 3 ', 'km 3 neleží na koleji T (km 0–2)'],
  [', km: 1 ', ' ', 'uveďte buď „km“, nebo „at“ (metry od začátku koleje)'],
])('%j written as %j is told in Czech', (right, wrong, czech) => {
  expect(told(right, wrong)).toContainEqual(czech);
});

test('English has plain words too, and a message with no wording is left to its reader', async () => {
  await i18n.changeLanguage('en');
  expect(told('lineSpeed: 60', 'lineSpeed: 700')).toEqual(['lineSpeed: must be at most 600 (the file has 700)']);
  expect(fileFaultText('A_NVP12: must not be above A_NVP23 (found 3)')).toBeUndefined();
  expect(fileFaultText('Level 1 needs "changeAt: border"')).toBeUndefined();
});
