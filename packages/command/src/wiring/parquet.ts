// Only load-parquet.ts may import this. Naming what is needed keeps the rest of @coral/sql out of the bundled commands.
export { ParquetWriter } from '@coral/sql';
export { ParquetRecords } from '@coral/sql/internal';
