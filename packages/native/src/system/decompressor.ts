import { addon } from '../addon.ts';

export interface InflateResult {
  readonly consumed: number;
  readonly produced: number;
  /** The input stopped at the end of a member; the next call starts a new one. */
  readonly finished: boolean;
  /** The library's return code: 0, or negative for damaged data. */
  readonly status: number;
}

export interface IsalInflater {
  /** Inflates gzip members, as a `Decompressor` does. */
  inflate(input: Uint8Array, output: Uint8Array, follows?: boolean): Promise<InflateResult>;
}

export interface Decompressed extends InflateResult {
  /** The output had no room for more, so another call may produce some without new input. */
  readonly isFull: boolean;
}

export interface Decompressor {
  /**
   * Decompresses off the main thread. Both arrays belong to the call until it settles. zstd needs room for 128 KiB.
   *
   * A call that `follows` may be made before the earlier ones have settled. It begins with the input that they leave,
   * so an input is free only once it is consumed, and it does nothing if one of them finished or failed.
   */
  inflate(input: Uint8Array, output: Uint8Array, follows?: boolean): Promise<Decompressed>;
  /** Calls that have not begun do nothing. Once all have settled, the thread and its memory are freed. */
  close(): void;
}

/** The formats of ISA-L, libzstd and libbz2. A bzip2 decompressor takes a single stream. */
export type NativeFormat = 'gzip' | 'zstd' | 'bzip2';

interface Binding {
  hasCodec(format: NativeFormat): boolean;
  Decompressor: new (format: NativeFormat) => Decompressor;
}

/** False without the addon or the system's library, and for gzip under CORAL_ISAL=0. The twins are in `@coral/io`. */
export function hasDecompressor(format: NativeFormat): boolean {
  if (format === 'gzip' && process.env.CORAL_ISAL === '0') return false;
  return addon<Binding>()?.hasCodec(format) ?? false;
}

/** For a format of which `hasDecompressor` holds. */
export function createDecompressor(format: NativeFormat): Decompressor {
  return new (addon<Binding>() as Binding).Decompressor(format);
}

/** Undefined without the addon or the system's ISA-L, and under CORAL_ISAL=0. Node's zlib is the twin. */
export function createIsalInflater(): IsalInflater | undefined {
  return hasDecompressor('gzip') ? createDecompressor('gzip') : undefined;
}
