/** Anything that bytes can be read from. */
export interface ByteSource {
  /**
   * Fills the start of `into` and returns how much, or 0 at the end. A source that fails
   * first delivers every byte that came before the failure.
   */
  read(into: Uint8Array): Promise<number>;
  close(): void;
}

/** Reads from a sequence of chunks. A chunk may be reused once the next one is asked for. */
export function chunkSource(
  chunks: AsyncIterator<Uint8Array> | Iterator<Uint8Array>,
  close: () => void = () => {},
): ByteSource {
  let chunk: Uint8Array = new Uint8Array(0);
  return {
    async read(into) {
      while (chunk.length === 0) {
        const next = await chunks.next();
        if (next.done) return 0;
        chunk = next.value;
      }
      const length = Math.min(into.length, chunk.length);
      into.set(chunk.subarray(0, length));
      chunk = chunk.subarray(length);
      return length;
    },
    close() {
      // Its memory may pass to another reader.
      chunk = new Uint8Array(0);
      close();
      Promise.resolve(chunks.return?.()).catch(() => {});
    },
  };
}

/** A source whose next bytes can be looked at before they are read. */
export class PeekableSource implements ByteSource {
  readonly #source: ByteSource;
  #ahead: Uint8Array = new Uint8Array(0);
  #failure: Error | undefined;

  constructor(source: ByteSource) {
    this.#source = source;
  }

  /** The next `length` bytes, or fewer where the source ends or fails; `read` then meets that failure. */
  async peek(length: number): Promise<Uint8Array> {
    while (this.#ahead.length < length && !this.#failure) {
      const grown = new Uint8Array(length);
      grown.set(this.#ahead);
      try {
        const count = await this.#source.read(grown.subarray(this.#ahead.length));
        if (count === 0) break;
        this.#ahead = grown.subarray(0, this.#ahead.length + count);
      } catch (error) {
        this.#failure = error as Error;
      }
    }
    return this.#ahead.subarray(0, length);
  }

  /** Puts bytes back, without copying them, and the `failure` that was met after them. */
  unread(bytes: Uint8Array, failure?: Error): void {
    this.#failure ??= failure;
    this.#ahead = this.#ahead.length === 0 ? bytes : Buffer.concat([bytes, this.#ahead]);
  }

  /** How many bytes were looked at and not yet read. */
  get bytesAhead(): number {
    return this.#ahead.length;
  }

  /** For when the source has been moved to another place. */
  forgetAhead(): void {
    if (this.#ahead.length > 0) this.#ahead = new Uint8Array(0);
  }

  read(into: Uint8Array): Promise<number> {
    if (this.#ahead.length === 0) return this.#failure ? Promise.reject(this.#failure) : this.#source.read(into);
    const length = Math.min(into.length, this.#ahead.length);
    into.set(this.#ahead.subarray(0, length));
    this.#ahead = this.#ahead.subarray(length);
    return Promise.resolve(length);
  }

  close(): void {
    this.#source.close();
  }
}
