import { BitWindow, BLOCK_MARK, END_MARK, MARK_BITS, WINDOW_BYTES } from './bzip2-blocks.ts';
import { damaged, endsEarly } from './compression-errors.ts';
import type { Compression } from './compression.ts';
import { Spare } from './spare.ts';
import { hasNextStream, littleEndian, readExactly } from './stream-framing.ts';

/** Returns nothing for bytes that are not one whole stream. */
type Decode = (stream: Uint8Array) => Uint8Array | undefined;

const CHECKSUM_BITS = 32;
/** Runs of 255 bytes take five of a block's 900,000. */
const LONGEST_OUTPUT = 900_000 * 51;
/** Enough for a mark that is one by chance, and for those that the end of a cut file may seem to be. */
const MOST_ATTEMPTS = 12;

export const bzip2: Compression = {
  name: 'bzip2',
  matches: (head) => (littleEndian(head) & 0xffffff) === 0x685a42 && head[3] > 0x30 && head[3] <= 0x39,
  decompress: (source, name) =>
    spareWindow.lend(async function* (bytes) {
      const decode = await (loading ??= load());
      const window = new BitWindow(source, bytes);
      do {
        yield* decodeStream(decode, window, await readExactly(source, name, 'bzip2', 4), name);
        window.release();
      } while (await hasNextStream(source, name, bzip2));
    }),
};

const spareWindow = new Spare(() => new Uint8Array(WINDOW_BYTES));

let loading: Promise<Decode> | undefined;

async function load(): Promise<Decode> {
  const { default: Libbz2 } = await import('@foxglove/wasm-bz2');
  const emitter: NodeJS.EventEmitter = process;
  const before = ['uncaughtException', 'unhandledRejection'].map((event) => [event, emitter.listeners(event)] as const);
  const starting = Libbz2.init();
  // Its loader adds handlers that would take over the program's own errors.
  for (const [event, kept] of before) {
    for (const added of emitter.listeners(event)) if (!kept.includes(added)) emitter.off(event, added as () => void);
  }
  const library = await starting;
  return (stream) => {
    try {
      return library.decompress(stream, LONGEST_OUTPUT);
    } catch {
      return undefined;
    }
  };
}

/** The library takes whole streams only, so it is given each block as one. */
async function* decodeStream(
  decode: Decode,
  window: BitWindow,
  header: Uint8Array,
  name: string,
): AsyncGenerator<Uint8Array> {
  for (let combined = 0; ;) {
    if (!(await window.has(MARK_BITS + CHECKSUM_BITS))) throw endsEarly(name, 'bzip2');
    const [mark, checksum] = [window.bits(0, MARK_BITS), window.bits(MARK_BITS, CHECKSUM_BITS)];
    if (mark === END_MARK && checksum === combined) return window.advance(MARK_BITS + CHECKSUM_BITS);
    if (mark !== BLOCK_MARK) throw damaged(name, 'bzip2', mark === END_MARK ? 'wrong checksum' : 'invalid block');
    combined = (((combined << 1) | (combined >>> 31)) ^ checksum) >>> 0;
    yield await decodeBlock(decode, window, header, name);
    // A block takes long enough that signals and timers should be served after each.
    await new Promise(setImmediate);
  }
}

async function decodeBlock(decode: Decode, window: BitWindow, header: Uint8Array, name: string): Promise<Uint8Array> {
  const ends = window.possibleEnds();
  let sawMark = false;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const { done, value } = await ends.next();
    if (done && value && !sawMark) throw endsEarly(name, 'bzip2');
    if (done) break;
    const block = decode(window.streamOf(header, value));
    if (block) {
      window.advance(value);
      return block;
    }
    sawMark ||= await window.has(value + MARK_BITS);
  }
  throw damaged(name, 'bzip2', 'invalid block or wrong checksum');
}
