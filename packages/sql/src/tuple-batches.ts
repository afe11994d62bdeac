// A query's rows as tuple tables, with no object or string for a row: DuckDB turns every value into numbers.
import { CoralError, formatAddress, parseAddress } from '@coral/base';
import { tableType, type Family, type Field, type Table, type ValueColumn } from '@coral/table';
import {
  allocateRows,
  greatestOf,
  hasLabels,
  inColumnOrder,
  isOptional,
  keyLayout,
  viewOf,
} from '@coral/table/internal';
import { defineAddressMacros, numberOf } from './address-macros.ts';
import type { Database } from './database.ts';
import { quoteName, quoteText } from './quote.ts';

const BATCH_ROWS = 122_880;
const LAST_NANOSECOND = 2n ** 32n * 1_000_000_000n - 1n;

export interface TupleBatch {
  /** Of IPv4, and of IPv6. */
  readonly tables: readonly Table[];
  /** For each table, where its rows stood in the batch. */
  readonly places: readonly Uint32Array[];
}

/** By the name of a field, or for an address and a time by that of a part. Null is NaN. */
type Numbers = Record<string, Float64Array>;
type Labels = Record<string, string[]>;

/** A decimal is slow to spell or to multiply, so its fraction is taken apart from it. */
function nanosIn(name: string): string {
  const seconds = `floor(TRY_CAST(${name} AS DOUBLE))::BIGINT`;
  const ofDecimal = `${seconds} * 1000000000 + round((${name}::DECIMAL(19, 9) - ${seconds})::DOUBLE * 1e9)::BIGINT`;
  const ofText = `split_part(${name}::VARCHAR, '.', 1) || rpad(split_part(${name}::VARCHAR, '.', 2), 9, '0')`;
  return `CASE WHEN typeof(${name}) LIKE 'DECIMAL%' THEN ${ofDecimal} ELSE TRY_CAST(${ofText} AS BIGINT) END`;
}

/** A field as a number or a text, or null if it cannot be one. */
function converted(field: Field): string {
  const name = quoteName(field.name);
  if (isOptional(field) && hasLabels(field)) return `nullif(${name}::VARCHAR, '')`;
  if (field.type === 'address') return numberOf(`coral_ip(${name}::VARCHAR)`);
  return field.type === 'time' ? nanosIn(name) : `TRY_CAST(${name} AS DOUBLE)`;
}

function ruleOf(field: Field, value: string): [test: string, expected: string] {
  if (field.name === 'src') return [`${value} NOT NULL`, 'an address'];
  if (field.name === 'dst')
    return [`${value} NOT NULL AND contains(dst::VARCHAR, ':') = (family = 6)`, "an address of the source's family"];
  if (field.type === 'time') return [`${value} BETWEEN 0 AND ${LAST_NANOSECOND}`, 'seconds since 1970'];
  if (field.type === 'number') return [`${value} BETWEEN 0 AND 1e308`, 'a number'];
  const greatest = greatestOf(field);
  return [
    `${value} BETWEEN 0 AND ${greatest} AND ${value} = floor(${value})`,
    `a number, whole and at most ${greatest}`,
  ];
}

/** The converted value, or an error that shows what the file had. */
function checked(field: Field): string {
  const [given, value] = [quoteName(field.name), `${field.name}_value`];
  if (isOptional(field) && hasLabels(field)) return value;
  const [test, expected] = ruleOf(field, value);
  const mayBeNull = isOptional(field) || field.name === 'flows';
  const message = `${quoteText(`${field.name}: expected ${expected}, and found `)} || coalesce(${given}::VARCHAR, 'nothing')`;
  return `CASE WHEN ${test} THEN ${value} WHEN ${given} NOT NULL OR NOT ${mayBeNull} THEN error(${message}) END`;
}

function parts(field: Field, labels: Labels): [string, string][] {
  const { name, type } = field;
  if (name in labels) return [[name, labels[name].length > 0 ? `enum_code("${name}"::${name}_labels)` : 'NULL']];
  if (type === 'address')
    return [0, 1, 2, 3].map((n) => [name + n, `((${name} >> ${96 - 32 * n}) & 4294967295)::UINTEGER`]);
  if (type !== 'time') return [[name, quoteName(name)]];
  return [
    [`${name}0`, `"${name}" // 1000000000`],
    [`${name}1`, `"${name}" % 1000000000`],
  ];
}

function canonical(name: string, text: string): string {
  const address = parseAddress(text);
  if (address) return formatAddress(address);
  throw new CoralError('CORAL_MALFORMED', `${name}: expected an address, and found ${text}`);
}

async function labelsOf(database: Database, { name, type }: Field): Promise<string[]> {
  const distinct = `SELECT DISTINCT "${name}" FROM tuples WHERE "${name}" NOT NULL`;
  await database.run(`CREATE OR REPLACE TYPE ${name}_labels AS ENUM (${distinct})`);
  const labels = (await database.rows(`SELECT unnest(enum_range(NULL::${name}_labels))`)).map(String);
  return type === 'address' ? labels.map((label) => canonical(name, label)) : labels;
}

