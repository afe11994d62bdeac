import { fstatSync, mkdirSync, openSync, renameSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Log, Time } from '@coral/base';
import { ioError, silentLog, usageError } from '@coral/base/internal';
import { formatFileName } from './file-name.ts';
import { tryOnce, waitingForSpace, type Attempt } from './full-disk.ts';
import { gzipSink } from './gzip-sink.ts';
import { pipeSink } from './pipe-sink.ts';
import { publishWithoutOverwriting } from './publish.ts';
import { descriptorSink, STDOUT, type ByteSink, type ClosableSink } from './sink.ts';
import { openSpecial } from './slow-reader.ts';
import { zstdSink } from './zstd-sink.ts';

/** The options of a `RotatingFile`. */
export interface RotatingFileOptions {
  /** Start a new file for each period. `-`, devices and FIFOs never rotate. */
  readonly rotate?: boolean;
  /** A gzip level from 0 to 9. A name that ends in `.gz` gets level 1 without it; `.zst` gets zstd. */
  readonly gzip?: number;
  /** Where standard output is a pipe, write each period at its `end`, without waiting for the reader. */
  readonly writeBehind?: boolean;
  /** Where files rotate, wait out a full disk with a warning. This is for data that cannot be read again. */
  readonly waitForSpace?: boolean;
  readonly log?: Log;
}

interface OpenFile {
  readonly name: string;
  readonly sink: ClosableSink;
  /** The hidden name under which a rotated file is written. */
  readonly temporary?: string;
}

/** An output that is written in periods: `begin`, `write`…, `end`, and at last `close`. */
export class RotatingFile implements ByteSink {
  readonly #pattern: string;
  readonly #options: RotatingFileOptions;
  readonly #attempt: Attempt;
  #file: OpenFile | undefined;
  #counter = -1;
  #failed = false;

  /** Throws at once for a pattern with an unknown specifier. */
  constructor(pattern: string, options: RotatingFileOptions = {}) {
    formatFileName(pattern, 0n);
    if (options.gzip && pattern.endsWith('.zst')) throw usageError(`${pattern}: is named for zstd; drop -Cgzip`);
    this.#pattern = pattern;
    this.#options = options;
    this.#attempt = options.rotate && options.waitForSpace ? waitingForSpace(options.log ?? silentLog) : tryOnce;
  }

  /** The open file ends with its period. */
  get isRotating(): boolean {
    return this.#file?.temporary !== undefined;
  }

  /** Starts a period. True if that began a new file, which then needs its header. */
  async begin(time: Time): Promise<boolean> {
    if (this.#file?.temporary) await this.close();
    if (this.#file) return false;
    const name = formatFileName(this.#pattern, time, ++this.#counter);
    const file = this.#pattern === '-' ? { name, sink: this.#standardOutput() } : await this.#create(name);
    this.#file = { ...file, sink: await compressed(file.sink, name, this.#options.gzip) };
    this.#failed = false;
    return true;
  }

  async write(bytes: Uint8Array): Promise<void> {
    if (!this.#file) throw new Error('write() needs a begin() before it');
    try {
      await this.#file.sink.write(bytes);
    } catch (error) {
      this.#failed = true;
      throw error;
    }
  }

  /** Ends a period: a rotated file gets its name, and any other is flushed. */
  async end(): Promise<void> {
    await (this.#file?.temporary ? this.close() : this.#file?.sink.flush());
  }

  /** A rotated file that met a write error is not whole, and keeps its hidden name. */
  async close(): Promise<void> {
    const file = this.#file;
    this.#file = undefined;
    if (this.#failed) return file?.sink.close().catch(() => {});
    await file?.sink.close();
    if (file?.temporary) await this.#publish(file.temporary, file.name);
  }

  #standardOutput(): ClosableSink {
    const stats = this.#options.writeBehind ? fstatSync(STDOUT, { bigint: true }) : undefined;
    return (stats?.isFIFO() || stats?.isSocket() ? pipeSink : descriptorSink)(STDOUT, 'standard output');
  }

  async #create(name: string): Promise<OpenFile> {
    const attempt = this.#attempt;
    try {
      if (dirname(this.#pattern).includes('%'))
        await attempt(name, () => mkdirSync(dirname(name), { recursive: true }));
      const isSpecial =
        statSync(name, { throwIfNoEntry: false, bigint: true })?.isFile() === false || /^\/dev\/(std|fd\/)/.test(name);
      if (isSpecial) return { name, sink: descriptorSink(await openSpecial(name), name) };
      if (!this.#options.rotate) return { name, sink: descriptorSink(openSync(name, 'w'), name) };
      const unique = `${process.pid}-${Math.random().toString(36).slice(2, 8)}`;
      const temporary = join(dirname(name), `.${basename(name).slice(0, 100)}.${unique}.tmp`);
      const fd = await attempt(name, () => openSync(temporary, 'wx'));
      return { name, temporary, sink: descriptorSink(fd, name, attempt) };
    } catch (error) {
      throw ioError(name, 'create', error);
    }
  }

  async #publish(temporary: string, name: string): Promise<void> {
    try {
      if (!this.#pattern.includes('%')) return await this.#attempt(name, () => renameSync(temporary, name));
      const given = await this.#attempt(name, () => publishWithoutOverwriting(temporary, name, this.#counter));
      if (given !== name) (this.#options.log ?? silentLog).warn(`${name} exists already; wrote ${given}`);
    } catch (error) {
      throw ioError(name, `rename ${temporary} to it`, error);
    }
  }
}

async function compressed(sink: ClosableSink, name: string, level: number | undefined): Promise<ClosableSink> {
  if (name.endsWith('.zst')) return zstdSink(sink);
  return level || name.endsWith('.gz') ? gzipSink(sink, level ?? 1) : sink;
}
