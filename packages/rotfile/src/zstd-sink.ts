import type { ClosableSink } from './sink.ts';

const FRAME_BYTES = 4 << 20;
const LEVEL = 3;

let loading: Promise<(bytes: Uint8Array, level: number) => Uint8Array> | undefined;

/** zstd in WebAssembly, which makes a frame of the bytes that it is given. */
export function loadZstd(): NonNullable<typeof loading> {
  return (loading ??= import('@bokuweb/zstd-wasm').then((zstd) => zstd.init().then(() => zstd.compress)));
}

/** Writes a whole frame for each few megabytes and at each flush. Every zstd reader joins frames. */
export async function zstdSink(target: ClosableSink): Promise<ClosableSink> {
  const compress = await loadZstd();
  const held = new Uint8Array(FRAME_BYTES);
  let length = 0;
  let hasFrame = false;

  async function flush(): Promise<void> {
    // An empty file is not zstd, so even no bytes get a frame.
    if (length === 0 && hasFrame) return;
    const frame = compress(held.subarray(0, length), LEVEL);
    length = 0;
    hasFrame = true;
    await target.write(frame);
  }

  return {
    async write(bytes) {
      for (let at = 0; at < bytes.length;) {
        const part = bytes.subarray(at, at + FRAME_BYTES - length);
        held.set(part, length);
        at += part.length;
        length += part.length;
        if (length === FRAME_BYTES) await flush();
      }
    },
    flush,
    close: () => flush().finally(() => target.close()),
  };
}
