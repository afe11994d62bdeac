// NetFlow 1, 5 and 7: a header, and records of one layout.
import type { Origin } from '../exporters/exporter.ts';
import type { FlowRecord, RecordSink } from '../record.ts';
import type { ElementValues } from '../values/element-values.ts';
import { Element } from './templates/elements.ts';
import type { Field } from './templates/template-field.ts';
import { timeOfUptime } from './uptime.ts';

export interface FixedLayout {
  readonly header: number;
  readonly record: number;
  /** Where a record has the elements of optional fields. */
  readonly optional: readonly Field[];
}

const IN_ALL_VERSIONS: readonly Field[] = [
  { element: Element.ipNextHopIPv4Address, offset: 8, length: 4 },
  { element: Element.ingressInterface, offset: 12, length: 2 },
  { element: Element.egressInterface, offset: 14, length: 2 },
  { element: Element.ipClassOfService, offset: 39, length: 1 },
];
const V1_OPTIONAL = [...IN_ALL_VERSIONS, { element: Element.tcpControlBits, offset: 40, length: 1 }];
export const V5_OPTIONAL: readonly Field[] = [
  ...IN_ALL_VERSIONS,
  { element: Element.tcpControlBits, offset: 37, length: 1 },
  { element: Element.bgpSourceAsNumber, offset: 40, length: 2 },
  { element: Element.bgpDestinationAsNumber, offset: 42, length: 2 },
];

export const FIXED_LAYOUTS: readonly (FixedLayout | undefined)[] = Object.assign([], {
  1: { header: 16, record: 48, optional: V1_OPTIONAL },
  5: { header: 24, record: 48, optional: V5_OPTIONAL },
  7: { header: 24, record: 52, optional: V5_OPTIONAL },
});

export function decodeFixed(
  view: DataView,
  start: number,
  end: number,
  layout: FixedLayout,
  { exporter, port, arrival }: Origin,
  record: FlowRecord,
  sink: RecordSink,
  optional: ElementValues | undefined,
): void {
  if (start + layout.header > end) return exporter.count('malformed');
  const version = view.getUint16(start);
  const claimed = view.getUint16(start + 2);
  const count = Math.min(claimed, Math.floor((end - start - layout.header) / layout.record));
  if (version !== 1) {
    const stream = exporter.stream(version, version === 5 ? view.getUint16(start + 20) : 0, port, arrival);
    if (!stream) return;
    const sequence = view.getUint32(start + 16);
    stream.begin(sequence);
    exporter.count('lostRecords', stream.end(sequence, claimed));
  }
  exporter.count('missingRecords', claimed - count);
  record.exporter = exporter;
  const next = optional ? withValues(view, start + layout.header, layout, optional, sink) : sink;
  readRecords(view, start, count, layout, record, next);
}

/** A sink that gives each of a datagram's records its optional fields, so that the plain loop does no more. */
function withValues(
  view: DataView,
  first: number,
  layout: FixedLayout,
  optional: ElementValues,
  sink: RecordSink,
): RecordSink {
  let at = first;
  return (record) => {
    const values = record.values!;
    values.begin(record.exporter.address);
    optional.read(view, at, values, record.packets);
    values.end(record.protocol);
    at += layout.record;
    sink(record);
  };
}

function readRecords(
  view: DataView,
  start: number,
  count: number,
  layout: FixedLayout,
  record: FlowRecord,
  sink: RecordSink,
): void {
  const uptime = view.getInt32(start + 4);
  const nanos = view.getUint32(start + 12) < 1e9 ? view.getUint32(start + 12) : 0;
  const exported = 1000 * view.getUint32(start + 8) + Math.floor(nanos / 1e6);
  // The top two bits are the sampling mode, which many routers leave at 0.
  record.rate = view.getUint16(start) === 5 ? view.getUint16(start + 22) & 0x3fff : 0;
  const nanosPast = (nanos % 1e6) | 0;
  for (let n = 0, at = start + layout.header; n < count; n++, at += layout.record) {
    record.exported = exported;
    record.setAddresses(4, view, at, at + 4);
    record.packets = view.getUint32(at + 16);
    record.bytes = view.getUint32(at + 20);
    record.setTimes(
      timeOfUptime(view.getInt32(at + 24), uptime, exported),
      timeOfUptime(view.getInt32(at + 28), uptime, exported),
      nanosPast,
    );
    record.setTransport(view.getUint8(at + 38), view.getUint16(at + 32), view.getUint16(at + 34));
    sink(record);
  }
}
