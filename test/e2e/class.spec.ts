import { readFileSync } from 'node:fs';
import { Dispatcher } from './dispatcher.ts';
import { expect, test } from './fixtures.ts';

const lesson = {
  title: 'Nouzové zastavení',
  end: '06:02',
  briefing: 'Zastavte všechny vlaky.',
  objectives: [{ text: 'Vydejte nouzové zastavení.', command: { type: 'stop.order' } }],
};

test('a trainer and two trainees run an exercise through to the debrief', async ({ browser, context, sitDown }) => {
  const trainer = await sitDown(lesson);
  const { page } = trainer;
  await trainer.button('Školitel').click();
  await page.getByRole('tab', { name: 'Třída' }).click();
  await expect(page.locator('.class-form option', { hasText: 'Dlouhodobá pomalá jízda' })).toBeAttached();
  await trainer.button('Otevřít třídu').click();
  await page.getByLabel('Přístup ze sítě').selectOption('127.0.0.1');
  await expect(page.locator('.class-link')).not.toContainText(new URL(trainer.host.url).host);
  const link = await page.locator('.class-link').innerText();
  const seats = page.getByRole('table', { name: 'Místa' }).locator('tbody tr');

  const stranger = new Dispatcher(await browser.newPage());
  await stranger.page.goto(`${link}=AAAA`);
  await stranger.field('Jméno a příjmení').fill('Eva');
  await stranger.press('Enter');
  await expect(stranger.page.getByRole('alert')).toHaveText('Takový kód žádné místo nemá.');
  await stranger.page.close();

  const join = async (seat, name) => {
    const desk = new Dispatcher(await context.newPage());
    await desk.page.goto(link);
    await desk.field('Jméno a příjmení').fill(name);
    await desk.field('Kód místa').fill(await seats.nth(seat).locator('.seat-code').innerText());
    await desk.press('Enter');
    await expect(desk.page.getByText(`Místo ${seat + 1}, ${name}. Hodiny stojí`)).toBeVisible();
    await expect(seats.nth(seat)).toContainText(`${name}Traťový dispečerpřipojen`);
    return desk;
  };
  const [adam, bara] = [await join(0, 'Adam'), await join(1, '<b>Bára</b>')];
  await expect(adam.button('Školitel')).toHaveCount(0);
  await adam.page.locator('.tab-tsrs').click();
  await expect(adam.field('Od km')).toBeVisible();
  await expect(adam.button('Načíst z tabulky…')).toHaveCount(0);

  await adam.button('STOP').click();
  await adam.page.locator('.stop-choice.stop-rbc').click();
  await expect(adam.stops).toHaveCount(1);
  await seats.nth(0).getByRole('button', { name: 'Sledovat' }).click();
  await expect(page.getByText('Sledujete kopii: místo 1, Adam.')).toBeVisible();
  await expect(trainer.stops).toHaveCount(1);
  await expect(bara.stops).toHaveCount(0);
  await trainer.button('Ukončit sledování').click();
  await adam.page.reload();
  await expect(adam.stops).toHaveCount(1);

  await page.locator('.class-page').getByLabel('Rychlost').selectOption('60');
  await trainer.button('Spustit všem').click();
  await expect(adam.page.locator('.debrief .score')).toHaveAttribute('data-verdict', 'passed');
  await expect(bara.page.locator('.debrief .score')).toHaveAttribute('data-verdict', 'failed');
  await expect(seats.nth(0)).toContainText('100 splněno');

  await seats.nth(1).getByRole('button', { name: 'Uvolnit…' }).click();
  await trainer.button('Uvolnit místo').click();
  await expect(bara.page.getByText('Vaše místo bylo uvolněno')).toBeVisible();
  await Promise.all([adam.page.close(), bara.page.close()]);

  await page.getByRole('tab', { name: 'Výsledky' }).click();
  const rows = page.getByRole('grid', { name: 'Výsledky' }).locator('[role=row][data-key]');
  await expect(rows).toHaveText([/<b>Bára<\/b>.*nesplněno/, /Adam.*splněno100/]);
  await page.getByRole('columnheader', { name: 'Místo' }).click();
  await expect(rows.first()).toContainText('Adam');
  const saved = page.waitForEvent('download');
  await trainer.button('Uložit CSV').click();
  expect(readFileSync(await (await saved).path(), 'utf8')).toContain(
    '1,Adam,Nouzové zastavení,Traťový dispečer,splněno,100',
  );
  await rows.last().getByRole('button', { name: 'Rozbor' }).click();
  await expect(trainer.pane('Rozbor: <b>Bára</b>').locator('.mistake')).toContainText('Vydejte nouzové zastavení.');
});
