export { chunkSource, type ByteSource } from './byte-source.ts';
export { inputFrom, openInput, type Input, type InputOptions } from './input.ts';
export { inspectInput } from './raw-source.ts';
export { MAX_LINE_LENGTH, readLines, utf8Source, type Line } from './text.ts';
