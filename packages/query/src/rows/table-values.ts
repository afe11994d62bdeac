// One field of a table's rows, wherever the table keeps it.
import { usageError } from '@coral/base/internal';
import { isIcmp } from '@coral/proto/internal';
import { specialAddresses } from '@coral/ipmap/internal';
import { fieldNamed, type Field, type Table } from '@coral/table';
import { columnNamed, isOptional, keyLayout, viewOf } from '@coral/table/internal';
import { DERIVED_FIELDS, KIND_FIELDS, STORE_FIELDS } from '../fields.ts';

/** Numbers, in which NaN is null. With `labels` they are places in that list. */
export interface Values {
  readonly values: Float64Array;
  readonly labels?: readonly string[];
}

const COUNTERS = { pkts: 'packets', bytes: 'bytes', flows: 'flows' } as const;

/** Where the key has this address. It has none if host names stand in its place. */
export function addressOffset({ type }: Table, { name }: Field): number | undefined {
  return keyLayout(type).fields.find((field) => field.name === name && field.kind.startsWith('ipv'))?.offset;
}

/** A filter on a field that was never measured would select nothing, and look like an answer. */
function absent({ type }: Table, name: string): Error {
  const field = fieldNamed(name);
  if (STORE_FIELDS.some((it) => it.name === name)) return usageError(`only the flows of a store have a ${name}`);
  if (field && isOptional(field))
    return usageError(`these flows have no ${name}, which needs --with ${field.group} where they are made`);
  return usageError(
    `the ${type.name} has no ${name}${field?.type === 'time' ? '; the t2 tools keep times only with -t' : ''}`,
  );
}

function fromKey(table: Table, name: string): Values | undefined {
  const field = keyLayout(table.type).fields.find((each) => each.name === name);
  if (!field) return undefined;
  if (fieldNamed(name)?.type === 'address')
    throw usageError(`the ${table.type.name} has host names in place of addresses`);
  const { count, keys, keyStride } = table.rows;
  const [view, values] = [viewOf(keys), new Float64Array(count)];
  for (let row = 0, at = field.offset; row < count; row++, at += keyStride) {
    values[row] = field.width === 1 ? keys[at] : field.width === 2 ? view.getUint16(at) : view.getUint32(at);
  }
  return { values, labels: field.kind === 'label' ? table.labels : undefined };
}

function timesOf(table: Table, name: string): Uint32Array {
  if (!table.rows.times) throw absent(table, name);
  return table.rows.times;
}

/** Each time is cut to milliseconds first, as in a router's export. */
function durations(table: Table): Float64Array {
  const times = timesOf(table, 'first');
  return new Float64Array(table.rows.count).map((_, row) => {
    const millis = Math.floor(times[4 * row + 3] / 1e6) - Math.floor(times[4 * row + 1] / 1e6);
    return 1000 * (times[4 * row + 2] - times[4 * row]) + millis;
  });
}

function derive(table: Table, name: string): Float64Array {
  const of = (other: string): Float64Array => storedValues(table, other).values;
  const over = (counts: Float64Array, scale: number, divisors: Float64Array): Float64Array =>
    divisors.map((divisor, row) => (divisor > 0 ? Math.floor((scale * counts[row]) / divisor) : 0));
  if (name === 'family') return new Float64Array(table.rows.count).fill(table.type.family);
  if (name === 'duration') return durations(table);
  if (name === 'bpp') return over(of('bytes'), 1, of('pkts'));
  if (name === 'pps') return over(of('pkts'), 1000, durations(table));
  if (name === 'bps') return over(of('bytes'), 8000, durations(table));
  if (name === 'service_port') {
    const destinations = derive(table, 'dst_port');
    return derive(table, 'src_port').map((port, row) => Math.min(port, destinations[row]));
  }
  const ports = of(name === 'src_port' ? 'sport' : 'dport');
  const keys = table.type.fields.map((field) => field.name);
  // A table of ports alone cannot tell ICMP.
  if (!keys.includes('pro') || !keys.includes('sport')) return ports;
  const [protocols, types] = [of('pro'), name === 'dst_port' ? of('sport') : undefined];
  for (let row = 0; row < ports.length; row++)
    if (isIcmp(protocols[row])) ports[row] = types ? 256 * types[row] + ports[row] : 0;
  return ports;
}

function storedValues(table: Table, name: string): Values {
  const { rows, counters } = table;
  const counter = COUNTERS[name as keyof typeof COUNTERS];
  if (counter && (counters?.includes(counter) ?? true)) return { values: rows[counter].subarray(0, rows.count) };
  if (name === 'first' || name === 'latest') {
    const [times, word] = [timesOf(table, name), name === 'first' ? 0 : 2];
    return {
      values: new Float64Array(rows.count).map((_, row) => times[4 * row + word] + times[4 * row + word + 1] / 1e9),
    };
  }
  const found = fromKey(table, name) ?? columnNamed(rows, name);
  if (!found) throw absent(table, name);
  return { values: found.values.subarray(0, rows.count), labels: found.labels };
}

function kindsOf(table: Table, side: string): Values {
  const offset = addressOffset(table, fieldNamed(side)!);
  if (offset === undefined) return storedValues(table, side);
  const [special, { count, keys, keyStride }] = [specialAddresses(), table.rows];
  const places = new Uint32Array(count);
  special.findAll(keys, offset, keyStride, table.type.family, places);
  const values = new Float64Array(count);
  for (let row = 0; row < count; row++) values[row] = places[row] || NaN;
  return { values, labels: special.labels };
}

/** For any field but an address in the key. Do not change what it returns. */
export function valuesOf(table: Table, field: Field): Values {
  if (KIND_FIELDS.includes(field)) return kindsOf(table, field.name.slice(0, -'_kind'.length));
  return DERIVED_FIELDS.includes(field) ? { values: derive(table, field.name) } : storedValues(table, field.name);
}
