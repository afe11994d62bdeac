// For Coral's other packages. It promises nothing.
export { chunkSource } from './byte-source.ts';
export { inspectInput } from './raw-source.ts';
export { MAX_LINE_LENGTH, utf8Source } from './text.ts';
export { HostNames } from './host-names.ts';
export { Allowance, EarlyInput, storedFile } from './early-input.ts';
export type { PlainFile } from './raw-source.ts';
