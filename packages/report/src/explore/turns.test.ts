import { setImmediate } from 'node:timers/promises';
import { Turns } from './turns.ts';

test('two run at once, in order, and a failure gives up its turn', async () => {
  const [turns, seen] = [new Turns(2), []];
  let running = 0;
  const work = async (n) => {
    seen.push([n, ++running]);
    await setImmediate();
    running--;
    if (n < 2) throw new Error('no');
  };
  await Promise.allSettled([0, 1, 2, 3, 4].map((n) => turns.take(() => work(n))));
  expect([seen.map(([n]) => n), Math.max(...seen.map(([, count]) => count))]).toEqual([[0, 1, 2, 3, 4], 2]);
});
