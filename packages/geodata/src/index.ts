export { describeLookups, type DataDescription } from './describe.ts';
export { loadLookups, openLookups, type LookupFiles, type Lookups } from './lookups.ts';
