// Flow tables as records: each row under its t2 columns, after the table's name, the interval and the ID.
import { COUNTERS, fieldNamed, formatId, type Field, type FieldType, type Interval, type Table } from '@coral/table';
import { OTHER } from '../text/cells.ts';
import { columnNames, optionalFields, placeFinder } from '../columns.ts';
import { csvCell, csvLine, csvQuoted, exactCsvLine, jsonLine, jsonText, type Column, type Value } from './records.ts';
import { renderRows } from '../text/render-rows.ts';
import { tableName } from '../text/text-headers.ts';

export interface PlacedTable {
  readonly table: Table;
  /** The values of the three columns that come before the table's own. */
  readonly place: readonly Value[];
}

const PLACE_COLUMNS: readonly Column[] = [
  { name: 'table', type: 'text' },
  { name: 'interval', type: 'time', decimals: 6 },
  { name: 'id', type: 'text' },
];

export function placedTables({ begin, sections }: Interval): PlacedTable[] {
  return sections.flatMap(({ id, tables }) =>
    tables.map((table) => ({ table, place: [tableName(table), begin, formatId(id)] })),
  );
}

const COLUMN_TYPES: Record<FieldType, Column['type']> = {
  integer: 'integer',
  number: 'number',
  time: 'time',
  text: 'text',
  address: 'text',
  prefix: 'text',
};

export function columnOfField({ name, type }: Field): Column {
  return { name, type: COLUMN_TYPES[type] };
}

function ownColumns(table: Table): Column[] {
  return columnNames(table).map((name, n) => {
    // A key column of an unknown type is text, whatever its name.
    const kind = table.type.fields.at(n)?.kind;
    if (kind) return { name, type: /^u\d/.test(kind) ? 'integer' : 'text' };
    return { name, type: COLUMN_TYPES[fieldNamed(name)?.type ?? 'text'] };
  });
}

export function recordColumns(table: Table): Column[] {
  return [...PLACE_COLUMNS, ...ownColumns(table)];
}

export function otherValues({ type, other, counters = COUNTERS }: Table): Value[] | undefined {
  return other && [...type.fields.map(() => OTHER), ...counters.map((name) => other[name])];
}

export function* jsonRecords({ table, place }: PlacedTable): Generator<Uint8Array> {
  const between = [jsonLine(PLACE_COLUMNS, place).slice(0, -1)];
  const columns = ownColumns(table);
  const firstOptional = columns.length - optionalFields(table).length;
  columns.forEach(({ name, type }, n) => {
    // A label brings its own quotes, and a null must have none.
    const isBare = type === 'integer' || n >= firstOptional || table.type.fields.at(n)?.kind === 'label';
    const quote = isBare ? '' : '"';
    between.push(`${between.pop()},${jsonText(name)}:${quote}`, quote);
  });
  between.push(`${between.pop()}}\n`);
  yield* renderRows(table, { between, label: jsonText, value: jsonText, unknown: 'null', missing: 'null' });
  const other = otherValues(table);
  if (other) yield Buffer.from(`${jsonLine(recordColumns(table), [...place, ...other])}\n`);
}

/**
 * `columns` holds the table's own, in their order but for the optional ones, and perhaps others, which stay empty.
 * `exact` is for a database: text is then not made safe for spreadsheets.
 */
export function* csvRecords(
  { table, place }: PlacedTable,
  columns: readonly Column[],
  exact = false,
): Generator<Uint8Array> {
  const line = exact ? exactCsvLine : csvLine;
  const placeOf = placeFinder(columnNames(table));
  const own = columns.slice(PLACE_COLUMNS.length).map(({ name }) => placeOf(name));
  const between = [line(PLACE_COLUMNS, place)];
  for (const n of own) between.push(`${between.pop()},`, ...(n < 0 ? [] : ['']));
  between.push(`${between.pop()}\n`);
  const spell = exact ? csvQuoted : csvCell;
  const order = own.filter((n) => n >= 0);
  yield* renderRows(table, { between, order, label: spell, value: spell, unknown: '', missing: '' });
  const other = otherValues(table);
  if (other) yield Buffer.from(`${line(columns, [...place, ...own.map((n) => other[n])])}\n`);
}
