import { BlocksAhead } from './bzip2-ahead.ts';
import { BitWindow, BLOCK_MARK, END_MARK, MARK_BITS } from './bzip2-blocks.ts';
import { blockDecoder, type Attempt, type BlockDecoder } from './bzip2-decoders.ts';
import { damaged, endsEarly } from './compression-errors.ts';
import type { Compression } from './compression.ts';
import { hasNextStream, littleEndian } from './stream-framing.ts';

const HEADER_BITS = 32;
const CHECKSUM_BITS = 32;
/** Enough for a mark that is one by chance, and for those that the end of a cut file may seem to be. */
const MOST_ATTEMPTS = 12;

export const bzip2: Compression = {
  name: 'bzip2',
  matches: (head) => (littleEndian(head) & 0xffffff) === 0x685a42 && head[3] > 0x30 && head[3] <= 0x39,
  async *decompress(source, name) {
    const decoder = await blockDecoder(name);
    const window = new BitWindow(source);
    const ahead = new BlocksAhead(window, decoder);
    try {
      while (true) {
        yield* decodeStream({ decoder, window, ahead, name });
        // pbzip2 writes a stream for each block, and the next ones are being decoded already.
        if (window.held >= HEADER_BITS && bzip2.matches(headerOf(window))) continue;
        ahead.close();
        await window.release();
        if (!(await hasNextStream(source, name, bzip2))) return;
      }
    } finally {
      ahead.close();
    }
  },
};

interface Reading {
  readonly decoder: BlockDecoder;
  readonly window: BitWindow;
  readonly ahead: BlocksAhead;
  readonly name: string;
}

function headerOf(window: BitWindow): Uint8Array {
  return Uint8Array.from([0, 8, 16, 24], (at) => window.bits(at, 8));
}

/** The library takes whole streams only, so it is given each block as one. */
async function* decodeStream(reading: Reading): AsyncGenerator<Uint8Array> {
  const { window, ahead, name } = reading;
  if (!(await window.has(HEADER_BITS))) throw endsEarly(name, 'bzip2');
  const header = headerOf(window);
  window.advance(HEADER_BITS);
  for (let combined = 0; ;) {
    if (!(await window.has(MARK_BITS + CHECKSUM_BITS))) throw endsEarly(name, 'bzip2');
    const [mark, checksum] = [window.bits(0, MARK_BITS), window.bits(MARK_BITS, CHECKSUM_BITS)];
    if (mark === END_MARK && checksum === combined) return window.advanceToByte(MARK_BITS + CHECKSUM_BITS);
    if (mark !== BLOCK_MARK) throw damaged(name, 'bzip2', mark === END_MARK ? 'wrong checksum' : 'invalid block');
    combined = (((combined << 1) | (combined >>> 31)) ^ checksum) >>> 0;
    const guess = await ahead.take(header);
    if (guess && (yield* deliver(guess.attempt))) window.advance(guess.bitCount);
    else yield* searchForBlock(reading, header);
  }
}

/** Yields the block and returns true, if the attempt succeeds. */
async function* deliver(attempt: Attempt): AsyncGenerator<Uint8Array, boolean> {
  try {
    const pieces = await attempt.finish();
    yield* pieces ?? [];
    return pieces !== undefined;
  } finally {
    attempt.close();
  }
}

/** Tries each place at which the block could end. */
async function* searchForBlock({ decoder, window, name }: Reading, header: Uint8Array): AsyncGenerator<Uint8Array> {
  const ends = window.possibleEnds();
  let sawMark = false;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const { done, value } = await ends.next();
    if (done && value && !sawMark) throw endsEarly(name, 'bzip2');
    if (done) break;
    if (yield* deliver(decoder.begin(window.streamOf(header, 0, value)))) return window.advance(value);
    sawMark ||= await window.has(value + MARK_BITS);
  }
  throw damaged(name, 'bzip2', 'invalid block or wrong checksum');
}
