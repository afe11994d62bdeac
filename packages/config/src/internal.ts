// For Coral's other packages. It promises nothing.
export { describeSettings } from './settings.ts';
export { parseDuration } from './values.ts';
export { parseSources } from './sources.ts';
