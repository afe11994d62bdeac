// libbz2, as the system's library on threads of the addon, or else as WebAssembly on this thread.
import { createDecompressor, hasDecompressor, threadCount } from '@coral/native/internal';
import { needsTooMuch } from './compression-errors.ts';
import { Spare } from './spare.ts';

/** The decoding of a stream of one block. */
export interface Attempt {
  /** Settles when no thread is at work on it any more. */
  readonly rested: Promise<unknown>;
  /** The block's bytes, or nothing if the stream is not whole and sound. */
  finish(): Promise<Uint8Array[] | undefined>;
  /** Gives up its memory, and with it the block's bytes. */
  close(): void;
}

export interface BlockDecoder {
  /** How many attempts to keep under way. */
  readonly width: number;
  begin(stream: Uint8Array): Attempt;
}

/** Runs of 255 bytes take five of a block's 900,000. */
const LONGEST_OUTPUT = 900_000 * 51;
/** Room for a usual block. The rest of a longer one is decoded when its turn has come. */
const OUTPUT_BYTES = 2 << 20;
/** One thread finds the blocks, and cannot supply more than these. */
const MOST_THREADS = 32;
const OUT_OF_MEMORY = -3;
const NOTHING = new Uint8Array(0);

const spareOutputs = new Spare(() => new Uint8Array(OUTPUT_BYTES));
let loading: Promise<BlockDecoder> | undefined;

export async function blockDecoder(name: string): Promise<BlockDecoder> {
  if (!hasDecompressor('bzip2')) return (loading ??= loadTwin());
  const threads = Math.min(threadCount(), MOST_THREADS);
  // One more, since the oldest is done while its bytes are being read.
  return { width: threads > 1 ? threads + 1 : 1, begin: (stream) => beginOnThread(stream, name) };
}

function beginOnThread(stream: Uint8Array, name: string): Attempt {
  const decompressor = createDecompressor('bzip2');
  const first = spareOutputs.take();
  const rested = decompressor.inflate(stream, first);
  return {
    rested,
    async finish() {
      let result = await rested;
      const pieces = [first.subarray(0, result.produced)];
      let total = result.produced;
      while (result.isFull && !result.finished && result.status === 0 && total <= LONGEST_OUTPUT) {
        const output = new Uint8Array(OUTPUT_BYTES);
        result = await decompressor.inflate(NOTHING, output, true);
        pieces.push(output.subarray(0, result.produced));
        total += result.produced;
      }
      if (result.status === OUT_OF_MEMORY) throw needsTooMuch(name, 'bzip2', 'more memory than is free');
      return result.finished ? pieces : undefined;
    },
    close() {
      decompressor.close();
      void rested.then(() => spareOutputs.keep(first));
    },
  };
}

async function loadTwin(): Promise<BlockDecoder> {
  const { default: Libbz2 } = await import('@foxglove/wasm-bz2');
  const emitter: NodeJS.EventEmitter = process;
  const before = ['uncaughtException', 'unhandledRejection'].map((event) => [event, emitter.listeners(event)] as const);
  const starting = Libbz2.init();
  // Its loader adds handlers that would take over the program's own errors.
  for (const [event, kept] of before) {
    for (const added of emitter.listeners(event)) if (!kept.includes(added)) emitter.off(event, added as () => void);
  }
  const library = await starting;
  async function decode(stream: Uint8Array): Promise<Uint8Array[] | undefined> {
    // A block takes long enough that signals and timers should be served before each.
    await new Promise(setImmediate);
    try {
      return [library.decompress(stream, LONGEST_OUTPUT)];
    } catch {
      return undefined;
    }
  }
  return { width: 1, begin: (stream) => ({ rested: Promise.resolve(), finish: () => decode(stream), close() {} }) };
}