async function numbersOf(database: Database, columns: [string, string][], from: number, to: number): Promise<Numbers> {
  const values = columns.map(([, value]) => `coalesce((${value})::DOUBLE, 'NaN')`).join(', ');
  const result = await database.connection.run(`SELECT ${values} FROM tuples WHERE rowid >= ${from} AND rowid < ${to}`);
  const arrays = columns.map(() => new Float64Array(to - from));
  for (let chunk, at = 0; (chunk = await result.fetchChunk()) && chunk.rowCount > 0; at += chunk.rowCount) {
    for (const [n, array] of arrays.entries()) {
      const vector = chunk.getColumnVector(n);
      for (let row = 0, count = vector.itemCount; row < count; row++) array[at + row] = vector.getItem(row) as number;
    }
  }
  return Object.fromEntries(columns.map(([name], n) => [name, arrays[n]]));
}

function placesOf(families: Float64Array, family: Family): Uint32Array {
  const places = new Uint32Array(families.length);
  let count = 0;
  for (let row = 0; row < families.length; row++) if (families[row] === family) places[count++] = row;
  return places.subarray(0, count);
}

function pick(to: Float64Array | Uint32Array, from: Float64Array, places: Uint32Array, stride = 1): void {
  for (let row = 0; row < places.length; row++) to[row * stride] = from[places[row]];
}

function putKeys(
  keys: DataView,
  from: Float64Array,
  places: Uint32Array,
  offset: number,
  stride: number,
  width: number,
): void {
  for (let row = 0, at = offset; row < places.length; row++, at += stride) {
    const value = from[places[row]];
    if (width === 4) keys.setUint32(at, value);
    else if (width === 2) keys.setUint16(at, value);
    else keys.setUint8(at, value);
  }
}

function tableOf(family: Family, places: Uint32Array, numbers: Numbers, optional: Field[], labels: Labels): Table {
  const type = tableType('Tuple_Table', family);
  const { fields, stride } = keyLayout(type);
  const rows = allocateRows(places.length, stride);
  const keys = viewOf(rows.keys);
  for (const { name, offset, width } of fields) {
    const words = name in numbers ? [''] : family === 4 ? [3] : [0, 1, 2, 3];
    words.forEach((word, n) => putKeys(keys, numbers[name + word], places, offset + 4 * n, stride, Math.min(4, width)));
  }
  for (const [name, counter] of Object.entries({ pkts: rows.packets, bytes: rows.bytes, flows: rows.flows }))
    if (name in numbers) pick(counter, numbers[name], places);
  const hasTimes = 'first0' in numbers && 'latest0' in numbers;
  if (hasTimes)
    ['first0', 'first1', 'latest0', 'latest1'].forEach((name, n) =>
      pick(rows.times.subarray(n), numbers[name], places, 4),
    );
  const columns = optional.map((field): ValueColumn => {
    const values = new Float64Array(places.length);
    pick(values, numbers[field.name], places);
    return { field, values, labels: labels[field.name] };
  });
  return {
    type,
    state: 'expired',
    rows: { ...rows, times: hasTimes ? rows.times : undefined, ...(columns.length > 0 && { columns }) },
  };
}

/** The query has a column for each of the fields, among which are the tuple's keys. Any of them may be text. */
export async function* tupleBatches(
  database: Database,
  query: string,
  fields: readonly Field[],
): AsyncGenerator<TupleBatch> {
  await defineAddressMacros(database);
  const values = fields.map((field) => `${checked(field)} AS ${quoteName(field.name)}`);
  const family = `CASE WHEN contains(src::VARCHAR, ':') THEN 6 ELSE 4 END::UTINYINT AS family`;
  const conversions = fields.map((field) => `${converted(field)} AS ${field.name}_value`);
  const rows = `SELECT *, ${family}, ${conversions.join(', ')} FROM (${query})`;
  await database.run(`CREATE OR REPLACE TABLE tuples AS SELECT family, ${values.join(', ')} FROM (${rows})`);
  const optional = inColumnOrder(fields.filter(isOptional));
  const labels: Labels = {};
  for (const field of optional.filter(hasLabels)) labels[field.name] = await labelsOf(database, field);
  const columns: [string, string][] = [['family', 'family'], ...fields.flatMap((field) => parts(field, labels))];
  const count = Number((await database.rows('SELECT count(*) FROM tuples'))[0][0]);
  for (let from = 0; from < count; from += BATCH_ROWS) {
    const numbers = await numbersOf(database, columns, from, Math.min(count, from + BATCH_ROWS));
    const places = [placesOf(numbers.family, 4), placesOf(numbers.family, 6)];
    yield { places, tables: places.map((own, n) => tableOf(n ? 6 : 4, own, numbers, optional, labels)) };
  }
  await database.run('DROP TABLE tuples');
}
