import { gzipSync } from 'node:zlib';
import { inputFrom } from '@coral/io';
import { build, decodeIp, IpColumns } from '@coral/proto';
import { openTrace } from '@coral/trace';
import { erfRecord, pcapFile, pcapng } from '../../../testing/src/trace-files.ts';
import type { Target } from '../target.ts';

const { bytes, ethernet, ipv4, ipv6, tcp, udp, vlan } = build;
const columns = new IpColumns();

export default {
  seeds() {
    const ip = ipv4({ protocol: 6 }, tcp(1, 2));
    const frames = [
      ethernet(0x8100, vlan(5, 0x8847, bytes('00011140 00000000', ethernet(0x0800, ip)))),
      ethernet(0x86dd, ipv6({ protocol: 0, length: 0 }, bytes('2c00 c204 00010000 1100 0001 00000001', udp(1, 2)))),
      bytes('0000 0800 0000 0000 8801', Buffer.alloc(24), 'aaaa03000000 0800', ip),
      bytes('02000000 0800 0100 0800 0000 2c00 0900', ip),
    ];
    const packets = frames.map((frame, time) => ({ time, bytes: frame }));
    const pcaps = [0, 1, 9, 10, 107, 113, 127, 239].map((linkType) => pcapFile(packets, { linkType }));
    const sections = [pcapng(), pcapng(true)].map((ng) =>
      Buffer.concat([
        ng.section(),
        ng.iface(1, { resolution: 9 }),
        ...frames.map((frame) => ng.packet(0, 2n ** 60n, frame)),
      ]),
    );
    const erf = Buffer.concat(packets.map((packet) => erfRecord(packet)));
    return [...pcaps, ...sections, ...sections, erf, erf, gzipSync(pcaps[1])];
  },
  async run(input) {
    for await (const batch of await openTrace(await inputFrom('input', input))) decodeIp(batch, columns);
  },
} satisfies Target;
