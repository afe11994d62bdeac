import { makeTime, type Time } from '@coral/base';
import { formatIpv4 } from '@coral/base/internal';
import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import { Distinct } from './distinct.ts';
import { addressOffset, addressText } from './ip-fields.ts';

/** For each batch, the IPv4 sources and destinations that no earlier packet had, in the order met. */
export async function* newAddresses(batches: AsyncIterable<PacketBatch>): AsyncGenerator<string[]> {
  const ip = new IpColumns();
  const known = new Distinct(1);
  const addresses = new Uint32Array(2 * BATCH_CAPACITY);
  const bytes = new Uint8Array(addresses.buffer);
  try {
    for await (const batch of batches) {
      const count = gather(batch, ip, addresses);
      const found: string[] = [];
      for (let from = 0; from < count; from += BATCH_CAPACITY) {
        const step = Math.min(count - from, BATCH_CAPACITY);
        let next = known.size;
        known.add(addresses, step, 1, from);
        for (let i = 0; next < known.size; i++) {
          if (known.numbers[i] !== next) continue;
          found.push(formatIpv4(bytes, 4 * (from + i)));
          next++;
        }
      }
      yield found;
    }
  } finally {
    known.close();
  }
}

function gather(batch: PacketBatch, ip: IpColumns, addresses: Uint32Array): number {
  decodeIp(batch, ip);
  let count = 0;
  for (let i = 0; i < batch.count; i++) {
    if (ip.kind[i] !== PacketKind.IPV4) continue;
    addresses[count++] = batch.view.getUint32(addressOffset(ip, i, 0), true);
    addresses[count++] = batch.view.getUint32(addressOffset(ip, i, 1), true);
  }
  return count;
}

export type PacketAddresses = [time: Time, src: string, dst: string, protocol: number];

/** For each batch, a row for each IP packet. */
export async function* packetAddresses(batches: AsyncIterable<PacketBatch>): AsyncGenerator<PacketAddresses[]> {
  const ip = new IpColumns();
  for await (const batch of batches) {
    decodeIp(batch, ip);
    const rows: PacketAddresses[] = [];
    for (let i = 0; i < batch.count; i++) {
      if (ip.kind[i] < PacketKind.IPV4) continue;
      const time = makeTime(batch.seconds[i], batch.nanos[i]);
      rows.push([time, addressText(batch, ip, i, 0), addressText(batch, ip, i, 1), ip.protocol[i]]);
    }
    yield rows;
  }
}
