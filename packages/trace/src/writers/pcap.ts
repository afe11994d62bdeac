import { CoralError } from '@coral/base';
import { LinkType, protocolName, type PacketBatch } from '@coral/proto';
import { protocolOfLinkType } from '@coral/proto/internal';
import { copyBytes } from '../copy-bytes.ts';
import { snapLengthOf, type Output, type RecordEncoder, type WriterOptions } from './encoder.ts';

const RECORD_HEADER = 16;
const NOT_BEGUN = -1;

export class PcapEncoder implements RecordEncoder {
  readonly #out: Output;
  readonly #options: WriterOptions;
  #linkType = NOT_BEGUN;
  #nanoseconds = false;

  constructor(out: Output, options: WriterOptions) {
    this.#out = out;
    this.#options = options;
  }

  encode(batch: PacketBatch): void {
    // The records stop at each packet of another link type, which the first one also is.
    for (let i = 0; (i = this.#records(batch, i)) < batch.count;) {
      const linkType: LinkType = batch.linkType[i];
      if (linkType === LinkType.NONE) {
        this.#out.skipped++;
        i++;
      } else if (this.#linkType === NOT_BEGUN) {
        this.#fileHeader(linkType);
      } else {
        const both = [this.#linkType, linkType].map((type) => `${protocolName(protocolOfLinkType(type))} (${type})`);
        const advice = 'write pcapng (--pcapng), or only the IP packets (-r)';
        throw new CoralError(
          'CORAL_UNSUPPORTED',
          `a pcap file holds one link type, not ${both.join(' and ')}; ${advice}`,
        );
      }
    }
  }

  finish(): void {
    if (this.#linkType !== NOT_BEGUN) return;
    const linkType: LinkType = this.#options.linkType ?? this.#options.interfaces?.[0]?.linkType ?? LinkType.ETHERNET;
    this.#fileHeader(linkType === LinkType.NONE ? LinkType.RAW : linkType);
  }

  #fileHeader(linkType: number): void {
    const { nanoseconds, interfaces = [] } = this.#options;
    const isCoarse = interfaces.length > 0 && interfaces.every((info) => info?.clock === 'microsecond');
    this.#nanoseconds = nanoseconds ?? !isCoarse;
    this.#linkType = linkType;
    const at = this.#out.allocate(24);
    const words = [this.#nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4, 0x40002, 0, 0, snapLengthOf(this.#options), linkType];
    words.forEach((word, n) => this.#out.view.setUint32(at + 4 * n, word, true));
  }

  #records(batch: PacketBatch, from: number): number {
    const out = this.#out;
    const { count, offset, captured, wire, seconds, nanos, linkType, view: source } = batch;
    const wanted = this.#linkType;
    if (from === count || linkType[from] !== wanted) return from;
    out.reserveFor(batch, RECORD_HEADER);
    const { view } = out;
    const snapLength = snapLengthOf(this.#options) | 0;
    const nanoseconds = this.#nanoseconds;
    let at = out.length | 0;
    let i = from;
    for (let copied = from; i < count && linkType[i] === wanted; i++) {
      const length = captured[i] < snapLength ? captured[i] : snapLength;
      if (i === copied) {
        // Packets that already lie as records do are copied at once, and their headers written over what was between.
        let last = i;
        while (++copied < count && captured[last] <= snapLength && linkType[copied] === wanted) {
          if (offset[copied] !== offset[last] + captured[last] + RECORD_HEADER) break;
          last = copied;
        }
        const size = offset[last] - offset[i] + Math.min(captured[last], snapLength);
        copyBytes(source, offset[i], view, at + RECORD_HEADER, size);
      }
      view.setUint32(at, seconds[i], true);
      view.setInt32(at + 4, nanoseconds ? nanos[i] : (nanos[i] / 1000) | 0, true);
      view.setInt32(at + 8, length, true);
      view.setUint32(at + 12, wire[i], true);
      at += RECORD_HEADER + length;
    }
    out.length = at;
    out.written += i - from;
    return i;
  }
}
