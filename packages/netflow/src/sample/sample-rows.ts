import type { Time } from '@coral/base';
import {
  tableType,
  type Family,
  type FamilyTotals,
  type Field,
  type Table,
  totalsOf,
  type ValueColumn,
} from '@coral/table';
import { allocateRows, hasLabels, keyLayout, LabelList, viewOf, type TimedRows } from '@coral/table/internal';

export interface SampleFlow {
  readonly src: Uint8Array;
  readonly dst: Uint8Array;
  readonly protocol: number;
  readonly sport: number;
  readonly dport: number;
  readonly packets: number;
  readonly bytes: number;
  /** Milliseconds since 1970. */
  readonly first: number;
  readonly latest: number;
  /** In the order of `MEASURED`. */
  readonly values: readonly (string | number | null | undefined)[];
}

/** The other optional fields are null. */
// prettier-ignore
const MEASURED = [
  'tcp_flags', 'tos', 'ttl_min', 'ttl_max', 'len_min', 'len_max',
  'exporter', 'in_if', 'out_if', 'rate', 'denied',
  'src_as', 'dst_as', 'src_country', 'dst_country', 'src_net', 'dst_net', 'direction',
  'app', 'app_from', 'server_name', 'name_from', 'domain', 'rtt',
];

const timeOf = (milliseconds: number): Time => BigInt(milliseconds) * 1_000_000n;

function putRows(rows: TimedRows, flows: readonly SampleFlow[]): void {
  const { keys, keyStride, times } = rows;
  const view = viewOf(keys);
  for (let row = 0; row < flows.length; row++) {
    const { src, dst, protocol, sport, dport, packets, bytes, first, latest } = flows[row];
    const [at, rest] = [row * keyStride, row * keyStride + 2 * src.length];
    for (let n = 0; n < src.length; n++) {
      keys[at + n] = src[n];
      keys[at + src.length + n] = dst[n];
    }
    keys[rest] = protocol;
    keys[rest + 1] = 1;
    view.setUint16(rest + 2, sport);
    view.setUint16(rest + 4, dport);
    times[4 * row] = first / 1000;
    times[4 * row + 1] = (first % 1000) * 1e6;
    times[4 * row + 2] = latest / 1000;
    times[4 * row + 3] = (latest % 1000) * 1e6;
    rows.packets[row] = packets;
    rows.bytes[row] = bytes;
    rows.flows[row] = 1;
  }
}

function filledColumn(field: Field, values: Float64Array, flows: readonly SampleFlow[]): ValueColumn {
  const place = MEASURED.indexOf(field.name);
  const list = hasLabels(field) ? new LabelList() : undefined;
  for (let row = 0; place >= 0 && row < flows.length; row++) {
    const value = flows[row].values[place];
    if (typeof value === 'number') values[row] = value;
    else if (value) values[row] = list!.placeOf(value);
  }
  return { field, values, labels: list?.labels };
}

/** One router's flows of one family, with these columns. */
export function sampleTable(
  family: Family,
  flows: readonly SampleFlow[],
  fields: readonly Field[],
): { table: Table; totals: FamilyTotals } {
  const type = tableType('Tuple_Table', family);
  const { stride } = keyLayout(type);
  const count = flows.length;
  const rows = allocateRows(count, stride);
  putRows(rows, flows);
  const cells = new Float64Array(count * fields.length).fill(NaN);
  const columns = fields.map((field, n) => filledColumn(field, cells.subarray(n * count, (n + 1) * count), flows));
  const table: Table = { type, state: 'expired', rows: columns.length > 0 ? { ...rows, columns } : rows };
  const first = count > 0 ? Math.min(...flows.map((flow) => flow.first)) : 0;
  const latest = Math.max(0, ...flows.map((flow) => flow.latest));
  return { table, totals: { ...totalsOf(table), first: timeOf(first), latest: timeOf(latest) } };
}
