import { write } from 'node:fs';
import { descriptorSink, type ClosableSink } from './sink.ts';

const CAPACITY = 8 << 20;
/** A pipe takes this much without waiting for its reader. */
const PIPE_BYTES = 1 << 16;

/**
 * Gathers a period's bytes and writes them on another thread, so that a program can go on to its next period while
 * its reader is busy with the last. A failure is thrown by the call after it.
 */
export function pipeSink(fd: number, name: string): ClosableSink {
  const direct = descriptorSink(fd, name);
  let [filling, draining] = [Buffer.allocUnsafe(CAPACITY), Buffer.allocUnsafe(CAPACITY)];
  let length = 0;
  let written: Promise<void> = Promise.resolve();

  const flush = async (): Promise<void> => {
    const bytes = filling.subarray(0, length);
    length = 0;
    await written;
    if (bytes.length <= PIPE_BYTES) return direct.write(bytes);
    [filling, draining] = [draining, filling];
    // Whatever the thread left, or failed on, goes the usual way, which retries it or words the error.
    written = new Promise<number>((resolve) => write(fd, bytes, (error, count) => resolve(error ? 0 : count))).then(
      (count) => direct.write(bytes.subarray(count)),
    );
    written.catch(() => {});
  };
  return {
    async write(bytes) {
      for (let at = 0; at < bytes.length;) {
        if (length === CAPACITY) await flush();
        const piece = bytes.subarray(at, at + CAPACITY - length);
        filling.set(piece, length);
        length += piece.length;
        at += piece.length;
      }
    },
    flush,
    async close() {
      await flush();
      await written;
      await direct.close();
    },
  };
}
