import { toSeconds } from '@coral/base';
import { parseConfig } from '@coral/config';
import { erfRecord, pcapFile, pcapng, scratchFile } from '@coral/testing';
import { openCapture } from '../index.ts';

const bytes = Buffer.alloc(14);
const trace = (...times) => scratchFile('trace.pcap', pcapFile(times.map((time) => ({ time, bytes }))));

/** Each interval as `begin-end: time@interface …`. */
async function read(commands, sources) {
  const result = { intervals: [], warnings: [], dropped: [], error: undefined };
  const log = { warn: (message) => result.warnings.push(message), info() {} };
  let packets = '';
  try {
    for await (const event of (await openCapture(await parseConfig(commands, sources), { log })).events()) {
      for (let i = 0; i < event.batch?.count; i++) {
        const { seconds, nanos, iface } = event.batch;
        packets += ` ${(seconds[i] * 1e9 + nanos[i]) / 1e9}${iface[i] ? `@${iface[i]}` : ''}`;
      }
      if (event.type !== 'end') continue;
      result.intervals.push(`${toSeconds(event.begin)}-${toSeconds(event.end)}:${packets}`);
      result.dropped.push(event.droppedPackets);
      packets = '';
    }
  } catch (error) {
    result.error = error.message;
  }
  return result;
}

test.each([
  ['i=10', ['5-15: 5 14.5', '15-25: 15', '25-35:', '35-36: 36']],
  ['i=10 ai', ['5-10: 5', '10-20: 14.5 15', '20-30:', '30-36: 36']],
  ['i=0', ['5-36: 5 14.5 15 36']],
  ['i=10 d=10', ['5-15: 5 14.5']],
  ['i=10 d=25', ['5-15: 5 14.5', '15-25: 15', '25-30:']],
  ['i=10 p=3', ['5-15: 5 14.5', '15-15: 15']],
  ['sp=1 p=3', ['14.5-15: 14.5 15']],
  ['i=10 mintime=15', ['5-15:', '15-25: 15', '25-35:', '35-36: 36']],
  ['i=10 maxtime=14.5', ['5-14.5: 5 14.5']],
  ['mintime=6 p=1', ['5-14.5: 14.5']],
  ['sp=4', []],
])('%s', async (commands, intervals) => {
  expect(await read(commands.split(' '), [trace(5, 14.5, 15, 36)])).toMatchObject({
    intervals,
    warnings: [],
    error: undefined,
  });
});

test('a packet stamped before the current interval is counted in it', async () => {
  expect(await read(['i=60'], [trace(0, 59.9, 60.1, 59.95, 60.2, 59)])).toMatchObject({
    intervals: ['0-60: 0 59.9', '60-60.2: 60.1 59.95 60.2 59'],
    warnings: [expect.stringContaining('2 packets stamped before')],
  });
});

test('no packet is late where the input is one interval', async () => {
  expect(await read(['i=0'], [trace(5, 4, 6)])).toMatchObject({ intervals: ['5-6: 5 4 6'], warnings: [] });
});

test('a jump from 1970 to 2020 is a warning, not millions of intervals', async () => {
  expect(await read(['i=60'], [trace(0, 1_577_836_830)])).toMatchObject({
    intervals: ['0-60: 0', '1577836800-1577836830: 1577836830'],
    warnings: [expect.stringContaining('skipped those 26,297,279 idle intervals')],
  });
  expect((await read(['i=1'], [trace(0, 10_001)])).intervals).toHaveLength(10_002);
});

test('sources follow one another unless sorting or an interval merges them', async () => {
  const sources = [trace(2, 3), trace(1, 4)];
  expect((await read([], sources)).intervals).toEqual(['2-4: 2 3 1@1 4@1']);
  for (const command of ['sort', 'i=60'])
    expect((await read([command], sources)).intervals).toEqual(['1-4: 1@1 2 3 4@1']);
});

test("interfaces are numbered by source, and a compound's files share their numbers", async () => {
  const ng = pcapng();
  const two = scratchFile(
    'two',
    Buffer.concat([ng.section(), ng.iface(1), ng.iface(1), ng.packet(1, 3_000_000n, bytes)]),
  );
  expect((await read(['sort'], [two, '[', trace(1), trace(2), ']'])).intervals).toEqual(['1-3: 1@2 2@2 3@1']);
});

test('a damaged file stops neither the next file nor the other source', async () => {
  const cut = scratchFile('cut.pcap', pcapFile([1, 2].map((time) => ({ time, bytes }))).subarray(0, -1));
  expect(await read(['sort'], ['[', cut, trace(3), ']', trace(4)])).toMatchObject({
    intervals: ['1-4: 1 3 4@1'],
    error: `${cut}: ends inside packet 2 (byte 54); the 1 packet before it was read`,
  });
});

test("a card's losses go to the interval of the packet that reports them", async () => {
  const file = scratchFile(
    'lossy.erf',
    Buffer.concat([0, 2, 3].map((lost) => erfRecord({ time: 5 * lost, bytes }, { lost }))),
  );
  expect((await read(['i=10'], [file])).dropped).toEqual([0, 5]);
});
