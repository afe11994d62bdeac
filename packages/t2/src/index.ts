export { cellsOf } from './text/cells.ts';
export { tableOf } from './text/parse-cells.ts';
export { TextWriter, type TextOptions } from './text/text-writer.ts';
export type { IntervalWriter, Output } from './writer.ts';
export { BinaryWriter, type BinaryOptions } from './binary/binary-writer.ts';
export { readIntervals, type ReadOptions } from './read-intervals.ts';
export { CsvWriter, JsonWriter, type RecordOptions } from './records/record-writers.ts';
export { RankingWriter, type RankingOptions } from './text/ranking-writer.ts';
export * from './compat.ts';
