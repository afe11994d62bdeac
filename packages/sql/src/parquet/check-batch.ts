// A batch is checked whole before any of it is gathered, so that the file can still be ended after a refusal.
import { isFloat64Array } from 'node:util/types';
import { CoralError } from '@coral/base';
import { isCells, type ColumnBatch, type ParquetColumn } from './schema.ts';

/** The least value that fits, and the least that is too great. Times are in nanoseconds. */
function rangeOf({ type, decimals = 9 }: ParquetColumn): [number, number] {
  if (type === 'boolean') return [0, 2];
  if (type === 'int32') return [-(2 ** 31), 2 ** 31];
  if (type === 'uint64') return [0, 2 ** 64];
  return type === 'seconds' && decimals < 9 ? [-1e19, 1e19] : [-(2 ** 63), 2 ** 63];
}

function numberOutside(numbers: Float64Array, count: number, least: number, limit: number): number | undefined {
  for (let n = 0; n < count; n++) if (numbers[n] < least || numbers[n] >= limit) return numbers[n];
  return undefined;
}

function misfitOf(column: ParquetColumn, values: ColumnBatch['values'][number], count: number): unknown {
  if (!values || column.type === 'text') return undefined;
  if ('items' in values && values.items.subarray(values.offsets[0], values.offsets[count]).includes(NaN)) return NaN;
  if (column.type === 'double') return undefined;
  const [least, limit] = rangeOf(column);
  if (isFloat64Array(values)) return numberOutside(values, count, least, limit);
  if ('items' in values) return numberOutside(values.items, values.offsets[count], least, limit);
  if ('seconds' in values) return numberOutside(values.seconds, count, Math.ceil(least / 1e9), Math.floor(limit / 1e9));
  const cells = isCells(values) ? values : 'constant' in values ? [values.constant] : [];
  return cells.find((cell) => (cell as bigint) < least || (cell as bigint) >= limit);
}

export function checkBatch(columns: readonly ParquetColumn[], { count, values }: ColumnBatch): void {
  values.forEach((given, place) => {
    const misfit = misfitOf(columns[place], given, count);
    if (misfit === undefined) return;
    const { name, type } = columns[place];
    throw new CoralError('CORAL_UNSUPPORTED', `${name}: ${misfit as number} does not fit a Parquet column of ${type}`);
  });
}
