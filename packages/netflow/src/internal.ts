// For Coral's other packages. It promises nothing.
export type { OutCounts } from './decoder.ts';
export { formatEndpoint, parseEndpoint } from './endpoint.ts';
export { DEFAULT_EXPORT_RATE } from './export/sender.ts';
export type { IntervalOptions } from './intervals/flow-intervals.ts';
export { holdsExports } from './inputs/holds-exports.ts';
