import { PNG } from 'pngjs';
import { COLOURS, engine, RBC } from './dispatcher.ts';
import { expect, fault, test, working } from './fixtures.ts';

const unfitted = working(9, 909, ['Ta.3K', 'De.3K'], '06:06', { etcs: false });
const UNFITTED = { kind: 'number', id: 909 };

const UNIT = {
  length: 73,
  mass: 150,
  power: 2000,
  force: 190,
  maxSpeed: 140,
  serviceBrake: 1,
  emergencyBrake: 1.4,
  brakeDelay: 2,
  kind: 'passenger',
  cantDeficiency: 150,
  axleLoad: 'C2',
  traction: ['dc3kV', 'ac25kV', 'diesel'],
};

const tsr = (fromKm, toKm, speed) => ({ at: '06:00', do: { type: 'tsr.add', track: '1', fromKm, toKm, speed } });

test("[ZTP 3.15.14] a train's menu gives the speed of its last report; an unfitted train's gives none", async ({
  sitDown,
}) => {
  const desk = await sitDown({
    openAt: '06:03:30',
    timetable: [working(1, 101, ['Ko.3K', 'Ha.1K'], '06:01'), unfitted],
    manual: ['Ta'],
    script: [tsr(34.9, 36.2, 25), tsr(36.2, 38.6, 40), fault('06:07', 'radio-loss', 1)],
  });
  await desk.pauseAndStride(8);
  await desk.click(UNFITTED);
  await expect(desk.menu).toContainText('Vlak 909');
  await expect(desk.menu).not.toContainText('km/h');
  await desk.row('PROČ?').click();
  await expect(desk.why).toHaveText(/^Vlak 909 nemá oprávnění k jízdě, protože nekomunikuje s RBC/);

  await desk.click(engine(1));
  await expect(desk.menu).toContainText(/Vlak 101\s*FS 25 km\/h/);
  await desk.runUntil(desk.menu, /FS 40 km\/h/);
  // With no radio for T_NVCONTACT, 180 s, the train brakes to a stand. The RBC has heard nothing of that.
  await desk.pauseAndStride(20);
  await desk.runUntil(desk.page.getByRole('timer'), /^06:(10:[3-5]|11)/);
  await expect(desk.menu).toContainText('FS 40 km/h');
});

test('[ZTP 3.15.15] the status gives the nine items for one train, and STAV for all', async ({ sitDown }) => {
  const desk = await sitDown(
    {
      openAt: '06:03:30',
      trainTypes: { unit: UNIT },
      timetable: [
        working(1, 4711, ['Ko.3K', 'Ha.1K'], '06:01', { type: 'unit' }),
        working(2, 5822, ['Ta.1K', 'De.1K'], '06:02:30'),
        unfitted,
      ],
      script: [tsr(34.9, 38.6, 35)],
    },
    ['--etcs-version', '2'],
  );
  await desk.pause();
  const items = {
    'Číslo vlaku': '4711',
    Mód: 'FS plný dohled',
    Rychlost: '35 km/h',
    'Nejvyšší rychlost': '140 km/h',
    Délka: '73 m',
    Kategorie: 'nedostatek převýšení 150 mm',
    'Nápravový tlak': 'C2',
    Trakce: '3 kV DC, 25 kV 50 Hz, nezávislá',
    'Nouzový stop': 'ne',
  };
  await desk.choose(engine(1), 'STAV');
  await expect(desk.pane('Stav vlaku').getByRole('term')).toHaveText(Object.keys(items));
  await expect(desk.pane('Stav vlaku').getByRole('definition')).toHaveText(Object.values(items));

  await desk.choose(RBC, 'STAV');
  await expect(desk.page.getByRole('columnheader')).toHaveText(Object.keys(items));
  await expect(desk.trains, 'the unfitted train is not listed').toHaveText([
    Object.values(items).join(''),
    /^5822.*nezávisláne$/,
  ]);
  await desk.stop('Vlak 4711');
  await expect(desk.trains).toHaveText([/UPLATNĚN$/, /ne$/]);
});

test('[ZTP 3.15.15] the cursor keeps its train as others join and leave the list', async ({ sitDown, page }) => {
  const desk = await sitDown({
    openAt: '06:01:30',
    manual: ['Ha'],
    timetable: [
      working(1, 300, ['Ta.1K', 'De.1K'], '06:01', { leaves: true }),
      working(2, 500, ['Ko.3K', 'Ha.1K'], '06:01'),
      working(3, 100, ['DP.2K', 'Ko.2K'], '06:09'),
    ],
  });
  await desk.pauseAndStride(20);
  await desk.button('Vlaky').click();
  await expect(desk.trains).toHaveText([/^300/, /^500/]);
  await desk.trains.nth(1).getByRole('rowheader').click();
  const { x, y } = await desk.trains.nth(1).boundingBox();
  const underPointer = () =>
    page.evaluate((at) => document.elementFromPoint(...at).closest('[role=row]').textContent, [x + 20, y + 5]);

  await desk.runUntil(desk.trains, [/spojení skončilo/, /^500/, /^100/]);
  expect(await underPointer()).toMatch(/^500/);

  // Once the pointer has left, the list closes up and sorts itself, and the keyboard's cursor goes with its train.
  await page.mouse.move(0, 0);
  await expect(desk.trains).toHaveText([/^100/, /^500/]);
  await expect(page.getByRole('row', { selected: true })).toHaveText(/^500/);
  await expect(desk.why).toHaveText(/^Vlak 500 /);
  await desk.press('Enter');
  await expect(desk.menu).toContainText('Vlak 500');
});

