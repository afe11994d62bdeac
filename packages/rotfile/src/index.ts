export { checkOutputFile, checkOutputFolder } from './check-output.ts';
export { formatFileName } from './file-name.ts';
export { isDiskFull } from './full-disk.ts';
export { waitForReadersOffThread } from './slow-reader.ts';
export { RotatingFile, type RotatingFileOptions } from './rotating-file.ts';
export type { ByteSink } from './sink.ts';
export { moveInto } from './move-into.ts';
