import type { InflateRaw } from 'node:zlib';
import type { PeekableSource } from '../byte-source.ts';
import { damaged, endsEarly } from './compression-errors.ts';
import { hasNextMember, skipHeader } from './gzip-framing.ts';
import { readExactly } from './stream-framing.ts';

const INPUT_BYTES = 1 << 20;
const OUTPUT_BYTES = 1 << 20;

/**
 * The framing is done here because Node's Gunzip drops its last output when the checksum
 * is wrong or other data follows.
 */
export async function* gunzipWithZlib(source: PeekableSource, name: string): AsyncGenerator<Uint8Array> {
  const zlib = await import('node:zlib');
  const input = new Uint8Array(INPUT_BYTES);
  // Small members come in thousands (bgzip), and each would pay for a large buffer.
  let chunkSize = OUTPUT_BYTES;
  do {
    await skipHeader(source, name);
    let crc = 0;
    let length = 0;
    for await (const chunk of inflateMember(zlib.createInflateRaw({ chunkSize }), source, name, input)) {
      crc = zlib.crc32(chunk, crc);
      length += chunk.length;
      yield chunk;
    }
    const trailer = await readExactly(source, name, 'gzip', 8);
    if (trailer.readUInt32LE(0) !== crc || trailer.readUInt32LE(4) !== length >>> 0) {
      throw damaged(name, 'gzip', 'wrong checksum');
    }
    chunkSize = Math.min(OUTPUT_BYTES, Math.max(length, 1 << 16));
  } while (await hasNextMember(source, name));
}

async function* inflateMember(
  engine: InflateRaw,
  source: PeekableSource,
  name: string,
  input: Uint8Array,
): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let writing: boolean;
  let failure: Error | undefined;
  let wake = (): void => {};
  engine.on('data', (chunk: Uint8Array) => {
    if (ready.push(chunk) > 2) engine.pause();
    wake();
  });
  engine.on('error', (error) => {
    failure = damaged(name, 'gzip', error.message);
    wake();
  });

  try {
    for (let fed = 0; ;) {
      const length = await source.read(input);
      if (length === 0) throw endsEarly(name, 'gzip');
      fed += length;
      writing = true;
      engine.write(input.subarray(0, length), () => {
        writing = false;
        wake();
      });
      while (ready.length > 0 || (!failure && (writing || engine.readableLength > 0))) {
        const chunk = ready.shift();
        engine.resume();
        if (chunk) yield chunk;
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      if (failure) throw failure;
      // The engine leaves input unread only once the deflate stream has ended.
      const unread = fed - engine.bytesWritten;
      if (unread > 0) return source.unread(input.subarray(length - unread, length));
    }
  } finally {
    engine.destroy();
  }
}
