import { decodeIp, LinkType, PacketKind, Proto, type IpColumns, type PacketBatch } from '@coral/proto';

/** Makes each packet begin at its IP header, in place, and drops those that have none. Returns how many it dropped. */
export function stripToIp(batch: PacketBatch, columns: IpColumns): number {
  const { count, offset, captured, wire } = batch;
  const { kind, ipOffset } = columns;
  decodeIp(batch, columns);
  let dropped = 0;
  for (let i = 0; i < count; i++) {
    if (kind[i] < PacketKind.IPV4) {
      dropped++;
      continue;
    }
    const header = ipOffset[i] - offset[i];
    offset[i] += header;
    captured[i] -= header;
    wire[i] = Math.max(wire[i] - header, 0);
    batch.protocol[i] = kind[i] === PacketKind.IPV4 ? Proto.IPv4 : Proto.IPv6;
  }
  batch.linkType.fill(LinkType.RAW, 0, count);
  if (dropped > 0) batch.retain(kind.subarray(0, count).map((found) => Number(found >= PacketKind.IPV4)));
  return dropped;
}
