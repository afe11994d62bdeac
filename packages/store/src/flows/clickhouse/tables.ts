// A shelf's two tables in ClickHouse. Rows count only once their batch stands in the table of pieces.
import { columnsOf, KIND_FIELDS, tableColumns } from '@coral/query/internal';
import { isOptional } from '@coral/table/internal';
import { FLOWS, PERIODS, SERIES } from '../layouts.ts';
import type { ShelfLayout } from '../shelf.ts';
import { typeName, type NativeColumn } from './native-format.ts';

export function nativeColumns({ fields }: ShelfLayout): NativeColumn[] {
  const mayBeNull = fields.filter((it) => isOptional(it) || KIND_FIELDS.includes(it) || it.name === 'boundary');
  const nullable = new Set(mayBeNull.flatMap(columnsOf).map(({ name }) => name));
  const columns = [...tableColumns(fields), { name: 'batch', type: 'uint64' } as const];
  return columns.map((column) => ({ ...column, isNullable: nullable.has(column.name) }));
}

export interface ShardedTable {
  readonly definition: string;
  /** Decides a row's shard. */
  readonly sharding: string;
}

function tablesOf(layout: ShelfLayout, order: string): Record<string, ShardedTable> {
  const columns = nativeColumns(layout).map((column) => `\`${column.name}\` ${typeName(column)}`);
  const length = PERIODS[layout.period];
  const rows = `(${columns.join(', ')}) ENGINE = MergeTree PARTITION BY intDiv(interval_start, ${length}) ORDER BY (${order})`;
  const pieces = `(monitor String, id String, batch UInt64, time Int64, ends Int64, first Int64, latest Int64,
      packets UInt64, fields String, is_live UInt8)
    ENGINE = MergeTree PARTITION BY intDiv(time, ${length}) ORDER BY (monitor, time)`;
  return {
    // A busy monitor's flows are spread over all the shards.
    [layout.name]: { definition: rows, sharding: layout === FLOWS ? 'cityHash64(src, dst)' : 'cityHash64(monitor)' },
    [`${layout.name}_pieces`]: { definition: pieces, sharding: 'cityHash64(monitor)' },
  };
}

export const SHELF_TABLES = {
  ...tablesOf(FLOWS, 'monitor, family, src_high, src'),
  ...tablesOf(SERIES, 'series, monitor, interval_start'),
};
