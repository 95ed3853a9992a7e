import { COLOURS, engine, station } from './dispatcher.ts';
import { expect, test, working } from './fixtures.ts';

test('[ZTP 3.19.1] [ZTP 3.19.5] a train turns brown in an excluded station, and is in Level 2 again once that is lifted', async ({
  sitDown,
}) => {
  const train = working(1, 101, ['Ta.1K', 'De.3K', 'DP.2K', 'Ko.3K'], '06:03');
  train.trains[0].calls[1].departs = '06:04';
  train.trains[0].calls[2].departs = '06:40';
  const desk = await sitDown({ openAt: '06:02', timetable: [train] });
  await desk.pauseAndStride(8);
  await desk.choose(station('DP'), 'VÝL ETCS>');
  await desk.confirm();
  await desk.choose(engine(1), 'STAV');

  await desk.runUntil(desk.trainItem('Mód'), /^FS/);
  await desk.sees({ symbol: 1 }, COLOURS.darkGreen);
  await desk.runUntil(desk.trainItem('Mód'), /^SN/);
  await desk.sees({ symbol: 1 }, COLOURS.brown);
  await desk.runUntil(desk.trainItem('Rychlost'), '0 km/h');
  await expect(desk.why).toHaveText(/Dolní Polubný má výluku ETCS/);

  await desk.choose(station('DP'), 'VÝL ETCS<');
  await desk.confirm();
  await desk.runUntil(desk.trainItem('Mód'), /^OS/);
  await desk.sees({ symbol: 1 }, COLOURS.orange);
});
