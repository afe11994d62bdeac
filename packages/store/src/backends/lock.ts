import { closeSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { CoralError, type Log } from '@coral/base';
import { ioError } from '@coral/base/internal';

const POLL_MS = 25;
/** No write takes this long, so the holder has probably been stopped. */
const SUSPICIOUS_POLLS = 10_000 / POLL_MS;

type TryLock = (fd: number) => boolean;

/** The library's version is pinned, because 1.6.0 crashes Node 20 as it loads. */
function loadTryLock(): TryLock {
  try {
    return (createRequire(import.meta.url)('fs-native-extensions') as { tryLock: TryLock }).tryLock;
  } catch (cause) {
    const reason = (cause as Error).message.split('\n')[0];
    throw new CoralError('CORAL_UNSUPPORTED', `file locks do not load on this system: ${reason}`, { cause });
  }
}

/** Waits for its turn. The kernel holds the lock for an open file, and releases it however the process ends. */
export async function takeLock(path: string, log: Log): Promise<() => void> {
  const tryLock = loadTryLock();
  let fd: number | undefined;
  try {
    const held = (fd = openSync(path, 'a'));
    for (let polls = 1; !tryLock(held); polls++) {
      if (polls === SUSPICIOUS_POLLS) log.warn(`${path}: another process holds this lock; waiting for it`);
      await sleep(POLL_MS);
    }
    return () => closeSync(held);
  } catch (error) {
    if (fd !== undefined) closeSync(fd);
    throw ioError(path, 'lock', error);
  }
}
