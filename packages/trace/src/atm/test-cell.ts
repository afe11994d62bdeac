import type { Time } from '@coral/base';
import { nanosOf, secondsOf } from '@coral/base/internal';
import { build, LinkType, PacketBatch, Proto } from '@coral/proto';
import { atmSubinterface } from '@coral/proto/internal';
import { viewOf } from '../copy-bytes.ts';
import { CELL_BYTES, CELL_HEADER, END_OF_PDU, headerOfSubinterface, putTrailer } from './cell.ts';

/** One cell's time on a full OC-3 link. */
const NANOS_APART = 2831;

export interface Playback {
  readonly iface: number;
  readonly vpi: number;
  readonly vci: number;
  readonly count: number;
  readonly start: Time;
}

/** One cell again and again. It is a whole PDU: LLC/SNAP, and a UDP datagram to the discard port. */
export function* repeatTestCell({ iface, vpi, vci, count, start }: Playback): Generator<PacketBatch> {
  const packet = build.bytes('aaaa03 000000 0800', build.ipv4({ protocol: 17 }, build.udp(9, 9, Buffer.from('test'))));
  const subinterface = atmSubinterface(vpi, vci);
  const cell = new Uint8Array(CELL_BYTES);
  viewOf(cell).setInt32(0, headerOfSubinterface(subinterface) | END_OF_PDU);
  cell.set(packet, CELL_HEADER);
  putTrailer(viewOf(cell), CELL_HEADER, packet.length);

  const batch = new PacketBatch();
  batch.reset(cell);
  batch.captured.fill(CELL_BYTES);
  batch.wire.fill(CELL_BYTES);
  batch.iface.fill(iface);
  batch.subinterface.fill(subinterface);
  batch.linkType.fill(LinkType.NONE);
  batch.protocol.fill(Proto.ATM);
  for (let done = 0; done < count; done += batch.count) {
    const time = start + BigInt(done) * BigInt(NANOS_APART);
    batch.count = Math.min(count - done, batch.capacity);
    for (let i = 0, second = secondsOf(time), nanos = nanosOf(time); i < batch.count; i++, nanos += NANOS_APART) {
      batch.seconds[i] = second + Math.floor(nanos / 1e9);
      batch.nanos[i] = nanos % 1e9;
    }
    yield batch;
  }
}
