// For Coral's other packages. It promises nothing.
export { quoteFile, quoteName, type Dialect } from './quote.ts';
export { ParquetRecords } from './record-batches.ts';
export { isParquetFile } from './flows-view.ts';
export { readFlowFile } from './read-flow-file.ts';
export type { RecordFormat } from './record-files.ts';
