import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { EXERCISE } from '../main/files.ts';
import { section } from './dispatcher.ts';
import { expect, test, working } from './fixtures.ts';
import { expectAccessible } from './pages.ts';

const ONE_TRAIN = { timetable: [working(7, 100, ['Ta.1K', 'De.1K'], '06:01')] };
const yamlFile = (name, text) => ({ name, mimeType: 'application/yaml', buffer: Buffer.from(text) });

function controlsOf(page) {
  const shown = page.locator('.page:not([data-inert])');
  return {
    shown,
    press: (name) => shown.getByRole('button', { name, exact: true }).click(),
    field: (name) => shown.getByRole('textbox', { name, exact: true }),
    choose: (name, label) => shown.getByRole('combobox', { name, exact: true }).selectOption({ label }),
    tab: (name) => page.getByRole('tab', { name }).click(),
    top: (name) => page.getByRole('banner').getByRole('button', { name, exact: true }).click(),
    told: shown.getByRole('status'),
  };
}

test('the start screen starts an exercise of the library, and one’s own file', async ({ page, sitDown }) => {
  await sitDown(ONE_TRAIN);
  const { shown, press, choose, tab, top, told } = controlsOf(page);
  await page.getByRole('banner').getByRole('button', { name: 'Cvičení', exact: true }).press('Enter');
  await expect(page.getByRole('tab', { selected: true })).toBeFocused();
  await expect(shown.getByRole('listbox').getByRole('option').nth(30)).toBeAttached();
  await expectAccessible(page, 'start');
  await choose('Role', 'udržující');
  await shown.getByRole('searchbox').fill('vnpn');
  await expect(shown.getByRole('region', { name: 'Zadání' })).toContainText(/udržující.*VNPN/s);
  await press('Cvičná trať Kamenná – Rokytá');
  await press('Ukončit běžící cvičení?');
  await expect(page.getByRole('banner')).toContainText(/Kamenná – Rokytá.*volný provoz/);
  await expect(page.getByRole('application')).toBeFocused();

  await top('Cvičení');
  await tab('Vlastní soubory');
  const sound = EXERCISE.replace('line.yaml', 'tanvald-harrachov');
  await shown
    .locator('input[type=file][multiple]')
    .setInputFiles([yamlFile('a.yaml', sound.replace('De.1K', 'De.9K')), yamlFile('b.yaml', sound)]);
  await expect(told.first()).toContainText(/a\.yaml má chyby.*Řádek 19.*De\.9K.*b\.yaml je uložen/);
  await expect(shown.getByRole('rowheader')).toHaveText(['Krátké cvičení']);
  await expectAccessible(page, 'files');
  await top('English');
  await expect(told.first()).toContainText(/a\.yaml has errors.*Line 19.*b\.yaml is kept/);
  await expect(page.getByRole('banner')).toContainText('Kamenná – Rokytá training line');
  await top('Čeština');
  await press('Spustit');
  await expect(page.getByRole('banner')).toContainText(/Tanvald.*Krátké cvičení/);
});

test('a trainer steps, rewinds, saves and records a run, and edits it in forms', async ({ page, sitDown }) => {
  const desk = await sitDown(ONE_TRAIN);
  const { shown, press, field, choose, tab, top, told } = controlsOf(page);
  const clock = page.getByRole('timer', { name: 'Čas simulace' });
  async function rewind(time) {
    await field('Čas').fill(time);
    await press('Přetočit');
    await expect(clock).toHaveText(time);
  }
  await top('Školitel');
  await tab('Časová osa');
  await rewind('06:00:00');
  await press('+10 s');
  await expect(clock).toHaveText('06:00:10');
  await desk.stop(/Všechny vlaky/);
  await expect(desk.stops).toHaveCount(1);
  await press('+10 s');
  await expect(shown.getByRole('list', { name: 'Události běhu' })).toContainText(/06:00:10 Nouzov/);
  await field('Název uloženého běhu').fill('Ráno');
  await press('Uložit běh');
  await expect(told).toContainText('Ráno.hradlo-run');
  await top('English');
  await expect(told).toContainText('The run is saved');
  await top('Čeština');
  await expectAccessible(page, 'timeline');
  await rewind('06:00:05');
  await expect(desk.stops).toHaveCount(0);

  await test.step('the saved run is replayed, and resumed', async () => {
    await top('Cvičení');
    await tab('Vlastní soubory');
    await press('Přehrát');
    await expect(page.locator('.replay-banner')).toContainText(/06:00:00.*Ráno\.hradlo-run/);
    await desk.press('Escape');
    await press('Pokračovat');
    await press('Ukončit běžící cvičení?');
    await expect(clock).toHaveText('06:00:20');
    await expect(desk.stops).toHaveCount(1);
  });

  await test.step('it is recorded, edited, checked and saved', async () => {
    await top('Cvičení');
    await tab('Editor cvičení');
    await press('Zaznamenat jako cvičení');
    await field('Název').fill('Obsazená kolej');
    await field('Zadání').fill('Zastavte: vlak #100');
    await tab(/^Události/);
    await press('Přidat událost');
    await field('Čas').fill('06:00:05');
    await choose('Co se stane', 'Změna cvičné poruchy');
    await choose('Porucha', 'falešné obsazení');
    await press('Zkontrolovat');
    await expect(told).toContainText('Událost 1 Vyplňte pole „Prvek“');
    await press('Z reliéfu: Prvek');
    await desk.click(section('De.1K'));
    await expect(shown.getByRole('combobox', { name: 'Prvek' })).toHaveValue('De.1K');
    await expect(desk.menu).toHaveCount(0);
    await expectAccessible(page, 'editor-event');
    await tab(/^Úkoly/);
    await shown.getByRole('button', { name: /^Úkol 1/ }).click();
    await shown.getByRole('combobox', { name: 'Zobrazí se', exact: true }).selectOption('script 0');
    await press('Přidat radu');
    await field('Rada 1').fill('F9');
    await press('Zkontrolovat');
    await expect(told).toContainText(/se vzorovým řešením je cvičení splněno.*bez obsluhy cvičení splněno není/);
    await expectAccessible(page, 'editor-objective');
    await press('Uložit');
    await expect(told).toContainText('obsazena-kolej.yaml');
    const [download] = await Promise.all([page.waitForEvent('download'), press('Stáhnout')]);
    const text = readFileSync(await download.path(), 'utf8');
    expect(readFileSync(join(desk.host.data, 'files', 'obsazena-kolej.yaml'), 'utf8')).toBe(text);
    expect(parse(text)).toMatchObject({
      title: 'Obsazená kolej',
      briefing: 'Zastavte: vlak #100',
      script: [
        { name: 'event-1', at: '06:00:05', do: { fault: { kind: 'false-occupation', id: 'De.1K' }, active: true } },
      ],
      objectives: [{ after: 'event-1', command: { type: 'stop.order' }, hints: ['F9'] }],
      solution: [{ at: '06:00:10', do: { type: 'stop.order' } }],
    });
  });
});
