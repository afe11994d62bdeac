import { openCapture } from '@coral/capture';
import { build } from '@coral/proto';
import { collect, pcapFile, scratchFile } from '@coral/testing';
import { countFlows, parseTimeout } from './index.ts';

const YEAR = 31_536_000;

/** The packet counts of the rows that expire in each interval, for packets given as a time and a port. */
async function expired(...packets) {
  const frames = packets.map(([time, port]) => {
    return { time, bytes: build.ethernet(0x0800, build.ipv4({ protocol: 17 }, build.udp(1, port))) };
  });
  const capture = await openCapture(scratchFile('trace.pcap', pcapFile(frames)), { commands: ['i=100'] });
  const intervals = await collect(countFlows(capture.events(), { timeout: parseTimeout('f60') }));
  return intervals.map(({ sections }) => {
    const rows = sections[0]?.tables.find(({ state }) => state === 'expired')?.rows;
    return rows ? [...rows.packets.subarray(0, rows.count)] : [];
  });
}

test('a packet far ahead neither splits its flow nor keeps it from expiring', async () => {
  expect(await expired([1, 1], [YEAR, 1], [2, 1], [150, 2])).toEqual([[3], [], []]);
});

test('flows end when the clock is set back', async () => {
  expect(await expired([YEAR, 1], [1, 2], [20, 2], [150, 3])).toEqual([[1], [2], [], []]);
});
