import { erfRecord, pcapng, scratchFile } from '@coral/testing';
import fc from 'fast-check';
import { readAll } from '../reading.fixture.ts';

const bytes = Buffer.alloc(1500);
const ng = pcapng();
const inOrder = (times: number[]) => times.toSorted((a, b) => a - b);

/** Each turn is an interface and the pauses before its next few packets. */
function interleave(turns: [number, number[]][]) {
  const clocks = [1, 1, 1];
  return turns.flatMap(([port, pauses]) => pauses.map((pause) => ({ port, time: (clocks[port] += pause) })));
}

test('-Csort merges the interfaces within each source, and the sources', async () => {
  const turns = fc.array(fc.tuple(fc.nat(2), fc.array(fc.nat(5), { maxLength: 150, size: 'max' })), { maxLength: 8 });
  const sorts = fc.asyncProperty(turns, turns, async (first, second) => {
    const [a, b] = [interleave(first), interleave([[0, [1]], ...second])];
    const blocks = a.map(({ port, time }) => ng.packet(port, BigInt(time * 1e6), bytes));
    const sources = [
      scratchFile('a.pcapng', Buffer.concat([ng.section(), ng.iface(1), ng.iface(1), ng.iface(1), ...blocks])),
      scratchFile('b.erf', Buffer.concat(b.map(({ port, time }) => erfRecord({ time, bytes }, { port })))),
    ];
    expect((await readAll(['sort'], sources)).times).toEqual(inOrder([...a, ...b].map(({ time }) => time)));
    expect((await readAll([], sources)).times).toEqual([...a, ...b].map(({ time }) => time));
  });
  await fc.assert(sorts, { seed: 5, numRuns: 15 });
});

test("an interface's own packets keep their order, and what came before a fault is delivered", async () => {
  const records = [
    [0, 5],
    [0, 4],
    [1, 2],
  ].map(([port, time]) => erfRecord({ time, bytes }, { port }));
  const seen: number[] = [];
  const file = scratchFile('cut.erf', Buffer.concat([...records, records[0].subarray(0, 30)]));
  const reading = readAll(['sort'], [file], {
    transform: (batch) => void seen.push(...batch.seconds.subarray(0, batch.count)),
  });
  await expect(reading).rejects.toMatchObject({ code: 'CORAL_TRUNCATED' });
  expect(seen).toEqual([2, 5, 4]);
});
