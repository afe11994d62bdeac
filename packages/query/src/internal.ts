// For Coral's other packages. It promises nothing.
export { expectField, FIELD_NAMES, findField, KIND_FIELDS } from './fields.ts';
export { EVERYTHING, joined } from './filter/filter.ts';
export { END_OF_TIME, IntervalPlaces, microRange, ROUNDING, touches, type Place } from './interval-places.ts';
export { binEnd } from './log-bins.ts';
export { checkQuery, isSummed, summedFields, USUAL_FIELDS } from './query.ts';
export { compareAddresses } from './rows/key-parts.ts';
export { holdsFlows } from './rows/repeated-flows.ts';
export { selectRows } from './rows/select-rows.ts';
export { addressOffset, valuesOf } from './rows/table-values.ts';
export { addressColumns, columnsOf, STORED_FIELDS, tableColumns, type SqlColumn } from './sql/columns.ts';
export { CLICKHOUSE, DUCKDB } from './sql/dialects.ts';
export { allOf, filterSql } from './sql/filter-sql.ts';
export { hostBranches } from './sql/host-branches.ts';
export { rangeSql, statementOf, type Cells, type Statement } from './sql/query-sql.ts';
export { completions, filterParts, quotedValue, unfinished } from './filter/filter-text.ts';
export { SharedTests, type RowTest } from './rows/test-rows.ts';
