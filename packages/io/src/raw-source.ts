import { accessSync, closeSync, constants, fstatSync, openSync, readSync, statSync, type BigIntStats } from 'node:fs';
import type { Readable } from 'node:stream';
import { CoralError } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { chunkSource, type ByteSource } from './byte-source.ts';

const BYTES_PER_TURN = 4 << 20;

export function displayName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

/**
 * Whatever may be a pipe is looked at with `bigint`. After a plain stat of one, Node 20's `require` stops following
 * symbolic links, and a lazily loaded package no longer finds its own dependencies under pnpm.
 */
function statInput(path: string): BigIntStats {
  try {
    const stats = path === '-' ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    if (stats.isDirectory()) throw new CoralError('CORAL_IO', `${displayName(path)}: is a directory, not a file`);
    if (path !== '-') accessSync(path, constants.R_OK);
    return stats;
  } catch (error) {
    throw ioError(displayName(path), 'open', error);
  }
}

/** Checks that a path can be read, without opening it. A pipe has no size. */
export function inspectInput(path: string): { size: number | undefined } {
  const stats = statInput(path);
  return { size: stats.isFile() ? Number(stats.size) : undefined };
}

/** The bytes of a file, a FIFO or, for `-`, standard input. */
export async function openRaw(path: string, signal?: AbortSignal): Promise<ByteSource> {
  const stats = statInput(path);
  const name = displayName(path);
  const waits = stats.isFIFO() || stats.isSocket();
  if (path === '-')
    return waits || stats.isCharacterDevice() ? streamSource(process.stdin, name, signal) : fileSource(0, name, signal);
  let fd: number;
  try {
    // Opening a FIFO would otherwise block, deaf to signals, until it has a writer.
    fd = openSync(path, constants.O_RDONLY | (waits ? constants.O_NONBLOCK : 0));
  } catch (error) {
    throw ioError(name, 'open', error);
  }
  if (!waits) return fileSource(fd, name, signal);
  const { Socket } = await import('node:net');
  return streamSource(new Socket({ fd, readable: true, writable: false }), name, signal);
}

/** Reads on this thread, which leaves the bytes in the cache of the core that will decode them. */
function fileSource(fd: number, name: string, signal?: AbortSignal): ByteSource {
  let sinceTurn = 0;
  let awaitsTurn = false;
  let open = fd !== 0;
  return {
    async read(into) {
      if (sinceTurn >= BYTES_PER_TURN) {
        // Signals and timers are served only when the event loop turns, which a decompressor may have seen to.
        if (awaitsTurn) await new Promise(setImmediate);
        sinceTurn = 0;
        awaitsTurn = true;
        setImmediate(() => (awaitsTurn = false));
      }
      signal?.throwIfAborted();
      try {
        const length = readSync(fd, into, 0, into.length, null);
        sinceTurn += length;
        return length;
      } catch (error) {
        throw ioError(name, 'read', error);
      }
    },
    close() {
      if (open) closeSync(fd);
      open = false;
      fd = -1;
    },
  };
}

function streamSource(stream: Readable, name: string, signal?: AbortSignal): ByteSource {
  const stop = (): void => void stream.destroy();
  signal?.addEventListener('abort', stop);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      signal?.throwIfAborted();
      yield* stream;
    } catch (error) {
      signal?.throwIfAborted();
      throw ioError(name, 'read', error);
    }
  }
  return chunkSource(chunks(), () => {
    signal?.removeEventListener('abort', stop);
    stop();
  });
}