test('[JOP 13.12] a run in SR and an emergency stop show on the relief for as long as they last', async ({
  sitDown,
  page,
}) => {
  const desk = await sitDown({ openAt: '06:01:30', timetable: [working(3, 303, ['Ko.1K', 'Ta.1K'], '06:03')] });
  await desk.pauseAndStride(8);
  await desk.choose(engine(3), 'STAV');
  await desk.sees({ symbol: 3 }, COLOURS.blue);
  await desk.runUntil(page.getByRole('timer'), /^06:02/);
  await desk.sees({ symbol: 3 }, COLOURS.blue);
  await desk.pauseAndStride(2);
  await desk.runUntil(desk.trainItem('Rychlost'), /^[1-9]/);
  await desk.sees({ symbol: 3 }, COLOURS.blue);
  // ZTP 3.10.25: once its position is certain it has MA OS, and FS after the TAF at the next signal.
  await desk.runUntil(desk.trainItem('Mód'), /^OS/);
  await desk.sees({ symbol: 3 }, COLOURS.orange);
  await desk.pauseAndStride(20);
  await desk.runUntil(desk.trainItem('Mód'), /^FS/);
  await desk.sees({ symbol: 3 }, COLOURS.darkGreen);

  await desk.stop('Vlak 303');
  await desk.runUntil(page.getByRole('timer'), /^06:1[1-9]/);
  await desk.sees({ symbol: 3 }, COLOURS.red);
  const { x, y } = await desk.pointOf({ symbol: 3 });
  const number = async () =>
    (await page.screenshot({ clip: { x, y: y - 5, width: 60, height: 10 } })).toString('base64');
  const phase = await number();
  await expect.poll(number, { message: 'its number flashes', intervals: [130] }).not.toBe(phase);
  await desk.button('Odvolat: Vlak 303').click();
  await desk.confirm();
  await expect(desk.stops).toHaveCount(0);
  await desk.pointOf({ symbol: 3 });
  expect(await desk.watch(number), 'and is steady once the stop is revoked').toHaveLength(1);
});

/** From the pixels of a train on the open line: the narrow end of its symbol, and where its white number is. */
async function readSymbol(desk, id, colour) {
  const point = await desk.pointOf({ symbol: id });
  const clip = { x: Math.floor(point.x) - 100, y: Math.floor(point.y) - 20, width: 200, height: 40 };
  const { data } = PNG.sync.read(await desk.page.screenshot({ clip }));
  const colourAt = (i) => `#${data.subarray(i * 4, i * 4 + 3).toString('hex')}`;
  const symbol = new Set([20 * clip.width + 100]);
  for (const i of symbol) {
    for (const next of [i - 1, i + 1, i - clip.width, i + clip.width]) if (colourAt(next) === colour) symbol.add(next);
  }
  const columns = [...symbol].map((i) => i % clip.width);
  const rows = [...new Set([...symbol].map((i) => Math.floor(i / clip.width)))];
  const [left, right] = [Math.min(...columns), Math.max(...columns)];
  const heightAt = (x) => columns.filter((column) => column === x).length;
  const hasWhite = (from) =>
    rows.some((y) => Array.from({ length: 20 }, (_, x) => colourAt(y * clip.width + from + x)).includes('#ffffff'));
  return {
    pointsTo: { 1: 'right', '-1': 'left' }[Math.sign(heightAt(left) - heightAt(right))],
    numberOn: [hasWhite(left - 20) && 'left', hasWhite(right + 1) && 'right'].filter(Boolean),
  };
}

test('[ZTP 3.15.8] the symbol stands before the number, with its direction and the colour of its mode; an unfitted train has none', async ({
  sitDown,
}) => {
  const desk = await sitDown({
    openAt: '06:03',
    timetable: [
      working(1, 101, ['Ko.3K', 'Ha.1K'], '06:01'),
      working(2, 202, ['De.1K', 'Ta.1K'], '06:07'),
      // These have no position to start a mission from. One still waits in SR; the other has found a group, and is in OS.
      working(3, 303, ['Ko.1K', 'DP.1K'], '06:01'),
      working(4, 404, ['Ko.2K', 'DP.2K'], '06:05'),
      unfitted,
    ],
    manual: ['Ta', 'De'],
    // Before its driver presses Start, so that the RBC goes on knowing it in SB.
    script: [fault('06:04:05', 'radio-loss', 2)],
  });
  await desk.pauseAndStride(20);
  await desk.sees({ symbol: 1 }, COLOURS.darkGreen);
  await desk.sees({ symbol: 3 }, COLOURS.orange);
  await desk.sees({ symbol: 4 }, COLOURS.blue);
  expect(await desk.pointOf(UNFITTED)).toBeDefined();
  expect(await desk.pointOf({ symbol: 9 })).toBeUndefined();
  expect(await readSymbol(desk, 1, COLOURS.darkGreen), 'towards Harrachov').toEqual({
    pointsTo: 'right',
    numberOn: ['right'],
  });
  expect(await readSymbol(desk, 3, COLOURS.orange), 'towards Tanvald').toEqual({
    pointsTo: 'left',
    numberOn: ['right'],
  });

  await desk.stop('Vlak 101');
  await desk.button('Vlaky').click();
  await desk.runUntil(desk.trains, [/^101PT/, /^202SB/, /^303/, /^404/]);
  await desk.sees({ symbol: 1 }, COLOURS.red);
  await desk.sees({ symbol: 2 }, COLOURS.grey);
});
