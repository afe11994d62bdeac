import { openStore, storeIntervals } from '../index.ts';
import { intervalOf, START } from '../traffic.fixture.ts';

test('each interval of a short idle run has its own time and length', async () => {
  const store = await openStore();
  await storeIntervals(store, [intervalOf(START, 5, [], { repeats: 3 })], { monitor: 'm' });
  expect((await store.totals({ from: START, to: START + 60 })).points).toMatchObject(
    [0, 5, 10].map((at) => ({ from: START + at, to: START + at + 5, seconds: 5 })),
  );
});
