import type { Field, FieldGroup } from '@coral/table';
import { Exporters, type Exporter } from './exporters/exporter.ts';
import type { RouterInterface } from './exporters/interfaces.ts';
import { decodeFixed, FIXED_LAYOUTS } from './formats/fixed.ts';
import { exportTimeOf, hasKnownVersion } from './formats/framing.ts';
import { agentOf, decodeSflow } from './formats/sflow/sflow.ts';
import { MessageDecoder } from './formats/templates/messages.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import { OTHER_SENDERS, Problems } from './problems.ts';
import { FlowRecord, type RecordSink } from './record.ts';
import { ElementValues } from './values/element-values.ts';
import { exportedFields, RecordValues } from './values/record-values.ts';

/** Whether `out` counts are the same packets on their way out of the exporter, or the replies. */
export type OutCounts = 'same' | 'reverse';

/** The options of a `FlowDecoder`. */
export interface DecoderOptions {
  /** By default, fields 23 and 24 of a datagram are the same packets, and the `out` counts of nfdump's text are replies. */
  readonly outCounts?: OutCounts;
  /**
   * The groups of optional fields to read. Of `lookups`, an export can give `src_as`, `dst_as` and `app`. Of `names`
   * it can give `server_name`, `name_from` and `app`, and `completeNames` adds the rest.
   */
  readonly with?: readonly FieldGroup[];
  readonly limits?: Partial<Limits>;
  /** Where to count what is lost or skipped. */
  readonly problems?: Problems;
  /** Told of each exporter when it gets its interface number. */
  readonly onExporter?: (exporter: Exporter) => void;
  /** Told whenever a router gives a new name, description or speed for one of its own interfaces. */
  readonly onInterface?: (exporter: Exporter, described: RouterInterface) => void;
}

/** Decodes NetFlow 1, 5, 7 and 9, IPFIX and sFlow 5. It never throws on bad input, but counts it in `problems`. */
export class FlowDecoder {
  readonly problems: Problems;
  readonly exporters: Exporters;
  readonly outCounts: OutCounts | undefined;
  /** The optional fields that it reads. */
  readonly fields: readonly Field[];
  /** By version, where there are such fields. */
  readonly #fixedValues: readonly (ElementValues | undefined)[] = [];
  readonly #record = new FlowRecord();
  readonly #sink: RecordSink;
  readonly #messages: MessageDecoder;

  constructor(
    sink: RecordSink,
    { limits, problems = new Problems(), onExporter, outCounts, ...options }: DecoderOptions = {},
  ) {
    this.problems = problems;
    this.exporters = new Exporters(problems, { ...DEFAULT_LIMITS, ...limits }, onExporter);
    this.exporters.onInterface = options.onInterface;
    this.outCounts = outCounts;
    const fields = (this.fields = exportedFields(options.with));
    if (fields.length > 0) {
      this.#record.values = new RecordValues(fields);
      this.#fixedValues = FIXED_LAYOUTS.map((layout) => layout && new ElementValues(fields, layout.optional));
    }
    this.#sink = sink;
    this.#messages = new MessageDecoder(this.exporters.limits, this.#record, sink, outCounts === 'reverse');
  }

  /**
   * `sender` names the exporter, unless an sFlow agent names itself. `arrival`, in milliseconds since 1970, dates sFlow
   * samples. `port` is the sender's, for a datagram that came over UDP.
   */
  decode(datagram: Uint8Array, sender = 'exporter', arrival?: number, port?: number): void {
    this.decodeAt(
      new DataView(datagram.buffer, datagram.byteOffset, datagram.length),
      0,
      datagram.length,
      sender,
      arrival,
      port,
    );
  }

  /** The same, for a datagram among other bytes. */
  decodeAt(view: DataView, start: number, end: number, sender: string, arrival?: number, port?: number): void {
    if (!hasKnownVersion(view, start, end)) {
      return this.problems.count(this.exporters.has(sender) ? sender : OTHER_SENDERS, 'unknownVersion');
    }
    const version = view.getUint16(start);
    const { exporters } = this;
    const exporter =
      version === 0 ? exporters.agent(agentOf(view, start, end) ?? sender, sender) : exporters.named(sender);
    if (!exporter) return;
    exporter.noteDatagram(arrival ?? NaN, exportTimeOf(view, start, end));
    const layout = FIXED_LAYOUTS[version];
    const origin = { exporter, sender, port, arrival };
    this.#record.namesSampler = false;
    if (layout) decodeFixed(view, start, end, layout, origin, this.#record, this.#sink, this.#fixedValues[version]);
    else if (version === 0) decodeSflow(view, start, end, origin, this.#record, this.#sink);
    else this.#messages.decode(view, start, end, origin);
  }

  /** Gives up on data that has waited too long for its template; with no time, on all that waits. */
  expire(now = Infinity): void {
    this.#messages.held.expire(now);
  }
}
