// A store's flows under the names and types that they have in Coral's other Parquet files, for SQL of a user's own.
import { addressColumns, DUCKDB, USUAL_FIELDS } from '@coral/query/internal';
import type { Field } from '@coral/table';
import { listedBeside } from '../layouts.ts';
import type { ReadFile } from './catalog.ts';
import { filesSql } from './files-sql.ts';

const secondsSql = (micros: string, nanos = '0'): string =>
  `((epoch_us(${micros}) * 1000 + ${nanos})::DECIMAL(19, 0) * 0.000000001)::DECIMAL(19, 9)`;

/** It needs the macro `ip_text`. */
function addressSql(field: Field): string {
  const [family, high, low] = addressColumns(field).map(DUCKDB.column);
  const octets = [24, 16, 8, 0].map((shift) => `(${low} >> ${shift}) & 255`);
  const whole = `((${high}::UHUGEINT << 64) | ${low}::UHUGEINT)::BIT::BLOB::UUID`;
  const mapped = `CASE WHEN ${high} = 0 AND ${low} >> 32 = 65535 THEN '::ffff:' ELSE '' END`;
  return `CASE ${family} WHEN 4 THEN concat_ws('.', ${octets.join(', ')}) WHEN 6 THEN ${mapped} || ip_text(${whole}) END`;
}

function columnSql(field: Field): string {
  const column = DUCKDB.column(field.name);
  if (field.type === 'address') return addressSql(field);
  if (field.type === 'time') return secondsSql(column, `${field.name}_nanos`);
  return field.type === 'integer' ? DUCKDB.integer(column) : column;
}

/** Of one or more files. It has the optional columns that any of their flows have. */
export function flowsViewSql(files: readonly ReadFile[]): string {
  const fields = [...USUAL_FIELDS, ...listedBeside(files.flatMap(({ pieces }) => pieces.flatMap((it) => it.fields)))];
  const columns = fields.map((field) => `${columnSql(field)} AS ${DUCKDB.column(field.name)}`);
  return `SELECT CASE family WHEN 4 THEN 'Tuple Table' ELSE 'IPv6 Tuple Table' END AS "table",
    ${secondsSql('interval_start')} AS "interval", ${columns.join(', ')} FROM ${filesSql(files)}`;
}
