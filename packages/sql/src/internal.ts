// For Coral's other packages. It promises nothing.
export { quoteFile, quoteName, type Dialect } from './quote.ts';
export { ParquetFile } from './parquet/parquet-file.ts';
export type { ColumnBatch, ParquetColumn } from './parquet/schema.ts';
export { ParquetRecords } from './record-batches.ts';
export { isParquetFile } from './flows-view.ts';
