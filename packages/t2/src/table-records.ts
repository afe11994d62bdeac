// Flow tables as records: each row under its t2 columns, after the table's name, the interval and the ID.
import { OTHER } from './cells.ts';
import { columnNames, TIME_COLUMNS } from './columns.ts';
import { COUNTERS, formatId, type Interval, type Table } from './interval.ts';
import { csvCell, csvLine, csvQuoted, exactCsvLine, jsonLine, jsonText, type Column, type Value } from './records.ts';
import { renderRows } from './render-rows.ts';
import { tableName } from './text-headers.ts';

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

function ownColumns(table: Table): Column[] {
  return columnNames(table).map((name, n) => {
    const kind = table.type.fields.at(n)?.kind;
    if (kind) return { name, type: /^u\d/.test(kind) ? 'integer' : 'text' };
    return { name, type: TIME_COLUMNS.includes(name) ? 'time' : 'integer' };
  });
}

export function recordColumns(table: Table): Column[] {
  return [...PLACE_COLUMNS, ...ownColumns(table)];
}

function otherValues({ type, other, counters = COUNTERS }: Table): Value[] | undefined {
  return other && [...type.fields.map(() => OTHER), ...counters.map((name) => other[name])];
}

export function* jsonRecords({ table, place }: PlacedTable): Generator<Uint8Array> {
  const between = [jsonLine(PLACE_COLUMNS, place).slice(0, -1)];
  ownColumns(table).forEach(({ name, type }, n) => {
    const quote = type === 'integer' || table.type.fields.at(n)?.kind === 'label' ? '' : '"';
    between.push(`${between.pop()},${jsonText(name)}:${quote}`, quote);
  });
  between.push(`${between.pop()}}\n`);
  yield* renderRows(table, { between, label: jsonText, unknown: 'null' });
  const other = otherValues(table);
  if (other) yield Buffer.from(`${jsonLine(recordColumns(table), [...place, ...other])}\n`);
}

/**
 * `columns` holds the table's own in their order, and perhaps others, which stay empty.
 * `exact` is for a database: text is then not made safe for spreadsheets.
 */
export function* csvRecords(
  { table, place }: PlacedTable,
  columns: readonly Column[],
  exact = false,
): Generator<Uint8Array> {
  const line = exact ? exactCsvLine : csvLine;
  const names = columnNames(table);
  const own = columns.slice(PLACE_COLUMNS.length).map(({ name }) => names.indexOf(name));
  const between = [line(PLACE_COLUMNS, place)];
  for (const n of own) between.push(`${between.pop()},`, ...(n < 0 ? [] : ['']));
  between.push(`${between.pop()}\n`);
  yield* renderRows(table, { between, label: exact ? csvQuoted : csvCell, unknown: '' });
  const other = otherValues(table);
  if (other) yield Buffer.from(`${line(columns, [...place, ...own.map((n) => other[n])])}\n`);
}
