import { wordsOf } from '@coral/native';
import { PacketKind, type IpColumns, type PacketBatch } from '@coral/proto';

/** Writes a decoded batch's samples, and returns how many there are of each family. */
export type TupleWriter = (batch: PacketBatch) => [ipv4: number, ipv6: number];

/** A closure, because V8 compiles the arrays that it holds into constants, which need no registers. */
export function tupleWriter(
  columns: IpColumns,
  groupColumn: Uint16Array,
  ipv4: Uint32Array,
  ipv6: Uint32Array,
  prefixLength: number,
): TupleWriter {
  const { kind, ipOffset, ipLength, protocol, portsOk, ports } = columns;
  const [groups, words4, words6] = [groupColumn, wordsOf(ipv4), wordsOf(ipv6)];
  const ipv6Packets = new Int32Array(kind.length);
  // Keys hold bytes in network order, read here as little-endian words.
  const mask = Buffer.from(Uint32Array.of(2 ** 32 - 2 ** (32 - prefixLength)).buffer).readInt32BE();

  const protocolAndSport = (i: number): number =>
    protocol[i] | (portsOk[i] << 8) | ((ports[i] >>> 8) & 0xff0000) | ((ports[i] << 8) & 0xff000000);
  const dportAndGroup = (i: number): number => ((ports[i] >>> 8) & 0xff) | ((ports[i] & 0xff) << 8) | (groups[i] << 16);

  return ({ count, view, seconds, nanos }) => {
    if (view.byteLength < 20) return [0, 0];
    let at = 0;
    let count6 = 0;
    // Each packet is written as IPv4 and kept only if it is, since a branch on the family is often mispredicted.
    for (let i = 0; i < count; i++) {
      const is4 = ((kind[i] ^ PacketKind.IPV4) - 1) >> 31;
      const ip = ipOffset[i] & is4;
      words4[at] = view.getInt32((ip + 12) | 0, true) & mask;
      words4[at + 1] = view.getInt32((ip + 16) | 0, true) & mask;
      words4[at + 2] = protocolAndSport(i);
      words4[at + 3] = dportAndGroup(i);
      words4[at + 4] = ipLength[i];
      words4[at + 5] = seconds[i];
      words4[at + 6] = nanos[i];
      at = (at + (7 & is4)) & 0xfffffff;
      ipv6Packets[count6] = i;
      count6 = (count6 + (((kind[i] ^ PacketKind.IPV6) - 1) >>> 31)) | 0;
    }
    for (let n = 0, to = 0; n < count6; n++, to += 13) {
      const i = ipv6Packets[n];
      const addresses = ipOffset[i] + 8;
      for (let word = 0; word < 8; word++) words6[to + word] = view.getInt32(addresses + 4 * word, true);
      words6[to + 8] = protocolAndSport(i);
      words6[to + 9] = dportAndGroup(i);
      words6[to + 10] = ipLength[i];
      words6[to + 11] = seconds[i];
      words6[to + 12] = nanos[i];
    }
    return [at / 7, count6];
  };
}
