import type { PacketBatch } from '@coral/proto';
import { CrlEncoder } from './crl.ts';
import { Output, type RecordEncoder, type WriterOptions } from './encoder.ts';
import { ErfEncoder } from './erf.ts';
import { LegacyDagEncoder } from './legacy-dag.ts';
import { NlanrEncoder } from './nlanr.ts';
import { PcapEncoder } from './pcap.ts';
import { PcapngEncoder } from './pcapng.ts';

/** The formats that can be written. `dag` is the legacy DAG format. */
export type TraceFormatName = 'pcap' | 'pcapng' | 'erf' | 'dag' | 'tsh' | 'fr' | 'fr+' | 'crl';

/** Small enough to be written while it is still in the core's cache. */
const FLUSH_BYTES = 128 << 10;

const ENCODERS: Record<TraceFormatName, (out: Output, options: WriterOptions) => RecordEncoder> = {
  pcap: (out, options) => new PcapEncoder(out, options),
  pcapng: (out, options) => new PcapngEncoder(out, options),
  erf: (out, options) => new ErfEncoder(out, options),
  dag: (out) => new LegacyDagEncoder(out),
  tsh: (out) => new NlanrEncoder(out, 'tsh'),
  fr: (out) => new NlanrEncoder(out, 'fr'),
  'fr+': (out) => new NlanrEncoder(out, 'fr+'),
  crl: (out, options) => new CrlEncoder(out, options),
};

interface Sink {
  /** The writer may reuse `bytes` once the promise settles. */
  write(bytes: Uint8Array): Promise<void> | void;
}

/** Writes batches in any trace format, to one file or to several in turn. */
export class TraceWriter {
  readonly #sink: Sink;
  readonly #out = new Output();
  readonly #createEncoder: () => RecordEncoder;
  #encoder: RecordEncoder | undefined;

  constructor(format: TraceFormatName, sink: Sink, options: WriterOptions = {}) {
    this.#sink = sink;
    this.#createEncoder = () => ENCODERS[format](this.#out, options);
  }

  get written(): number {
    return this.#out.written;
  }

  /** The packets that the format cannot hold. */
  get skipped(): number {
    return this.#out.skipped;
  }

  /** The lost packets that pcapng's or ERF's records have been given. */
  get losses(): number {
    return this.#out.losses;
  }

  /** Copies the packets, and leaves the batch as it was. */
  async write(batch: PacketBatch): Promise<void> {
    (this.#encoder ??= this.#createEncoder()).encode(batch);
    if (this.#out.length >= FLUSH_BYTES) await this.flush();
  }

  /** Hands over every whole record. A crl block is whole only when it is full. */
  async flush(): Promise<void> {
    if (this.#out.length > 0) await this.#sink.write(this.#out.take());
  }

  /** Ends the file, which gets its header even if it had no packet. A later `write` begins another. */
  async finish(): Promise<void> {
    (this.#encoder ?? this.#createEncoder()).finish?.();
    this.#encoder = undefined;
    await this.flush();
  }
}
