import type { PeekableSource } from '../byte-source.ts';
import { bzip2 } from './bzip2.ts';
import { gzip } from './gzip.ts';
import { lz4 } from './lz4.ts';
import { xz } from './xz.ts';
import { zstd } from './zstd.ts';

export interface Compression {
  readonly name: string;
  matches(head: Uint8Array): boolean;
  /** Yields all that can be decoded, across concatenated streams, before it throws for what cannot. */
  decompress(source: PeekableSource, name: string): AsyncGenerator<Uint8Array>;
}

export const compressions: readonly Compression[] = [gzip, bzip2, xz, zstd, lz4];
