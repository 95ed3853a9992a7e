import { COLOURS, Dispatcher, engine, section, signal } from './dispatcher.ts';
import { expect, relayHost, test, working } from './fixtures.ts';

//  Kořenov 3K ─L3▶──────── open line ──────── Harrachov L▶ ─── 1K ─── L1▶
const TO_HARRACHOV = [working(1, 101, ['Ko.3K', 'Ha.1K'], '06:01')];

test('[ZTP 3.15.7] [ZTP 3.15.8] an MA OS past a call-on aspect is orange, as are its EoA and then its train', async ({
  sitDown,
  page,
}) => {
  const desk = await sitDown({ openAt: '06:05', manual: ['Ha'], timetable: TO_HARRACHOV });
  await desk.pauseAndStride(8);
  await desk.choose(engine(1), 'STAV');
  await desk.sees({ eoa: 1 }, COLOURS.darkGreen);
  await desk.sees(section('Ha.1K'), COLOURS.grey);

  await desk.choose(signal('Ha.L'), 'PN>');
  await desk.click(section('Ha.1K'));
  await desk.confirm();
  await desk.pauseAndStride(2);
  await desk.runUntil(page.getByRole('timer'), /^06:05:[2-5]/);
  await expect(desk.why).toHaveText(/\(OS\).* Harrachov L1/);
  await desk.sees(section('Ha.1K'), COLOURS.orange);
  await desk.sees({ eoa: 1 }, COLOURS.orange);

  await desk.runUntil(desk.trainItem('Mód'), /^OS/);
  await desk.sees({ symbol: 1 }, COLOURS.orange);
  await desk.button('Jízda vlaku').click();
  await expect(desk.pane('Graf rychlosti').getByRole('img')).toHaveAccessibleName(
    /EoA za (\d+) m.*mód OS od \d+ m do \1 m/,
  );
});

test('[ZTP 3.15.8] each mode has the colour of its letter, a to i', async ({ serve, page }) => {
  const modes = {
    FS: COLOURS.darkGreen,
    OS: COLOURS.orange,
    SR: COLOURS.blue,
    TR: COLOURS.red,
    SB: COLOURS.grey,
    PT: COLOURS.red,
    NL: COLOURS.brown,
    SF: COLOURS.red,
    SN: COLOURS.brown,
    RV: COLOURS.yellow,
    UN: COLOURS.brown,
    SH: COLOURS.white,
  };
  // No one run passes through them all, so the mode is changed on its way to the desk.
  let [mode, train] = [];
  await relayHost(page, (message) => {
    train = message.view?.trains[1] ?? message.changes?.trains?.[1] ?? train;
    if (mode && message.changes) message.changes.trains = { 1: { ...train, mode } };
    return message;
  });
  const desk = await Dispatcher.at(page, (await serve({ openAt: '06:03', timetable: TO_HARRACHOV })).url);
  await desk.pause();
  await desk.choose(engine(1), 'STAV');
  for (const [name, colour] of Object.entries(modes)) {
    mode = name;
    await expect(desk.trainItem('Mód')).toHaveText(new RegExp(`^${name} `));
    await desk.sees({ symbol: 1 }, colour);
  }
});

test('ZKR puts the signal to Stop once the train has agreed, and tells the dispatcher', async ({ sitDown }) => {
  const desk = await sitDown({ openAt: '06:03', timetable: TO_HARRACHOV });
  await desk.pauseAndStride(2);
  await desk.choose(signal('Ha.L'), 'ZKR');
  await desk.runUntil(desk.alerts, [/INFO.*Harrachov L: vlak zkrácení oprávnění přijal a zastaví zde \(vlak 101\)/]);
  await desk.sees(signal('Ha.L'), COLOURS.grey);
});
