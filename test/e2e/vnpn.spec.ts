import { COLOURS, signal, station } from './dispatcher.ts';
import { expect, fault, test, working } from './fixtures.ts';

/** An unfitted train starts from track 3 at 06:02, and passes the exit signal at Stop within half a minute. */
const passingAtStop = (at, next) => ({
  layout: 'corridor',
  manual: [at],
  openAt: '06:01:50',
  timetable: [working(9, 909, [`${at}.3K`, `${next}.3K`], '06:02', { etcs: false })],
  script: [fault('06:00', 'driver-passes-stop', 9)],
});

const near = (hertz, tolerance) => (sound) => Math.abs(sound.hertz - hertz) <= tolerance;
const isSiren = near(660, 30);
const isUnbroken = ({ seconds }) => seconds.length === 1;

test('[VNPN 2.4.1.1] [VNPN 2.4.1.2] [VNPN 2.4.3.2] an alarm, from its flash to VNPN<', async ({
  sitDown,
  page,
  hear,
}) => {
  const desk = await sitDown(passingAtStop('Ol', 'Kr'));
  const mark = { vnpn: 'Ol.L3' };
  const alarmSound = async (at) => (await hear(at)).filter(isUnbroken);
  await desk.pauseAndStride(8);
  await desk.show('Olšinec');
  expect(await desk.pointOf(mark), 'no mark before the alarm').toBeUndefined();
  expect(await hear(page)).toEqual([]);
  await desk.runUntil(desk.alarm, /^06:02:\d\d Olšinec: Nedovolené projetí návěstidla L3\.$/);

  await test.step('a yellow mark flashes at the tip of the signal', async () => {
    await desk.seesFlash(mark, COLOURS.yellow);
    expect((await desk.pointOf(mark)).x).toBeGreaterThan((await desk.pointOf(signal('Ol.L3'))).x);
  });

  await test.step('the siren gives groups of half-second tones at 660 Hz, 5 s apart', async () => {
    expect((await hear(page)).filter(isSiren).map(({ seconds }) => seconds)).toEqual([[0.5, 0.5, 0.5, 0.5, 0.5, 5]]);
  });

  await test.step('neither muting nor the volume lowers its sound, and TAB ends it', async () => {
    const loud = await alarmSound(page);
    expect(loud).toHaveLength(1);
    await desk.button('Nastavení').click();
    await page.getByLabel('Hlasitost').fill('0.1');
    await desk.press('Escape');
    await desk.button('Ztišit na 1 min').click();
    await expect.poll(() => hear(page)).toEqual(loud);
    await desk.button('Ztišit na 1 min').click();
    await desk.press('Backspace');
    expect(await alarmSound(page)).toEqual(loud);
    await desk.press('Tab');
    expect(await alarmSound(page)).toEqual([]);
    await expect(desk.alarm).toBeVisible();
  });

  await test.step('only a desk that works the station, or is offered it, is told; ENTER confirms', async () => {
    const local = await desk.openDesk('Výpravčí Olšinec');
    await local.press('F6');
    await expect.poll(async () => (await hear(local.page)).some(isSiren)).toBe(true);
    await expect(local.alarm).toBeHidden();
    expect(await alarmSound(local.page)).toEqual([]);
    await desk.press('Escape');
    await desk.choose(station('Ol'), 'PŘEDAT>');
    await expect(local.alarm).toContainText('Nedovolené projetí návěstidla L3.');
    expect(await alarmSound(local.page)).toHaveLength(1);
    await local.press('Enter');
    await expect(local.alarm).toBeHidden();
    expect(await alarmSound(local.page)).toEqual([]);
    await local.page.close();
    await expect(desk.alarm).toBeHidden();
  });

  await test.step('the mark lasts until VNPN<, which stands first in its menu', async () => {
    await desk.seesFlash(mark, COLOURS.yellow);
    await desk.click(mark);
    await desk.pauseAndStride(2);
    await desk.runUntil(desk.menu, /VNPN</);
    await desk.press('Escape');
    await desk.click(mark);
    await expect(page.getByRole('menuitem').first()).toHaveText('VNPN<');
    await desk.press('Enter');
    await expect(desk.confirmation).toContainText('Návěstidlo Olšinec L3 bylo nedovoleně projeto');
    await desk.confirm();
    await expect.poll(() => desk.pointOf(mark)).toBeUndefined();
    expect(await hear(page)).toEqual([]);
  });

  await test.step('a failed detector shows a steady red mark, and is no alarm', async () => {
    await desk.choose(signal('Ol.L1'), 'PORUCHA> detekční prvek VNPN');
    await desk.runUntil(desk.alerts, [/Olšinec: Porucha detekčního prvku VNPN - L1/]);
    await desk.seesSteady({ vnpn: 'Ol.L1' }, COLOURS.red);
    expect(await hear(page)).toEqual([]);
  });
});

