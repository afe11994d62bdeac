// A field's value as SQL. Each is worked out by the same steps as in rows/table-values.ts, so that both round alike.
import type { Field } from '@coral/table';
import { edgesOf, LEAST_POWER } from '../log-bins.ts';
import type { Grouping } from '../query.ts';
import { addressColumns } from './columns.ts';
import type { Dialect } from './dialects.ts';

const ALL_64 = (1n << 64n) - 1n;

/** The bits of an address's high and low halves that a prefix of this length keeps. */
export function halfMasks(length: number, family: 4 | 6): [high: bigint, low: bigint] {
  const mask = ((1n << BigInt(length)) - 1n) << BigInt((family === 4 ? 32 : 128) - length);
  return [mask >> 64n, mask & ALL_64];
}

/** Nanoseconds since 1970. */
export function nanosSql(name: string, sql: Dialect): string {
  return `(${sql.micros(name)} * 1000 + ${sql.column(`${name}_nanos`)})`;
}

function secondsSql(name: string, sql: Dialect): string {
  const nanos = `${sql.micros(name)} % 1000000 * 1000 + ${sql.column(`${name}_nanos`)}`;
  return `(${sql.double(sql.quotient(sql.micros(name), 1e6))} + ${sql.double(nanos)} / 1000000000)`;
}

function derivedSql(name: string, sql: Dialect): string | undefined {
  const [pro, sport, dport] = ['pro', 'sport', 'dport'].map(sql.column);
  const duration = `(${sql.quotient(sql.micros('latest'), 1000)} - ${sql.quotient(sql.micros('first'), 1000)})`;
  const over = (count: string, scale: number, divisor: string): string =>
    `if(${divisor} > 0, floor(${scale} * ${sql.double(sql.column(count))} / ${divisor}), 0)`;
  return {
    duration,
    bpp: over('bytes', 1, sql.column('pkts')),
    pps: over('pkts', 1000, duration),
    bps: over('bytes', 8000, duration),
    src_port: `if(${pro} IN (1, 58), 0, ${sport})`,
    service_port: `if(${pro} IN (1, 58), 0, least(${sport}, ${dport}))`,
    dst_port: `if(${pro} IN (1, 58), 256 * ${sport} + ${dport}, ${dport})`,
  }[name];
}

/** For any field but an address. A time is seconds. */
export function valueSql({ name, type }: Field, sql: Dialect): string {
  return type === 'time' ? secondsSql(name, sql) : (derivedSql(name, sql) ?? sql.column(name));
}

/** The number of a value's bin, as `binned` finds it. */
function binSql(field: Field, bins: number, sql: Dialect): string {
  const [own, edges] = [valueSql(field, sql), edgesOf(bins).slice(1)];
  const [value, literals] = [sql.double(`coalesce(${own}, 0)`), edges.map((edge) => edge.toExponential())];
  const guess = `round(${bins} * (log10(greatest(${value}, ${literals[0]})) + ${-LEAST_POWER})) + 1`;
  const nearest = sql.integer(`least(${guess}, ${edges.length})`);
  return `if(${own} IS NULL, NULL, ${nearest} - if(${value} < [${literals.join(', ')}][${nearest}], 1, 0))`;
}

/** The values that together are a field: three for an address, and otherwise one. A time is nanoseconds. */
export function partsSql({ field, lengths, fallback, bins }: Grouping, sql: Dialect): string[] {
  if (bins) return [binSql(field, bins, sql)];
  if (fallback) return [`coalesce(${sql.column(field.name)}, ${sql.column(fallback.name)})`];
  if (field.type === 'time') return [nanosSql(field.name, sql)];
  if (field.type !== 'address') return [valueSql(field, sql)];
  const [family, ...halves] = addressColumns(field).map(sql.column);
  if (!lengths) return [family, ...halves];
  const [ipv4, ipv6] = [halfMasks(lengths[0], 4).map(sql.uint64), halfMasks(lengths[1], 6).map(sql.uint64)];
  return [family, ...halves.map((half, n) => sql.masked(half, `if(${family} = 4, ${ipv4[n]}, ${ipv6[n]})`))];
}
