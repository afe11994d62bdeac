// For Coral's other packages. It promises nothing.
export { loadLookups } from './lookups.ts';
