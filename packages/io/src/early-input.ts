// A compressed file that is opened before its turn, and decoded into memory while it waits.
import { statSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import { large } from '@coral/native/internal';
import { chunkSource, PeekableSource } from './byte-source.ts';
import { compressions } from './compression/compressions.ts';
import { Spare } from './compression/spare.ts';
import { openInput, type Input, type InputOptions } from './input.ts';

const CHUNK_BYTES = 4 << 20;

const spareChunks = new Spare<Uint8Array>(() => large(new Uint8Array(CHUNK_BYTES)));

/** The memory that early inputs share. */
export class Allowance {
  readonly bytes: number;
  #used = 0;
  #waiting: (() => void)[] = [];

  constructor(bytes: number) {
    this.bytes = bytes;
  }

  takeChunk(): Uint8Array | undefined {
    if (this.#used + CHUNK_BYTES > this.bytes) return undefined;
    this.#used += CHUNK_BYTES;
    return spareChunks.take();
  }

  giveBack(chunk: Uint8Array): void {
    this.#used -= CHUNK_BYTES;
    spareChunks.keep(chunk);
    this.wakeAll();
  }

  /** Settles when it is worth asking again. */
  changed(): Promise<void> {
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  wakeAll(): void {
    for (const wake of this.#waiting.splice(0)) wake();
  }
}

/** A regular file's size, and a text that changes when the file does. Undefined for anything else. */
export function storedFile(path: string): { size: number; version: string } | undefined {
  try {
    const stats = path === '-' ? undefined : statSync(path, { bigint: true });
    if (!stats?.isFile()) return undefined;
    return { size: Number(stats.size), version: [stats.dev, stats.ino, stats.size, stats.ctimeNs].join() };
  } catch {
    return undefined;
  }
}

/** Nothing of it shows before `take`: no error, and no call of `onRead`. */
export class EarlyInput {
  readonly #path: string;
  readonly #allowance: Allowance;
  readonly #options: InputOptions;
  readonly #version: string | undefined;
  readonly #decoded: { chunk: Uint8Array; length: number }[] = [];
  readonly #working: Promise<void>;
  #input: Input | undefined;
  #isWaiting = true;
  #isTaken = false;
  #untoldBytes = 0;
  #hasEnded = false;
  #failure: Error | undefined;

  constructor(path: string, allowance: Allowance, options: InputOptions) {
    this.#path = path;
    this.#allowance = allowance;
    this.#options = options;
    this.#version = storedFile(path)?.version;
    this.#working = this.#open().then(() => this.#decode());
  }

  /** The input, or undefined if the file is to be opened as usual: nothing was gained, or it has changed since. */
  async take(): Promise<Input | undefined> {
    await this.#stop();
    const input = this.#input;
    if (!input || storedFile(this.#path)?.version !== this.#version) return void this.close();
    this.#options.onRead?.(this.#untoldBytes);
    this.#isTaken = true;
    const buffered = chunkSource(this.#chunks());
    const read = async (into: Uint8Array): Promise<number> => {
      const length = await buffered.read(into);
      if (length > 0) return length;
      if (this.#failure) throw this.#failure;
      return this.#hasEnded ? 0 : input.read(into);
    };
    const close = (): void => {
      buffered.close();
      this.close();
    };
    return Object.assign(new PeekableSource({ read, close }), { name: input.name, compression: input.compression });
  }

  close(): void {
    this.#input?.close();
    void this.#stop().then(() => {
      this.#input?.close();
      for (const { chunk } of this.#decoded.splice(0)) this.#allowance.giveBack(chunk);
    });
  }

  #stop(): Promise<void> {
    this.#isWaiting = false;
    this.#allowance.wakeAll();
    return this.#working;
  }

  async #open(): Promise<void> {
    if (this.#version === undefined) return;
    const onRead = (bytes: number): void => {
      if (this.#isTaken) this.#options.onRead?.(bytes);
      else this.#untoldBytes += bytes;
    };
    // A file that cannot be opened is tried again in its turn, and reported then.
    const input = await openInput(this.#path, { signal: this.#options.signal, onRead }).catch(() => undefined);
    const compression = compressions.find(({ name }) => name === input?.compression);
    if (compression?.hasOneThread?.()) this.#input = input;
    else input?.close();
  }

  async #decode(): Promise<void> {
    while (this.#input && this.#isWaiting && !this.#hasEnded) {
      const chunk = this.#allowance.takeChunk();
      await (chunk ? this.#fill(chunk, this.#input) : this.#allowance.changed());
    }
  }

  async #fill(chunk: Uint8Array, input: Input): Promise<void> {
    const part = { chunk, length: 0 };
    this.#decoded.push(part);
    try {
      while (part.length < chunk.length && this.#isWaiting && !this.#hasEnded) {
        const length = await input.read(chunk.subarray(part.length));
        part.length += length;
        this.#hasEnded = length === 0;
      }
    } catch (error) {
      this.#failure = error as Error;
      this.#hasEnded = true;
    }
  }

  async *#chunks(): AsyncGenerator<Uint8Array> {
    for (let part; (part = this.#decoded.at(0));) {
      // Signals, and the files that are being decoded now, are served only when the event loop turns.
      await turn();
      this.#options.signal?.throwIfAborted();
      yield part.chunk.subarray(0, part.length);
      this.#decoded.shift();
      this.#allowance.giveBack(part.chunk);
    }
  }
}
