import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dispatcher, place, signal } from './dispatcher.ts';
import { expect, test } from './fixtures.ts';
import { expectAccessible } from './pages.ts';

test('a designer edits a copy of a layout beside an outside editor, exports it and runs it', async ({
  page,
  sitDown,
}) => {
  const { host } = await sitDown({ timetable: [] });
  const shown = page.locator('.page:not([data-inert])');
  const desk = Object.assign(new Dispatcher(page), { relief: shown.getByRole('application') });
  const press = (name) => shown.getByRole('button', { name, exact: true }).click();
  const [told, form] = [shown.locator('.design-news'), shown.getByRole('form')];
  const path = join(host.data, 'files', 'tanvald-harrachov-2.yaml');
  const stored = () => readFileSync(path, 'utf8');
  const original = readFileSync(new URL('../../assets/layouts/tanvald-harrachov.yaml', import.meta.url), 'utf8');

  await page.getByRole('banner').getByRole('button', { name: 'Cvičení', exact: true }).click();
  await press('Návrh kolejiště');
  await press('Tanvald – Harrachov');
  await desk.click(signal('De.L1'));
  await expect(form).toContainText(/Uvolňovací rychlost: 20\skm\/h.*Nebezpečné místo: námezník 5\sm/);

  await desk.click({ kind: 'group', id: 202 });
  await expect(form).toHaveAccessibleName('Balízová skupina 202');
  await desk.press('Delete');
  await expect(told).toContainText('Smazáno: balízová skupina 202');
  await desk.click({ mark: 'finding 1' });
  await expect(shown.getByRole('listbox').getByRole('option', { selected: true })).toContainText(
    /^1 .*chyba · ZTP 3\.17\.5/,
  );
  await expectAccessible(page, 'design');
  await desk.press('Control+z');
  await expect(shown.getByRole('tabpanel')).toContainText('Chyby: 0');

  await press('+ Snímač');
  await desk.click(place('DP-Ko', 1700));
  await expect(told).toContainText('Přidáno: snímač, kolej DP-Ko');
  await form.getByRole('textbox', { name: 'Poloha' }).fill('32,5');
  await press('Použít');
  await expect(told).toContainText('km 32,500');
  await press('Uložit kopii');
  await expect(told).toContainText('Kopie je uložena');
  const copy = original
    .replace('name: tanvald-harrachov', 'name: tanvald-harrachov-2')
    .replace('{ km: 31.480 }, ', '{ km: 31.480 }, { km: 32.500 }, ');
  expect(stored()).toBe(copy);

  await press('Smazat');
  await expect(told).toContainText('Smazáno: snímač');
  writeFileSync(path, copy.replace('lineSpeed: 60', 'lineSpeed: rychle'));
  await expect(told).toContainText(/má chyby.*Řádek \d+: lineSpeed: musí být číslo/);
  const retitled = copy.replace('title: Tanvald – Harrachov', 'title: Zubačka');
  writeFileSync(path, retitled);
  await expect(desk.relief).toHaveAccessibleName('Reliéf návrhu Zubačka');

  await press('Export');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: /Situační schéma/ }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toContain('Situační schéma ETCS: Zubačka');

  await press('Spustit');
  await press('Ukončit běžící cvičení?');
  await expect(page.getByRole('banner')).toContainText(/Zubačka.*volný provoz/);
  expect(stored()).toBe(retitled.replace('{ km: 32.500 }, ', ''));
});
