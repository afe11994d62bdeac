// The lines of crl_print_pkt -s. They are put together as bytes, since strings would take several times as long.
import { putIpv4, putIpv6, putNumber, putTime } from '@coral/native/internal';
import {
  decodeIp,
  formatSubinterface,
  internetChecksum,
  IpColumns,
  PacketKind,
  protocolName,
  type PacketBatch,
} from '@coral/proto';
import { BATCH_CAPACITY, Layers } from '@coral/proto/internal';
import type { InterfaceInfo } from '../format.ts';

export interface LineOptions {
  readonly hexTimes?: boolean;
  readonly extra?: boolean;
  readonly checksum?: boolean;
}

const [TAB, NEWLINE, DASH] = [9, 10, 45];
const [TCP, ACK] = [6, 0x10];
const FLAG_LETTERS = 'FSRPEC';
const FLAG_BITS = [0x01, 0x02, 0x04, 0x08, 0x40, 0x80];
const MAX_LINE_BYTES = 256;

/** Seconds and fraction in hex. The fraction is in the source's own unit: 2^-32 s, microseconds or nanoseconds. */
function nativeTime(batch: PacketBatch, i: number, clock: InterfaceInfo['clock']): string {
  const fraction =
    clock === 'dag' ? batch.fraction[i] : clock === 'microsecond' ? Math.floor(batch.nanos[i] / 1000) : batch.nanos[i];
  return [batch.seconds[i], fraction].map((word) => word.toString(16).padStart(8, '0')).join('.');
}

export class PacketLines {
  readonly #options: LineOptions;
  readonly #interfaces: readonly InterfaceInfo[];
  readonly #columns = new IpColumns();
  readonly #layers = new Layers();
  readonly #bytes = Buffer.allocUnsafeSlow(BATCH_CAPACITY * MAX_LINE_BYTES);
  readonly #out = new DataView(this.#bytes.buffer);

  constructor(interfaces: readonly InterfaceInfo[], options: LineOptions) {
    this.#interfaces = interfaces;
    this.#options = options;
  }

  /** A line of tab-separated cells for each packet. The bytes are valid until the next call. */
  format(batch: PacketBatch): Buffer {
    const { hexTimes, extra, checksum } = this.#options;
    const { kind, subinterface } = this.#columns;
    const out = this.#out;
    decodeIp(batch, this.#columns);
    let at = 0;
    for (let i = 0; i < batch.count; i++) {
      if (hexTimes) at = this.#text(at, nativeTime(batch, i, this.#interfaces[batch.iface[i]].clock));
      else at = tab(out, putTime(out, at, batch.seconds[i], batch.nanos[i]));
      at = putNumber(out, at, batch.iface[i]);
      if (subinterface[i] === 0) {
        out.setInt32(at, 0x5b305d09); // "[0]" and a tab
        at += 4;
      } else {
        at = this.#text(at, `[${formatSubinterface(subinterface[i])}]`);
      }
      at = kind[i] >= PacketKind.IPV4 ? this.#ip(at, batch, i) : this.#other(at, batch, i);
      if (extra) at = this.#tcp(this.#ipExtras(at, batch, i), batch, i);
      if (checksum) at = this.#checksum(at, batch, i);
      out.setUint8(at - 1, NEWLINE);
    }
    return this.#bytes.subarray(0, at);
  }

  #ip(at: number, { bytes }: PacketBatch, i: number): number {
    const { kind, ipOffset, protocol, ipLength, portsOk, ports } = this.#columns;
    const out = this.#out;
    const ip = ipOffset[i];
    if (kind[i] === PacketKind.IPV4) at = putIpv4(out, tab(out, putIpv4(out, at, bytes, ip + 12)), bytes, ip + 16);
    else at = putIpv6(out, tab(out, putIpv6(out, at, bytes, ip + 8)), bytes, ip + 24);
    at = number(out, number(out, tab(out, at), protocol[i]), ipLength[i]);
    return portsOk[i] ? number(out, number(out, at, ports[i] >>> 16), ports[i] & 0xffff) : dashes(out, at, 2);
  }

  /** For a packet that is not IP, the protocol is its last header's name and the length is that on the link. */
  #other(at: number, batch: PacketBatch, i: number): number {
    const { count, protocol } = this.#layers.walk(batch, i);
    at = this.#text(dashes(this.#out, at, 2), count > 0 ? protocolName(protocol[count - 1]) : 'UNKNOWN');
    return dashes(this.#out, number(this.#out, at, batch.wire[i]), 2);
  }

  #ipExtras(at: number, { view }: PacketBatch, i: number): number {
    const out = this.#out;
    const kind: PacketKind = this.#columns.kind[i];
    const ip = this.#columns.ipOffset[i];
    if (kind < PacketKind.IPV4) return dashes(out, at, 3);
    if (kind === PacketKind.IPV6) at = dashes(out, number(out, at, (view.getUint16(ip) >> 4) & 0xff), 1);
    else at = number(out, number(out, at, view.getUint8(ip + 1)), view.getUint16(ip + 4));
    return number(out, at, view.getUint8(ip + (kind === PacketKind.IPV6 ? 7 : 8)));
  }

  #tcp(at: number, { view, offset, captured }: PacketBatch, i: number): number {
    const { kind, protocol, transportOffset, ipOffset, ipLength } = this.#columns;
    const out = this.#out;
    const tcp = transportOffset[i];
    const end = Math.min(offset[i] + captured[i], ipOffset[i] + ipLength[i]);
    if (kind[i] < PacketKind.IPV4 || protocol[i] !== TCP || tcp < 0 || tcp + 8 > end) return dashes(out, at, 3);
    at = number(out, at, view.getUint32(tcp + 4));
    if (tcp + 14 > end) return dashes(out, at, 2);
    const flags = view.getUint8(tcp + 13);
    at = flags & ACK ? number(out, at, view.getUint32(tcp + 8)) : dashes(out, at, 1);
    for (let n = 0; n < 6; n++) out.setUint8(at++, flags & FLAG_BITS[n] ? FLAG_LETTERS.charCodeAt(n) : DASH);
    return tab(out, at);
  }

  #checksum(at: number, { view, bytes, offset, captured }: PacketBatch, i: number): number {
    const out = this.#out;
    const ip = this.#columns.ipOffset[i];
    if (this.#columns.kind[i] !== PacketKind.IPV4) return dashes(out, at, 2);
    at = number(out, at, view.getUint16(ip + 10));
    const end = ip + 4 * (bytes[ip] & 15);
    if (end > offset[i] + captured[i]) return dashes(out, at, 1);
    return number(out, at, Number(internetChecksum(bytes.subarray(ip, end)) === 0));
  }

  #text(at: number, text: string): number {
    for (let n = 0; n < text.length; n++) this.#out.setUint8(at++, text.charCodeAt(n));
    return tab(this.#out, at);
  }
}

function tab(out: DataView, at: number): number {
  out.setUint8(at, TAB);
  return at + 1;
}

function number(out: DataView, at: number, value: number): number {
  return tab(out, putNumber(out, at, value));
}

function dashes(out: DataView, at: number, count: number): number {
  for (; count > 0; count--, at += 2) out.setUint16(at, (DASH << 8) | TAB);
  return at;
}
