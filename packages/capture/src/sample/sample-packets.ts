import { build, internetChecksum } from '@coral/proto';

export interface Endpoint {
  readonly address: Uint8Array;
  readonly port: number;
}

export interface SamplePacket {
  readonly micros: number;
  readonly from: Endpoint;
  readonly to: Endpoint;
  readonly protocol: number;
  /** The IP payload's length. What is not captured of it counts as zeros in the checksum. */
  readonly size: number;
  /** TCP's flags, or ICMP's type. */
  readonly flags: number;
  readonly sequence: number;
  readonly acknowledged: number;
  readonly payload?: Uint8Array;
}

/** With its record header. */
export const MAX_RECORD = 256;
const MACS = build.bytes('020000000002 020000000001');

/** A query for a name's IPv4 or IPv6 address and, given the address, the answer to it. */
export function dnsMessage(id: number, name: string, ipv6: boolean, answer?: Uint8Array): Uint8Array {
  const labels = Buffer.from(
    `${name.replace(/([^.]+)\.?/g, (_, it: string) => String.fromCharCode(it.length) + it)}\0`,
  );
  const type = ipv6 ? 28 : 1;
  const head = [build.words(id, answer ? 0x8180 : 0x0100, 1, answer ? 1 : 0, 0, 0), labels, build.words(type, 1)];
  return build.bytes(...head, ...(answer ? [build.words(0xc00c, type, 1, 0, 300, answer.length), answer] : []));
}

/** Writes a big-endian pcap record into zeroed bytes, and returns its end. Bulk payload is left uncaptured. */
export function writeRecord(out: Buffer, at: number, second: number, packet: SamplePacket): number {
  const { from, to, size } = packet;
  const width = from.address.length;
  const protocol = packet.protocol === 1 && width === 16 ? 58 : packet.protocol;
  const ip = at + 30;
  const transport = ip + (width === 4 ? 20 : 40);
  const end = transport + (size <= 128 ? size : protocol === 6 ? 20 : 8);
  out.writeUInt32BE(second + Math.floor(packet.micros / 1e6), at);
  out.writeUInt32BE(packet.micros % 1e6, at + 4);
  out.writeUInt32BE(end - at - 16, at + 8);
  out.writeUInt32BE(transport + size - at - 16, at + 12);
  out.set(MACS, at + 16);
  out.writeUInt16BE(width === 4 ? 0x0800 : 0x86dd, ip - 2);
  out.set(from.address, transport - 2 * width);
  out.set(to.address, transport - width);

  let checksumAt = 0;
  if (protocol === 6 || protocol === 17) {
    out.writeUInt16BE(from.port, transport);
    out.writeUInt16BE(to.port, transport + 2);
  }
  if (protocol === 6) {
    out.writeUInt32BE(packet.sequence, transport + 4);
    out.writeUInt32BE(packet.acknowledged, transport + 8);
    out.writeUInt32BE((0x5000 | packet.flags) * 0x10000 + 0xffff, transport + 12);
    checksumAt = 16;
  } else if (protocol === 17) {
    out.writeUInt16BE(size, transport + 4);
    if (packet.payload) out.set(packet.payload, transport + 8);
    checksumAt = 6;
  } else if (protocol === 50) {
    out.writeUInt32BE(0x10000 + from.port + to.port, transport);
    out.writeUInt32BE(packet.sequence, transport + 4);
  } else {
    out[transport] = protocol === 1 ? packet.flags : packet.flags === 8 ? 128 : 129;
    checksumAt = 2;
  }
  if (checksumAt > 0) {
    // The addresses lie just before the transport header; the field stands in for the rest of the pseudo-header.
    if (protocol !== 1) out.writeUInt16BE(protocol + size, transport + checksumAt);
    const covered = out.subarray(protocol === 1 ? transport : transport - 2 * width, end);
    out.writeUInt16BE(internetChecksum(covered) || 0xffff, transport + checksumAt);
  }

  if (width === 4) {
    out.writeUInt32BE(0x45000000 + 20 + size, ip);
    out.writeUInt32BE(0x40003a00 + protocol, ip + 6);
    out.writeUInt16BE(internetChecksum(out.subarray(ip, transport)), ip + 10);
  } else {
    out[ip] = 0x60;
    out.writeUInt32BE(size * 0x10000 + protocol * 0x100 + 58, ip + 4);
  }
  return end;
}
