export { formatId, type FamilyTotals, type Interval, type Section, type Table, type TableId } from './interval.ts';
export { IPV6_TUPLE_TABLE, TUPLE_TABLE, type KeyField, type TableType } from './table-type.ts';
export { TextWriter, type TextOptions } from './text-writer.ts';
export type { IntervalWriter, Output } from './writer.ts';
