// For Coral's other packages. It promises nothing.
export { quoteFile, quoteName, type Dialect } from './quote.ts';
export { ParquetRecords } from './record-batches.ts';
export { isParquetFile } from './flows-view.ts';
export { readFlowFile } from './read-flow-file.ts';
export type { RecordFormat } from './record-files.ts';
export { ParquetFile } from './parquet/parquet-file.ts';
export type { ColumnBatch as ParquetBatch, ParquetColumn } from './parquet/schema.ts';
export { ScratchFolder } from './scratch-folder.ts';
