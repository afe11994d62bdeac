// A query as one statement, and that statement's rows as an answer.
import { formatAddress } from '@coral/base';
import type { Field, FlowRecord } from '@coral/table';
import { expectField } from '../fields.ts';
import { EVERYTHING, fieldsIn } from '../filter/filter.ts';
import { microRange } from '../interval-places.ts';
import { edgesOf, leastFrom } from '../log-bins.ts';
import { groupedField, isSummed, listedFields, summedFields, wholeFilter } from '../query.ts';
import type { Answer, Grouping, Query } from '../query.ts';
import { MAX_ROWS, refuseTooManyRows } from '../rows/greatest.ts';
import type { Dialect } from './dialects.ts';
import { allOf, filterSql, touchesSql } from './filter-sql.ts';
import { nanosSql, partsSql } from './values-sql.ts';

/** Every cell comes as text or null, so that no client rounds a 64-bit number. */
export type Cells = readonly (string | null)[];

export interface Statement {
  /** `source` is a table or a subquery with the columns of `tableColumns`, and `condition` selects its rows. */
  sql(source: string, condition: string): string;
  answerOf(rows: readonly Cells[]): Answer;
}

/** One field of the answer, and the values that make it. */
interface Result extends Grouping {
  readonly parts: readonly string[];
}

/** What a flow of equal worth is ordered by, so that pages of a list do not overlap. */
const TIE_FIELDS = ['first', 'src', 'dst', 'pro', 'sport', 'dport', 'latest', 'bytes', 'monitor'];

/** The query's range of time alone, as a condition. */
export function rangeSql({ from, to, intervals }: Query, sql: Dialect): string {
  return intervals ? touchesSql(microRange({ from, to }), sql) : filterSql(wholeFilter({ from, to }), sql);
}

function addressOf([family, high, low]: Cells, lengths: Grouping['lengths']): string {
  const bytes = Buffer.alloc(16);
  bytes.writeBigUInt64BE(BigInt(high!));
  bytes.writeBigUInt64BE(BigInt(low!), 8);
  const address = formatAddress(family === '4' ? bytes.subarray(12) : bytes);
  return lengths ? `${address}/${lengths[Number(family === '6')]}` : address;
}

function recordOf(results: readonly Result[], cells: Cells): FlowRecord {
  const record: Record<string, FlowRecord[string]> = {};
  let at = 0;
  for (const { field, lengths, bins, parts } of results) {
    const cell = cells[at];
    if (cell === null) record[field.name] = null;
    else if (bins) record[field.name] = leastFrom(edgesOf(bins)[Number(cell)], field);
    else if (parts.length > 1) record[field.name] = addressOf(cells.slice(at, at + parts.length), lengths);
    else record[field.name] = field.type === 'text' ? cell : field.type === 'time' ? BigInt(cell) : Number(cell);
    at += parts.length;
  }
  return record;
}

/** The values are named c0, c1 and so on: in ClickHouse, a name that a column has would hide that column. */
class Results {
  readonly all: readonly Result[];

  constructor(all: readonly Result[]) {
    this.all = all;
  }

  get selection(): string {
    return this.all
      .flatMap(({ parts }) => parts)
      .map((part, n) => `${part} AS c${n}`)
      .join(', ');
  }

  aliasesOf(names: readonly string[]): string[] {
    const owners = this.all.flatMap(({ field, parts }) => parts.map(() => field.name));
    return names.flatMap((name) => owners.flatMap((owner, n) => (owner === name ? `c${n}` : [])));
  }

  /** Those that sort first, and then those that settle ties. */
  order(sort: string, ties: readonly string[]): string {
    const [sorted] = this.aliasesOf([sort]);
    const rest = this.aliasesOf(ties.filter((name) => name !== sort)).map((alias) => `${alias} ASC NULLS FIRST`);
    return [`${sorted} ${sort === 'first' ? 'ASC' : 'DESC'} NULLS LAST`, ...rest].join(', ');
  }

  /** A subquery's order need not last, so it is given again. */
  statement(sql: Dialect, order: string, inner: Statement['sql']): Statement {
    const cells = this.all.flatMap(({ parts }) => parts).map((_, n) => sql.asText(`c${n}`));
    return {
      sql: (source, condition) => `SELECT ${cells.join(', ')} FROM (${inner(source, condition)}) ORDER BY ${order}`,
      answerOf: (rows) => {
        refuseTooManyRows(rows.length);
        return { fields: this.all.map(({ field }) => field), rows: rows.map((row) => recordOf(this.all, row)) };
      },
    };
  }
}

