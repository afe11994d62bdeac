import { quoteText } from '@coral/sql';
import type { Dialect } from '@coral/sql/internal';
import type { Sum, SumRow } from '../backend.ts';
import { DAY, HOUR, type Span } from '../levels.ts';
import { COLUMNS, COVER } from '../summaries/summary.ts';

/** The expressions for when a row's first interval begins and its last one ends. */
export interface Bounds {
  readonly begins: string;
  readonly ends: string;
}

/** Format 1 recorded neither, so its hours and days are taken to be whole. */
export const FORMAT_1_BOUNDS: Bounds = {
  begins: 'time',
  ends: `(time + CASE WHEN level = 0 THEN duration WHEN level = 1 THEN ${HOUR} ELSE ${DAY} END)`,
};

/** Rows that were written in format 1 have nothing in the columns. */
export const BOUNDS: Bounds = {
  begins: `CASE WHEN ends > 0 THEN begins ELSE ${FORMAT_1_BOUNDS.begins} END`,
  ends: `CASE WHEN ends > 0 THEN ends ELSE ${FORMAT_1_BOUNDS.ends} END`,
};

export function spansSql(spans: readonly Span[], bounds = BOUNDS): string {
  const each = spans.map(({ level, from, to, endsAfter }) => {
    const reaches = endsAfter === undefined ? '' : ` AND ${bounds.ends} > ${endsAfter}`;
    return `(level = ${level} AND time >= ${from} AND time < ${to}${reaches})`;
  });
  return `(${each.join(' OR ')})`;
}

/** The same statement for both databases, over a source that has a row for each entry. */
export function sumSql(query: Sum, source: string, dialect: Dialect, bounds = BOUNDS): string {
  const { monitor, spans, part, keys, step, apart = [], greatest, unused = [] } = query;
  const quote = (text: string): string => quoteText(text, dialect);
  const conditions = [`part = ${quote(part)}`, spansSql(spans, bounds)];
  if (monitor !== undefined) conditions.push(`monitor = ${quote(monitor)}`);
  if (keys) conditions.push(`name IN (${keys.map(quote).join(', ')})`);
  const which =
    apart === 'all'
      ? 'monitor'
      : apart.length > 0 && `CASE WHEN monitor IN (${apart.map(quote).join()}) THEN monitor ELSE '' END`;
  const unless = (group: (typeof unused)[number], sql: string): string => (unused.includes(group) ? '0' : sql);
  const results = [
    `${which || "''"} AS which`,
    `${step ? `time - time % ${step}` : 0} AS step_time`,
    'name',
    ...['duration', 'intervals'].map((column) => `${unless('lengths', `sum(${column})`)} AS sum_${column}`),
    `${unless('bounds', `min(${bounds.begins})`)} AS earliest`,
    `${unless('bounds', `max(${bounds.ends})`)} AS latest`,
    ...COLUMNS.slice(0, COVER).map((column) => `sum(${column}) AS sum_${column}`),
    ...COLUMNS.slice(COVER).map((column) => `${unless('covers', `sum(${column})`)} AS sum_${column}`),
  ];
  return `SELECT ${results.join(', ')} FROM ${source} WHERE ${conditions.join(' AND ')}
    GROUP BY ${which ? 'which, ' : ''}${step ? 'step_time, ' : ''}name
    ${greatest ? `ORDER BY sum_${greatest.by} DESC, name LIMIT ${greatest.limit}` : ''}`;
}

export function sumRow([monitor, time, key, ...numbers]: readonly unknown[]): SumRow {
  const [duration, intervals, begins, ends, ...values] = numbers.map(Number);
  return { monitor: String(monitor), time: Number(time), key: String(key), duration, intervals, begins, ends, values };
}
