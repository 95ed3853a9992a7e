import { AxeBuilder } from '@axe-core/playwright';
import { engine } from './dispatcher.ts';
import { expect, test, working } from './fixtures.ts';

//  Kořenov 3K ──── km 36.2 ~ TSR 30 ~ 36.7 ──── Harrachov L▶ ── 1K ── L1▶ km 39.145
const SITUATION = {
  openAt: '06:02:20',
  timetable: [working(1, 101, ['Ko.3K', 'Ha.1K'], '06:01')],
  script: [{ at: '06:00', do: { type: 'tsr.add', track: '1', fromKm: 36.2, toKm: 36.7, speed: 30 } }],
};

const figure = (desk, name) =>
  desk
    .pane('Displej strojvedoucího')
    .locator('dl > div')
    .filter({ has: desk.page.getByText(name, { exact: true }) })
    .locator('dd');
const graphOf = (desk) => desk.pane('Graf rychlosti').getByRole('img');

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include('.journey').analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
}

test("a train's graph and display follow it into a TSR, and show nothing once the host is lost", async ({
  sitDown,
  page,
}) => {
  const desk = await sitDown(SITUATION);
  await desk.pauseAndStride(4);
  await desk.choose(engine(1), 'JÍZDA');
  await expect(graphOf(desk)).toHaveAccessibleName(/EoA za \d+ m.*pomalá jízda 30 km\/h/);
  const [, eoa, from, to] = (await graphOf(desk).getAttribute('aria-label'))
    .match(/EoA za (\d+) m.* od (\d+) m do (\d+) m/)
    .map(Number);
  expect(Math.abs(to - from - 500), 'the length of the TSR').toBeLessThanOrEqual(2);
  expect(Math.abs(eoa - to - 2445), 'from its end to the exit signal').toBeLessThanOrEqual(15);

  await test.step('and they are drawn to that scale', async () => {
    const [train, tsr, end] = await Promise.all(
      ['.train circle', '.tsr rect', '.eoa'].map((part) => graphOf(desk).locator(part).boundingBox()),
    );
    const front = train.x + train.width / 2;
    const metres = (x) => ((x - front) / (end.x + end.width / 2 - front)) * eoa;
    expect(Math.abs(metres(tsr.x) - from)).toBeLessThan(15);
    expect(Math.abs(metres(tsr.x + tsr.width) - to)).toBeLessThan(15);
    await expect(graphOf(desk).locator('.curve')).toHaveCount(5);
  });
  await expectAccessible(page);

  await expect(desk.pane('Displej strojvedoucího')).toContainText('FS plný dohled');
  await desk.runUntil(figure(desk, 'Cílová'), '30 km/h');
  await desk.runUntil(figure(desk, 'Dovolená'), '30 km/h');

  await desk.stop('Vlak 101');
  await expect(page.getByRole('option').last()).toHaveAccessibleName(/RBC → vlak: 16 Nepodmíněné nouzové zastavení$/);
  await desk.runUntil(desk.pane('Displej strojvedoucího'), /TR nedovolené projetí.*Nouzová brzda ETCS/);

  await desk.host.stop();
  await expect(desk.pane('Jízda vlaku')).toContainText('Stav není znám.');
  await expect(desk.pane('Jízda vlaku').getByRole('img')).toHaveCount(0);
});

test('the radio chart opens a message to its fields, by keyboard alone', async ({ sitDown, page }) => {
  const desk = await sitDown(SITUATION);
  await desk.press('F8', 'F3');
  await expect(desk.trains).toHaveCount(1);
  await desk.press('ArrowDown', 'Enter');
  await expect(desk.row('PROČ?')).toBeFocused();
  await desk.press('j', 'Enter');
  await expect(page.getByRole('option').first()).toBeVisible();

  // SUBSET-026 3.5.3.7: the on-board calls, and the RBC answers with its version.
  await desk.press('Home');
  await expect(page.getByRole('option', { name: 'vlak → RBC: 155 Zahájení relace' })).toBeFocused();
  await desk.press('ArrowDown', 'Enter');
  const fields = desk.pane('Pole zprávy');
  await expect(fields).toContainText(/32 Verze systému RBC.*RBC → vlak/);
  // 7.5.1.79: version 1.1 is 001 0001.
  await expect(fields).toContainText('M_VERSION17 (1.1)');
  await expectAccessible(page);

  await desk.press('Escape');
  await expect(graphOf(desk)).toBeVisible();
  await desk.button('English').click();
  await expect(page.getByRole('option', { name: 'RBC → train' }).first()).toBeVisible();
  await desk.press('Escape');
  await expect(desk.pane('Journey')).toBeHidden();
  await expect(desk.relief).toBeFocused();
});

test("a dispatcher's panel has the RBC's picture and the radio, but no cab", async ({ sitDown }) => {
  const main = await sitDown(SITUATION);
  await main.pause();
  const desk = await main.openDesk('Traťový dispečer');
  await desk.choose(engine(1), 'STAV');
  await desk.button('Jízda vlaku').click();
  await expect(desk.pane('Graf rychlosti')).toContainText('podle RBC');
  await expect(graphOf(desk)).toHaveAccessibleName(/pomalá jízda 30 km\/h/);
  await expect(desk.page.getByRole('option').first()).toBeVisible();
  await expect(desk.pane('Displej strojvedoucího')).toHaveCount(0);
});

//  Zálesná ──── km 53.9 3 kV ╌╌ 25 kV ──── Mezibor ──── km 60.7 L2 ‖ NTC ──── Třebín
test('the display announces a change of traction and of level, and follows the train through both', async ({
  sitDown,
  page,
}) => {
  const timetable = [working(1, 101, ['Za.1K', 'Me.1K', 'Tr.1K'], '06:01', { type: 'electric-unit' })];
  timetable[0].trains[0].calls[1].passes = '06:06';
  const desk = await sitDown({ layout: 'corridor', openAt: '06:03:30', timetable });
  await desk.pauseAndStride(6);
  await desk.press('F3');
  await expect(desk.trains).toHaveCount(1);
  await desk.press('ArrowDown', 'Enter');
  await desk.row('JÍZDA').click();
  const display = desk.pane('Displej strojvedoucího');
  await desk.runUntil(display, /L2 · RBC \d+.*Stáhněte sběrač za \d+ m.*Soustava 25 kV AC za \d+ m/);
  await desk.runUntil(display, /Sběrač je stažen|Hlavní vypínač je vypnut/);
  await expectAccessible(page);
  await desk.runUntil(display, /Přechod do úrovně NTC za \d+ m/);
  await desk.runUntil(display, /SN národní systém.*NTC/);
  await expect(figure(desk, 'Dovolená')).not.toContainText('km/h');
});
