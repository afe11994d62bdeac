export { namesCampus, openCampus } from './campus-source.ts';
export {
  endpointOf,
  listenForFlows,
  namesCollector,
  openCollector,
  type CollectorOptions,
} from './collector-source.ts';
export {
  COLUMN_OPTIONS,
  loadAllLookups,
  loadLookupColumns,
  loadNaming,
  openLookupColumns,
  openNaming,
  withOption,
} from './column-options.ts';
export { connectionColumn } from './connection-column.ts';
export { givesLookupFiles, LOOKUP_FILE_OPTIONS, openLookupFiles, type LookupFileLoaders } from './lookup-files.ts';
export { mapIntervals } from './map-intervals.ts';
export { withNamedFormat } from './named-format.ts';

// This wiring was released in @coral/command, so its code stays there. Commands reach it only from here.
export {
  BINARY_OPTION,
  COMPACT_OPTION,
  FLOW_FORMAT_OPTION,
  FORMAT_OPTION,
  HUMAN_OPTION,
  inTurn,
  INTERVAL_SETTINGS,
  LOOKUP_OPTIONS,
  NAMES_OPTION,
  NO_PARTIAL_OPTION,
  openIntervals,
  openOutput,
  openTableOutput,
  OUTPUT_OPTION,
  OUTPUT_OPTIONS,
  PARTIAL_OPTIONS,
  readT2Files,
  refuseIdleSetting,
  TraceOutput,
  UNIVERSAL_SETTINGS,
  withCapture,
  withRecords,
  writeFromChild,
  type RecordOutput,
  type TableOutput,
  type TableSettings,
} from '@coral/command/internal';
export { filterOf, rowsWhere, WHERE_OPTION, whereGiven } from './where-option.ts';
export { FLOW_BOUND_OPTIONS, flowBoundsOf, openStoreToRead, parseGigabytes } from './store-options.ts';
export { warnOfExports } from './warn-of-exports.ts';
