import { wordsOf } from '@coral/native/internal';
import { PacketKind, type IpColumns, type PacketBatch } from '@coral/proto';

/** Writes a decoded batch's samples, and returns how many there are of each family. */
export type TupleWriter = (batch: PacketBatch) => [ipv4: number, ipv6: number];

/** Keys hold bytes in network order, and the mask is for those read as little-endian words. */
export function prefixMask(length = 32): number {
  return Buffer.from(Uint32Array.of(2 ** 32 - 2 ** (32 - length)).buffer).readInt32BE();
}

/** Each of `extras` gives every sample one more word. See "Hot loops" in docs/architecture.md. */
export function tupleWriter(
  columns: IpColumns,
  groupColumn: Uint16Array,
  ipv4: Uint32Array,
  ipv6: Uint32Array,
  prefixLength: number | undefined,
  extras: readonly Int32Array[],
): TupleWriter {
  const { kind, ipOffset, ipLength, protocol, portsOk, ports } = columns;
  const groups = groupColumn;
  const words4 = wordsOf(ipv4);
  const words6 = wordsOf(ipv6);
  const seconds = new Uint32Array(kind.length);
  const nanos = new Int32Array(kind.length);
  const mask = prefixMask(prefixLength);

  const stride4 = 7 + extras.length;
  const stride6 = 13 + extras.length;
  const ipv6Packets = new Int32Array(kind.length);

  /** Ports with their bytes in network order, the source's in the low half. */
  const portBytes = (both: number): number => {
    const pairs = ((both >>> 8) & 0xff00ff) | ((both & 0xff00ff) << 8);
    return (pairs >>> 16) | (pairs << 16);
  };

  // Each packet is written as IPv4 and kept only if it is, since a branch on the family is often mispredicted.
  function writeIpv4(view: DataView, count: number): [ipv4: number, ipv6: number] {
    let at = 0;
    let count6 = 0;
    for (let i = 0; i < count; i++) {
      const family = kind[i];
      const is4 = ((family ^ PacketKind.IPV4) - 1) >> 31;
      const ip = ipOffset[i] & is4;
      const source = view.getInt32((ip + 12) | 0, true);
      const destination = view.getInt32((ip + 16) | 0, true);
      const both = portBytes(ports[i]);
      words4[at] = source & mask;
      words4[at + 1] = destination & mask;
      words4[at + 2] = protocol[i] | (portsOk[i] << 8) | (both << 16);
      words4[at + 3] = (both >>> 16) | (groups[i] << 16);
      words4[at + 4] = ipLength[i];
      words4[at + 5] = seconds[i];
      words4[at + 6] = nanos[i];
      ipv6Packets[count6] = i;
      at = (at + (stride4 & is4)) & 0xfffffff;
      count6 = (count6 + (((family ^ PacketKind.IPV6) - 1) >>> 31)) | 0;
    }
    return [at / stride4, count6];
  }

  function writeIpv6(view: DataView, count: number): void {
    for (let n = 0; n < count; n++) {
      const i = ipv6Packets[n];
      const at = Math.imul(n & 0xffffff, stride6) & 0xfffffff;
      const from = ipOffset[i] & 0x7fffffff;
      const both = portBytes(ports[i]);
      words6[at] = view.getInt32(from + 8, true);
      words6[at + 1] = view.getInt32(from + 12, true);
      words6[at + 2] = view.getInt32(from + 16, true);
      words6[at + 3] = view.getInt32(from + 20, true);
      words6[at + 4] = view.getInt32(from + 24, true);
      words6[at + 5] = view.getInt32(from + 28, true);
      words6[at + 6] = view.getInt32(from + 32, true);
      words6[at + 7] = view.getInt32(from + 36, true);
      words6[at + 8] = protocol[i] | (portsOk[i] << 8) | (both << 16);
      words6[at + 9] = (both >>> 16) | (groups[i] << 16);
      words6[at + 10] = ipLength[i];
      words6[at + 11] = seconds[i];
      words6[at + 12] = nanos[i];
    }
  }

  function writeExtra(extra: Int32Array, word: number, count: number, count6: number): void {
    for (let i = 0, at = 7 + word; i < count; i++) {
      words4[at] = extra[i];
      at = (at + (stride4 & (((kind[i] ^ PacketKind.IPV4) - 1) >> 31))) & 0xfffffff;
    }
    for (let n = 0, at = 13 + word; n < count6; n++, at += stride6) words6[at] = extra[ipv6Packets[n]];
  }

  return (batch) => {
    const { count, view } = batch;
    if (view.byteLength < 20) return [0, 0];
    seconds.set(batch.seconds.subarray(0, count));
    nanos.set(batch.nanos.subarray(0, count));
    const counts = writeIpv4(view, count);
    writeIpv6(view, counts[1]);
    for (let word = 0; word < extras.length; word++) writeExtra(extras[word], word, count, counts[1]);
    return counts;
  };
}
