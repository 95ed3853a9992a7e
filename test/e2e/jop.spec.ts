import { COLOURS, Dispatcher, points, section, signal, station } from './dispatcher.ts';
import { EVERY_STATION, expect, fault, relayHost, test } from './fixtures.ts';

test('[ZTP 3.15.6] the mouse, the menu and the refusal box work as on a JOP', async ({ sitDown, page }) => {
  const script = [fault('06:00', 'false-occupation', 'De.3K'), fault('06:00', 'false-occupation', 'De.V1')];
  const desk = await sitDown({ manual: EVERY_STATION, script, openAt: '06:00:01' });
  await desk.pause();

  await test.step('the right button abandons a selection, and opens a menu only by the setting', async () => {
    await desk.click(signal('DP.L'));
    await expect(desk.prompt).toContainText('Vlaková cesta od Dolní Polubný L');
    await desk.click(section('DP.1K'), 'right');
    await expect(desk.prompt).toBeEmpty();
    await expect(desk.menu).toBeHidden();
    await desk.click(section('DP.1K'), 'right');
    await expect(desk.menu).toContainText('Úsek Dolní Polubný 1K');
    await desk.press('Escape');

    await desk.button('Nastavení').click();
    await page.getByText('Pravé tlačítko otevírá menu').click();
    await desk.press('Escape');
    await desk.click(section('DP.1K'), 'right');
    await desk.sees(section('DP.1K'), COLOURS.grey);
    await expect(desk.menu).toBeHidden();
  });

  await test.step('the menu stands at the top left, explains its row and leaves out what does not apply', async () => {
    await desk.click(points('DP.4'));
    await expect(page.getByRole('menuitem')).toHaveText([
      'S-',
      'ZAV>',
      'ŠTÍT',
      'VÝL',
      'PORUCHA> ztráta dohledu',
      'PORUCHA> nejde přestavit',
      'PORUCHA> rozřez',
    ]);
    await expect(desk.menu.locator('[role=separator] + *')).toHaveText(['PORUCHA> ztráta dohledu']);
    await expect(desk.menu).toContainText('Přestavení do opačné polohy');
    const [menu, relief] = [await desk.menu.boundingBox(), await desk.relief.boundingBox()];
    expect([menu.x, Math.round(menu.y)]).toEqual([relief.x, Math.round(relief.y)]);
    await desk.press('p');
    await expect(desk.menu).toContainText('Zavedení cvičné poruchy: ztráta dohledu');
    await desk.press('Escape');
  });

  await test.step('a refusal gives every reason with its clause, and changes nothing', async () => {
    await desk.setRoute('De.L', 'De.3K');
    await expect(desk.warning.getByRole('heading')).toHaveText('NEPŘÍPUSTNÉ');
    await expect(desk.warning).toContainText('Úsek Desná V1 hlásí obsazení [ZTP 3.7.12]');
    await expect(desk.warning).toContainText('Úsek Desná 3K hlásí obsazení [ZTP 3.7.12]');
    await desk.press('Escape');
    await expect(desk.warning).toBeHidden();
    await desk.sees(signal('De.L'), COLOURS.grey);
  });

  await test.step('an open menu follows the railway, and its cursor never passes to another command', async () => {
    await desk.setRoute('DP.L', 'DP.1K');
    await desk.sees(signal('DP.L'), COLOURS.lightGreen);
    const other = await desk.openDesk('Traťový dispečer');
    await desk.click(signal('DP.L'));
    const rows = page.getByRole('menuitem').filter({ hasNotText: 'PORUCHA' });
    await expect(rows).toHaveText(['STŮJ', 'RC', 'AB>', 'PN>', 'ZAM>', 'ŠTÍT', 'STAV']);
    await other.choose(signal('DP.L'), 'STŮJ');
    await expect(desk.row('STŮJ')).toBeDisabled();
    await expect(desk.row('DN')).toBeEnabled();
    await desk.press('Enter', 'Escape');
    await desk.click(signal('DP.L'));
    await expect(rows).toHaveText(['DN', 'RC', 'AB>', 'PN>', 'ZAM>', 'ŠTÍT', 'STAV']);
  });
});

