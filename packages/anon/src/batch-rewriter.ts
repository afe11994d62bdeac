// Nearly all packets are TCP or UDP in plain IP, on Ethernet or on nothing. These are rewritten in bulk,
// with the same result as PacketRewriter would give.
import { Proto, type PacketBatch } from '@coral/proto';
import { protocolOfUdpPorts } from '@coral/proto/internal';
import { Role, type AddressMapper } from './address-mapper.ts';
import { addsUp, adjusted, fold, placeholder, UDP } from './checksums.ts';
import { endsInIpv4 } from './mac-mapper.ts';
import type { Mappers, PacketRewriter } from './packet-rewriter.ts';

const TCP = 6;
/** Few enough that the packets are still in the nearest caches when they are written. */
const STEP = 512;
const TIMESTAMPS_ONLY = 0x0101080a;

/** The packets of one IP version that wait for their pseudonyms. */
class Pending {
  count = 0;
  readonly ip = new Int32Array(STEP);
  /** Where each packet's captured bytes ended before it was cut. */
  readonly end = new Int32Array(STEP);
  /** Source and destination in turn. */
  readonly addresses = new Int32Array(8 * STEP);
  readonly mapped = new Int32Array(8 * STEP);

  map(mapper: AddressMapper): void {
    const { width } = mapper;
    mapper.map(this.addresses, 2 * this.count, this.mapped);
    if (mapper.covers(Role.SOURCE) && mapper.covers(Role.DESTINATION)) return;
    for (let at = mapper.covers(Role.SOURCE) ? width : 0; at < 2 * width * this.count; at += 2 * width) {
      for (let n = 0; n < width; n++) this.mapped[at + n] = this.addresses[at + n];
    }
  }
}

export class BatchRewriter {
  readonly #mappers: Mappers;
  readonly #general: PacketRewriter;
  readonly #ipv4 = new Pending();
  readonly #ipv6 = new Pending();

  constructor(mappers: Mappers, general: PacketRewriter) {
    this.#mappers = mappers;
    this.#general = general;
  }

