// Rows from strings. This accepts every spelling and words the errors; scan-rows.ts is the quick way for the usual one.
import { CoralError, groupDigits, nanosOf, parseAddress, parseSeconds, secondsOf } from '@coral/base';
import { OTHER, OVERFLOW } from './cells.ts';
import { COUNTER_COLUMNS, TIME_COLUMNS } from './columns.ts';
import { COUNTERS, type Counter, type Table } from './interval.ts';
import { TableBuilder } from './table-builder.ts';
import type { PlacedField, TableType } from './table-type.ts';

const QUOTED_LENGTH = 60;

export function quoted(text: string): string {
  return `"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}"`;
}

export function malformed(message: string): CoralError {
  return new CoralError('CORAL_MALFORMED', message);
}

function expected(what: string, column: string, cell: string): CoralError {
  return malformed(`expected ${what} for ${column}, found ${quoted(cell)}`);
}

export function parseWhole(cell: string, column: string, max = Number.MAX_SAFE_INTEGER): number {
  if (/^\d+$/.test(cell) && Number(cell) <= max) return Number(cell);
  throw expected(`a whole number up to ${groupDigits(max)}`, column, cell);
}

export function parseTime(cell: string, column: string): bigint {
  const time = parseSeconds(cell);
  if (time !== undefined && secondsOf(time) < 2 ** 32) return time;
  throw expected('seconds since 1970, such as 1431155305.104623000', column, cell);
}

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

/** Adds a row of key cells, the given counters and perhaps two times. A row that it refuses leaves no trace. */
export function addCells(table: TableBuilder, counters: readonly Counter[], cells: readonly string[]): void {
  const { fields } = table.layout;
  const untimed = fields.length + counters.length;
  if (cells.length !== untimed && cells.length !== untimed + 2) {
    const names = [...fields.map(({ name }) => name), ...counters.map((name) => COUNTER_COLUMNS[name])];
    throw malformed(`expected the columns ${names.join(' ')} and perhaps first latest, found ${cells.length} columns`);
  }
  const counts = { packets: 0, bytes: 0, flows: 0 };
  counters.forEach((name, n) => {
    const cell = cells[fields.length + n];
    counts[name] = name === 'flows' && cell === OVERFLOW ? NaN : parseWhole(cell, COUNTER_COLUMNS[name]);
  });
  if (fields.every((_, n) => cells[n] === OTHER)) return table.addOther(counts);

  const times = cells.slice(untimed).map((cell, n) => parseTime(cell, TIME_COLUMNS[n]));
  table.reserve();
  fields.forEach((field, n) => putField(table, field, cells[n]));
  for (const name of COUNTERS) table.rows[name][table.count] = counts[name];
  times.forEach((time, n) => table.rows.times.set([secondsOf(time), nanosOf(time)], 4 * table.count + 2 * n));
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
  return table.finish(state, { counters });
}
