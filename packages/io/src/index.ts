export type { ByteSource } from './byte-source.ts';
export { inputFrom, openInput, type Input, type InputOptions } from './input.ts';
export { readLines, type Line } from './text.ts';
export * from './compat.ts';
