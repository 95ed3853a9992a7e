import { engine } from './dispatcher.ts';
import { expect, test, working } from './fixtures.ts';

//  Olšinec 3K ──── tunnel, km 16.2 to 16.82 ──── Křižanec 1L▶ ── 4K
//                                                             ╲─ 6K, with no wires
test('[ZTP 3.15.17] a route onto an unwired track sounds and says that the traction does not match', async ({
  sitDown,
}) => {
  const desk = await sitDown({
    layout: 'corridor',
    manual: ['Kr'],
    openAt: '06:05',
    timetable: [working(1, 101, ['Ol.3K', 'Kr.4K'], '06:01', { type: 'dc-freight' })],
  });
  const notes = await desk.listen();
  await desk.pauseAndStride(8);
  await desk.choose(engine(1), 'JÍZDA');
  await expect(desk.pane('Graf rychlosti').getByRole('img')).toHaveAccessibleName(
    /Zákaz zastavení od.*Reverz dovolen od/,
  );
  await desk.press('Escape');
  await expect(desk.alerts).toHaveCount(0);

  await desk.setRoute('Kr.1L', 'Kr.6K');
  await desk.runUntil(desk.alerts, /Trakční systém vozidla neodpovídá trati/);
  await expect(desk.alerts).toHaveText(/Křižanec 1L: Trakční systém.*6K nemá trakční vedení \(vlak 101\)/);
  expect(await notes()).toBeGreaterThan(0);
});
