import { lstatSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { ioError } from '@coral/base';

/** No write takes this long, so the process ID in an older lock has been given to another program. */
const ABANDONED_MS = 10 * 60_000;
const held = new Set<string>();

function isAbandoned(path: string): boolean {
  try {
    const owner = Number(readlinkSync(path));
    if (owner === process.pid) return !held.has(path);
    if (!(owner > 0) || Date.now() - lstatSync(path).mtimeMs > ABANDONED_MS) return true;
    return !process.kill(owner, 0);
  } catch (error) {
    return ['ESRCH', 'EINVAL'].includes((error as NodeJS.ErrnoException).code ?? '');
  }
}

/** Waits for its turn. The lock is a link to its owner's process ID, so that of a killed writer is taken over at once. */
export async function takeLock(path: string): Promise<() => void> {
  for (;;) {
    try {
      symlinkSync(String(process.pid), path);
      held.add(path);
      return () => (held.delete(path), rmSync(path, { force: true }));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw ioError(path, 'create', error);
    }
    if (isAbandoned(path)) rmSync(path, { force: true });
    else await sleep(25);
  }
}
