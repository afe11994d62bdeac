import { closeSync, openSync } from 'node:fs';
import { pcapFile, scratchFile, testWith } from '@coral/testing';
import { packLayout } from './lane-layout.ts';
import { Found, LaneWindow } from './lane-window.ts';

const udp = Buffer.from(
  `${'02'.repeat(12)}0800 4500001c0000000040110000c0000201c6336402 0035040000080000`.replaceAll(' ', ''),
  'hex',
);
const arp = Buffer.from(`${'02'.repeat(12)}0806${'00'.repeat(28)}`, 'hex');
const RECORD_BYTES = 16 + udp.length;

testWith(
  ['addon'],
  "another thread finds a range's first record, decodes the usual packets and marks the others",
  () => {
    const packets = Array.from({ length: 100 }, (_, n) => ({ time: 1_700_000_000 + n, bytes: n === 12 ? arp : udp }));
    const file = pcapFile(packets);
    const layout = packLayout(
      { format: 'pcap', links: [{ start: 'ethernet', tick: file[0] === 0x4d ? 1 : 1000 }] },
      true,
    );
    const window = LaneWindow.create();
    const fd = openSync(scratchFile('trace.pcap', file), 'r');
    window.readRange(fd, 24 + 10 * RECORD_BYTES - 5, 20 * RECORD_BYTES, layout);
    window.settle();
    closeSync(fd);
    const { found, packets: columns, ip, oddRows } = window;
    expect([found[Found.START], found[Found.COUNT], found[Found.ODD_COUNT], oddRows[0]]).toEqual([5, 20, 1, 2]);
    expect([columns.seconds[0], ip.protocol[0], ip.ipLength[0], ip.ports[0]]).toEqual([
      1_700_000_010, 17, 28, 0x350400,
    ]);

    window.scan(5, 6, found[Found.LENGTH], layout);
    expect([found[Found.COUNT], found[Found.STOP]]).toEqual([1, 5 + RECORD_BYTES]);
  },
);
