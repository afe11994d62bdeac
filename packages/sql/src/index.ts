export { openDatabase, type Database } from './database.ts';
export { quoteFile, quoteName, quoteText, type Dialect } from './quote.ts';
export { ParquetWriter, writeStaged } from './parquet-writer.ts';
export { StagedRows } from './staged-rows.ts';
export { FlowsView, isParquetFile, type QueryResult } from './flows-view.ts';
