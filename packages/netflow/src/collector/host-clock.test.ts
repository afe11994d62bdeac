import { HostClock } from './host-clock.ts';

const [START, YEAR] = [1.7e12, 31_557_600_000];

/** Reads the clock once every 10 s while it is wrong by each of `errors`, and gives the errors that were believed. */
function believed(errors, errorsAtStart = []) {
  const [warnings, pending] = [[], [...errorsAtStart]];
  let elapsed = 0;
  const clocks = { wall: () => START + elapsed + (pending.shift() ?? 0), elapsed: () => elapsed };
  const clock = new HostClock(clocks, 25_000, { warn: (line) => warnings.push(line) });
  pending.push(...errors);
  return [errors.map(() => ((elapsed += 10_000), clock.now() - START - elapsed)), warnings];
}

test('wrong readings are passed over, even the first', () => {
  expect(believed([0, YEAR, 0, -YEAR, -YEAR, 0], [YEAR])).toEqual([[0, 0, 0, 0, 0, 0], []]);
});

test('drift is followed at once, and a step once it has lasted', () => {
  expect(believed([20, ...Array(4).fill(2 * YEAR + 20)])).toEqual([
    [20, 20, 20, 20, 2 * YEAR + 20],
    [expect.stringContaining('forward by 2 years')],
  ]);
});
