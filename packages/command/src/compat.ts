// Released names that are no longer this package's job. They keep working.
export {
  /** @deprecated It is for Coral's own commands. */
  UNIVERSAL_SETTINGS,
} from './command.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  helpOf,
  /** @deprecated It is for Coral's own commands. */
  type CommandHelp,
  /** @deprecated It is for Coral's own commands. */
  type HelpEntry,
} from './usage.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  FLOW_FORMAT_OPTION,
  /** @deprecated It is for Coral's own commands. */
  FORMAT_OPTION,
  /** @deprecated It is for Coral's own commands. */
  OUTPUT_OPTION,
  /** @deprecated It is for Coral's own commands. */
  type Format,
} from './wiring/format-option.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  HostNames,
} from '@coral/io/internal';
export {
  /** @deprecated It is for Coral's own commands. */
  LOOKUP_OPTIONS,
  /** @deprecated It is for Coral's own commands. */
  NAMES_OPTION,
} from './wiring/lookup-options.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  NO_PARTIAL_OPTION,
  /** @deprecated It is for Coral's own commands. */
  PARTIAL_OPTIONS,
  /** @deprecated It is for Coral's own commands. */
  withCapture,
} from './wiring/read-packets.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  INTERVAL_SETTINGS,
  /** @deprecated It is for Coral's own commands. */
  openIntervals,
  /** @deprecated It is for Coral's own commands. */
  readT2Files,
  /** @deprecated It is for Coral's own commands. */
  type IntervalOptions,
} from './wiring/read-tables.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  withRecords,
  /** @deprecated It is for Coral's own commands. */
  type RecordOutput,
} from './wiring/record-output.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  refuseOverwriting,
} from '@coral/rotfile/internal';
export {
  /** @deprecated It is for Coral's own commands. */
  BINARY_OPTION,
  /** @deprecated It is for Coral's own commands. */
  COMPACT_OPTION,
  /** @deprecated It is for Coral's own commands. */
  HUMAN_OPTION,
  /** @deprecated It is for Coral's own commands. */
  OUTPUT_OPTIONS,
  /** @deprecated It is for Coral's own commands. */
  openOutput,
  /** @deprecated It is for Coral's own commands. */
  openTableOutput,
  /** @deprecated It is for Coral's own commands. */
  type TableOutput,
  /** @deprecated It is for Coral's own commands. */
  type TableSettings,
} from './wiring/table-output.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  TraceOutput,
} from './wiring/trace-output.ts';
export {
  /** @deprecated It is for Coral's own commands. */
  writeFromChild,
} from './wiring/write-from-child.ts';
