export {
  defineCommand,
  UNIVERSAL_SETTINGS,
  type Command,
  type Context,
  type Option,
  type Options,
  type Values,
} from './command.ts';
export { completionScripts } from './completions.ts';
export { manPage } from './man-page.ts';
export { HostNames, NAMES_OPTION } from './host-names.ts';
export { LOOKUP_OPTIONS } from './lookup-options.ts';
export { integerOption } from './option-values.ts';
export { NO_PARTIAL_OPTION, PARTIAL_OPTIONS, withCapture } from './read-packets.ts';
export { main, print, runCommand } from './run.ts';
export { FLOW_FORMAT_OPTION, FORMAT_OPTION, OUTPUT_OPTION, type Format } from './format-option.ts';
export { INTERVAL_SETTINGS, openIntervals, readT2Files, type IntervalOptions } from './read-tables.ts';
export { withRecords, type RecordOutput } from './record-output.ts';
export {
  BINARY_OPTION,
  COMPACT_OPTION,
  HUMAN_OPTION,
  OUTPUT_OPTIONS,
  openOutput,
  openTableOutput,
  type TableOutput,
  type TableSettings,
} from './table-output.ts';
export { refuseIdleSetting } from './read-settings.ts';
export { checkOutputFile, checkOutputFolder } from '@coral/rotfile';
export { refuseOverwriting } from './safe-output.ts';
export { TraceOutput } from './trace-output.ts';
/** @public For programs that print their own usage. */
export { usageText } from './usage.ts';
export { helpOf, type CommandHelp, type HelpEntry } from './usage.ts';
export { writeFromChild } from './write-from-child.ts';
