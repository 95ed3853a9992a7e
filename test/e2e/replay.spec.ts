import { readFileSync, writeFileSync } from 'node:fs';
import { stringify } from 'yaml';
import { FIRST_URL, launch } from '../main/launcher.ts';
import { threeStationsFile } from '../support/layouts.ts';
import { COLOURS, Dispatcher, section, signal } from './dispatcher.ts';
import { expect, test } from './fixtures.ts';
import { expectAccessible, showPage } from './pages.ts';

const BANNER = 'ZÁZNAM – NENÍ TO ŽIVÝ STAV';
const ROUTE_AND_BACK = {
  openAt: '06:01',
  manual: ['De'],
  script: [
    { at: '06:00:10', do: { type: 'route.set', signal: 'De.L', destination: 'De.1K' } },
    { at: '06:00:30', do: { type: 'route.cancel', signal: 'De.L' } },
  ],
};

const drop = async (page, name, bytes) => {
  const dataTransfer = await page.evaluateHandle(
    ([file, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], file));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
};

test('a replay shows the past, gives no command, and goes to another machine as a file', async ({
  sitDown,
  serve,
  page,
}, { outputDir }) => {
  const desk = await sitDown(ROUTE_AND_BACK);
  const [clock, event] = [
    page.getByRole('timer', { name: 'Čas v záznamu' }),
    page.getByRole('status', { name: 'Událost' }),
  ];
  const file = `${outputDir}/saved.hradlo`;
  await desk.pause();

  await test.step('from the archive', async () => {
    await showPage(desk, 'Přehrávání');
    await page.getByRole('textbox', { name: /Čas na hodinách/ }).fill('6:00:20');
    await desk.press('Enter');
    await expect(clock).toHaveText('06:00:20');
    await expect(page.getByText(BANNER)).toBeVisible();
    await desk.sees(section('De.1K'), COLOURS.lightGreen);
    await page.getByRole('slider').press('Home');
    await desk.sees(section('De.1K'), COLOURS.grey);
    await page.getByRole('combobox', { name: 'Krokovat po' }).selectOption('povely a hlášení');
    await desk.button('Krok vpřed').press('Enter');
    await expect(event).toContainText(/06:00:10.*Desná L/);
    await desk.press('Enter');
    await expect(clock).toHaveText('06:00:30');
    await desk.button('Krok zpět').click();
    await expect(clock).toHaveText('06:00:10');
    await expectAccessible(page, 'replay');
  });

  await test.step('no command, but live alerts', async () => {
    await desk.automatic('Tanvald').click();
    await expect(desk.warning).toContainText('Při přehrávání záznamu nelze zadávat povely');
    await desk.press('Escape');
    await desk.click(signal('De.L'));
    await expect(page.locator('.dock')).toContainText('Desná L');
    await expect(desk.menu).toHaveCount(0);
    await desk.press('Escape');
    await page.evaluate(() => {
      const socket = new WebSocket(`ws://${location.host}/socket${location.search}`);
      const command = { type: 'fault.set', fault: { kind: 'points-detection', id: 'De.2' }, active: true };
      socket.addEventListener('open', () => socket.send(JSON.stringify({ id: 1, type: 'command', command })));
    });
    await expect(desk.alerts).toHaveText([/Desná 2/]);
    await expect(clock).toHaveText('06:00:10');
  });

  await test.step('saved, and played to its end', async () => {
    await desk.button('Uložit incident…').click();
    await desk.field('Poznámka').fill('<b>cesta</b>');
    const download = page.waitForEvent('download');
    await desk.press('Enter');
    await (await download).saveAs(file);
    await expectAccessible(page, 'save');
    await desk.press('Escape');
    await page.getByRole('radiogroup', { name: 'Rychlost přehrávání' }).getByRole('radio', { name: '60×' }).click();
    await desk.button('Přehrát').click();
    await expect(event).toContainText('Konec záznamu.');
    await desk.stop('Desná');
    await expect(page.getByText(BANNER)).toBeHidden();
    await expect(desk.stops).toHaveText([/Stanice Desná/]);
  });

  await test.step('dropped on the desk of another railway', async () => {
    writeFileSync(`${outputDir}/three.yaml`, stringify(threeStationsFile()));
    await Dispatcher.at(page, (await serve(undefined, ['--layout', `${outputDir}/three.yaml`])).url);
    await drop(page, 'half.hradlo', readFileSync(file).subarray(0, 2000));
    await expect(page.getByText('half.hradlo: Soubor je poškozený nebo neúplný.')).toBeVisible();
    await drop(page, 'saved.hradlo', readFileSync(file));
    await expect(page.locator('.replay-banner')).toContainText(/06:00:10.*Tanvald – Harrachov.*<b>cesta<\/b>/);
    await desk.button('+10 s').click();
    await desk.sees(section('De.1K'), COLOURS.lightGreen);
    await desk.press('Escape');
    await expect(desk.relief).toHaveAccessibleName(/Three stations/);
  });

  await test.step('opened by the command line', async () => {
    const viewer = launch(['incident', 'open', file, '--no-open']);
    try {
      await Dispatcher.at(page, await viewer.printed(FIRST_URL));
      await desk.button('+10 s').click();
      await desk.sees(section('De.1K'), COLOURS.lightGreen);
      await expectAccessible(page, 'viewer');
    } finally {
      await viewer.kill('SIGTERM');
    }
  });
});
