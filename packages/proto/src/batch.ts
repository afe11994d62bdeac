import type { Time } from '@coral/base';
import { nanosOf, secondsOf } from '@coral/base/internal';

export const BATCH_CAPACITY = 8192;

/** The most that one packet may have captured, as in libpcap. */
export const MAX_PACKET_BYTES = 262_144;

function allocateColumns(capacity: number): Columns {
  return {
    offset: new Int32Array(capacity),
    captured: new Int32Array(capacity),
    wire: new Uint32Array(capacity),
    seconds: new Uint32Array(capacity),
    nanos: new Int32Array(capacity),
    fraction: new Uint32Array(capacity),
    lost: new Uint32Array(capacity),
    iface: new Int32Array(capacity),
    subinterface: new Int32Array(capacity),
    linkType: new Uint16Array(capacity),
    protocol: new Uint8Array(capacity),
  };
}

const COLUMN_NAMES = [
  'offset',
  'captured',
  'wire',
  'seconds',
  'nanos',
  'fraction',
  'lost',
  'iface',
  'subinterface',
  'linkType',
  'protocol',
] as const;

/** Scratch space for `retain`. */
let keptRows = new Int32Array(0);

type Columns = Pick<PacketBatch, (typeof COLUMN_NAMES)[number]>;

/** The columns of `IpColumns`, as the fast lane fills them. */
export interface LaneIpColumns {
  readonly kind: Uint8Array;
  readonly subinterface: Int32Array;
  readonly ipOffset: Int32Array;
  readonly ipLength: Uint32Array;
  readonly protocol: Uint8Array;
  readonly transportOffset: Int32Array;
  readonly portsOk: Uint8Array;
  readonly ports: Int32Array;
}

/** What the fast lane found when it followed a batch's packets to their IP headers. */
export interface DecodedAhead {
  /** Its columns hold for all but the first `oddCount` of the `oddRows`, which it has left to `decodeIp`. */
  readonly by: { readonly ip: LaneIpColumns; readonly oddRows: Uint16Array };
  readonly oddCount: number;
  /** The row there of the batch's first packet. */
  readonly from: number;
}

/**
 * Packets as one byte buffer and a column for each property. Its producer owns a batch and
 * writes over it, bytes included, when the next one is asked for.
 */
export class PacketBatch {
  count = 0;
  bytes: Uint8Array = new Uint8Array(0);
  view: DataView = new DataView(this.bytes.buffer);
  /** When this is false, the `lost` column is all zeros. */
  hasLosses = false;
  /** Left by `decodeIp` for `UnknownCauses`: a number for each packet that it could not follow. */
  readonly unknownCauses: number[] = [];

  /** @internal The rows of the earliest and the latest packet, where the batch's producer has found them. */
  extremes: readonly [earliest: number, latest: number] | undefined;
  /** @internal Only for a reader that asked for it, and so promised to change no packet. */
  decoded: DecodedAhead | undefined;

  /** Where each packet starts in `bytes`. */
  readonly offset: Int32Array;
  /** How many of its bytes are there. */
  readonly captured: Int32Array;
  /** Its length on the link, as the trace states it. */
  readonly wire: Uint32Array;
  readonly seconds: Uint32Array;
  readonly nanos: Int32Array;
  /** The time's exact binary fraction from a DAG clock, and otherwise 0. */
  readonly fraction: Uint32Array;
  /** The packets that its interface lost just before it. */
  readonly lost: Uint32Array;
  readonly iface: Int32Array;
  /** An ATM circuit, or 0. A VLAN is found by decoding. */
  readonly subinterface: Int32Array;
  /** The pcap link type of its bytes, or LinkType.NONE where pcap has none. */
  readonly linkType: Uint16Array;
  /** The Proto of its first header. */
  readonly protocol: Uint8Array;

  constructor(capacity: number | Columns = BATCH_CAPACITY) {
    const columns = typeof capacity === 'number' ? allocateColumns(capacity) : capacity;
    this.offset = columns.offset;
    this.captured = columns.captured;
    this.wire = columns.wire;
    this.seconds = columns.seconds;
    this.nanos = columns.nanos;
    this.fraction = columns.fraction;
    this.lost = columns.lost;
    this.iface = columns.iface;
    this.subinterface = columns.subinterface;
    this.linkType = columns.linkType;
    this.protocol = columns.protocol;
  }

