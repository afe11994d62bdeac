import type { PacketBatch } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
import type { InterfaceInfo } from '../format.ts';

/** The options of a `TraceWriter`. */
export interface WriterOptions {
  /** By the numbers in the batches' `iface` column. The list may grow while they are written. */
  readonly interfaces?: readonly (InterfaceInfo | undefined)[];
  /** For pcap, pcapng and ERF: cut packets to this. 0 is no limit. */
  readonly snapLength?: number;
  /** For pcap. By default it is on unless every interface known at the first packet has a microsecond clock. */
  readonly nanoseconds?: boolean;
  /** For pcap: the link type of a file that gets no packet. */
  readonly linkType?: number;
  /** For ERF: pad every record to the snap length, or to 48 bytes if there is none. */
  readonly fixedLength?: boolean;
  /** For pcapng and crl. */
  readonly comment?: string;
  /** For pcapng: copy the interfaces' names. */
  readonly interfaceNames?: boolean;
}

/** Turns batches into one file's bytes. It does no I/O. */
export interface RecordEncoder {
  encode(batch: PacketBatch): void;
  finish?(): void;
}

export function snapLengthOf(options: WriterOptions): number {
  return Math.min(options.snapLength || MAX_PACKET_BYTES, MAX_PACKET_BYTES);
}

/** The bytes that wait to be written, and the count of packets. */
export class Output {
  bytes = new Uint8Array(0);
  view = new DataView(this.bytes.buffer);
  length = 0;
  written = 0;
  skipped = 0;
  losses = 0;

  /** Makes room for this many more bytes, which may replace `bytes` and `view`. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const grown = new Uint8Array(2 * (this.length + count));
    grown.set(this.bytes.subarray(0, this.length));
    this.bytes = grown;
    this.view = new DataView(grown.buffer);
  }

  /** Makes room for every packet of a batch, and for `overhead` bytes around each. */
  reserveFor({ count, captured }: PacketBatch, overhead: number): void {
    let total = 0;
    for (let i = 0; i < count; i++) total += captured[i];
    this.reserve(total + count * overhead);
  }

  /** Adds zeros, and returns where they start. */
  allocate(count: number): number {
    this.reserve(count);
    this.bytes.fill(0, this.length, this.length + count);
    return (this.length += count) - count;
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }
}
