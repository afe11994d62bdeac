// A flow table as the columns of a Parquet file, with no object or string for a row.
import { otherValues, recordColumns, type PlacedTable } from '@coral/t2/internal';
import { COUNTERS, type Rows, type Table } from '@coral/table';
import { keyLayout, sliceRows, type PlacedField } from '@coral/table/internal';
import type { ColumnBatch, Constant, Times } from './parquet/schema.ts';
import { recordBatch } from './record-batches.ts';

type Values = ColumnBatch['values'];

/** Few enough that the rows stay in the processor's cache from one column to the next. */
const BATCH_ROWS = 8192;

const scratch: Float64Array[] = [];
let scratchInUse = 0;

function scratchColumn(count: number): Float64Array {
  return (scratch[scratchInUse++] ??= new Float64Array(BATCH_ROWS)).subarray(0, count);
}

function keyNumbers({ count, keys, keyStride }: Rows, { offset, width }: PlacedField): Float64Array {
  const numbers = scratchColumn(count);
  for (let row = 0, at = offset; row < count; row++, at += keyStride) {
    let value = keys[at];
    for (let n = 1; n < width; n++) value = (value << 8) | keys[at + n];
    numbers[row] = value >>> 0;
  }
  return numbers;
}

function keyValues(rows: Rows, field: PlacedField, labels: readonly string[]): Values[number] {
  const { kind, offset } = field;
  if (kind === 'label') return { labels, places: keyNumbers(rows, field) };
  if (kind === 'u8' || kind === 'u16' || kind === 'u32') return keyNumbers(rows, field);
  return { kind, bytes: rows.keys.subarray(offset), stride: rows.keyStride };
}

function timesAt(times: Uint32Array, word: number, count: number): Times {
  const seconds = scratchColumn(count);
  const nanos = scratchColumn(count);
  for (let row = 0; row < count; row++) {
    seconds[row] = times[4 * row + word];
    nanos[row] = times[4 * row + word + 1];
  }
  return { seconds, nanos };
}

function ownValues(table: Table, from: number, to: number): Values {
  const { type, labels = [], counters = COUNTERS, reverse } = table;
  const rows = sliceRows(table.rows, from, to);
  const { times, count, columns = [] } = rows;
  scratchInUse = 0;
  return [
    ...keyLayout(type).fields.map((field) => keyValues(rows, field, labels)),
    ...counters.map((name) => rows[name]),
    ...(times ? [timesAt(times, 0, count), timesAt(times, 2, count)] : []),
    ...(reverse ? COUNTERS.map((name) => reverse[name].subarray(from, to)) : []),
    ...columns.map(({ values, labels }) => (labels ? { labels, places: values } : values)),
  ];
}

/** A table's rows under its `recordColumns`, the `other` row last. Use each batch before waiting for anything. */
export function* tableBatches({ table, place }: PlacedTable): Generator<ColumnBatch> {
  const constants = place.map((constant) => ({ constant }) as Constant);
  for (let from = 0; from < table.rows.count; from += BATCH_ROWS) {
    const to = Math.min(table.rows.count, from + BATCH_ROWS);
    yield { count: to - from, values: [...constants, ...ownValues(table, from, to)] };
  }
  const other = otherValues(table);
  if (other) yield recordBatch(recordColumns(table), [[...place, ...other]]);
}
