import { expect, test } from 'vitest';
import { eventually, host, openDesk } from './desk.ts';

// In the default traffic, group 251 is dead from 06:00 to 06:10, and a train passes it at 06:01.
test('a finding and the history of its group outlast kill -9, and only the maintainer may ask for the inputs', async () => {
  const first = await host();
  const desk = await openDesk(first.url);
  const historyAt = async (at) => {
    const { answer } = await at.ask({ type: 'archive', query: { ask: 'unread-balises', period: { days: 2 } } });
    return answer.groups.map(({ group, misses, spells }) => [group, misses, spells[0].ended?.by]);
  };
  expect([desk.snapshot.view.alerts, await historyAt(desk)]).toEqual([{}, []]);
  await desk.clock({ speed: 60 });
  await eventually(() => expect(desk.view().groups[251].unread).toBe(true));
  await desk.clock({ paused: true });
  await eventually(async () => expect(await historyAt(desk)).toEqual([[251, expect.any(Number), undefined]]));
  const [[, misses]] = await historyAt(desk);
  await first.kill('SIGKILL');

  // The day begins anew. With the group mended, only an RBC that remembers the finding has reason to tell of it.
  const again = await openDesk((await host(first.data)).url);
  await again.command({ type: 'fault.set', fault: { kind: 'balise-unreadable', id: 251 }, active: false });
  expect(again.snapshot.view.groups[251].unread).toBe(true);
  await again.clock({ speed: 60 });
  await eventually(() =>
    expect(Object.values(again.view().alerts)).toMatchObject([{ kind: 'group-read-again', element: { id: 251 } }]),
  );
  await again.clock({ paused: true });
  await eventually(async () => expect(await historyAt(again)).toEqual([[251, misses, 'train']]));

  const [maintainer, dispatcher] = [await again.as('maintainer'), await again.as('dispatcher')];
  expect((await maintainer.ask({ type: 'inputs' })).inputs).toContainEqual(
    expect.objectContaining({ kind: 'crossing', values: { ableToWarn: true } }),
  );
  expect(await dispatcher.ask({ type: 'inputs' })).toMatchObject({
    type: 'error',
    message: expect.stringContaining('maintainer'),
  });
});
