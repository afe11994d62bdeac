import { closeSync, constants, fstatSync, openSync, statSync, type BigIntStats } from 'node:fs';
import { usageError } from '@coral/base/internal';
import type { Config } from '@coral/config';
import { checkOutputFile } from '@coral/rotfile/internal';

const [STDIN, STDOUT] = [0, 1];

/** What a name stands for, or undefined if it cannot be seen. `-` is the given descriptor. */
function statsOf(path: string, standard: number): BigIntStats | undefined {
  try {
    return path === '-' ? fstatSync(standard, { bigint: true }) : statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Refuses an output, `-` included, that is one of the inputs under any name. */
export function refuseOverwriting(output: string, inputs: readonly string[]): void {
  const target = statsOf(output, STDOUT);
  if (!target?.isFile()) return;
  if (
    inputs.map((path) => statsOf(path, STDIN)).some((input) => input?.dev === target.dev && input.ino === target.ino)
  ) {
    throw usageError(
      `${output === '-' ? 'standard output' : output}: is also an input; choose another name for the output`,
    );
  }
}

function isTerminal(output: string): boolean {
  if (!statsOf(output, STDOUT)?.isCharacterDevice()) return false;
  const { isatty } = process.getBuiltinModule('node:tty');
  if (output === '-') return isatty(STDOUT);
  try {
    const fd = openSync(output, constants.O_WRONLY | constants.O_NOCTTY | constants.O_NONBLOCK);
    const answer = isatty(fd);
    closeSync(fd);
    return answer;
  } catch {
    // Opening it to write will fail too, with the reason.
    return false;
  }
}

/** Refuses to write over a source or a key file. */
export function refuseOverwritingSources(output: string, config: Config): void {
  const keyFiles = config.anonymize?.split(',').map((word) => word.trim().replace(/^keyfile=/, '')) ?? [];
  refuseOverwriting(output, [...config.sources.flatMap(({ paths }) => paths), ...keyFiles]);
}

/** Refuses that, binary data for a terminal, and a file that could not be created. */
export function refuseUnsafeOutput(output: string, config: Config, { binary = false, rotate = false } = {}): void {
  refuseOverwritingSources(output, config);
  checkOutputFile(output, { rotate });
  if (binary && isTerminal(output)) {
    throw usageError('will not write binary data to a terminal; name a file with -o, or redirect the output');
  }
}
