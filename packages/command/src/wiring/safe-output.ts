import { usageError } from '@coral/base/internal';
import type { Config } from '@coral/config';
import { checkOutputFile, isTerminal, refuseOverwriting } from '@coral/rotfile/internal';

/** Refuses to write over a source or a key file. */
export function refuseOverwritingSources(output: string, config: Config): void {
  const keyFiles = config.anonymize?.split(',').map((word) => word.trim().replace(/^keyfile=/, '')) ?? [];
  refuseOverwriting(output, [...config.sources.flatMap(({ paths }) => paths), ...keyFiles]);
}

/** Refuses to write over a source or a key file, to a file that could not be created, or binary data to a terminal. */
export function refuseUnsafeOutput(output: string, config: Config, { binary = false, rotate = false } = {}): void {
  refuseOverwritingSources(output, config);
  checkOutputFile(output, { rotate });
  if (binary && isTerminal(output)) {
    throw usageError('will not write binary data to a terminal; name a file with -o, or redirect the output');
  }
}