const isKeyAddress = ({ group, type }: Field): boolean => group === 'key' && type === 'address';

/** The results of a sum, and the clause that groups them. With `isIpv4`, the flows must all be so. */
function sumsOf(query: Query, sql: Dialect, isIpv4 = false): { results: Results; grouping: string } {
  const { by = [], distinct = [], step, intervals } = query;
  const stepOf = (micros: number): string =>
    `${sql.quotient(sql.micros(intervals ? 'interval_start' : 'first'), micros)} * ${micros} * 1000`;
  const constants = ['4', sql.uint64(0n)];
  const keyOf = (grouping: Grouping): string[] => {
    const parts = partsSql(grouping, sql);
    return isIpv4 && isKeyAddress(grouping.field) ? [...constants, parts[2]] : parts;
  };
  const keys = [...(step ? [[stepOf(Math.round(1e6 * step))]] : []), ...by.map(keyOf)];
  const parts = [
    ...keys,
    ...['bytes', 'pkts', 'flows'].map((name) => [sql.sum(sql.column(name))]),
    ...distinct.map((grouping) => [sql.countDistinct(partsSql(grouping, sql))]),
    ...[[`min(${nanosSql('first', sql)})`], [`max(${nanosSql('latest', sql)})`]],
  ];
  const results = new Results(
    summedFields(query).map((field, n) => ({ ...by[step ? n - 1 : n], field, parts: parts[n] })),
  );
  const grouped = keys.flat().flatMap((part, n) => (constants.includes(part) ? [] : `c${n}`));
  // Without keys, no flows would still give a row.
  return { results, grouping: grouped.length > 0 ? `GROUP BY ${grouped.join(', ')}` : 'HAVING count(*) > 0' };
}

function groupsSql(query: Query, sql: Dialect, source: string, condition: string): string {
  const { by = [], where = EVERYTHING } = query;
  const select = (family?: 4 | 6): string => {
    const { results, grouping } = sumsOf(query, sql, family === 4);
    const tests = [condition, ...(family ? [`${sql.column('family')} = ${family}`] : [])];
    return `SELECT ${results.selection} FROM ${source} WHERE ${allOf(tests)} ${grouping}`;
  };
  // A filter on addresses leaves too few flows to pay for a second search.
  const isApart =
    sql.groupsFamiliesApart && by.some(({ field }) => isKeyAddress(field)) && !fieldsIn(where).some(isKeyAddress);
  return isApart ? `${select(4)} UNION ALL ${select(6)}` : select();
}

function sumStatement(query: Query, sql: Dialect): Statement {
  const { by = [], limit, each = 0, sort = 'bytes' } = query;
  const { results } = sumsOf(query, sql);
  const names = by.map((it) => groupedField(it).name);
  const leading = results.aliasesOf(['time', ...names.slice(0, each)]);
  const order = [...leading.map((alias) => `${alias} ASC NULLS FIRST`), results.order(sort, names.slice(each))].join(
    ', ',
  );
  const ending =
    limit && leading.length > 0
      ? `${sql.greatestOfEach(leading.join(', '), order, limit)} LIMIT ${MAX_ROWS + 1}`
      : `ORDER BY ${order} LIMIT ${Math.min(limit ?? Infinity, MAX_ROWS + 1)}`;
  return results.statement(
    sql,
    order,
    (source, condition) => `SELECT * FROM (${groupsSql(query, sql, source, condition)}) ${ending}`,
  );
}

function listStatement(query: Query, optional: readonly Field[], sql: Dialect): Statement {
  const { sort = 'first', limit = Infinity } = query;
  const fields = [...new Set([...listedFields(query, optional), expectField(sort)])];
  const results = new Results(fields.map((field) => ({ field, parts: partsSql({ field }, sql) })));
  const order = results.order(sort, TIE_FIELDS);
  const ending = `ORDER BY ${order} LIMIT ${Math.min(limit, MAX_ROWS + 1)}`;
  return results.statement(
    sql,
    order,
    (source, condition) => `SELECT ${results.selection} FROM ${source} WHERE ${condition} ${ending}`,
  );
}

/**
 * The statement of a query that `checkQuery` has passed, apart from its filter and its range. A list has the `optional`
 * fields beside the usual ones, and without a sort it has the earliest first.
 */
export function statementOf(query: Query, optional: readonly Field[], sql: Dialect): Statement {
  return isSummed(query) ? sumStatement(query, sql) : listStatement(query, optional, sql);
}
