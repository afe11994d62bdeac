// For Coral's other packages. It promises nothing.
export { keysOf } from './text/cells.ts';
export { parseRateLevels, rowsByLevel } from './rate-levels.ts';
export { isT2 } from './read-intervals.ts';
export { unitedColumns } from './records/record-writers.ts';
export { csvCell, csvLine, exactCsvLine, jsonLine, textLine, type Column, type Value } from './records/records.ts';
export { csvRecords, placedTables, recordColumns } from './records/table-records.ts';
export { TextBuffer } from './text-buffer.ts';
