// A filter as a condition in SQL. Numbers and addresses are written from their parsed values, and texts in hexadecimal.
import type { Prefix } from '@coral/ipmap';
import { familyOf } from '@coral/ipmap/internal';
import type { Field } from '@coral/table';
import { groupBy } from '@coral/table/internal';
import { isAsField } from '../fields.ts';
import type { Filter, Test } from '../filter/filter.ts';
import { END_OF_TIME, ROUNDING, type MicroRange } from '../interval-places.ts';
import { addressColumns } from './columns.ts';
import type { Dialect } from './dialects.ts';
import { halfMasks, valueSql } from './values-sql.ts';

const [TRUE, FALSE] = ['1 = 1', '1 = 0'];

/** In halves, since both databases limit how deep an expression may be. */
function joinedSql(word: 'AND' | 'OR', parts: readonly string[]): string {
  if (parts.length <= 1) return parts[0] ?? (word === 'AND' ? TRUE : FALSE);
  const halves = [parts.slice(0, parts.length >> 1), parts.slice(parts.length >> 1)];
  return `(${halves.map((half) => joinedSql(word, half)).join(` ${word} `)})`;
}

export const allOf = (parts: readonly string[]): string => joinedSql('AND', parts);
const anyOf = (parts: readonly string[]): string => joinedSql('OR', parts);

/** With an exponent, both databases read a number as the very double that it is. */
function numberSql(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : value.toExponential();
}

function amongSql(value: string, choices: readonly string[]): string {
  return choices.length > 1 ? `${value} IN (${choices.join(', ')})` : anyOf(choices.map((it) => `${value} = ${it}`));
}

function halvesOf({ address }: Prefix): [high: bigint, low: bigint] {
  const whole = BigInt(`0x${Buffer.from(address).toString('hex')}`);
  return [whole >> 64n, BigInt.asUintN(64, whole)];
}

/** One network is a range, which lets a database skip rows by their bounds. */
function halfSql(column: string, values: readonly bigint[], mask: bigint, whole: bigint, sql: Dialect): string {
  const [least] = values;
  if (values.length > 1)
    return amongSql(mask === whole ? column : sql.masked(column, sql.uint64(mask)), values.map(String));
  if (mask === whole) return `${column} = ${sql.uint64(least)}`;
  return `${column} BETWEEN ${sql.uint64(least)} AND ${sql.uint64(least | (whole & ~mask))}`;
}

/** The prefixes that differ only in one half of the address share a test. */
function withinSql(field: Field, prefixes: readonly Prefix[], sql: Dialect): string {
  const [familyColumn, high, low] = addressColumns(field).map(sql.column);
  const alike = groupBy(prefixes, (it) => `${familyOf(it.address)}/${it.length}/${it.length > 64 && halvesOf(it)[0]}`);
  const tests = alike.map((some) => {
    const [{ length, address }, halves] = [some[0], some.map(halvesOf)];
    const family = familyOf(address);
    const [masks, wholes] = [halfMasks(length, family), halfMasks(8 * address.length, family)];
    const half = family === 6 && length <= 64 ? 0 : 1;
    const values = [...new Set(halves.map((it) => it[half]))];
    return allOf([
      `${familyColumn} = ${family}`,
      ...(family === 6 && half === 1 ? [`${high} = ${sql.uint64(halves[0][0])}`] : []),
      halfSql([high, low][half], values, masks[half], wholes[half], sql),
    ]);
  });
  return anyOf(tests);
}

function likeSql(field: Field, patterns: readonly string[], sql: Dialect): string {
  const text = sql.lower(sql.column(field.name));
  const [exact, wild] = [false, true].map((isWild) => patterns.filter((it) => it.includes('*') === isWild));
  const likeOf = (pattern: string): string => pattern.replace(/[\\%_]/g, '\\$&').replace(/\*+/g, '%');
  return anyOf([amongSql(text, exact.map(sql.text)), ...wild.map((it) => sql.like(text, sql.text(likeOf(it))))]);
}

function numberTestSql(test: Test & { is: 'among' | 'compare' | 'bits' }, value: string, sql: Dialect): string {
  if (test.is === 'compare') return `${value} ${test.comparison} ${numberSql(test.value)}`;
  if (test.is === 'bits') return `${sql.masked(value, String(test.mask))} = ${test.mask}`;
  const areWhole = test.values.every(Number.isSafeInteger);
  return amongSql(areWhole ? value : sql.double(value), test.values.map(numberSql));
}

/** It may be null where the field is. */
function testSql(test: Test, sql: Dialect): string {
  const { field } = test;
  if (test.is === 'within') return withinSql(field, test.prefixes, sql);
  if (test.is === 'like') return likeSql(field, test.patterns, sql);
  if (test.is === 'null') return `${valueSql(field, sql)} IS NULL`;
  if (isAsField(field)) return sql.anyNumber(sql.column(field.name), (number) => numberTestSql(test, number, sql));
  return numberTestSql(test, valueSql(field, sql), sql);
}

/** To SQL a null fails a row, as it should, until a `not` must pass it. */
export function filterSql(filter: Filter, sql: Dialect): string {
  if ('field' in filter) return `(${testSql(filter, sql)})`;
  if ('part' in filter) return `(NOT coalesce(${filterSql(filter.part, sql)}, ${FALSE}))`;
  return joinedSql(
    filter.is === 'and' ? 'AND' : 'OR',
    filter.parts.map((part) => filterSql(part, sql)),
  );
}

/** The rows of the intervals that a range touches. */
export function touchesSql({ from, to }: MicroRange, sql: Dialect): string {
  const [time, ends] = [sql.micros('interval_start'), sql.micros('interval_end')];
  return allOf([
    ...(to < END_OF_TIME ? [`${time} < ${to}`] : []),
    ...(from > 0 ? [`(${time} >= ${from} OR ${ends} > ${from + ROUNDING})`] : []),
  ]);
}
