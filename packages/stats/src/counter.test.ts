import { countIntervals } from './counter.ts';
import { batchOf, frame } from './packets.fixture.ts';
import { PortSummaryCounter } from './port-summary.ts';

test('each interval has its own rows, and an error in the input comes after them and closes the counter', async () => {
  const packets = (count) => ({ type: 'packets', batch: batchOf(Array(count).fill(frame())) });
  async function* events() {
    yield* [packets(1), packets(2), { type: 'end', begin: 0n }, { type: 'end', begin: 10n }];
    yield* [packets(4), { type: 'end', begin: 20n }];
    throw new Error('cut short');
  }
  const counter = new PortSummaryCounter();
  const close = jest.spyOn(counter, 'close');
  const seen = [];
  const read = async () => {
    for await (const { begin, rows } of countIntervals(events(), counter)) {
      seen.push([begin, ...Array.from(rows, (row) => row.packets)]);
    }
  };
  await expect(read()).rejects.toThrow('cut short');
  expect(seen).toEqual([[0n, 3], [10n], [20n, 4]]);
  expect(close).toHaveBeenCalledTimes(1);
});