test('[VNPN 2.5.1] the panel of a station with no JOP flashes and sounds until its counted button is pulled', async ({
  sitDown,
  page,
  hear,
}) => {
  const main = await sitDown(passingAtStop('Po', 'Za'));
  await main.pauseAndStride(8);
  const desk = await main.openDesk('Výpravčí Podskalice');
  const panel = desk.pane('Deska VNPN');
  const lamp = (name) => panel.getByRole('img', { name, exact: true });
  const tone = async () => (await hear(desk.page)).filter(near(1400, 280));
  await desk.button('Převzít (MP)').click();
  await desk.confirm();
  await expect(panel).toBeHidden();
  expect(await tone()).toEqual([]);

  await main.runUntil(panel, /Výstraha NPN/);
  await expect(desk.alarm, 'it has no JOP to give the message').toBeHidden();
  for (const name of ['Výstraha NPN', 'Zábleskové světlo', 'Funkčnost VNPN'])
    await expect(lamp(`${name}: svítí`)).toBeVisible();
  const flashing = () => lamp('Zábleskové světlo: svítí').evaluate((light) => getComputedStyle(light).backgroundImage);
  const phase = await flashing();
  await expect.poll(flashing, { intervals: [130] }).not.toBe(phase);
  const [{ seconds, gain }] = await tone();
  expect(seconds, '0.25 Hz').toEqual([2, 2]);
  await expect.poll(async () => (await tone())[0].gain).toBeGreaterThan(gain);

  await expect(panel.getByRole('status', { name: 'Počítadlo obsluhy' })).toHaveText('00000');
  await desk.button('Potvrzení VNPN').click();
  await expect(panel.getByRole('status', { name: 'Počítadlo obsluhy' })).toHaveText('00001');
  for (const name of ['Výstraha NPN', 'Zábleskové světlo']) await expect(lamp(`${name}: nesvítí`)).toBeVisible();
  expect(await hear(desk.page)).toEqual([]);

  await test.step('a sealed button puts out the green lamp', async () => {
    await expect(panel.getByRole('button', { name: 'Výluka VNPN' })).toHaveCount(2);
    await desk.button('Výluka VNPN zhlaví 1S').click();
    await desk.confirm();
    await expect(lamp('Funkčnost VNPN: nesvítí')).toBeVisible();
    await desk.button('Výluka VNPN zhlaví 1S').click();
    await expect(lamp('Funkčnost VNPN: svítí')).toBeVisible();
  });

  await test.step('so does a fault, whose bell rings until its button is pressed', async () => {
    await main.press('Escape');
    await main.show('Podskalice');
    await main.choose(station('Po'), 'PORUCHA> funkce VNPN');
    await main.runUntil(main.alerts, [/Podskalice: Porucha funkce VNPN/]);
    await expect(lamp('Zvonek poruchy: zvoní')).toBeVisible();
    expect(await hear(desk.page)).toHaveLength(1);
    await desk.button('Vypnutí zvonku').click();
    await expect(lamp('Zvonek poruchy: nezvoní')).toBeVisible();
    await expect(lamp('Funkčnost VNPN: nesvítí')).toBeVisible();
    expect(await hear(desk.page)).toEqual([]);
    expect(await hear(page)).toEqual([]);
  });
});
