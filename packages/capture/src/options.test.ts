import { erfRecord, pcapFile, scratchFile } from '@coral/testing';
import { MAX_SOURCES, openCapture } from './index.ts';
import { isOpen, readAll } from './reading.fixture.ts';

const bytes = Buffer.alloc(60);
const twoPorts = scratchFile(
  'two.erf',
  Buffer.concat([
    erfRecord({ time: 1, bytes }, { port: 0 }),
    erfRecord({ time: 2, bytes, wire: 100 }, { port: 1, lost: 7 }),
    erfRecord({ time: 3, bytes }, { port: 1 }),
    erfRecord({ time: 14, bytes }, { port: 0 }),
  ]),
);
const long = scratchFile('long.pcap', pcapFile(Array.from({ length: 20_000 }, (_, n) => ({ time: 1 + n, bytes }))));

test('one interface can be read alone, and one that is not there is refused', async () => {
  expect((await readAll([], [twoPorts], { iface: 1 })).times).toEqual([2, 3]);
  await expect(readAll([], [twoPorts], { iface: 2 })).rejects.toThrow('there is no interface 2');
});

test('partial packets can be left out, and are still in the statistics', async () => {
  const { times, ends } = await readAll(['i=10'], [twoPorts], { partial: false, statistics: true });
  expect(times).toEqual([1, 3, 14]);
  const one = { packets: 1, bytes: 60, truncated: 0, dropped: 0 };
  expect(ends.map(({ interfaces }) => interfaces)).toEqual([
    [one, { packets: 2, bytes: 160, truncated: 1, dropped: 7 }],
    [one, { packets: 0, bytes: 0, truncated: 0, dropped: 0 }],
  ]);
});

test('a transform changes the packets that are delivered', async () => {
  const { packets } = await readAll(['sp=2'], [twoPorts], { transform: (batch) => void batch.captured.fill(9) });
  expect(packets.map((packet) => packet.bytes.length)).toEqual([9, 9]);
});

test('16 sources merge, and a 17th is refused', async () => {
  const sources = Array.from({ length: MAX_SOURCES }, (_, n) =>
    scratchFile('a.pcap', pcapFile([16 - n, 32 - n].map((time) => ({ time, bytes })))),
  );
  expect((await readAll(['sort'], sources)).times).toEqual(Array.from({ length: 32 }, (_, n) => n + 1));
  await expect(readAll([], [...sources, long])).rejects.toThrow('at most 16 sources');
});

test.each(['fatm:/dev/fatm0', '/dev/fatm1', '/dev/point0'])('%s is refused by name', async (source) => {
  await expect(openCapture(source)).rejects.toThrow(/(FATM|POINT) cards are not supported/);
});

(process.platform === 'linux' ? test : test.skip)('a break closes the files', async () => {
  for await (const batch of (await openCapture([long, long], { sort: true })).batches()) {
    expect([batch.count > 0, isOpen(long)]).toEqual([true, true]);
    break;
  }
  expect(isOpen(long)).toBe(false);
});

test('an abort ends the capture with its last interval', async () => {
  const stop = new AbortController();
  const { packets, ends } = await readAll([], [long], { signal: stop.signal, transform: () => stop.abort() });
  expect(packets.length).toBeLessThan(20_000);
  expect(ends).toMatchObject([{ last: true, end: BigInt(packets.length) * 1_000_000_000n }]);
});

test('two readers run at once in one process', async () => {
  const [a, b] = await Promise.all([readAll(['sp=10000'], [long]), readAll(['p=15000'], [long])]);
  expect([a.times.length, a.times[0], b.times.length, b.times.at(-1)]).toEqual([10_000, 10_001, 15_000, 15_000]);
});
