export { defineAddressMacros } from './address-macros.ts';
export { openDatabase, type Database } from './database.ts';
export { quoteText } from './quote.ts';
export { ParquetWriter } from './parquet-writer.ts';
export { FlowsView, type QueryResult } from './flows-view.ts';
export * from './compat.ts';
