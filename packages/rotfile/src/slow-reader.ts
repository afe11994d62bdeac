// A write to a pipe, and the opening of a FIFO, last as long as the reader likes.
import { fstatSync, open, openSync, write, writeSync } from 'node:fs';
import { promisify } from 'node:util';

let isOffThread = false;

/** From now on, wait for readers on another thread. That is slower, but signals and timers are served meanwhile. */
export function waitForReadersOffThread(): void {
  isOffThread = true;
}

export async function openSpecial(name: string): Promise<number> {
  return isOffThread ? promisify(open)(name, 'w') : openSync(name, 'w');
}

/** Returns how many bytes it wrote. */
export async function writeSome(fd: number, bytes: Uint8Array, from: number): Promise<number> {
  if (!isOffThread || fstatSync(fd, { bigint: true }).isFile()) return writeSync(fd, bytes, from);
  return new Promise((resolve, reject) =>
    write(fd, bytes.subarray(from), (error, count) => (error ? reject(error) : resolve(count))),
  );
}
