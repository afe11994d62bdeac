import { addon } from '../addon.ts';

/** Makes a zstd frame of each input. The inputs belong to the call until it settles. */
type ZstdCompressor = (inputs: readonly Uint8Array[], level: number) => Promise<Uint8Array[]>;

/** It works off the main thread. Undefined without the addon or the system's libzstd; the twin is in `@coral/rotfile`. */
export function nativeZstdCompressor(): ZstdCompressor | undefined {
  const binding = addon<{ hasZstdCompressor?(): boolean; compressZstd: ZstdCompressor }>();
  return binding?.hasZstdCompressor?.() ? binding.compressZstd : undefined;
}
