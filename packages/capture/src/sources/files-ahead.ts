// The later files of a `[ … ]` source are decompressed while an earlier one is read.
import { totalmem } from 'node:os';
import { usageError } from '@coral/base/internal';
import type { Input, InputOptions } from '@coral/io';
import { Allowance, EarlyInput, storedFile } from '@coral/io/internal';
import { threadCount } from '@coral/native/internal';

const MEBIBYTES_PER_THREAD = 128;
/** About how much a trace of headers grows when it is decompressed. */
const USUAL_GROWTH = 3;

function bytesAllowed(threads: number): number {
  const setting = process.env.CORAL_AHEAD_MB;
  if (setting && !/^\d+$/.test(setting)) throw usageError(`CORAL_AHEAD_MB: expected a whole number, not ${setting}`);
  if (setting) return Number(setting) * 2 ** 20;
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.min((threads - 1) * MEBIBYTES_PER_THREAD * 2 ** 20, memory / 8);
}

/** Opens files before their turn. Whatever is not a regular file is left alone. */
export class FilesAhead {
  readonly #paths: readonly string[];
  readonly #options: InputOptions;
  readonly #mostFiles: number;
  readonly #allowance: Allowance;
  /** By their places in `paths`. */
  readonly #opened = new Map<number, { input: EarlyInput; size: number }>();
  #next = 0;

  /** `sharers` is how many sources divide the threads and the memory between them. */
  constructor(paths: readonly string[], options: InputOptions, sharers = 1, threads = threadCount()) {
    this.#paths = paths;
    this.#options = options;
    this.#mostFiles = Math.floor(threads / sharers) - 1;
    this.#allowance = new Allowance(paths.length > 1 ? bytesAllowed(threads) / sharers : 0);
  }

  /** Called for each place in turn. Undefined where the file is still to be opened. */
  async take(place: number): Promise<Input | undefined> {
    const early = this.#opened.get(place)?.input;
    this.#opened.delete(place);
    this.#next = Math.max(this.#next, place + 1);
    for (; this.#next < this.#paths.length && this.#hasRoom(); this.#next++) {
      const path = this.#paths[this.#next];
      const size = storedFile(path)?.size ?? 0;
      this.#opened.set(this.#next, { input: new EarlyInput(path, this.#allowance, this.#options), size });
    }
    return early?.take();
  }

  close(): void {
    for (const { input } of this.#opened.values()) input.close();
    this.#opened.clear();
  }

  /** Memory gains most in the nearest files, so another is opened only if they are likely to leave it some. */
  #hasRoom(): boolean {
    const stored = [...this.#opened.values()].reduce((sum, { size }) => sum + size, 0);
    return this.#opened.size < this.#mostFiles && USUAL_GROWTH * stored < this.#allowance.bytes;
  }
}