  get capacity(): number {
    return this.offset.length;
  }

  /** Empties the batch, and gives it the buffer that its next packets lie in. */
  reset(bytes: Uint8Array): void {
    this.count = 0;
    this.hasLosses = false;
    this.extremes = this.decoded = undefined;
    if (bytes === this.bytes) return;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** A view of some packets, sharing their memory. */
  slice(from: number, to: number): PacketBatch {
    if (from === 0 && to === this.count) return this;
    const columns = COLUMN_NAMES.map((name) => [name, this[name].subarray(from, to)]);
    const slice = new PacketBatch(Object.fromEntries(columns) as Columns);
    slice.reset(this.bytes);
    slice.count = to - from;
    slice.hasLosses = this.hasLosses;
    slice.decoded = this.decoded && { ...this.decoded, from: this.decoded.from + from };
    return slice;
  }

  /** Gives every packet this time. */
  restamp(time: Time): void {
    this.extremes = undefined;
    this.seconds.fill(secondsOf(time), 0, this.count);
    this.nanos.fill(nanosOf(time), 0, this.count);
    this.fraction.fill(0, 0, this.count);
  }

  /** Drops, in place, each packet whose entry in `keep` is 0. */
  retain(keep: Uint8Array): void {
    this.extremes = this.decoded = undefined;
    if (keptRows.length < this.count) keptRows = new Int32Array(this.count);
    const rows = keptRows;
    const { count, offset, captured, wire, seconds, nanos, fraction, lost, iface, subinterface, linkType, protocol } =
      this;
    let kept = 0;
    // No branch on `keep`: a filter's verdicts cannot be predicted.
    for (let i = 0; i < count; i++) {
      rows[kept] = i;
      kept += (keep[i] + 0xff) >> 8;
    }
    for (let to = kept === count ? kept : 0; to < kept; to++) {
      const from = rows[to];
      offset[to] = offset[from];
      captured[to] = captured[from];
      wire[to] = wire[from];
      seconds[to] = seconds[from];
      nanos[to] = nanos[from];
      fraction[to] = fraction[from];
      lost[to] = lost[from];
      iface[to] = iface[from];
      subinterface[to] = subinterface[from];
      linkType[to] = linkType[from];
      protocol[to] = protocol[from];
    }
    this.count = kept;
  }

  /** Copies a packet of another batch, bytes and all. False if there is no room. */
  append(from: PacketBatch, index: number): boolean {
    const { count, bytes } = this;
    const at = count === 0 ? 0 : this.offset[count - 1] + this.captured[count - 1];
    const start = from.offset[index];
    const length = from.captured[index];
    if (count === this.capacity || at + length > bytes.length) return false;
    // A subarray costs more than copying a header word by word.
    let done = 0;
    if (length > 160) bytes.set(from.bytes.subarray(start, start + (done = length)), at);
    for (; done + 4 <= length; done += 4) this.view.setInt32(at + done, from.view.getInt32(start + done, true), true);
    for (; done < length; done++) bytes[at + done] = from.bytes[start + done];
    this.copyColumns(count, from, index);
    this.offset[count] = at;
    this.hasLosses ||= from.hasLosses;
    this.count++;
    return true;
  }

  /** Makes a row describe another batch's packet, whose bytes stay where they are. */
  copyColumns(to: number, from: PacketBatch, index: number): void {
    this.offset[to] = from.offset[index];
    this.captured[to] = from.captured[index];
    this.wire[to] = from.wire[index];
    this.seconds[to] = from.seconds[index];
    this.nanos[to] = from.nanos[index];
    this.fraction[to] = from.fraction[index];
    this.lost[to] = from.lost[index];
    this.iface[to] = from.iface[index];
    this.subinterface[to] = from.subinterface[index];
    this.linkType[to] = from.linkType[index];
    this.protocol[to] = from.protocol[index];
  }
}
