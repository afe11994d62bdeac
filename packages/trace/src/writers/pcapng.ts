import { LinkType, type PacketBatch } from '@coral/proto';
import { circuitOf } from '@coral/proto/internal';
import { copyBytes } from '../copy-bytes.ts';
import { snapLengthOf, type Output, type RecordEncoder, type WriterOptions } from './encoder.ts';
import { fcsBytesOf } from './framing.ts';

const [SECTION, INTERFACE, ENHANCED_PACKET] = [0x0a0d0d0a, 1, 6];
const [COMMENT, NAME, DROP_COUNT, RESOLUTION, FCS_LENGTH] = [1, 2, 4, 9, 13];
const PACKET_HEADER = 28;
const PACKET_OVERHEAD = PACKET_HEADER + 4;
/** A drop count, and the end of the options. */
const LOSS_BYTES = 16;
const MAX_OPTION_BYTES = 0xffff;

interface Described {
  readonly id: number;
  readonly nanosPerTick: number;
}

function option(code: number, value: string | Uint8Array | undefined): Uint8Array[] {
  if (!value) return [];
  const bytes = Buffer.from(value).subarray(0, MAX_OPTION_BYTES);
  return [Uint8Array.of(code, 0, bytes.length, bytes.length >> 8), bytes, new Uint8Array(-bytes.length & 3)];
}

export class PcapngEncoder implements RecordEncoder {
  readonly #out: Output;
  readonly #options: WriterOptions;
  /** By interface and link type, since a pcapng interface has just one. */
  readonly #described = new Map<number, Described>();

  constructor(out: Output, options: WriterOptions) {
    this.#out = out;
    this.#options = options;
    this.#block(SECTION, Buffer.from('4d3c2b1a01000000ffffffffffffffff', 'hex'), option(COMMENT, options.comment));
  }

  encode(batch: PacketBatch): void {
    const overhead = PACKET_OVERHEAD + 3 + (batch.hasLosses ? LOSS_BYTES : 0);
    this.#out.reserveFor(batch, overhead);
    for (let i = 0; i < batch.count;) {
      const linkType: LinkType = batch.linkType[i];
      const described = this.#described.get(batch.iface[i] * 0x10000 + linkType);
      if (described) {
        i = this.#packets(batch, i, described);
      } else if (linkType === LinkType.NONE) {
        this.#out.skipped++;
        i++;
      } else {
        this.#describeUpTo(batch.iface[i], linkType);
        this.#out.reserveFor(batch, overhead);
      }
    }
  }

  finish(): void {
    // libpcap refuses a file with no interface.
    if (this.#described.size === 0) this.#describe(0, this.#options.linkType ?? LinkType.ETHERNET);
  }

  /** Describes the idle interfaces before this one too, so that a reader gives each the number that it had. */
  #describeUpTo(iface: number, linkType: LinkType): void {
    const { interfaces = [] } = this.#options;
    const isUnconverted = interfaces[iface]?.linkType === linkType;
    for (let n = this.#described.size; n < iface; n++) {
      const own: LinkType = interfaces[n]?.linkType ?? LinkType.NONE;
      this.#describe(n, isUnconverted && own !== LinkType.NONE ? own : linkType);
    }
    this.#describe(iface, linkType);
  }

  #describe(iface: number, linkType: number): void {
    const info = this.#options.interfaces?.[iface];
    const nanosPerTick = info?.clock === 'microsecond' ? 1000 : 1;
    const fixed = Buffer.alloc(8);
    fixed.writeUInt16LE(linkType);
    fixed.writeUInt32LE(snapLengthOf(this.#options), 4);
    const name = option(NAME, this.#options.interfaceNames ? info?.name : undefined);
    const resolution = option(RESOLUTION, Uint8Array.of(nanosPerTick === 1 ? 9 : 6));
    const fcsBytes = fcsBytesOf(info);
    // In bytes, which every version of Wireshark takes.
    const fcs = option(FCS_LENGTH, fcsBytes > 0 && info?.linkType === linkType ? Uint8Array.of(fcsBytes) : undefined);
    this.#block(INTERFACE, fixed, [...name, ...resolution, ...fcs]);
    this.#described.set(iface * 0x10000 + linkType, { id: this.#described.size, nanosPerTick });
  }

  #block(type: number, fixed: Uint8Array, options: Uint8Array[]): void {
    const endOfOptions = Buffer.alloc(options.length > 0 ? 4 : 0);
    const block = Buffer.concat([Buffer.alloc(8), fixed, ...options, endOfOptions, Buffer.alloc(4)]);
    block.writeUInt32LE(type);
    block.writeUInt32LE(block.length, 4);
    block.writeUInt32LE(block.length, block.length - 4);
    this.#out.append(block);
  }

  /** Writes the run of packets that share the first one's interface, link type and second. */
  #packets(batch: PacketBatch, from: number, { id, nanosPerTick }: Described): number {
    const { count, offset, captured, wire, seconds, nanos, iface, linkType, hasLosses, view: source } = batch;
    const out = this.#out;
    const { view } = out;
    const snapLength = snapLengthOf(this.#options) | 0;
    const second = seconds[from];
    const ownInterface = iface[from];
    const ownLinkType = linkType[from];
    // The 64-bit count of ticks, in two halves; the rounding undoes what the double lost.
    const ticksPerSecond = 1e9 / nanosPerTick;
    const secondLow = Math.imul(second, ticksPerSecond) >>> 0;
    const secondHigh = Math.round((second * ticksPerSecond - secondLow) / 2 ** 32) | 0;
    let at = out.length | 0;
    let i = from;
    for (; i < count && seconds[i] === second && iface[i] === ownInterface && linkType[i] === ownLinkType; i++) {
      const length = captured[i] < snapLength ? captured[i] : snapLength;
      const total = PACKET_OVERHEAD + ((length + 3) & ~3);
      const low = secondLow + (nanosPerTick === 1 ? nanos[i] : (nanos[i] / 1000) | 0);
      // This zeroes the padding, and comes first because the rest overlaps it.
      view.setInt32(at + total - 8, 0, true);
      view.setInt32(at, ENHANCED_PACKET, true);
      view.setInt32(at + 4, total, true);
      view.setInt32(at + 8, id, true);
      view.setInt32(at + 12, low > 0xffffffff ? secondHigh + 1 : secondHigh, true);
      view.setInt32(at + 16, low | 0, true);
      view.setInt32(at + 20, length, true);
      view.setUint32(at + 24, wire[i], true);
      copyBytes(source, offset[i], view, at + PACKET_HEADER, length);
      view.setInt32(at + total - 4, total, true);
      at += hasLosses ? this.#addLoss(batch, i, at, total) : total;
    }
    out.length = at;
    out.written += i - from;
    return i;
  }

  /** Gives the block at `at` its packet's drop count, if it has one, and returns the block's length. */
  #addLoss({ lost, subinterface }: PacketBatch, i: number, at: number, length: number): number {
    // What an ATM interface loses are cells.
    if (lost[i] === 0 || circuitOf(subinterface[i]) >= 0) return length;
    const { view } = this.#out;
    const total = length + LOSS_BYTES;
    const words = [DROP_COUNT | (8 << 16), lost[i], 0, 0, total];
    words.forEach((word, n) => view.setUint32(at + length - 4 + 4 * n, word, true));
    view.setUint32(at + 4, total, true);
    this.#out.losses += lost[i];
    return total;
  }
}
