// The columns of a table of flows in a database, which follow from the fields' declarations.
import { FIELDS, type Field } from '@coral/table';
import { KIND_FIELDS, STORE_FIELDS } from '../fields.ts';

/** A `time` is microseconds since 1970. Each type is one that DuckDB, Spark, pandas and ClickHouse all have. */
export type ColumnType = 'int32' | 'int64' | 'uint64' | 'double' | 'text' | 'time';

export interface SqlColumn {
  readonly name: string;
  readonly type: ColumnType;
}

/** The fields that a stored flow may have. */
export const STORED_FIELDS: readonly Field[] = [
  ...FIELDS.filter(({ group }) => group !== 'converted'),
  ...KIND_FIELDS,
  ...STORE_FIELDS,
];

/** When the interval that holds a row begins and ends. */
const INTERVAL_COLUMNS: readonly SqlColumn[] = [
  { name: 'interval_start', type: 'time' },
  { name: 'interval_end', type: 'time' },
];

/**
 * An address is three numbers: its IP version, its high 64 bits, which are 0 for IPv4, and its low 64 bits.
 * The source and the destination share a version.
 */
export function addressColumns({ name, group }: Field): [family: string, high: string, low: string] {
  return [group === 'key' ? 'family' : `${name}_family`, `${name}_high`, name];
}

/** A time is microseconds, since Spark reads no finer one, and then the nanoseconds that remain. */
export function columnsOf(field: Field): SqlColumn[] {
  const { name, type, bits = 53 } = field;
  if (type === 'address') return addressColumns(field).map((it, n) => ({ name: it, type: n ? 'uint64' : 'int32' }));
  if (type === 'time')
    return [
      { name, type },
      { name: `${name}_nanos`, type: 'int32' },
    ];
  return [{ name, type: type === 'number' ? 'double' : type === 'integer' ? (bits < 32 ? 'int32' : 'int64') : 'text' }];
}

export function tableColumns(fields: readonly Field[]): SqlColumn[] {
  const all = [...INTERVAL_COLUMNS, ...fields.flatMap(columnsOf)];
  return [...new Map(all.map((column) => [column.name, column])).values()];
}
