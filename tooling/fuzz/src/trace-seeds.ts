import { readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { build } from '@coral/proto';
import type { TraceOptions } from '@coral/trace';
import { aal5Cells, atmCell, erfCells } from '../../testing/src/atm-cells.ts';
import * as old from '../../testing/src/old-trace-files.ts';
import { erfRecord, pcapFile, pcapng } from '../../testing/src/trace-files.ts';

/** A small trace, and how it is to be read. */
export type TraceSeed = readonly [file: Uint8Array, way?: TraceOptions];

const { bytes, ethernet, ipv4, ipv6, tcp, udp, vlan } = build;
const time = 1e9;
const ip = ipv4({ protocol: 6 }, tcp(1, 2, Buffer.alloc(90)));
const packets = [
  ethernet(0x8100, vlan(5, 0x8847, bytes('00011140 00000000', ethernet(0x0800, ip)))),
  ethernet(0x86dd, ipv6({ protocol: 0, length: 0 }, bytes('2c00 c204 00010000 1100 0001 00000001', udp(1, 2)))),
  bytes('0000 0800 0000 0000 8801', Buffer.alloc(24), 'aaaa03000000 0800', ip),
  bytes('02000000 0800 0100 0800 0000 2c00 0900', ip),
].map((frame, time) => ({ time, bytes: frame }));
const frame = { time, bytes: ethernet(0x0800, ip) };
const cells = [...aal5Cells(bytes('aaaa03000000 0800', ip)), atmCell(0, 0, 0), ...aal5Cells(ip, 27, 5)];
const stamped = cells.map((cell) => ({ time, bytes: cell }));
const thrice = (record: Uint8Array): Buffer => bytes(record, record, record);
const ourCrl = gunzipSync(readFileSync(new URL('../../../packages/trace/fixtures/version-9.crl.gz', import.meta.url)));

export const TRACE_SEEDS = {
  pcap: [
    ...[0, 1, 9, 10, 107, 113, 127, 239].map((linkType): TraceSeed => [pcapFile(packets, { linkType })]),
    [pcapFile([{ time, bytes: bytes('02010020 aaaa03000000 0800', ip) }], { linkType: 123 })],
    [gzipSync(pcapFile(packets))],
  ],
  pcapng: [pcapng(), pcapng(true)].map((ng): TraceSeed => {
    const blocks = packets.map((packet) => ng.packet(0, 2n ** 60n, packet.bytes));
    return [bytes(ng.section(), ng.iface(1, { resolution: 9 }), ...blocks)];
  }),
  erf: [
    [bytes(...packets.map((packet) => erfRecord(packet)))],
    [thrice(erfRecord({ time, bytes: bytes(cells[0], cells[1].subarray(4), cells[2].subarray(4)) }, { type: 4 }))],
    [erfCells(cells), { iomode: { user: true } }],
    [erfCells(cells), { iomode: { first: 96, last: true } }],
  ],
  crl: [
    [bytes(ourCrl.subarray(0, ourCrl.readUInt32BE(4)), old.crlBlock(stamped))],
    [bytes(old.crlHeader(), thrice(old.crlBlock(stamped))), { iomode: { user: true } }],
  ],
  snoop: [[bytes(old.snoopHeader(), thrice(old.snoopRecord(frame)))]],
  legacyDag: [
    [
      bytes(...stamped.map((cell) => old.legacyDagRecord(cell, 'atm'))),
      { iomode: { physical: 'atm', user: true }, unit: 'records' },
    ],
    [thrice(old.legacyDagRecord({ time, bytes: bytes('0f000800', ip) }, 'pos')), { iomode: { physical: 'pos' } }],
    [thrice(old.legacyDagRecord(frame, 'ether')), { iomode: { physical: 'ether' } }],
  ],
  nlanr: [
    [thrice(old.tshRecord({ time, bytes: ip }, 1)), { prefix: 'tsh', iomode: { nif: 2 } }],
    [thrice(old.frRecord({ time, bytes: ip })), { prefix: 'fr' }],
    [thrice(old.tshRecord({ time, bytes: ip })), { prefix: 'fr+' }],
  ],
} satisfies Record<string, TraceSeed[]>;
