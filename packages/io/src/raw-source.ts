import { accessSync, closeSync, constants, fstatSync, openSync, readSync, statSync, type BigIntStats } from 'node:fs';
import type { Readable } from 'node:stream';
import { CoralError } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { chunkSource, type ByteSource } from './byte-source.ts';

const BYTES_PER_TURN = 4 << 20;

/** A regular file, of which other threads may read any part. */
export interface PlainFile {
  readonly fd: number;
  /** When it was opened. */
  readonly size: number;
  /** Where the next `read` begins. */
  position(): number;
  /** Counts the bytes up to a place as read, so that the next `read` begins there. */
  skipTo(position: number): void;
  /** For a reader that skips and never reads: throws once aborted, and now and then returns something to await. */
  pause(): Promise<void> | undefined;
}

interface RawSource extends ByteSource {
  readonly file?: PlainFile;
}

interface RawOptions {
  readonly signal?: AbortSignal;
  readonly onRead?: (bytes: number) => void;
}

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
export async function openRaw(path: string, options: RawOptions = {}): Promise<RawSource> {
  const stats = statInput(path);
  const name = displayName(path);
  const waits = stats.isFIFO() || stats.isSocket();
  if (path === '-')
    return waits || stats.isCharacterDevice()
      ? streamSource(process.stdin, name, options)
      : fileSource(0, name, options);
  let fd: number;
  try {
    // Opening a FIFO would otherwise block, deaf to signals, until it has a writer.
    fd = openSync(path, constants.O_RDONLY | (waits ? constants.O_NONBLOCK : 0));
  } catch (error) {
    throw ioError(name, 'open', error);
  }
  if (!waits) return fileSource(fd, name, options, stats.isFile() ? Number(stats.size) : undefined);
  const { Socket } = await import('node:net');
  return streamSource(new Socket({ fd, readable: true, writable: false }), name, options);
}

/** Reads on this thread, which leaves the bytes in the cache of the core that will decode them. */
function fileSource(fd: number, name: string, { signal, onRead }: RawOptions, size?: number): RawSource {
  let position = 0;
  let sinceTurn = 0;
  let awaitsTurn = false;
  let open = fd !== 0;

  /** Signals and timers are served only when the event loop turns, which a decompressor may have seen to. */
  async function letLoopTurn(): Promise<void> {
    if (awaitsTurn) await new Promise(setImmediate);
    sinceTurn = 0;
    awaitsTurn = true;
    setImmediate(() => (awaitsTurn = false));
  }

  function advance(bytes: number): void {
    position += bytes;
    sinceTurn += bytes;
    onRead?.(bytes);
  }

  function pause(): Promise<void> | undefined {
    signal?.throwIfAborted();
    return sinceTurn >= BYTES_PER_TURN ? letLoopTurn() : undefined;
  }

  const skipTo = (place: number): void => advance(place - position);

  return {
    file: size === undefined ? undefined : { fd, size, pause, skipTo, position: () => position },
    async read(into) {
      if (sinceTurn >= BYTES_PER_TURN) await letLoopTurn();
      signal?.throwIfAborted();
      let length: number;
      try {
        length = readSync(fd, into, 0, into.length, size === undefined ? null : position);
      } catch (error) {
        throw ioError(name, 'read', error);
      }
      advance(length);
      return length;
    },
    close() {
      if (open) closeSync(fd);
      open = false;
      fd = -1;
    },
  };
}

function streamSource(stream: Readable, name: string, { signal, onRead }: RawOptions): ByteSource {
  const stop = (): void => void stream.destroy();
  signal?.addEventListener('abort', stop);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      signal?.throwIfAborted();
      for await (const chunk of stream as AsyncIterable<Uint8Array>) {
        onRead?.(chunk.length);
        yield chunk;
      }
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
