import { COLOURS, number, section, signal, station } from './dispatcher.ts';
import { expect, fault, test } from './fixtures.ts';

/*
 * Olšinec on the corridor, from the Vranín end:
 *
 *                          ,-<Se5-- 5K --|
 *                      ,--'--<S3--- 3K ---L3>--.
 *   1L>-- 1LK --Se1>--x------<S1--- 1K ---L1>---x-- 1SK
 *   2L>-- 2LK --Se2>--x------<S2--- 2K ---L2>---x-- 2SK
 */
const OLSINEC = { layout: 'corridor', manual: ['Ol'], openAt: '06:00:02' };

async function atOlsinec(sitDown, exercise = {}) {
  const desk = await sitDown({ ...OLSINEC, ...exercise });
  await desk.pauseAndStride(8);
  await desk.show('Olšinec');
  return desk;
}

test('a shunting route is set by the mouse, and the shunter runs over it', async ({ sitDown, page }) => {
  const desk = await atOlsinec(sitDown, {
    timetable: [{ engine: 74_201, type: 'shunter', etcs: false, stands: 'Ol.5K' }],
  });
  await desk.click(signal('Ol.S2'), 'middle');
  await expect(desk.prompt).toContainText('Posunová cesta od Olšinec S2');
  await desk.click(section('Ol.V2-3'), 'middle');
  await expect(desk.prompt).toContainText('Posunová cesta od Olšinec S2 přes V2-3');
  await desk.press('Escape');

  await desk.sees(section('Ol.5K'), COLOURS.red);
  await desk.setRoute('Ol.Se5', 'Ol.1LK');
  await expect(desk.accepted).toContainText('Stavění posunové cesty');
  await desk.choose(signal('Ol.Se5'), 'STAV');
  await expect(desk.pane('Stav prvku').getByRole('heading', { level: 3 })).toHaveText('Posun zakázán');
  await desk.pauseAndStride(2);
  await desk.runUntil(desk.pane('Stav prvku'), /Posun dovolen/);
  await desk.sees(section('Ol.1LK'), COLOURS.white);
  await desk.run(60);
  await desk.sees(section('Ol.1LK'), COLOURS.red);
  await desk.sees(section('Ol.5K'), COLOURS.grey);
  await expect(page.getByRole('alert'), 'a move under a route is no alarm').toHaveCount(0);
});

test('a call-on route goes through the confirmation page, which lists every condition', async ({
  sitDown,
  page,
  hear,
}) => {
  const script = [fault('06:00', 'false-occupation', 'Ol.1K'), fault('06:00', 'false-occupation', 'Ol.1LK')];
  const desk = await atOlsinec(sitDown, { script });
  const ask = async () => {
    await desk.choose(signal('Ol.1L'), 'PN>');
    await desk.click(section('Ol.1K'));
    await expect(desk.confirmation).toContainText(
      /S:Olšinec.*F:Rozsvícení přivolávací návěsti.*P1Návěstidlo Olšinec 1L.*P2Úsek Olšinec 1K/,
    );
  };
  await ask();
  await expect(desk.confirmation.getByRole('list', { name: 'KONTROLOVANÉ PODMÍNKY' }).getByRole('listitem')).toHaveText(
    [/Úsek Olšinec 1LK hlásí obsazení/, /Úsek Olšinec 1K hlásí obsazení/, 'KONEC SEZNAMU'],
  );
  await desk.press('Escape');
  await desk.sees(signal('Ol.1L'), COLOURS.grey);
  expect(await hear(page)).toEqual([]);

  await ask();
  await desk.confirm();
  await desk.seesFlash(signal('Ol.1L'), COLOURS.white);
  await desk.choose(signal('Ol.1L'), 'STAV');
  const status = desk.pane('Stav prvku');
  await expect(status.getByRole('img')).toHaveAccessibleName('červené, bílé pomalu přerušované');
  expect(await hear(page)).toHaveLength(1);
  await desk.pauseAndStride(20);
  await desk.runUntil(status, /Stůj/);
  expect(await hear(page)).toEqual([]);
  await desk.choose(signal('Ol.1L'), 'RNZ');
  await desk.confirm();
  await desk.sees(signal('Ol.1L'), COLOURS.grey);
});

