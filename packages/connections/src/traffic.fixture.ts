import { openCapture } from '@coral/capture';
import { build } from '@coral/proto';
import { pcapFile, scratchFile } from '@coral/testing';
import { connectionsOf, trackConnections } from './index.ts';

export { handshake, tlsRecords } from '../../proto/src/application/hello/hellos.fixture.ts';

export const CLIENT = '192.0.2.1';
export const SERVER = '198.51.100.2';
const FLAG_BITS = 'FSRPA';

export function ipPacket(src, dst, protocol, transport, more = {}) {
  const isIpv6 = src.includes(':');
  return build.ethernet(
    isIpv6 ? 0x86dd : 0x0800,
    (isIpv6 ? build.ipv6 : build.ipv4)({ src, dst, protocol, ...more }, transport),
  );
}

/** Two ends that make packets for each other. A payload is its bytes or its length. */
export function ends({ client = CLIENT, server = SERVER, sport = 40_000, dport = 443 } = {}) {
  const end = (src, dst, from, to) => ({
    tcp(time, flags, seq = 0, ack = 0, payload: number | Uint8Array = 0) {
      const bits = [...flags].reduce((sum, flag) => sum | (1 << FLAG_BITS.indexOf(flag)), 0);
      const segment = build.tcp(from, to, typeof payload === 'number' ? Buffer.alloc(payload) : payload, bits);
      segment.writeUInt32BE(seq >>> 0, 4);
      segment.writeUInt32BE(ack >>> 0, 8);
      return { time: 1000 + time, bytes: ipPacket(src, dst, 6, segment) };
    },
    udp: (time, payload = Buffer.alloc(1)) => ({
      time: 1000 + time,
      bytes: ipPacket(src, dst, 17, build.udp(from, to, payload)),
    }),
  });
  return [end(client, server, sport, dport), end(server, client, dport, sport)];
}

/** An answer that gives one IPv4 address. */
export function dnsAnswer(name, address) {
  const labels = name.split('.').flatMap((label) => [Buffer.of(label.length), Buffer.from(label)]);
  const question = build.bytes(...labels, '00 0001 0001');
  return build.bytes(
    '0001 8180 0001 0001 0000 0000',
    question,
    'c00c 0001 0001 0000003c 0004',
    Buffer.from(address.split('.')),
  );
}

export const traceOf = (packets) => scratchFile('trace.pcap', pcapFile(packets));

export async function rowsIn(source, { commands = [], ...options } = {}) {
  const capture = await openCapture(source, { commands });
  const rows = [];
  for await (const batch of trackConnections(capture.events(), { maxConnections: 20_000, ...options }))
    rows.push(...connectionsOf(batch));
  return rows;
}

export const rowsOf = (packets, options = {}) => rowsIn(traceOf(packets), options);
