// The rows of some files, in the order of their sources, for a file that replaces them.
import { DUCKDB, tableColumns, type SqlColumn } from '@coral/query/internal';
import type { Database } from '@coral/sql';
import type { ColumnValues, RowBatch, ShelfLayout } from '../shelf.ts';
import type { ReadFile } from './catalog.ts';
import { filesSql } from './files-sql.ts';

/** As doubles where those are exact, and a text as its place in a list: a bigint or a string costs ten times as much. */
function cellSql({ name, type }: SqlColumn): string {
  const column = DUCKDB.column(name);
  if (type === 'uint64') return column;
  const number =
    type === 'text' ? `enum_code(${column}::${name}_labels)` : type === 'time' ? DUCKDB.micros(name) : column;
  return `coalesce(${DUCKDB.double(number)}, 'NaN')`;
}

export function readSorted(
  database: Database,
  layout: ShelfLayout,
  files: readonly ReadFile[],
  use: (batches: AsyncIterable<RowBatch>) => Promise<void>,
): Promise<void> {
  const all = tableColumns(layout.fields);
  const order = layout.name === 'flows' ? 'family, src_high, src, first' : 'series, interval_start';
  // What is temporary goes with the connection.
  return database.withConnection(async (connection) => {
    const firstRow = async (sql: string): Promise<unknown[]> => (await connection.runAndReadAll(sql)).getRowsJS()[0];
    const counts = await firstRow(
      `SELECT ${all.map(({ name }) => `count(${DUCKDB.column(name)})`).join()} FROM ${filesSql(files)}`,
    );
    const columns = all.filter((_, n) => Number(counts[n]) > 0);
    const texts = columns.flatMap(({ name, type }) => (type === 'text' ? name : []));
    const labels = await firstRow(
      [
        `CREATE TEMP TABLE merged AS SELECT ${columns.map(({ name }) => DUCKDB.column(name)).join()} FROM ${filesSql(files)}`,
        ...texts.map(
          (name) =>
            `CREATE TEMP TYPE ${name}_labels AS ENUM (SELECT DISTINCT "${name}" FROM merged WHERE "${name}" NOTNULL)`,
        ),
        `SELECT ${texts.map((name) => `enum_range(NULL::${name}_labels)`).join()}`,
      ].join('; '),
    );
    const result = await connection.run(`SELECT ${columns.map(cellSql).join()} FROM (FROM merged ORDER BY ${order})`);
    async function* batches(): AsyncGenerator<RowBatch> {
      for (let chunk; (chunk = await result.fetchChunk()) && chunk.rowCount > 0;) {
        const values = columns.map(({ name, type }, n): [string, ColumnValues] => {
          const cells = chunk!.getColumnValues(n);
          if (type === 'uint64' && cells.includes(null))
            return [name, cells.map((cell) => (cell ?? undefined) as bigint | undefined)];
          if (type === 'uint64') return [name, new BigUint64Array(cells as bigint[])];
          const numbers = new Float64Array(cells as number[]);
          return [
            name,
            type === 'text' ? { labels: labels[texts.indexOf(name)] as string[], places: numbers } : numbers,
          ];
        });
        yield { count: chunk.rowCount, columns: new Map(values) };
      }
    }
    await use(batches());
  });
}
