// The look-up columns for rows that DuckDB reads by itself. They are found as for any table, and joined by position.
import { columnOfField } from '@coral/t2/internal';
import { fieldNamed, type Field, type Lookups } from '@coral/table';
import { columnNamed, columnsWithLookups, fieldsOf, LabelList, placesIn } from '@coral/table/internal';
import type { Database } from './database.ts';
import { quoteName } from './quote.ts';
import { columnNames } from './record-files.ts';
import type { StagedTables } from './staged-tables.ts';
import { tupleBatches, type TupleBatch } from './tuple-batches.ts';

const NUMBERS = ['pro', 'ok', 'sport', 'dport'];

/** Host names and `other` fail it, and so does a row of a table that lacks the column. */
const isAddress = (name: string): string =>
  `regexp_full_match(${name}::VARCHAR, '[0-9.]+\\.\\d+|[0-9a-fA-F.:]*:[0-9a-fA-F.:]*')`;

/** For each key column, a test that a row has it. A connection has no `ok`, and null for ports that were not read. */
function keyTests(names: readonly string[]): Record<string, string> {
  const has = (name: string, test: string): string => (names.includes(name) ? test : 'false');
  const tests = Object.fromEntries(
    NUMBERS.map((name) => [name, has(name, names.includes('ok') ? `${name} NOT NULL` : 'true')]),
  );
  return {
    ...tests,
    ...(!names.includes('ok') && { ok: 'true' }),
    src: has('src', isAddress('src')),
    dst: has('dst', isAddress('dst')),
  };
}

/** A whole tuple for every row, with zeros for what it lacks. */
function keyValues(names: readonly string[], tests: Record<string, string>): string[] {
  const own = (name: string): string =>
    `CASE WHEN ${tests[name]} THEN ${names.includes(name) ? name : 'NULL'}::VARCHAR END`;
  const zero = `CASE WHEN contains(coalesce(${own('src')}, ${own('dst')}), ':') THEN '::' ELSE '0.0.0.0' END`;
  const number = (name: string): string =>
    names.includes(name)
      ? `coalesce(${name}, 0)`
      : name === 'ok' && names.includes('sport')
        ? '(sport NOT NULL)::INTEGER'
        : '0';
  return [
    ...['src', 'dst'].map((name) => `coalesce(${own(name)}, ${zero}) AS ${name}`),
    ...NUMBERS.map((name) => `${number(name)} AS ${name}`),
  ];
}

function stage(found: StagedTables, { tables, places }: TupleBatch, fields: readonly Field[], lookups: Lookups): void {
  const count = places[0].length + places[1].length;
  const wanted = fields.filter(({ group }) => group === 'lookups');
  const all = tables.map((table) => ({ ...table.rows, columns: columnsWithLookups(table, wanted, lookups) }));
  const values = fields.map(({ name }) => {
    const [list, merged] = [new LabelList(), new Float64Array(count)];
    all.forEach((rows, n) =>
      placesIn(list, columnNamed(rows, name)!).forEach((place, row) => (merged[places[n][row]] = place)),
    );
    return { labels: list.labels, places: merged };
  });
  found.addBatch(fields.map(columnOfField), { count, values });
}

/** A query for the same rows with these fields, each after the rows' own columns or in the place of one. */
export async function withLookups(
  database: Database,
  query: string,
  { fields, lookups, found }: { fields: readonly Field[]; lookups: Lookups; found: StagedTables },
): Promise<string> {
  const names = await columnNames(database, query);
  const tests = keyTests(names);
  const own = fieldsOf(['lookups', 'names']).filter(({ name }) => names.includes(name));
  const hasEvidence = names.includes('app_from') && fields.some(({ name }) => name === 'app');
  const made = hasEvidence ? [...fields, fieldNamed('app_from')!] : fields;
  const tuples = `SELECT ${[...keyValues(names, tests), ...own.map(({ name }) => quoteName(name))].join(', ')} FROM (${query})`;
  found.addBatch(made.map(columnOfField), { count: 0, values: [] });
  for await (const batch of tupleBatches(database, tuples, [
    ...['src', 'dst', ...NUMBERS].map((name) => fieldNamed(name)!),
    ...own,
  ]))
    stage(found, batch, made, lookups);

  const valueOf = ({ name, follows = NUMBERS }: Field): string => {
    const isDecided = follows.map((key) => tests[key]).join(' AND ');
    return `CASE WHEN ${isDecided} THEN found.${name} ${names.includes(name) ? `ELSE own.${name} ` : ''}END AS ${name}`;
  };
  const kept = names.map((name) => {
    const field = made.find((each) => each.name === name);
    return field ? valueOf(field) : `own.${quoteName(name)}`;
  });
  const added = made.filter(({ name }) => !names.includes(name)).map(valueOf);
  return `SELECT ${[...kept, ...added].join(', ')} FROM (${query}) AS own POSITIONAL JOIN (${found.selects()[0]}) AS found`;
}
