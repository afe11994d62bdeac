export type { Value, ValueColumn } from './columns.ts';
export {
  COUNTERS,
  FIELDS,
  type Counter,
  type Counts,
  type Field,
  type FieldGroup,
  type FieldType,
  type MergeRule,
} from './fields.ts';
export { fieldNamed } from './find-fields.ts';
export {
  formatId,
  mapTables,
  type FamilyTotals,
  type Interval,
  type Section,
  type Table,
  type TableId,
} from './interval.ts';
export type {
  AppLookup,
  AsLookup,
  CountryLookup,
  LookupLoaders,
  KnownFlow,
  Lookups,
  NetworkLookup,
} from './lookups.ts';
export { addLookups } from './operations/add-lookups.ts';
export { joinBiflows } from './operations/biflow.ts';
export { convertInterval, convertTable } from './operations/convert.ts';
export { countedOnce } from './operations/counted-once.ts';
export { mergeIds, mergeTables } from './operations/merge.ts';
export { mergeIntervals } from './operations/merge-intervals.ts';
export { rankTable, type RankedTable, type RankOptions } from './operations/rank.ts';
export { spliceIntervals } from './operations/splice-intervals.ts';
export { recordsOf, tableFromRecords, type FlowRecord } from './records.ts';
export type { Rows } from './rows.ts';
export { totalsOf } from './table-rows.ts';
export {
  IPV6_TUPLE_TABLE,
  tableType,
  TUPLE_TABLE,
  type Family,
  type KeyField,
  type KeyKind,
  type TableType,
  type TableTypeName,
} from './table-type.ts';
export type { Addresses, Ascii, ColumnBatch, ColumnValues, Labels, Lists, Times } from './column-batch.ts';
export type { ExporterHealth } from './exporter-health.ts';
