import { COLOURS, engine, place, section, signal, station } from './dispatcher.ts';
import { expect, test } from './fixtures.ts';

// Free traffic opens as 16206 leaves Tanvald for Harrachov, and 16203 comes down to cross it at Desná.
const [UP, DOWN] = [84_001, 84_002];

test("[ZTP 3.15.7] a newcomer's first quarter of an hour on free traffic", async ({ sitDown }) => {
  const desk = await sitDown();
  const status = desk.pane('Stav vlaku');
  const speed = desk.trainItem('Rychlost');

  await test.step('trains are moving in FS, with no login and no set-up', async () => {
    await desk.button('Vlaky').click();
    await expect(desk.trains).toHaveText([/16203FS plný dohled[1-9]\d* km\/h/, /16206FS plný dohled[1-9]\d* km\/h/]);
    await desk.sees({ symbol: UP }, COLOURS.darkGreen);
    await desk.sees({ symbol: DOWN }, COLOURS.darkGreen);
    await desk.pauseAndStride(8);
  });

  await test.step('ASVC is switched off at one station', async () => {
    await desk.choose(station('DP'), 'ASVC<');
    await expect(desk.automatic('Dolní Polubný')).toHaveAttribute('aria-pressed', 'false');
    await expect(desk.automatic('Desná')).toHaveAttribute('aria-pressed', 'true');
    await desk.choose(engine(UP), 'STAV');
    await desk.runUntil(status, /čelo v km 28,/);
  });

  await test.step('two clicks set a route: light green, then dark green with the EoA at its end', async () => {
    const [track, exitSignal] = [await desk.pointOf(section('DP.1K')), await desk.pointOf(signal('DP.L1'))];
    await desk.sees(section('DP.1K'), COLOURS.grey);
    await desk.setRoute('DP.L', 'DP.1K');
    await desk.sees(section('DP.1K'), COLOURS.lightGreen);
    await desk.sees(signal('DP.L'), COLOURS.lightGreen);
    expect((await desk.pointOf({ eoa: UP })).x).toBeLessThan(track.x);

    await desk.runUntil(desk.why, /do km 30,755, protože návěstidlo Dolní Polubný L1 nemá postavenou vlakovou cestu/);
    // The track turns dark only once the train has acknowledged the MA.
    await desk.run();
    await desk.sees(section('DP.1K'), COLOURS.darkGreen);
    await desk.pause();
    await desk.sees({ eoa: UP }, COLOURS.darkGreen);
    const eoa = await desk.pointOf({ eoa: UP });
    expect(eoa.x).toBeGreaterThan(track.x);
    expect(eoa.x).toBeLessThanOrEqual(exitSignal.x);
    await desk.sees(section('DP.2K'), COLOURS.grey);
  });

  await test.step('with no ASVC the train stays past its departure time, on a red track', async () => {
    await desk.pauseAndStride(20);
    await desk.runUntil(desk.page.getByRole('timer'), /^06:(07:[4-5]|0[89])/);
    await desk.pauseAndStride(8);
    await expect(speed).toHaveText('0 km/h');
    await desk.sees(signal('DP.L1'), COLOURS.grey);
    await desk.sees(section('DP.1K'), COLOURS.red);
  });

  await test.step('a TSR is picked on the relief, and the train slows for it', async () => {
    await desk.choose(section('DP.2K'), 'PJ>');
    await desk.click(place('DP-Ko', 1400));
    await desk.click(place('DP-Ko', 2700));
    await expect(desk.field('Od km')).toHaveValue(/^32,[0-4]/);
    await expect(desk.field('Do km')).toHaveValue(/^33,[3-7]/);
    await desk.type('20');
    await desk.press('Enter');
    await expect(desk.tsrs).toHaveCount(1);
    expect(await desk.pointOf({ kind: 'tsr', id: 1 })).toBeDefined();

    await desk.automatic('Dolní Polubný').click();
    await desk.choose(engine(UP), 'STAV');
    await desk.runUntil(status, /čelo v km 31,.*Rychlost(45|50) km\/h/);
    await desk.runUntil(status, /čelo v km 32,[5-9]/);
    await expect(speed).toHaveText(/^(15|20) km\/h$/);
  });

  await test.step('two clicks stop the train, and it trips', async () => {
    await desk.click(engine(UP));
    await desk.row('STOP>').click();
    await expect(desk.stops).toHaveText([/Vlak 16206/]);
    await desk.runUntil(status, /Mód(TR|PT).*Rychlost0 km\/h/);
    await desk.sees({ symbol: UP }, COLOURS.red);
    await expect(desk.why).toContainText('nemá oprávnění k jízdě');
    expect(await desk.pointOf({ eoa: UP })).toBeUndefined();
    await expect(desk.alerts.filter({ hasText: 'mód TR' })).toHaveText([/Vlak 16206/]);
  });

  await test.step('a balise group went unread, and the desk has said so once', async () => {
    const alert = desk.alerts.filter({ hasText: 'nebyla přečtena' });
    await expect(alert).toHaveText([/Balízová skupina 251/]);
    await alert.getByText('Balízová skupina').click();
    await expect(desk.underCursor).toHaveText('Balízová skupina 251 · km 29,450 · nepřečtena');
    await alert.getByRole('button', { name: 'Potvrdit' }).click();
    await expect(alert).toHaveCount(0);
  });
});
