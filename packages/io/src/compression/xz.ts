import { createRequire } from 'node:module';
import type { PeekableSource } from '../byte-source.ts';
import { damaged, endsEarly, needsTooMuch } from './compression-errors.ts';
import type { Compression } from './compression.ts';
import { instantiateFrom, type WasmExports } from './embedded-wasm.ts';
import { Spare } from './spare.ts';
import { littleEndian } from './stream-framing.ts';

interface XzEmbedded extends WasmExports {
  create_context(): number;
  destroy_context(context: number): void;
  supply_input(context: number, length: number): void;
  get_next_output(context: number): number;
}

/** The words of a context. */
const [BUFFER_SIZE, INPUT, INPUT_AT, INPUT_LENGTH, OUTPUT, OUTPUT_LENGTH] = [0, 1, 2, 3, 4, 5];
const [OK, STREAM_END] = [0, 1];
const NEEDS: Record<number, string> = {
  4: 'a dictionary of over 64 MiB',
  6: 'a SHA-256 check or a filter other than LZMA2',
};

export const xz: Compression = {
  name: 'xz',
  matches: (head) => littleEndian(head) === 0x587a37fd,
  decompress: (source, name) =>
    spareLibrary.lend(async function* (library) {
      const context = library.create_context();
      try {
        yield* unxz(library, context, source, name);
      } finally {
        library.destroy_context(context);
      }
    }),
};

const spareLibrary = new Spare(
  () => instantiateFrom(createRequire(import.meta.url).resolve('xz-decompress')) as XzEmbedded,
);

/** The library reads on through padding and further streams, until it is given no input. */
async function* unxz(
  library: XzEmbedded,
  context: number,
  source: PeekableSource,
  name: string,
): AsyncGenerator<Uint8Array> {
  // Views are made anew, since the memory moves when it grows.
  const fields = (): Uint32Array => new Uint32Array(library.memory.buffer, context, 6);
  const buffer = (which: number): Uint8Array =>
    new Uint8Array(library.memory.buffer, fields()[which], fields()[BUFFER_SIZE]);

  for (let status = OK, wasFull = false; status !== STREAM_END;) {
    if (fields()[INPUT_AT] === fields()[INPUT_LENGTH] && !wasFull) {
      library.supply_input(context, await source.read(buffer(INPUT)));
    }
    fields()[OUTPUT_LENGTH] = 0;
    status = library.get_next_output(context);
    wasFull = fields()[OUTPUT_LENGTH] === fields()[BUFFER_SIZE];
    yield buffer(OUTPUT).subarray(0, fields()[OUTPUT_LENGTH]);
    if (status in NEEDS) throw needsTooMuch(name, 'xz', NEEDS[status]);
    if (status !== STREAM_END && fields()[INPUT_LENGTH] === 0) throw endsEarly(name, 'xz');
    if (status > STREAM_END)
      throw damaged(name, 'xz', 'invalid data, a wrong checksum, or other data after the last stream');
  }
}