  rewrite(batch: PacketBatch): void {
    for (let from = 0; from < batch.count; from += STEP) {
      this.#gather(batch, from, Math.min(from + STEP, batch.count));
      this.#ipv4.map(this.#mappers.ipv4);
      this.#ipv6.map(this.#mappers.ipv6);
      writeIpv4(batch, this.#ipv4);
      writeIpv6(batch, this.#ipv6);
    }
  }

  /** Cuts the plain packets and lists their addresses. Any other packet is rewritten at once. */
  #gather(batch: PacketBatch, from: number, to: number): void {
    const { view, bytes, offset, captured } = batch;
    const { macs, keepPayloads } = this.#mappers;
    const v4 = this.#ipv4;
    const v6 = this.#ipv6;
    v4.count = v6.count = 0;
    for (let i = from; i < to; i++) {
      const start = offset[i];
      const end = start + captured[i];
      const link: Proto = batch.protocol[i];
      let ip = start;
      let type = 0;
      if (start + 28 > end) {
        // Too short to be plain.
      } else if (link === Proto.ETHER) {
        ip += view.getUint16(start + 12) === 0x8100 ? 18 : 14;
        if (!endsInIpv4(view.getUint16(start)) && !endsInIpv4(view.getUint16(start + 6))) type = view.getUint16(ip - 2);
      } else if (link === Proto.RAW_IP) {
        type = bytes[ip] === 0x45 ? 0x0800 : 0x86dd;
      }

      let kept = -1;
      if (type === 0x0800 && ip + 28 <= end && bytes[ip] === 0x45 && (view.getUint16(ip + 6) & 0x3fff) === 0) {
        kept = transportEnd(view, bytes[ip + 9], ip + 20, ip + view.getUint16(ip + 2), end);
        if (kept >= 0) {
          const n = v4.count++;
          v4.ip[n] = ip;
          v4.end[n] = end;
          v4.addresses[2 * n] = view.getInt32(ip + 12);
          v4.addresses[2 * n + 1] = view.getInt32(ip + 16);
        }
      } else if (type === 0x86dd && ip + 48 <= end && bytes[ip] >> 4 === 6) {
        kept = transportEnd(view, bytes[ip + 6], ip + 40, ip + 40 + view.getUint16(ip + 4), end);
        if (kept >= 0) {
          const n = v6.count++;
          v6.ip[n] = ip;
          v6.end[n] = end;
          for (let word = 0; word < 8; word++) v6.addresses[8 * n + word] = view.getInt32(ip + 8 + 4 * word);
        }
      }

      if (kept < 0) {
        this.#general.rewrite(batch, i);
        continue;
      }
      if (!keepPayloads) captured[i] = kept - start;
      if (macs !== undefined && ip > start) {
        macs.mapBytes(bytes, start);
        macs.mapBytes(bytes, start + 6);
      }
    }
  }
}

/** Where a whole TCP or UDP header ends, or -1 if it may hold or lead to more addresses. */
function transportEnd(view: DataView, protocol: number, at: number, statedEnd: number, capturedEnd: number): number {
  const end = statedEnd < capturedEnd ? statedEnd : capturedEnd;
  if (protocol === TCP) {
    if (at + 20 > end) return -1;
    const words = view.getUint8(at + 12) >> 4;
    if (words === 5) return at + 20;
    return words === 8 && at + 32 <= end && view.getInt32(at + 20) === TIMESTAMPS_ONLY ? at + 32 : -1;
  }
  if (protocol !== UDP || at + 8 > end || at + view.getUint16(at + 4) !== statedEnd) return -1;
  if (at + 28 > end) return at + 8;
  const payload = protocolOfUdpPorts(view.getUint16(at), view.getUint16(at + 2));
  return payload === Proto.UNKNOWN || payload === Proto.DNS ? at + 8 : -1;
}

function halves(word: number): number {
  return (word >>> 16) + (word & 0xffff);
}

function writeIpv4(batch: PacketBatch, { count, ip: starts, end, addresses, mapped }: Pending): void {
  const { view, bytes } = batch;
  for (let n = 0; n < count; n++) {
    const ip = starts[n];
    const before = halves(addresses[2 * n]) + halves(addresses[2 * n + 1]);
    const after = halves(mapped[2 * n]) + halves(mapped[2 * n + 1]);
    const checksum = view.getUint16(ip + 10);
    if (checksum !== 0 || headerAddsUp(view, ip, before)) view.setUint16(ip + 10, adjusted(checksum, before, after));
    view.setInt32(ip + 12, mapped[2 * n]);
    view.setInt32(ip + 16, mapped[2 * n + 1]);
    adjustTransport(batch, bytes[ip + 9], ip + 20, view.getUint16(ip + 2) - 20, end[n], before, after);
  }
}

function headerAddsUp(view: DataView, ip: number, addressSum: number): boolean {
  return (
    fold(halves(view.getInt32(ip)) + halves(view.getInt32(ip + 4)) + view.getUint16(ip + 8) + addressSum) === 0xffff
  );
}

function writeIpv6(batch: PacketBatch, { count, ip: starts, end, addresses, mapped }: Pending): void {
  const { view, bytes } = batch;
  for (let n = 0; n < count; n++) {
    const ip = starts[n];
    let before = 0;
    let after = 0;
    for (let word = 0; word < 8; word++) {
      before += halves(addresses[8 * n + word]);
      after += halves(mapped[8 * n + word]);
      view.setInt32(ip + 8 + 4 * word, mapped[8 * n + word]);
    }
    adjustTransport(batch, bytes[ip + 6], ip + 40, view.getUint16(ip + 4), end[n], before, after);
  }
}

/** `before` and `after` are the sums of the two addresses. */
function adjustTransport(
  batch: PacketBatch,
  protocol: number,
  at: number,
  length: number,
  end: number,
  before: number,
  after: number,
): void {
  const field = at + (protocol === TCP ? 16 : 6);
  const checksum = batch.view.getUint16(field);
  if (checksum === 0 && protocol === UDP) return;
  let value = placeholder(checksum, before + protocol, after + protocol, length);
  if (value < 0 || (at + length <= end && addsUp(batch.bytes, at, at + length, before + protocol + length))) {
    value = adjusted(checksum, before, after);
    if (value === 0 && protocol === UDP) value = 0xffff;
  }
  batch.view.setUint16(field, value);
}
