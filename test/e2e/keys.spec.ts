import { connect } from 'node:net';
import { expect, test } from './fixtures.ts';
import { expectAccessible, showPage } from './pages.ts';

const KEY = '0123456789abcdef fedcba9876543210 89abcdef01234567';

test('[ZTP 3.10.42] [ZTP 3.10.43] the administrator works with keys, and the desk shows what is outside', async ({
  sitDown,
  page,
}) => {
  const desk = await sitDown({}, ['--euroradio', '0', '--euroradio-lenient', '--bench-link', '0']);
  await desk.pause();
  await expect(page.getByText('EURORADIO JE V TOLERANTNÍM REŽIMU')).toBeVisible();
  await showPage(desk, 'Klíče');
  const tabs = await page.getByRole('tab').evaluateAll((all) => all.map(({ offsetTop }) => offsetTop));
  expect(new Set(tabs).size, 'rows of tabs').toBe(1);
  const key = desk.field('Klíč KMAC (48 číslic hex)');
  await desk.field('NID_ENGINE').fill('4711');
  await key.fill(KEY.slice(1));
  await desk.button('Nahrát klíč').click();
  await expect(page.getByText('Klíč musí mít 48 šestnáctkových číslic')).toBeVisible();
  await key.fill(KEY);
  await expect(key).toHaveCSS('-webkit-text-security', 'disc');
  await desk.button('Nahrát klíč').click();
  const row = page.getByRole('table', { name: 'Klíče' }).getByRole('row', { name: /4711/ });
  await expect(row).toContainText('platíbez omezení');
  await expect(key).toHaveValue('');

  await row.getByRole('button', { name: 'Období…' }).click();
  await expect(page.getByRole('dialog').getByLabel('Od', { exact: true })).toBeFocused();
  await page.getByRole('dialog').getByLabel('Od', { exact: true }).fill('2020-03-01 08:00');
  await desk.button('Pozastavit na toto období').click();
  await expect(row).toContainText('neplatípozastaven od 01.03.2020 08:00');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  const file = {
    name: 'kmc.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(`Z KMC\nVozidlo;Klíč;RBC\n4712;${KEY};1\n`),
  };
  await page.locator('.keys input[type=file]').setInputFiles(file);
  await expect(desk.pane('Změny')).toContainText('Klíč 4712 (RBC 1) nahrán');
  // A second file is not taken while the first is being read.
  await expect(page.locator('.keys .table-report')).toBeEmpty();
  const unicode = { ...file, name: 'kmc.txt', buffer: Buffer.from(`\uFEFF4713\t${KEY}\r\n`, 'utf16le') };
  await page.locator('.keys input[type=file]').setInputFiles(unicode);
  await expect(desk.pane('Změny')).toContainText('Klíč 4713 nahrán');

  const url = new URL(await desk.host.printed(/bench:\/\/\S+(?=\s)/));
  const simulator = connect(Number(url.port), url.hostname).on('error', () => {});
  simulator.write(`${JSON.stringify({ type: 'hello', version: 1, token: url.searchParams.get('token') })}\n`);
  await expect(page.getByText('Čas běží 1× a nelze ho zastavit ani přetočit.')).toBeVisible();
  await expect(desk.button('Pauza')).toBeDisabled();
  await expect(page.getByRole('table', { name: 'Poslední spojení' })).toContainText('spojení navázáno');
  await expectAccessible(page, 'keys');
  simulator.destroy();
  await expect(desk.button('Pauza')).toBeEnabled();

  await row.getByRole('button', { name: 'Smazat…' }).click();
  await expect(page.getByRole('dialog')).toBeFocused();
  await desk.press('Tab');
  await expect(page.getByRole('dialog').getByRole('button', { name: 'Smazat' })).toBeFocused();
  await desk.press('Enter');
  await expect(desk.pane('Změny')).toContainText('Klíč 4711 smazán');
  await expect(row).toHaveCount(0);
  expect(await page.content()).not.toContain(KEY.slice(0, 16));
});
