import type { PeekableSource } from './byte-source.ts';
import { gzip } from './gzip.ts';

export interface Compression {
  readonly name: string;
  matches(head: Uint8Array): boolean;
  /** Yields all that can be decoded, across concatenated streams, before it throws for what cannot. */
  decompress(source: PeekableSource, name: string): AsyncGenerator<Uint8Array>;
}

/** How many bytes `matches` is shown. */
export const MAGIC_LENGTH = 4;

export const compressions: readonly Compression[] = [gzip];
