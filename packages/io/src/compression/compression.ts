import type { PeekableSource } from '../byte-source.ts';

export interface Compression {
  readonly name: string;
  matches(head: Uint8Array): boolean;
  /** Yields all that can be decoded, across concatenated streams, before it throws for what cannot. */
  decompress(source: PeekableSource, name: string): AsyncGenerator<Uint8Array>;
}
