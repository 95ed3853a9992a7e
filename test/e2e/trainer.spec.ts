import { AxeBuilder } from '@axe-core/playwright';
import { PNG } from 'pngjs';
import { signal } from './dispatcher.ts';
import { expect, test } from './fixtures.ts';

async function pinkPixels(desk) {
  const { data } = PNG.sync.read(await desk.relief.screenshot());
  let count = 0;
  for (let i = 0; i < data.length; i += 4)
    if (data[i] === 0xff && data[i + 1] === 0x9a && data[i + 2] === 0xd5) count++;
  return count;
}

test('a trainer adds, drives and breaks a train, and its driver calls and takes an order', async ({
  sitDown,
  page,
}) => {
  const desk = await sitDown({ driversAsk: true });
  const isAccessible = async (where) => {
    const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    expect(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      where,
    ).toEqual([]);
  };
  const tab = (name) => page.getByRole('tab', { name, exact: true }).click();
  await desk.button('Školitel').click();
  await tab('Přidat vlak');
  await page.getByLabel('Číslo vlaku').fill('555');
  await page.getByLabel('Výchozí kolej').selectOption('Ta.1K');
  await page.getByLabel('Zastavení a cíl').selectOption({ label: 'Harrachov 1K' });
  await page.getByLabel('Odjezd za').fill('0');
  await isAccessible('add');
  await desk.button('Postavit na kolej').click();

  const row = page.getByRole('row', { name: /555/ });
  await desk.run(20);
  await expect(row).toContainText(/26 m.*FS L2jede.*\d sFS L2/);
  await desk.pause();
  expect(await pinkPixels(desk)).toBeGreaterThan(5);
  await row.getByRole('button').click();
  await page.getByRole('radio', { name: 'Řízení' }).click();
  await page.getByText('Řídit ručně').click();
  await desk.button('B 100').click();
  await expect(desk.button('B 100')).toHaveAttribute('aria-pressed', 'true');
  await expect(row).toContainText('ruční řízení');
  await isAccessible('hand');
  await page.getByText('Řídit ručně').click();
  await page.getByRole('radio', { name: 'Poruchy' }).click();
  await page.getByRole('tabpanel', { name: 'Vlaky' }).getByText('mobilní část ETCS').click();

  await tab('Poruchy');
  await desk.choose(signal('De.L'), /zelené světlo/);
  const faults = page.getByRole('group', { name: 'Trvající poruchy' }).getByRole('listitem');
  await expect(faults).toHaveText([/Vlak 555: mobilní část ETCS/, /Návěstidlo Desná L: zelené světlo/]);
  await desk.button('Zapnout').click();
  await expect(page.getByRole('heading', { name: 'Náhodné poruchy: zapnuty' })).toBeVisible();
  await desk.button('Vypnout').click();
  await desk.pauseAndStride(8);
  await desk.runUntil(page.locator('.driver-call'), /strojvedoucí vlaku 555.*poruchu mobilní části ETCS/);
  await isAccessible('faults');
  await faults
    .last()
    .getByRole('button', { name: /Opravit/ })
    .click();
  await expect(faults).toHaveCount(1);

  await desk.button('Školitel').click();
  await expect.poll(() => pinkPixels(desk)).toBe(0);
  await desk.button('Odpovědět').click();
  await desk.button('Pokračujte v jízdě').click();
  await expect(desk.confirmation).toContainText('podle rozhledových poměrů');
  await desk.confirm();
  await expect(page.getByRole('log', { name: 'Hovory' })).toContainText(/opakuji: Vypínám mobilní část ETCS/);
  await isAccessible('talks');
});
