import { formatAddress, makeTime, type Time } from '@coral/base';
import type { ColumnBatch, ColumnValues } from '@coral/table';
import type { ConnectionField } from '../fields.ts';

/** Some connections, with a column of `values` for each of the `fields`. It is valid until the next is asked for. */
export interface ConnectionBatch extends ColumnBatch {
  readonly fields: readonly ConnectionField[];
  /** When the capture's interval began in which they ended. */
  readonly interval: Time;
  /** It is that interval's last batch, and may be empty. */
  readonly endsInterval: boolean;
}

/** One connection as a plain object, with a property for each field. Times are nanoseconds since 1970. */
export type Connection = Readonly<Record<string, number | string | Time | number[] | null>>;

function valueAt(values: ColumnValues, row: number): Connection[string] {
  if ('labels' in values) return values.labels[values.places[row]] ?? null;
  if ('seconds' in values) return makeTime(values.seconds[row], values.nanos[row]);
  if ('items' in values) return [...values.items.subarray(values.offsets[row], values.offsets[row + 1])];
  if (!('kind' in values)) return Number.isNaN(values[row]) ? null : values[row];
  const cell = values.bytes.subarray(row * values.stride);
  if (values.kind === 'ascii') return String.fromCharCode(...cell.subarray(0, values.width));
  return formatAddress(cell.subarray(0, cell[16] === 4 ? 4 : 16));
}

/** A batch's rows as objects: the easy way, where speed does not matter. */
export function* connectionsOf({ count, fields, values }: ConnectionBatch): Generator<Connection> {
  for (let row = 0; row < count; row++) {
    yield Object.fromEntries(fields.map(({ name }, n) => [name, valueAt(values[n], row)]));
  }
}
