export { defineCommand, type Command, type Context, type Option, type Options, type Values } from './command.ts';
export { HostNames } from './host-names.ts';
export { integerOption } from './option-values.ts';
export { NO_PARTIAL_OPTION, PARTIAL_OPTIONS, withCapture } from './read-packets.ts';
export { main, print, runCommand } from './run.ts';
export { OUTPUT_OPTIONS, openOutput, writeIntervals } from './table-output.ts';
export { refuseOverwriting, refuseUnsafeOutput } from './safe-output.ts';
export { TraceOutput } from './trace-output.ts';
export { usageText } from './usage.ts';
