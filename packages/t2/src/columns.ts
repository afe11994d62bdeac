import { COUNTERS, type Counter, type Table } from './interval.ts';

export const COUNTER_COLUMNS: Readonly<Record<Counter, string>> = { packets: 'pkts', bytes: 'bytes', flows: 'flows' };
export const TIME_COLUMNS = ['first', 'latest'];
export const REVERSE_COLUMNS = COUNTERS.map((counter) => `rev_${COUNTER_COLUMNS[counter]}`);

export function counterColumns({ counters = COUNTERS }: Table): string[] {
  return counters.map((counter) => COUNTER_COLUMNS[counter]);
}

/** The headings of the columns that a table has. */
export function columnNames(table: Table): string[] {
  return [
    ...table.type.fields.map(({ name }) => name),
    ...counterColumns(table),
    ...(table.rows.times ? TIME_COLUMNS : []),
    ...(table.reverse ? REVERSE_COLUMNS : []),
  ];
}
