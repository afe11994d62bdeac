import { build } from '@coral/proto';
import { pcapng, scratchFile, testWith } from '@coral/testing';
import { readAll } from '../reading.fixture.ts';

const { bytes, ethernet, ipv4, udp } = build;
const ng = pcapng();
const frame = ethernet(0x0800, ipv4({ protocol: 17 }, udp(1, 2)));
const closingStatistics = ng.block(5, bytes('01000000'), Buffer.alloc(8), bytes('0500 0800 bc02000000000000'));
const packets = [1n, 12n].map((second) => ng.packet(0, second * 1_000_000n, frame));
const file = scratchFile('trace.pcapng', bytes(ng.section(), ng.iface(1), ng.iface(1), ...packets, closingStatistics));

test("drops that a file tells of after its last packet count in that packet's interval", async () => {
  const { times, ends, warnings } = await readAll(['i=10'], [file], { statistics: true });
  expect([times, warnings, ends.map((end) => end.droppedPackets)]).toEqual([[1, 12], [], [0, 700]]);
  expect(ends[1].interfaces).toMatchObject([
    { packets: 1, dropped: 0 },
    { packets: 0, dropped: 700 },
  ]);
});

testWith(['addon', 'libpcap'], 'and pass through a merge and a filter', async () => {
  const { times, ends, warnings } = await readAll(['sort', 'filter=udp'], [file, file]);
  expect([times, warnings, ends[0].droppedPackets]).toEqual([[1, 1, 12, 12], [], 1400]);
});
