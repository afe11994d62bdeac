import { createRequire } from 'node:module';
import type * as Crypto from 'node:crypto';
import { addon, type Implementation } from '../addon.ts';

/** Messages that begin `stride` bytes apart, one for each of the `lengths`. */
export interface Messages {
  readonly bytes: Uint8Array;
  readonly stride: number;
  readonly lengths: Uint8Array;
}

type Sha1Each = (bytes: Uint8Array, stride: number, lengths: Uint8Array, out: Uint8Array, outStride: number) => boolean;

/** Writes each message's digest to `out`, `outStride` bytes apart. A call to `node:crypto` costs ten times the hash. */
export function sha1Each(
  messages: Messages,
  out: Uint8Array,
  outStride: number,
  implementation?: Implementation,
): void {
  const { bytes, stride, lengths } = messages;
  if (addon<{ sha1Each: Sha1Each }>(implementation)?.sha1Each(bytes, stride, lengths, out, outStride)) return;
  // Loaded late, since that takes milliseconds.
  const { hash } = createRequire(import.meta.url)('node:crypto') as typeof Crypto;
  lengths.forEach((length, n) =>
    out.set(hash('sha1', bytes.subarray(n * stride, n * stride + length), 'buffer'), n * outStride),
  );
}
