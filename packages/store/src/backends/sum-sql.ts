import { quoteText, type Dialect } from '@coral/sql';
import type { Sum, SumRow } from '../backend.ts';
import type { Span } from '../levels.ts';
import { COLUMNS } from '../summary.ts';

export function spanSql({ level, from, to }: Span): string {
  return `(level = ${level} AND time >= ${from} AND time < ${to})`;
}

/** The same statement for both databases, over a source that has a row for each entry. */
export function sumSql({ monitor, spans, part, keys, step, greatest }: Sum, source: string, dialect: Dialect): string {
  const quote = (text: string): string => quoteText(text, dialect);
  const conditions = [`part = ${quote(part)}`, `(${spans.map(spanSql).join(' OR ')})`];
  if (monitor !== undefined) conditions.push(`monitor = ${quote(monitor)}`);
  if (keys) conditions.push(`name IN (${keys.map(quote).join(', ')})`);
  const monitors = monitor === undefined ? 'count(DISTINCT monitor)' : '1';
  const results = [
    `${step ? `time - time % ${step}` : 0} AS step_time`,
    'name',
    `${part === 'total' ? `sum(duration) / ${monitors}` : 0} AS measured`,
    ...COLUMNS.map((column) => `sum(${column}) AS sum_${column}`),
  ];
  return `SELECT ${results.join(', ')} FROM ${source} WHERE ${conditions.join(' AND ')}
    GROUP BY ${step ? 'step_time, ' : ''}name
    ${greatest ? `ORDER BY sum_${greatest.by} DESC, name LIMIT ${greatest.limit}` : ''}`;
}

export function sumRow([time, key, duration, ...values]: readonly unknown[]): SumRow {
  return { time: Number(time), key: String(key), duration: Number(duration), values: values.map(Number) };
}
