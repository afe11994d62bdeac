// Rows as plain objects by field name: the easy way in and out of a table, where speed does not matter.
import { formatAddress, makeTime, parseAddress, type Time } from '@coral/base';
import { nanosOf, secondsOf, usageError } from '@coral/base/internal';
import { columnOf, valueAt, type Value } from './columns.ts';
import { COUNTERS, type Field } from './fields.ts';
import { COUNTER_FIELDS, fieldNamed, greatestOf, inColumnOrder, isOptional } from './find-fields.ts';
import type { Table } from './interval.ts';
import { LabelList } from './labels.ts';
import { allocateRows, viewOf } from './rows.ts';
import { keyLayout, type PlacedField, type TableType } from './table-type.ts';

/** One row as a plain object, with a property for each field. `first` and `latest` are nanoseconds since 1970. */
export type FlowRecord = Readonly<Record<string, Value | Time | undefined>>;

function keyBytes({ name, kind, width }: PlacedField, value: unknown, labels: LabelList): ArrayLike<number> {
  const bytesOf = (number: number): number[] =>
    Array.from({ length: width }, (_, n) => (number >>> (8 * (width - 1 - n))) & 0xff);
  if (kind === 'label') return bytesOf(labels.placeOf(String(value)));
  if (kind.startsWith('u') && Number.isInteger(value) && Number(value) >= 0 && Number(value) < 256 ** width) {
    return bytesOf(Number(value));
  }
  const [address, length] = String(value).split('/');
  const bytes = [...(parseAddress(address) ?? []), ...(length === undefined ? [] : [Number(length)])];
  if (!kind.startsWith('u') && bytes.length === width) return bytes;
  throw usageError(`${name}: expected a value of the kind ${kind}, found ${String(value)}`);
}

/** A value as its column holds it, with an address in its one spelling. */
function checked(field: Field, value: FlowRecord[string]): Value {
  if (value === null || value === undefined) return null;
  if (field.type === 'text') return String(value);
  const address = field.type === 'address' && parseAddress(String(value));
  if (address) return formatAddress(address);
  const isNumber = typeof value === 'number' && value >= 0 && value < Infinity;
  if (
    isNumber &&
    (field.type === 'number' || (field.type === 'integer' && value % 1 === 0 && value <= greatestOf(field)))
  )
    return value;
  throw usageError(`${field.name}: expected a value of the type ${field.type}, in its range, and found ${value}`);
}

/** A table with a row for each record. `flows` is 1 unless given, and each optional field that is named gets a column. */
export function tableFromRecords(type: TableType, records: readonly FlowRecord[]): Table {
  const { fields, stride } = keyLayout(type);
  const rows = allocateRows(records.length, stride);
  const list = new LabelList();
  records.forEach((record, row) => {
    for (const field of fields) rows.keys.set(keyBytes(field, record[field.name], list), row * stride + field.offset);
    for (const name of COUNTERS) rows[name][row] = Number(record[COUNTER_FIELDS[name]] ?? (name === 'flows' ? 1 : 0));
    const times = [record.first, record.latest].map((time) => BigInt(time ?? 0));
    rows.times.set(
      times.flatMap((time) => [secondsOf(time), nanosOf(time)]),
      4 * row,
    );
  });

  const names = [...new Set(records.flatMap(Object.keys))].filter((name) => !fields.some((key) => key.name === name));
  const named = names.map((name) => {
    const field = fieldNamed(name);
    if (!field) throw usageError(`${name}: expected the name of a field`);
    return field;
  });
  const columns = inColumnOrder(named.filter(isOptional)).map((field) =>
    columnOf(
      field,
      records.map((record) => checked(field, record[field.name])),
    ),
  );
  return {
    type,
    state: 'expired',
    rows: { ...rows, times: names.includes('first') ? rows.times : undefined, ...(columns.length > 0 && { columns }) },
    labels: fields.some(({ kind }) => kind === 'label') ? list.labels : undefined,
  };
}

function keyValue({ rows, labels = [] }: Table, row: number, { kind, offset, width }: PlacedField): Value {
  const at = row * rows.keyStride + offset;
  const bytes = rows.keys.subarray(at, at + width);
  if (kind === 'label') return labels[viewOf(bytes).getUint32(0)];
  if (kind.startsWith('u')) return bytes.reduce((value, byte) => 256 * value + byte, 0);
  return kind.startsWith('ipv') ? formatAddress(bytes) : `${formatAddress(bytes.subarray(0, -1))}/${bytes.at(-1)}`;
}

/** A table's rows, without its `other` row. An unknown count of flows is null. */
export function* recordsOf(table: Table): Generator<FlowRecord> {
  const { rows, reverse, counters = COUNTERS } = table;
  const { fields } = keyLayout(table.type);
  for (let row = 0; row < rows.count; row++) {
    const record: Record<string, Value | Time> = {};
    for (const field of fields) record[field.name] = keyValue(table, row, field);
    for (const name of counters) record[COUNTER_FIELDS[name]] = Number.isNaN(rows[name][row]) ? null : rows[name][row];
    if (rows.times) {
      record.first = makeTime(rows.times[4 * row], rows.times[4 * row + 1]);
      record.latest = makeTime(rows.times[4 * row + 2], rows.times[4 * row + 3]);
    }
    if (reverse) for (const name of COUNTERS) record[`rev_${COUNTER_FIELDS[name]}`] = reverse[name][row];
    for (const column of rows.columns ?? []) record[column.field.name] = valueAt(column, row);
    yield record;
  }
}
