// Released names that have moved. They keep working.
export {
  /** @deprecated Import it from `@coral/table`. */
  convertInterval,
  /** @deprecated Import it from `@coral/table`. */
  convertTable,
  /** @deprecated Import it from `@coral/table`. */
  countedOnce,
  /** @deprecated Import it from `@coral/table`. */
  formatId,
  /** @deprecated Import it from `@coral/table`. */
  mapTables,
  /** @deprecated Import it from `@coral/table`. */
  type Counter,
  /** @deprecated Import it from `@coral/table`. */
  type Counts,
  /** @deprecated Import it from `@coral/table`. */
  type FamilyTotals,
  /** @deprecated Import it from `@coral/table`. */
  type Interval,
  /** @deprecated Import it from `@coral/table`. */
  type Section,
  /** @deprecated Import it from `@coral/table`. */
  type Table,
  /** @deprecated Import it from `@coral/table`. */
  type TableId,
  /** @deprecated Import it from `@coral/table`. */
  type AppLookup,
  /** @deprecated Import it from `@coral/table`. */
  type AsLookup,
  /** @deprecated Import it from `@coral/table`. */
  type CountryLookup,
  /** @deprecated Import it from `@coral/table`. */
  type LookupLoaders,
  /** @deprecated Import it from `@coral/table`. */
  type Lookups,
  /** @deprecated Import it from `@coral/table`. */
  mergeIds,
  /** @deprecated Import it from `@coral/table`. */
  mergeTables,
  /** @deprecated Import it from `@coral/table`. */
  rankTable,
  /** @deprecated Import it from `@coral/table`. */
  type RankedTable,
  /** @deprecated Import it from `@coral/table`. */
  type RankOptions,
  /** @deprecated Import it from `@coral/table`. */
  totalsOf,
  /** @deprecated Import it from `@coral/table`. */
  IPV6_TUPLE_TABLE,
  /** @deprecated Import it from `@coral/table`. */
  tableType,
  /** @deprecated Import it from `@coral/table`. */
  TUPLE_TABLE,
  /** @deprecated Import it from `@coral/table`. */
  type Family,
  /** @deprecated Import it from `@coral/table`. */
  type KeyField,
  /** @deprecated Import it from `@coral/table`. */
  type KeyKind,
  /** @deprecated Import it from `@coral/table`. */
  type TableType,
  /** @deprecated Import it from `@coral/table`. */
  type TableTypeName,
  /** @deprecated Import it from `@coral/table`. */
  joinBiflows,
} from '@coral/table';
export {
  /** @deprecated It is for Coral's own packages. */
  convertSection,
  /** @deprecated It is for Coral's own packages. */
  withHostNames,
  /** @deprecated It is for Coral's own packages. */
  type HostNameLookup,
  /** @deprecated It is for Coral's own packages. */
  compareIds,
  /** @deprecated It is for Coral's own packages. */
  loadLookups,
  /** @deprecated It is for Coral's own packages. */
  groupBy,
  /** @deprecated It is for Coral's own packages. */
  flattenFlows,
  /** @deprecated It is for Coral's own packages. */
  pickRows,
  /** @deprecated It is for Coral's own packages. */
  withoutTimes,
  /** @deprecated It is for Coral's own packages. */
  findTableTypes,
  /** @deprecated It is for Coral's own packages. */
  keyLayout,
  /** @deprecated It is for Coral's own packages. */
  parseTableTypes,
  /** @deprecated It is for Coral's own packages. */
  TABLE_TYPE_NAMES,
  /** @deprecated It is for Coral's own packages. */
  type KeyLayout,
  /** @deprecated It is for Coral's own packages. */
  trafficOf,
} from '@coral/table/internal';
export {
  /** @deprecated It is for Coral's own packages. */
  keysOf,
} from './text/cells.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  parseRateLevels,
  /** @deprecated It is for Coral's own packages. */
  rowsByLevel,
  /** @deprecated It is for Coral's own packages. */
  type LevelRow,
} from './rate-levels.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  T2Options,
} from './t2-writer.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  isT2,
} from './read-intervals.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  unitedColumns,
} from './records/record-writers.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  csvCell,
  /** @deprecated It is for Coral's own packages. */
  csvLine,
  /** @deprecated It is for Coral's own packages. */
  exactCsvLine,
  /** @deprecated It is for Coral's own packages. */
  jsonLine,
  /** @deprecated It is for Coral's own packages. */
  textLine,
  /** @deprecated It is for Coral's own packages. */
  type Column,
  /** @deprecated It is for Coral's own packages. */
  type Value,
} from './records/records.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  csvRecords,
  /** @deprecated It is for Coral's own packages. */
  placedTables,
  /** @deprecated It is for Coral's own packages. */
  recordColumns,
  /** @deprecated It is for Coral's own packages. */
  type PlacedTable,
} from './records/table-records.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  TextBuffer,
} from './text-buffer.ts';
