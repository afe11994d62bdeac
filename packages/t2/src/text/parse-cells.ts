// Rows from strings. This accepts every spelling and words the errors; scan-rows.ts is the quick way for the usual one.
import { parseAddress } from '@coral/base';
import { nanosOf, secondsOf } from '@coral/base/internal';
import { COUNTERS, type Counter, type Table, type TableType } from '@coral/table';
import { COUNTER_FIELDS, type PlacedField } from '@coral/table/internal';
import { OTHER, OVERFLOW } from './cells.ts';
import { counterColumns, TIME_COLUMNS } from '../columns.ts';
import { expected, malformed, parseTime, parseWhole } from './parse-values.ts';
import { parseValue } from './value-text.ts';
import { TableBuilder } from '../reading/table-builder.ts';

function putField(table: TableBuilder, { name, kind, offset, width }: PlacedField, cell: string): void {
  const { keys } = table.rows;
  const at = table.count * table.layout.stride + offset;
  if (kind === 'label') return table.keys.setUint32(at, table.labels.placeOf(cell));
  if (kind === 'u8' || kind === 'u16' || kind === 'u32') {
    const value = parseWhole(cell, name, 256 ** width - 1);
    for (let n = 0; n < width; n++) keys[at + n] = value >>> (8 * (width - 1 - n));
    return;
  }
  const family = `an IPv${table.type.family}`;
  if (kind === 'ipv4' || kind === 'ipv6') {
    const address = parseAddress(cell);
    if (address?.length !== width) throw expected(`${family} address`, name, cell);
    return keys.set(address, at);
  }
  const [, text = '', length] = /^(.*)\/(\d{1,3})$/.exec(cell) ?? [];
  const address = parseAddress(text);
  if (address?.length !== width - 1 || Number(length) > 8 * address.length) {
    throw expected(`${family} prefix`, name, cell);
  }
  keys.set([...address, Number(length)], at);
}

/** Whether a row of so many cells has the table's columns, with or without two times. */
export function fitsColumns(table: TableBuilder, counters: readonly Counter[], cells: number): boolean {
  const times = cells - table.layout.fields.length - counters.length - table.columns.length;
  return times === 0 || times === TIME_COLUMNS.length;
}

/** Adds a row of key cells, the given counters, perhaps two times, and any optional cells. One that it refuses is not counted. */
export function addCells(table: TableBuilder, counters: readonly Counter[], cells: readonly string[]): void {
  const { fields } = table.layout;
  const untimed = fields.length + counters.length;
  const optional = cells.length - table.columns.length;
  if (!fitsColumns(table, counters, cells.length)) {
    const names = [...fields.map(({ name }) => name), ...counterColumns({ counters })].join(' ');
    const rest = table.columns.map(({ field }) => ` ${field.name}`).join('');
    throw malformed(
      `expected the columns ${names} and perhaps first latest${rest && `, then${rest}`}, found ${cells.length} columns`,
    );
  }
  const counts = { packets: 0, bytes: 0, flows: 0 };
  counters.forEach((name, n) => {
    const cell = cells[fields.length + n];
    counts[name] = name === 'flows' && cell === OVERFLOW ? NaN : parseWhole(cell, COUNTER_FIELDS[name]);
  });
  if (fields.every((_, n) => cells[n] === OTHER)) return table.addOther(counts);

  const times = cells.slice(untimed, optional).map((cell, n) => parseTime(cell, TIME_COLUMNS[n]));
  table.reserve();
  fields.forEach((field, n) => putField(table, field, cells[n]));
  for (const name of COUNTERS) table.rows[name][table.count] = counts[name];
  times.forEach((time, n) => table.rows.times.set([secondsOf(time), nanosOf(time)], 4 * table.count + 2 * n));
  table.columns.forEach(({ field, labels, values }, n) => {
    values[table.count] = parseValue(cells[optional + n], field, labels);
  });
  if (times.length > 0) table.timed++;
  table.count++;
}

/** A table from rows of cells as t2 text has them: the key, the counters, and perhaps `first` and `latest`. */
export function tableOf(
  type: TableType,
  rows: Iterable<readonly (string | number)[]>,
  { state = 'expired', counters = COUNTERS }: Partial<Pick<Table, 'state' | 'counters'>> = {},
): Table {
  const table = new TableBuilder(type);
  for (const cells of rows) addCells(table, counters, cells.map(String));
  return table.finish(state, counters);
}
