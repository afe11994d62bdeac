import type { Log } from '@coral/base';
import { ioError } from '@coral/base/internal';

const RETRY_MS = 1000;

/** Runs one step of writing the file `name`. A step that fails must be safe to run again. */
export type Attempt = <Result>(name: string, step: () => Result | Promise<Result>) => Promise<Result>;

export const tryOnce: Attempt = async (_, step) => step();

/** Whether a system call failed for lack of space or quota. */
export function isDiskFull(error: unknown): boolean {
  const { code, errno } = error as NodeJS.ErrnoException;
  // Node 20 has no name for EDQUOT.
  return code === 'ENOSPC' || errno === -process.getBuiltinModule('node:os').constants.errno.EDQUOT;
}

/** Tries again for as long as the disk is full, and says when that begins and ends. */
export function waitingForSpace(log: Log): Attempt {
  return async (name, step) => {
    for (let hasWaited = false; ; hasWaited = true) {
      try {
        const result = await step();
        if (hasWaited) log.warn(`${name}: there is space again`);
        return result;
      } catch (error) {
        if (!isDiskFull(error)) throw error;
        const cause = (error as NodeJS.ErrnoException).code === 'ENOSPC' ? error : new Error('disk quota exceeded');
        if (!hasWaited) log.warn(`${ioError(name, 'write', cause).message}; waiting for space`);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
  };
}
