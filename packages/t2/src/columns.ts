import { COUNTERS, type Counter, type Field, type Table } from '@coral/table';
import { COUNTER_FIELDS } from '@coral/table/internal';

export const TIME_COLUMNS = ['first', 'latest'];
export const REVERSE_COLUMNS = COUNTERS.map((counter) => `rev_${COUNTER_FIELDS[counter]}`);

export function counterColumns({ counters = COUNTERS }: { counters?: readonly Counter[] }): string[] {
  return counters.map((counter) => COUNTER_FIELDS[counter]);
}

export function optionalFields({ rows }: Table): Field[] {
  return (rows.columns ?? []).map(({ field }) => field);
}

/** Like `indexOf`, for many searches: the tables of one interval may have thousands of columns between them. */
export function placeFinder(names: readonly string[]): (name: string) => number {
  const places = new Map(names.map((name, place) => [name, place] as const).reverse());
  return (name) => places.get(name) ?? -1;
}

/** The headings of the columns that a table has. */
export function columnNames(table: Table): string[] {
  return [
    ...table.type.fields.map(({ name }) => name),
    ...counterColumns(table),
    ...(table.rows.times ? TIME_COLUMNS : []),
    ...(table.reverse ? REVERSE_COLUMNS : []),
    ...optionalFields(table).map(({ name }) => name),
  ];
}
