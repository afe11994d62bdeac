// For Coral's other packages. It promises nothing.
export { checkOutputFile, checkOutputFolder } from './check-output.ts';
export { isDiskFull } from './full-disk.ts';
export { waitForReadersOffThread } from './slow-reader.ts';
export type { ByteSink } from './sink.ts';
export { moveInto } from './move-into.ts';
export { isTerminal, refuseOverwriting } from './guard-output.ts';
export { loadZstd } from './zstd-sink.ts';
