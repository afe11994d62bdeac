import { createRequire } from 'node:module';
import { createDecompressor, hasDecompressor } from '@coral/native/internal';
import type { PeekableSource } from '../byte-source.ts';
import { damaged, endsEarly, needsTooMuch } from './compression-errors.ts';
import type { Compression } from './compression.ts';
import { decodeAhead } from './decode-ahead.ts';
import { instantiateFrom, type WasmExports } from './embedded-wasm.ts';
import { Spare } from './spare.ts';
import { hasNextStream, isSkippable, littleEndian } from './stream-framing.ts';

interface Libzstd extends WasmExports {
  malloc(size: number): number;
  ZSTD_createDCtx(): number;
  ZSTD_freeDCtx(context: number): void;
  /** Returns 0 at the end of a frame, minus an error code, or how many bytes it would like next. */
  ZSTD_decompressStream(context: number, output: number, input: number): number;
}

/** The library, and the addresses of what was allocated in it. */
interface Decoder {
  readonly library: Libzstd;
  readonly input: number;
  readonly output: number;
  readonly buffers: number;
}

const BLOCK_BYTES = 128 << 10;
const BLOCK_HEADER = 3;
const NEEDS: Record<number, string> = { [-16]: 'a window of over 128 MiB', [-64]: 'more memory than is free' };
const CAUSES: Record<number, string> = { [-22]: 'wrong checksum', [-32]: 'it needs a dictionary' };

export const zstd: Compression = {
  name: 'zstd',
  // pzstd begins with a skippable frame.
  matches: (head) => littleEndian(head) === 0xfd2fb528 || isSkippable(head),
  hasOneThread: () => hasDecompressor('zstd'),
  decompress: (source, name) => (hasDecompressor('zstd') ? withSystemLibrary : withTwin)(source, name),
};

function faultOf(name: string, status: number): Error {
  if (status in NEEDS) return needsTooMuch(name, 'zstd', NEEDS[status]);
  return damaged(name, 'zstd', CAUSES[status] ?? 'invalid frame');
}

function withSystemLibrary(source: PeekableSource, name: string): AsyncGenerator<Uint8Array> {
  return decodeAhead(source, createDecompressor('zstd'), {
    faultOf: (status) => faultOf(name, status),
    faultOfEnd: () => endsEarly(name, 'zstd'),
    hasNextStream: () => hasNextStream(source, name, zstd),
  });
}

/** The same library as WebAssembly, on this thread. */
function withTwin(source: PeekableSource, name: string): AsyncGenerator<Uint8Array> {
  return spareDecoder.lend(async function* (decoder) {
    const context = decoder.library.ZSTD_createDCtx();
    try {
      yield* unzstd(decoder, context, source, name);
    } finally {
      decoder.library.ZSTD_freeDCtx(context);
    }
  });
}

const spareDecoder = new Spare((): Decoder => {
  const script = createRequire(import.meta.url).resolve('zstddec/stream');
  const library = instantiateFrom(script, { env: { emscripten_notify_memory_growth() {} } }) as Libzstd;
  const [input, output, buffers] = [BLOCK_BYTES, BLOCK_BYTES, 24].map((size) => library.malloc(size));
  return { library, input, output, buffers };
});

async function* unzstd(
  { library, input, output, buffers }: Decoder,
  context: number,
  source: PeekableSource,
  name: string,
): AsyncGenerator<Uint8Array> {
  // Views are made anew, since the memory moves when it grows.
  const bytes = (at: number, length: number): Uint8Array => new Uint8Array(library.memory.buffer, at, length);
  // A ZSTD_outBuffer and a ZSTD_inBuffer: address, size and position.
  const fields = (): Uint32Array => new Uint32Array(library.memory.buffer, buffers, 6);

  do {
    for (let wanted = 1; wanted > 0;) {
      // A call that fails loses its output, so a block is given without the next one's header.
      const asked = Math.min(wanted > BLOCK_HEADER ? wanted - BLOCK_HEADER : wanted, BLOCK_BYTES);
      const length = await source.read(bytes(input, asked));
      if (length === 0) throw endsEarly(name, 'zstd');
      fields().set([input, length, 0], 3);
      do {
        fields().set([output, BLOCK_BYTES, 0]);
        wanted = library.ZSTD_decompressStream(context, buffers, buffers + 12);
        if (wanted < 0) throw faultOf(name, wanted);
        yield bytes(output, fields()[2]);
      } while (fields()[5] < length);
    }
  } while (await hasNextStream(source, name, zstd));
}
