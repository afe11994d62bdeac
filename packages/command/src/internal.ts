// For Coral's own commands and tools. Nothing here is promised to stay.
export { UNIVERSAL_SETTINGS } from './command.ts';
export { refuseIdleSetting } from './read-settings.ts';
export { helpOf, type HelpEntry } from './usage.ts';

// Commands import these from apps/shared.
export { FLOW_FORMAT_OPTION, FORMAT_OPTION, OUTPUT_OPTION } from './wiring/format-option.ts';
export { LOOKUP_OPTIONS, NAMES_OPTION } from './wiring/lookup-options.ts';
export { NO_PARTIAL_OPTION, PARTIAL_OPTIONS, withCapture } from './wiring/read-packets.ts';
export { INTERVAL_SETTINGS, inTurn, openIntervals, readT2Files } from './wiring/read-tables.ts';
export { withRecords, type RecordOutput } from './wiring/record-output.ts';
export {
  BINARY_OPTION,
  COMPACT_OPTION,
  HUMAN_OPTION,
  OUTPUT_OPTIONS,
  openOutput,
  openTableOutput,
  type TableOutput,
  type TableSettings,
} from './wiring/table-output.ts';
export { TraceOutput } from './wiring/trace-output.ts';
export { writeFromChild } from './wiring/write-from-child.ts';
export { formatByName } from './wiring/format-option.ts';
