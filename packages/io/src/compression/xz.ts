import { createRequire } from 'node:module';
import { threadCount } from '@coral/native/internal';
import { damaged, endsEarly, needsTooMuch } from './compression-errors.ts';
import type { Compression } from './compression.ts';
import { decodeAhead } from './decode-ahead.ts';
import { compileFrom, instantiateFrom } from './embedded-wasm.ts';
import { Spare } from './spare.ts';
import { littleEndian } from './stream-framing.ts';
import { startXzDecoder, type XzEmbedded } from './xz-decoder.ts';
import { takeXzThread, type XzDecompressor } from './xz-thread.ts';

const STREAM_END = 1;
const NEEDS: Record<number, string> = {
  4: 'a dictionary of over 64 MiB',
  6: 'a SHA-256 check or a filter other than LZMA2',
};

export const xz: Compression = {
  name: 'xz',
  matches: (head) => littleEndian(head) === 0x587a37fd,
  hasOneThread: () => true,
  async *decompress(source, name) {
    const thread = threadCount() > 1 ? takeXzThread(compileFrom(script())) : undefined;
    const decompressor = thread ?? onThisThread();
    yield* decodeAhead(source, decompressor, {
      faultOf: (status) =>
        status in NEEDS
          ? needsTooMuch(name, 'xz', NEEDS[status])
          : damaged(name, 'xz', 'invalid data, a wrong checksum, or other data after the last stream'),
      faultOfEnd: async () => ((await decompressor.end()).status === STREAM_END ? undefined : endsEarly(name, 'xz')),
      hasNextStream: () => Promise.resolve(false),
    });
  },
};

const script = (): string => createRequire(import.meta.url).resolve('xz-decompress');
const spareLibrary = new Spare(() => instantiateFrom(script()) as XzEmbedded);

function onThisThread(): XzDecompressor {
  const library = spareLibrary.take();
  const decoder = startXzDecoder(library);
  return {
    async inflate(input, output) {
      // A call takes long enough that signals and timers should be served before each.
      await new Promise(setImmediate);
      return decoder.inflate(input, output);
    },
    end: () => Promise.resolve(decoder.end()),
    close() {
      decoder.close();
      spareLibrary.keep(library);
    },
  };
}
