import { engine } from './dispatcher.ts';
import { expect, test, working } from './fixtures.ts';

const EAST = { kind: 'rbc', id: 12 };

//  Křižanec 1K ──── km 29.16 ¦ RBC 11 → 12 ¦ ──── Podskalice 1K
const SITUATION = {
  layout: 'corridor',
  openAt: '06:02:10',
  timetable: [working(1, 501, ['Kr.1K', 'Po.1K'], '06:01', { type: 'express' })],
};

test('a train is shown with its RBC through a failed link, its repair and the handover', async ({ sitDown, page }) => {
  const desk = await sitDown(SITUATION);
  await desk.pauseAndStride(8);
  await desk.choose(engine(1), 'STAV');
  const status = desk.pane('Stav vlaku');
  await expect(status).toContainText('RBC Vranín, předává se do RBC Mezibor');

  await desk.openMenu(EAST);
  await desk.row('PORUCHA> spojení se sousedními RBC').click();
  await desk.runUntil(status, /zde je hranice RBC a s RBC Mezibor není spojení/);
  const banner = page.getByRole('alert').filter({ hasText: 'BEZ SPOJENÍ: RBC Vranín – RBC Mezibor' });
  await expect(banner).toBeVisible();

  await desk.choose(EAST, 'PORUCHA< spojení se sousedními RBC');
  await desk.runUntil(status, /čelo v km [\d,]+ · RBC Mezibor/);
  await expect(banner).toBeHidden();

  await desk.choose(engine(1), 'JÍZDA');
  await desk.button('Skrýt běžné').click();
  await page.getByRole('listbox').press('End');
  const takingOver = page.getByRole('option', { name: /RBC 12 → 11: 222 Převzetí odpovědnosti/ });
  await expect(async () => {
    await page.keyboard.press('ArrowUp');
    await expect(takingOver).toBeVisible({ timeout: 100 });
  }).toPass({ intervals: [0] });
  await takingOver.click();
  await expect(page.getByRole('region', { name: 'Pole zprávy' })).toContainText(/NID_BG\s*161/);

  await desk.button('Zpět na graf').click();
  await desk.press('Escape');
  await desk.button('Celek').click();
  await desk.choose(EAST, 'PORUCHA> výpadek RBC');
  await expect(page.getByRole('alert').filter({ hasText: 'PORUCHA: RBC Mezibor' })).toBeVisible();
});
