import type { ClosableSink } from './sink.ts';

const FRAME_BYTES = 4 << 20;
const LEVEL = 3;
/** In the frame header's descriptor, which follows the magic number (RFC 8878, 3.1.1.1.1). */
const [DESCRIPTOR, HAS_CHECKSUM] = [4, 0x04];

type Compress = (bytes: Uint8Array, level: number) => Uint8Array;

let loading: Promise<Compress> | undefined;

/** The WebAssembly build has no way to ask for a checksum, which is the low half of the content's XXH64 after the last block. */
function withChecksum(frame: Uint8Array, hash: bigint): Uint8Array {
  const checked = Buffer.concat([frame], frame.length + 4);
  checked[DESCRIPTOR] |= HAS_CHECKSUM;
  checked.writeUInt32LE(Number(BigInt.asUintN(32, hash)), frame.length);
  return checked;
}

async function load(): Promise<Compress> {
  const zstd = await import('@bokuweb/zstd-wasm');
  await zstd.init();
  const xxhash = await (await import('xxhash-wasm')).default();
  return (bytes, level) => withChecksum(zstd.compress(bytes, level), xxhash.h64Raw(bytes));
}

/** zstd in WebAssembly, which makes a frame, with a checksum, of the bytes that it is given. */
export function loadZstd(): Promise<Compress> {
  return (loading ??= load());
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
