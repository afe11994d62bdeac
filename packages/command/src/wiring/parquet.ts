// Only load-parquet.ts may import this. Naming what is needed keeps the rest of @coral/sql out of the bundled commands.
export { ParquetWriter, StagedRows, writeStaged } from '@coral/sql';
