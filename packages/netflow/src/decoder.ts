import { Exporters, type Exporter } from './exporter.ts';
import { decodeFixed, FIXED_LAYOUTS } from './formats/fixed.ts';
import { hasKnownVersion } from './formats/framing.ts';
import { MessageDecoder } from './formats/messages.ts';
import { decodeSflow } from './formats/sflow.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { OTHER_SENDERS, Problems } from './problems.ts';
import { FlowRecord, type RecordSink } from './record.ts';

export interface DecoderOptions {
  readonly limits?: Partial<Limits>;
  /** Where to count what is lost or skipped. */
  readonly problems?: Problems;
  /** Told of each exporter when it gets its interface number. */
  readonly onExporter?: (exporter: Exporter) => void;
}

/** Decodes NetFlow 1, 5, 7 and 9, IPFIX and sFlow 5. It never throws on bad input, but counts it in `problems`. */
export class FlowDecoder {
  readonly problems: Problems;
  readonly exporters: Exporters;
  readonly #record = new FlowRecord();
  readonly #sink: RecordSink;
  readonly #messages: MessageDecoder;

  constructor(sink: RecordSink, { limits, problems = new Problems(), onExporter }: DecoderOptions = {}) {
    this.problems = problems;
    this.exporters = new Exporters(problems, { ...DEFAULT_LIMITS, ...limits }, onExporter);
    this.#sink = sink;
    this.#messages = new MessageDecoder(this.exporters.limits, this.#record, sink);
  }

  /** `sender` names the exporter. `arrival`, in milliseconds since 1970, dates sFlow samples. */
  decode(datagram: Uint8Array, sender = 'exporter', arrival?: number): void {
    this.decodeAt(
      new DataView(datagram.buffer, datagram.byteOffset, datagram.length),
      0,
      datagram.length,
      sender,
      arrival,
    );
  }

  /** The same, for a datagram among other bytes. */
  decodeAt(view: DataView, start: number, end: number, sender: string, arrival?: number): void {
    if (!hasKnownVersion(view, start, end)) {
      return this.problems.count(this.exporters.has(sender) ? sender : OTHER_SENDERS, 'unknownVersion');
    }
    const exporter = this.exporters.named(sender);
    if (!exporter) return;
    const version = view.getUint16(start);
    const layout = FIXED_LAYOUTS[version];
    this.#record.namesSampler = false;
    if (layout) decodeFixed(view, start, end, layout, exporter, this.#record, this.#sink);
    else if (version === 0) decodeSflow(view, start, end, arrival, exporter, this.#record, this.#sink);
    else this.#messages.decode(view, start, end, exporter, arrival);
  }

  /** Gives up on data that has waited too long for its template; with no time, on all that waits. */
  expire(now = Infinity): void {
    this.#messages.held.expire(now);
  }
}
