import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import { copyBytes } from '../copy-bytes.ts';
import type { Output, RecordEncoder } from './encoder.ts';

const TCP = 6;
const TCP_FLAGS = 13;
const IP_HEADER = 20;
const TRANSPORT_BYTES = 16;

/** NLANR's TSH, FR and FR+, which hold IPv4 headers and nothing else. */
export class NlanrEncoder implements RecordEncoder {
  readonly #out: Output;
  readonly #format: 'tsh' | 'fr' | 'fr+';
  readonly #columns = new IpColumns();

  constructor(out: Output, format: 'tsh' | 'fr' | 'fr+') {
    this.#out = out;
    this.#format = format;
  }

  encode(batch: PacketBatch): void {
    const out = this.#out;
    const size = this.#format === 'fr' ? 24 : 44;
    decodeIp(batch, this.#columns);
    let at = out.allocate(size * batch.count);
    for (let i = 0; i < batch.count; i++) {
      const kind: PacketKind = this.#columns.kind[i];
      if (kind !== PacketKind.IPV4) {
        out.skipped++;
        continue;
      }
      out.view.setUint32(at, batch.seconds[i]);
      out.view.setInt32(at + 4, (batch.nanos[i] / 1000) | 0);
      if (this.#format === 'tsh') out.view.setUint8(at + 4, batch.iface[i]);
      if (this.#format === 'fr') this.#summary(batch, i, at);
      else this.#headers(batch, i, at);
      out.written++;
      at += size;
    }
    out.length = at;
  }

  /** How much of the transport header was captured. What follows the IP packet is link padding. */
  #transportBytes(batch: PacketBatch, i: number): number {
    const { ipOffset, ipLength, transportOffset } = this.#columns;
    const end = Math.min(batch.offset[i] + batch.captured[i], ipOffset[i] + ipLength[i]);
    return transportOffset[i] < 0 ? 0 : Math.max(Math.min(end - transportOffset[i], TRANSPORT_BYTES), 0);
  }

  #headers(batch: PacketBatch, i: number, at: number): void {
    const { view } = this.#out;
    const { ipOffset, ipLength, transportOffset } = this.#columns;
    copyBytes(batch.view, ipOffset[i], view, at + 8, IP_HEADER);
    view.setUint16(at + 10, Math.min(ipLength[i], 0xffff));
    copyBytes(batch.view, transportOffset[i], view, at + 8 + IP_HEADER, this.#transportBytes(batch, i));
  }

  #summary(batch: PacketBatch, i: number, at: number): void {
    const { view } = this.#out;
    const { ipOffset, ipLength, protocol, transportOffset, ports } = this.#columns;
    copyBytes(batch.view, ipOffset[i] + 12, view, at + 8, 8);
    view.setUint16(at + 16, Math.min(ipLength[i], 0xffff));
    view.setUint8(at + 18, protocol[i]);
    if (protocol[i] === TCP && this.#transportBytes(batch, i) > TCP_FLAGS) {
      view.setUint8(at + 19, batch.bytes[transportOffset[i] + TCP_FLAGS]);
    }
    view.setInt32(at + 20, ports[i]);
  }
}
