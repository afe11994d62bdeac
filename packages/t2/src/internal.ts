// For Coral's other packages. It promises nothing.
export { keysOf } from './text/cells.ts';
export { parseRateLevels, rowsByLevel } from './rate-levels.ts';
export { isT2 } from './read-intervals.ts';
export { unitedColumns } from './records/record-writers.ts';
export {
  csvCell,
  csvLine,
  exactCsvLine,
  jsonLine,
  spell,
  textLine,
  type Column,
  type Value,
} from './records/records.ts';
export {
  columnOfField,
  csvRecords,
  otherValues,
  placedTables,
  recordColumns,
  type PlacedTable,
} from './records/table-records.ts';
export { renderBatch } from './records/render-batch.ts';
export { GrowingBytes } from './text/label-texts.ts';
export { TextBuffer } from './text-buffer.ts';