test('routes wait in the stack, where they are reordered, deleted and confirmed', async ({ sitDown, page }) => {
  const desk = await atOlsinec(sitDown);
  const word = (stackWord) => ({ station: 'Ol', stackWord });
  const stack = desk.pane('Zásobník');
  const entries = stack.getByRole('option');
  const note = '<b>pozor</b> na četu';

  await test.step('a label shows under the cursor, and stops a direct route until Enter', async () => {
    await desk.choose(section('Ol.1K'), 'ŠTÍT');
    await desk.type(note);
    await desk.press('Enter');
    await expect(desk.pane('Varovný štítek')).toBeHidden();
    await desk.setRoute('Ol.1L', 'Ol.1K');
    await expect(page.getByRole('alertdialog', { name: 'ŠTÍTEK' })).toContainText(`Úsek Olšinec 1K${note}`);
    await expect(desk.confirmation).toBeHidden();
    await desk.press('Escape');
    const { x, y } = await desk.pointOf(section('Ol.1K'));
    await page.mouse.move(x + 1, y);
    await expect(page.getByRole('note')).toHaveText(`ŠTÍTEK${note}`);
    await desk.sees(signal('Ol.1L'), COLOURS.grey);
  });

  await desk.click(word('VZ'));
  await expect(desk.accepted).toContainText('Volba do zásobníku');
  await desk.setRoute('Ol.1L', 'Ol.1K');
  await desk.setRoute('Ol.1L', 'Ol.3K');
  await desk.setRoute('Ol.1L', 'Ol.4K');
  await desk.click(word('EZ'));
  await expect(entries).toHaveText(['01 VC 1L → 1K', '02 VC 1L → 3K', '03 VC 1L → 4K']);
  await expect(stack.getByRole('status')).toContainText('čeká na potvrzení');

  await desk.press('End', 'Control+ArrowUp');
  await expect(entries).toHaveText([/1K/, /4K/, /3K/]);
  await entries.nth(1).hover();
  await page.mouse.down({ button: 'middle' });
  await entries.nth(2).hover();
  await page.mouse.up({ button: 'middle' });
  await expect(entries).toHaveText([/1K/, /3K/, /4K/]);
  await entries.nth(1).click();
  await desk.press('Delete');
  await expect(entries).toHaveText([/1K/, /4K/]);

  await desk.click(word('UPO'));
  await expect(page.getByRole('alertdialog')).toContainText(note);
  await desk.press('Enter');
  await desk.sees(signal('Ol.1L'), COLOURS.lightGreen);
  await desk.runUntil(entries, ['01 VC 1L → 4K']);
  await expect(stack.getByRole('status')).toContainText(/UPO .*(už má postavenou|pod závěrem)/);
  await entries.click();
  await stack.getByRole('button', { name: 'Smazat' }).click();
  await expect(entries).toHaveCount(0);
});

test('a train number is entered, changed, moved and removed, and a possession ends only by confirmation', async ({
  sitDown,
  page,
}) => {
  const desk = await atOlsinec(sitDown);
  await desk.choose(section('Ol.3K'), 'NOVÝ vlak');
  await desk.type('12a');
  await desk.press('Enter');
  await expect(desk.pane('Zadání čísla vlaku')).toContainText('Zadejte číslo vlaku od 1 do 999999');
  await desk.field('Číslo vlaku').fill('4711');
  await page.getByLabel('Směr jízdy').selectOption('k návěstidlu S3');
  await desk.button('Uložit').click();
  await desk.choose(number(4711), 'EDIT');
  await desk.type('4713');
  await desk.press('Enter');
  await expect(desk.pane('Změna čísla vlaku')).toBeHidden();
  const before = await desk.pointOf(number(4713));
  await desk.choose(number(4713), 'PŘESUŇ');
  await desk.click(section('Ol.4K'));
  await desk.button('Uložit').click();
  await expect(desk.accepted).toContainText('Přesun čísla vlaku');
  expect((await desk.pointOf(number(4713))).y).toBeGreaterThan(before.y);
  await desk.choose(number(4713), 'ZRUŠ');
  await desk.confirm();
  await expect.poll(() => desk.pointOf(number(4713))).toBeUndefined();

  await desk.choose(section('Ol.2K'), 'VÝL');
  await desk.type('podbíjení');
  await desk.press('Enter');
  await expect(desk.pane('Výluka')).toBeHidden();
  await desk.choose(section('Ol.2K'), 'VÝL');
  await desk.pane('Výluka').getByRole('textbox').fill('');
  await desk.press('Enter');
  await expect(desk.confirmation).toContainText(/F:Zrušení výluky.*má výluku „podbíjení“/);
  await desk.confirm();
  await expect(desk.pane('Výluka')).toBeHidden();
  await desk.click(station('Ol'));
  await desk.row('DESKA VNPN').click();
  await expect(desk.pane('Deska VNPN').getByRole('img'), 'a JOP station has the green lamp alone').toHaveAccessibleName(
    'Funkčnost VNPN: svítí',
  );
});
