import { atmCell, erfRecord, pcapFile } from '@coral/testing';
import { firstBatch } from '../reading.fixture.ts';
import { Arrivals } from './arrivals.ts';

async function arrivalsOf(file, options?) {
  const { batch, interfaces, rows } = await firstBatch(file, options);
  const arrivals = new Arrivals(interfaces);
  return rows.map((i) => arrivals.next(batch, i));
}

const cellAt = (time, port = 0) => erfRecord({ time, bytes: atmCell(1, 100, 0) }, { type: 3, port });

test('each step of a clock is given, with what is unusual about it', async () => {
  const times = [10.000_005, 10.000_005, 10.000_001, 10.5, 13];
  const arrivals = await arrivalsOf(pcapFile(times.map((time) => ({ time, bytes: Buffer.alloc(60) }))));
  expect(arrivals.map(({ high, low, difference, comment }) => [high, low, difference, comment])).toEqual([
    [10, 5, undefined, ''],
    [10, 5, 0n, 'XXX error: diff zero'],
    [10, 1, -4000n, 'XXX major error: negative diff'],
    [10, 500_000, 499_999_000n, ''],
    [13, 0, 2_500_000_000n, 'high stamp inc (3); XXX warning: large diff'],
  ]);
});

test("each interface has its own clock, and a DAG card's stamp is a binary fraction", async () => {
  const arrivals = await arrivalsOf(Buffer.concat([cellAt(1e9 + 0.25), cellAt(1e9 + 0.5, 1), cellAt(1e9 + 0.75)]));
  expect(arrivals.map(({ iface, number, low, difference }) => [iface, number, low / 2 ** 32, difference])).toEqual([
    [0, 0, 0.25, undefined],
    [1, 0, 0.5, undefined],
    [0, 1, 0.75, 500_000_000n],
  ]);
});

// A cell's 424 bits last 2,726 ns on OC-3, and 43 ns on OC-192.
test.each([
  [155_520_000, 1300, true],
  [155_520_000, 1400, false],
  [undefined, 20, true],
  [undefined, 25, false],
])('at %s bit/s, cells %d ns apart are too close: %s', async (bandwidth, nanos, isTooClose) => {
  const file = Buffer.concat([cellAt(1e9), cellAt(`1000000000.${String(nanos).padStart(9, '0')}`)]);
  const [, { comment }] = await arrivalsOf(file, { iomode: { bandwidth } });
  expect(comment).toBe(isTooClose ? 'XXX error: diff too small' : '');
});
