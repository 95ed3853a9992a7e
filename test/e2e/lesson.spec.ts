import { readFileSync } from 'node:fs';
import { Dispatcher } from './dispatcher.ts';
import { expect, fault, test } from './fixtures.ts';
import { expectAccessible } from './pages.ts';

test('a newcomer gets through the guided lesson by clicking wherever it points', async ({ sitDown, page }) => {
  const desk = await sitDown(undefined, ['--exercise', 'guided-lesson']);
  const guide = desk.pane('První lekce');
  const told = (words) => expect(guide.getByRole('status')).toContainText(words);
  const follow = async (words) => {
    await told(words);
    const ring = page.locator('.guide-pointer');
    let box;
    // A panel that has just closed moves the relief, and the ring goes after it.
    await expect
      .poll(async () => JSON.stringify(box) === JSON.stringify((box = await ring.boundingBox())) && !!box, {
        intervals: [300],
      })
      .toBe(true);
    await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
  };

  await told('návěstidlo L');
  await expect(page.locator('.guide-pointer')).toHaveCount(1);
  await desk.button('Cvičení').click();
  await expect(page.locator('.guide-pointer')).toHaveCount(0);
  await desk.button('Cvičení').click();
  await expect(page.locator('.guide-pointer')).toHaveCount(1);
  await desk.button('Ukončit průvodce').click();
  await expect(page.locator('.guide-pointer')).toHaveCount(0);
  await expect(desk.pane('Cvičení')).toContainText('Postavte vjezdovou cestu');
  await desk.button('Zpět k průvodci').click();

  await follow('návěstidlo L');
  await expectAccessible(page, 'guide');
  await follow('kolej ve stanici');
  await follow('číslo vlaku');
  await follow('stav vlaku');
  await told('jak daleko');
  await expect(desk.why).toContainText(/má oprávnění k jízdě.*Desná L/);
  await desk.button('Rozumím, dál').click();
  await follow('STOP');
  await follow('vlak 16200');
  await follow('číslo vlaku');
  await follow('PROČ?');
  await expect(desk.why).toContainText('protože platí povel k nouzovému zastavení');
  await desk.button('Rozumím, dál').click();
  await follow('Odvolat');
  await told('napište asdf');
  await desk.confirm();
  await follow('Pomalé jízdy');
  await follow('Vybrat v reliéfu');
  await follow('začíná');
  await follow('končí');
  await follow('rychlost 30');
  await desk.type('30');
  await follow('Zavést');
  await expect(desk.pane('Rozbor').locator('.score')).toHaveText('100 / 100 Cvičení splněno');
});

test('[ZTP 3.15.5] a trainee works an exercise, replays a mistake, saves the report and opens the Help', async ({
  sitDown,
  page,
}) => {
  const trainer = await sitDown({
    title: 'Zkouška <b>tučně</b>',
    openAt: '06:00:02',
    end: '06:05',
    briefing: 'Hlídejte trať.',
    timetable: [
      {
        engine: 84_001,
        type: 'railcar',
        trains: [
          {
            number: 16_200,
            calls: [
              { track: 'Ta.1K', departs: '06:01' },
              { track: 'De.3K', arrives: '06:04' },
            ],
          },
        ],
      },
    ],
    script: [
      { at: '06:00', do: { type: 'tsr.add', track: '1', fromKm: 27.9, toKm: 28.2, speed: 30 } },
      { name: 'tree', at: '06:02', message: 'Na trati leží strom.' },
      fault('06:04', 'points-detection', 'Ko.1'),
    ],
    objectives: [
      { text: 'Určete výhybku.', culprit: { kind: 'points', id: 'Ko.1' }, hints: ['Je v Kořenově.'] },
      {
        text: 'Zastavte vlak.',
        after: 'tree',
        within: '30 s',
        stop: 16_200,
        rule: 'Zastavte ihned.',
        clause: 'ZTP 3.7.25',
      },
    ],
  });
  await trainer.pause();
  await trainer.button('Školitel').click();
  await page.getByRole('tab', { name: 'Plán', exact: true }).click();
  await expect(page.getByRole('row', { name: /Na trati leží strom/ })).toContainText(/za 1:\d\d/);
  await expectAccessible(page, 'plan');

  const desk = await trainer.openDesk('Traťový dispečer');
  const lesson = desk.pane('Cvičení');
  await expect(lesson.getByRole('listitem')).toHaveText([/Určete výhybku/]);
  await expect(lesson).not.toContainText(/strom|Kořenov/);
  await desk.button('Poradit (−3 body)').click();
  await expect(lesson).toContainText('Je v Kořenově.');
  await desk.field('Vadný prvek nebo vozidlo').fill('vyh korenov 1');
  await lesson.getByText('Výhybka Kořenov 1', { exact: true }).click();
  await desk.button('GVD').click();
  await expect(desk.pane('Grafikon').locator('.booked[data-train]')).toHaveCount(1);
  await expectAccessible(desk.page, 'lesson');
  await desk.button('Odpovědět').click();
  await expect(lesson.locator('[data-state=met]')).toHaveCount(1);

  // Of two objectives one is missed, which is 50 points, and the hint is 3.
  const debrief = desk.pane('Rozbor');
  await trainer.run(60);
  await expect(debrief.locator('.score')).toHaveText('47 / 100 Cvičení nesplněno', { timeout: 60_000 });
  await page.close();
  const mistake = debrief.locator('tr.mistake');
  await expect(mistake).toHaveText([/Zmeškané zastavení.*Zastavte ihned\. \[ZTP 3\.7\.25\]/]);
  await expect(debrief.locator('.actual[data-train="16200"]')).toHaveCount(1);
  await expect(debrief.locator('svg .restriction')).toHaveText('PJ 30');
  await expectAccessible(desk.page, 'debrief');
  await mistake.getByRole('button', { name: 'Přehrát 06:02:30' }).click();
  await expect(desk.page.locator('[data-replay]')).toContainText('06:02:30');
  await expect(debrief).toBeHidden();
  await desk.press('Escape');

  const saved = desk.page.waitForEvent('download');
  await desk.button('Uložit protokol').click();
  const report = readFileSync(await (await saved).path(), 'utf8');
  expect(report).toContain('<h1>Rozbor: Zkouška &lt;b&gt;tučně&lt;/b&gt;</h1>');
  expect(report).toContain('data-train="16200"');

  await desk.page.reload();
  await (await Dispatcher.at(desk.page)).press('Control+G');
  await expect(desk.pane('Grafikon').locator('.actual[data-train="16200"]')).toHaveCount(1);

  const opened = desk.page.context().waitForEvent('page');
  await desk.button('Nápověda').click();
  const help = await opened;
  await expect(help.getByRole('heading', { level: 1 })).toHaveText('Příručka dispečera');
  await expect
    .poll(() =>
      help
        .getByRole('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(1000);
  await expectAccessible(help, 'help');
  await help.getByRole('navigation').getByRole('link', { name: 'Příručka školitele' }).click();
  await expect(help.getByRole('heading', { name: 'Rozbor a protokol' })).toBeVisible();
});
