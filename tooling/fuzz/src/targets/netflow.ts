// NetFlow 5 and 9, IPFIX and sFlow: as a datagram, a file of datagrams and a trace.
import { FlowDecoder } from '@coral/netflow';
import { build } from '@coral/proto';
import { pcapFile } from '../../../testing/src/trace-files.ts';
import { hex } from '../seed-bytes.ts';
import type { Target } from '../target.ts';
import flowText from './flow-text.ts';

const FLOW =
  '0a000001 0a000002 00000000 00010002 00000003 00000100 00000010 00000020 04000050 00000600 00000000 00000000';
const PACKET = '000000000001 000000000002 0800 4500001c 00000000 40110000 0a000001 0a000002 00050035 00080000 0000';
const DATAGRAMS = [
  `00050001 00001000 65000000 00000000 00000001 00004064 ${FLOW}`,
  // Data before its template, and options with an interface as their scope.
  '00090004 00001000 65000000 00000001 00000000 01000014 0a000001 0a000002 00000040 00000100' +
    '00000018 01000004 00080004 000c0004 00010004 00150004 00010014 01010004 00040002 00040022 00040000 0101000c 00000001 00000064',
  // Variable-length, reverse and NTP fields, and a withdrawal.
  '000a0062 65000000 00000000 00000001 00020028 01000007 00080004 000c0004 0052ffff 00010008 80010002 00007279 009d0008 00220001' +
    '01000022 0a000001 0a000002 026162 0000000000000040 0040 e8aa7e80 80000000 02 00020008 01000000',
  // A firewall's update and teardown, by client and server.
  '00090003 00001000 65000000 00000002 00000000 0000001c 01020005 afcc0004 afcd0004 00940001 00e90001 00e70002' +
    '0102001c 0a000001 0a000002 01050040 0a000001 0a000002 01020050',
  '00000005 00000001 0a000009 00000000 00000001 00001000 00000001 00000001 00000064 00000001 00000000 00000200 00000000' +
    `00000000 00000001 00000002 00000001 00000001 0000003c 00000001 00000040 00000004 0000002a ${PACKET}`,
].map(hex);
const TRACE = pcapFile(
  DATAGRAMS.map((datagram, time) => ({
    time,
    bytes: build.ipv4({ protocol: 17 }, build.udp(time % 2, 2055, datagram)),
  })),
  { linkType: 101 },
);

export default {
  seeds: () => [...DATAGRAMS, Buffer.concat(DATAGRAMS), TRACE],
  async run(bytes) {
    try {
      new FlowDecoder(() => {}).decode(bytes);
    } catch (cause) {
      throw new Error('a datagram must never stop the collector', { cause });
    }
    await flowText.run(bytes);
  },
} satisfies Target;
