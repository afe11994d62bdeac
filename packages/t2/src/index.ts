export { cellsOf, keysOf } from './cells.ts';
export { convertInterval, convertSection, convertTable } from './convert.ts';
export { countedOnce } from './counted-once.ts';
export { withHostNames, type HostNameLookup } from './host-names.ts';
export {
  compareIds,
  formatId,
  mapTables,
  type Counter,
  type Counts,
  type FamilyTotals,
  type Interval,
  type Section,
  type Table,
  type TableId,
} from './interval.ts';
export {
  loadLookups,
  type AppLookup,
  type AsLookup,
  type CountryLookup,
  type LookupLoaders,
  type Lookups,
} from './lookups.ts';
export { groupBy, mergeIds, mergeTables } from './merge.ts';
export { tableOf } from './parse-cells.ts';
export { rankTable, type RankedTable, type RankOptions } from './rank.ts';
export { parseRateLevels, rowsByLevel, type LevelRow } from './rate-levels.ts';
export { flattenFlows, pickRows, totalsOf, withoutTimes } from './rows.ts';
export type { T2Options } from './t2-writer.ts';
export {
  findTableTypes,
  IPV6_TUPLE_TABLE,
  keyLayout,
  parseTableTypes,
  TABLE_TYPE_NAMES,
  tableType,
  TUPLE_TABLE,
  type Family,
  type KeyField,
  type KeyKind,
  type KeyLayout,
  type TableType,
  type TableTypeName,
} from './table-type.ts';
export { TextWriter, type TextOptions } from './text-writer.ts';
export type { IntervalWriter, Output } from './writer.ts';
export { joinBiflows, reverseTuples } from './biflow.ts';
export { BinaryWriter, type BinaryOptions } from './binary-writer.ts';
export { isT2, readIntervals, type ReadOptions } from './read-intervals.ts';
export { CsvWriter, JsonWriter, unitedColumns, type RecordOptions } from './record-writers.ts';
export { csvCell, csvLine, exactCsvLine, jsonLine, textLine, type Column, type Value } from './records.ts';
export { csvRecords, placedTables, recordColumns, type PlacedTable } from './table-records.ts';
export { TextBuffer } from './text-buffer.ts';
export { RankingWriter, type RankingOptions } from './ranking-writer.ts';
export { trafficOf } from './traffic.ts';
