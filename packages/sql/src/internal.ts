// For Coral's other packages. It promises nothing.
export { quoteFile, quoteName, type Dialect } from './quote.ts';
export { writeStaged } from './parquet-writer.ts';
export { StagedRows } from './staged-rows.ts';
export { isParquetFile } from './flows-view.ts';
