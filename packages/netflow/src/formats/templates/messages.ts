// NetFlow 9 packets and IPFIX messages: a header, then sets of templates and of data.
import type { Origin } from '../../exporters/exporter.ts';
import type { Limits } from '../../limits.ts';
import type { FlowRecord, RecordSink } from '../../record.ts';
import { readDataSet } from './data-records.ts';
import type { DataSet } from './data-set.ts';
import { HeldSets } from './held-sets.ts';
import { FIRST_TEMPLATE_ID, readTemplateSet } from './template-set.ts';
import type { Template } from './template.ts';

export const [V9, IPFIX] = [9, 10];
export const [V9_HEADER, IPFIX_HEADER] = [20, 16];

/** The ID of a template set. That of an options template set is one more. */
export function templateSetId(version: number): number {
  return version === IPFIX ? 2 : 0;
}

interface Ready {
  readonly set: DataSet;
  readonly template: Template;
  /** When it came, if that was in an earlier message. */
  readonly heldSince?: number;
}

export class MessageDecoder {
  readonly held: HeldSets;
  readonly #maxFields: number;
  readonly #record: FlowRecord;
  readonly #sink: RecordSink;
  readonly #isOutReverse: boolean;

  constructor(limits: Limits, record: FlowRecord, sink: RecordSink, isOutReverse: boolean) {
    this.#isOutReverse = isOutReverse;
    this.held = new HeldSets(limits);
    this.#maxFields = limits.templateFields;
    this.#record = record;
    this.#sink = sink;
  }

  /** Without a time of `arrival`, the exporter's clock tells how long data has waited for its template. */
  decode(view: DataView, start: number, limit: number, { exporter, port, arrival }: Origin): void {
    const version = view.getUint16(start);
    const isIpfix = version === IPFIX;
    const body = start + (isIpfix ? IPFIX_HEADER : V9_HEADER);
    const claimedEnd = isIpfix && body <= limit ? start + view.getUint16(start + 2) : limit;
    if (body > claimedEnd) return exporter.count('malformed');
    const stream = exporter.stream(version, view.getUint32(body - 4), port, arrival);
    if (!stream) return;
    const sequence = view.getUint32(body - 8);
    stream.begin(sequence);
    const end = Math.min(claimedEnd, limit);
    const exported = 1000 * view.getUint32(body - 12);
    const uptime = isIpfix ? undefined : view.getInt32(start + 4);
    const now = arrival ?? exported;
    this.held.expire(now);

    const ready: Ready[] = [];
    const onTemplate = (id: number, template: Template): void => {
      for (const { set, since } of this.held.release(stream.domain, id))
        ready.push({ set, template, heldSince: since });
    };
    let isWhole = end === claimedEnd;
    let records = 0;
    // Zeros after the last set are padding.
    for (let at = body; at + 4 <= end && view.getUint32(at) !== 0;) {
      const id = view.getUint16(at);
      const length = view.getUint16(at + 2);
      if (length < 4 || at + length > end) isWhole = false;
      if (length < 4) break;
      const next = Math.min(at + length, end);
      const kind = id - templateSetId(version);
      if (kind === 0 || kind === 1) {
        const set = {
          exporter,
          stream,
          isIpfix,
          isOptions: kind === 1,
          isOverUdp: port !== undefined,
          isOutReverse: this.#isOutReverse,
          wanted: this.#record.values?.fields,
          maxFields: this.#maxFields,
          onTemplate,
        };
        if (!readTemplateSet(view, at + 4, next, set)) isWhole = false;
      } else if (id >= FIRST_TEMPLATE_ID) {
        const set = { exporter, stream, id, view, start: at + 4, end: next, exported, uptime };
        stream.noteData();
        const template = stream.template(id);
        if (template) ready.push({ set, template });
        else {
          this.held.hold(set, now);
          records = NaN;
        }
      }
      at = next;
    }

    // Options come first, since they may follow the flows that they describe.
    for (const isOptions of [true, false]) {
      for (const { set, template, heldSince } of ready) {
        if (template.isOptions !== isOptions) continue;
        if (heldSince !== undefined) this.#record.waited = Math.max(0, now - heldSince);
        const count = readDataSet(set, template, this.#record, this.#sink);
        this.#record.waited = 0;
        if (Number.isNaN(count)) isWhole = false;
        if (heldSince === undefined) records += count;
      }
    }
    if (!isWhole) exporter.count('malformed');
    const step = !isIpfix ? 1 : isWhole && records >= 0 ? records : undefined;
    exporter.count(isIpfix ? 'lostRecords' : 'lostDatagrams', stream.end(sequence, step));
  }
}
