export { COLUMN_OPTIONS, openLookupColumns, withOption } from './column-options.ts';
export { mapIntervals } from './map-intervals.ts';
