import { closeSync } from 'node:fs';
import { ioError } from '@coral/base/internal';
import { tryOnce, type Attempt } from './full-disk.ts';
import { writeSome } from './slow-reader.ts';

export interface ByteSink {
  /** The caller may reuse `bytes` once the promise settles. */
  write(bytes: Uint8Array): Promise<void>;
}

export interface ClosableSink extends ByteSink {
  /** Makes all that was written visible to a reader. */
  flush(): Promise<void>;
  close(): Promise<void>;
}

export const STDOUT = 1;

export function descriptorSink(fd: number, name: string, attempt: Attempt = tryOnce): ClosableSink {
  return {
    async write(bytes) {
      for (let at = 0; at < bytes.length;) {
        try {
          at += await attempt(name, () => writeSome(fd, bytes, at));
        } catch (error) {
          // Another program may have left a shared pipe or terminal non-blocking.
          if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw ioError(name, 'write', error);
          await new Promise((resolve) => setTimeout(resolve, 1));
        }
      }
    },
    async flush() {},
    async close() {
      try {
        if (fd !== STDOUT) closeSync(fd);
      } catch (error) {
        throw ioError(name, 'write', error);
      }
    },
  };
}