test('[ZTP 3.15.6] a risky command needs the confirmation page; an ordinary one does not', async ({
  sitDown,
  page,
  hear,
}) => {
  await page.clock.install();
  const desk = await sitDown({ manual: EVERY_STATION, script: [fault('06:02', 'false-occupation', 'DP.1K')] });
  await desk.pauseAndStride(20);
  await desk.setRoute('DP.L', 'DP.1K');
  await desk.choose(section('DP.1K'), 'NUZ>');
  await expect(desk.accepted).toContainText('Povel přijat: Změna označení');
  await expect(desk.confirmation).toBeHidden();
  expect(await hear(page)).toEqual([]);

  await test.step('it names the function, repeats its sound and keeps its conditions live', async () => {
    await desk.choose(station('DP'), 'NUZ>');
    await expect(desk.confirmation).toContainText(
      /S:Dolní Polubný.*F:Nouzové uvolnění závěru.*P1Úsek Dolní Polubný 1K/,
    );
    await expect(desk.confirmation).toContainText('KONEC SEZNAMU');
    await expect(desk.confirmation).not.toContainText('hlásí obsazení');
    await desk.type('as');
    await desk.runUntil(desk.confirmation, /Úsek Dolní Polubný 1K hlásí obsazení/);
    await expect(desk.confirmation.getByRole('textbox')).toHaveValue('');
    expect(await hear(page)).toHaveLength(1);
  });

  await test.step('a wrong word, Esc and two minutes of waiting all leave it undone', async () => {
    await desk.type('asdg');
    await desk.press('Enter');
    await expect(desk.confirmation).toContainText('Potvrzovací slovo nesouhlasí');
    await desk.press('Escape');
    await expect(desk.confirmation).toBeHidden();

    await desk.choose(station('DP'), 'NUZ>');
    await expect(desk.confirmation).toBeVisible();
    await page.clock.fastForward('01:45');
    await expect(desk.confirmation).toContainText(/t 01:[45]/);
    await page.clock.fastForward('00:15');
    await expect(desk.warning).toContainText('nebyla do 2 minut potvrzena');
    await desk.press('Escape');
  });

  await test.step('STOP stays within reach, and asdf with Enter carries the command out', async () => {
    await desk.choose(station('DP'), 'NUZ>');
    await desk.stop('Harrachov');
    await expect(desk.stops).toHaveText([/Stanice Harrachov/]);
    await desk.confirmation.getByRole('textbox').click();
    await desk.confirm();
    await expect(desk.accepted).toContainText('Povel přijat: Nouzové uvolnění závěru');
    await desk.openMenu(station('DP'));
    await expect(desk.row('NUZ<')).toBeVisible();
    await expect(desk.row('NUZ>')).toBeHidden();
  });
});

test('a long list of conditions must be read to its end, also where a button confirms', async ({ serve, page }) => {
  const { url } = await serve({ script: [{ at: '06:00', do: { type: 'stop.order', scope: { kind: 'rbc', id: 1 } } }] });
  const conditions = Array.from({ length: 13 }, (_, i) => ({
    code: 'emergency-stop',
    element: { kind: 'engine', id: i + 1 },
  }));
  await relayHost(page, (message) =>
    message.verdict?.status === 'confirm' ? { ...message, verdict: { status: 'confirm', conditions } } : message,
  );
  const desk = await Dispatcher.at(page, url);
  await desk.button('Nastavení').click();
  await page.getByText('potvrzovat napsáním slova').click();
  await desk.stops.getByRole('button').click();
  await expect(desk.confirmation).toContainText(/vozidlo 12 .*SEZNAM POKRAČUJE/);
  await expect(desk.confirmation).not.toContainText('vozidlo 13');
  await desk.button('Souhlasím').click();
  await expect(desk.confirmation).toContainText('Nejprve si přečtěte celý seznam');
  await expect(desk.stops).toHaveCount(1);

  await desk.press('PageDown');
  await expect(desk.confirmation).toContainText(/vozidlo 13 .*KONEC SEZNAMU/);
  await desk.button('Souhlasím').click();
  await expect(desk.stops).toHaveCount(0);
});
