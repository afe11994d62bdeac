import { closeSync, constants, fstatSync, openSync, statSync, type BigIntStats } from 'node:fs';
import { usageError } from '@coral/base/internal';

const [STDIN, STDOUT] = [0, 1];

/** Undefined if the file is missing or hidden from us. For `-`, these are the stats of the descriptor `standard`. */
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

export function isTerminal(output: string): boolean {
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
