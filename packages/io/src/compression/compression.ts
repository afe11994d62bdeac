import type { PeekableSource } from '../byte-source.ts';

export interface Compression {
  readonly name: string;
  matches(head: Uint8Array): boolean;
  /** Whether a file is decoded on exactly one other thread, so that it pays to decode several at once. */
  hasOneThread?(): boolean;
  /** Yields all that can be decoded, across concatenated streams, before it throws for what cannot. */
  decompress(source: PeekableSource, name: string): AsyncGenerator<Uint8Array>;
}
