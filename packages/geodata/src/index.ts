export { describeLookups, type DataDescription } from './describe.ts';
export { openLookups, type LookupFiles, type Lookups } from './lookups.ts';
