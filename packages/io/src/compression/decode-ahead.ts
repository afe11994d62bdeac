// Keeps a decompressor on another thread supplied with input, and with room for its output.
import { threadCount, type Decompressed, type Decompressor } from '@coral/native/internal';
import type { PeekableSource } from '../byte-source.ts';
import { ReadAhead, ringOf } from './read-ahead.ts';
import { Spare } from './spare.ts';

/** Enough calls that the decompressor stays busy while the caller writes out an interval. */
const CALLS_AHEAD = 16;
const INPUT_BYTES = 1 << 20;
const OUTPUT_BYTES = 3 << 20;
const NOTHING = new Uint8Array(0);

/** What differs between formats. */
export interface Framing {
  /** Reads what comes before a stream, and gives what the decompressor is to see in its place. */
  readHeader?(): Promise<Uint8Array>;
  /** The error for a decompressor's status. */
  faultOf(status: number): Error;
  /** The source has ended where the decompressor has not finished. Gives the error, unless it may end there. */
  faultOfEnd(): Error | Promise<Error | undefined>;
  hasNextStream(): Promise<boolean>;
}

const spareRings = new Spare(() => ({
  inputs: ringOf(CALLS_AHEAD, INPUT_BYTES),
  outputs: ringOf(CALLS_AHEAD, OUTPUT_BYTES),
}));

/** Decodes ahead of the caller, and closes the decompressor. Each piece stays valid until the next is asked for. */
export async function* decodeAhead(
  source: PeekableSource,
  decompressor: Decompressor,
  framing: Framing,
): AsyncGenerator<Uint8Array> {
  const rings = spareRings.take();
  const input = new ReadAhead(source, rings.inputs);
  const calls: Promise<Decompressed>[] = [];
  try {
    do {
      await decompressor.inflate((await framing.readHeader?.()) ?? NOTHING, rings.outputs[0]);
      yield* decodeStream(input, rings.outputs, decompressor, framing, calls);
      await input.putBack();
    } while (await framing.hasNextStream());
  } finally {
    decompressor.close();
    // A file that was closed early, or is damaged, may have left the thread and a read at work in the rings.
    void Promise.allSettled([...calls, input.idle()]).then(() => spareRings.keep(rings));
  }
}

/** `calls` holds those that have not been awaited. */
async function* decodeStream(
  input: ReadAhead,
  outputs: readonly Uint8Array[],
  decompressor: Decompressor,
  framing: Framing,
  calls: Promise<Decompressed>[],
): AsyncGenerator<Uint8Array> {
  // With a single call, the decompressor and the caller take turns.
  const lead = threadCount() > 1 ? CALLS_AHEAD : 1;
  // The lead grows from one call, so that little is read past a short stream.
  for (let settled = 0, wasFull = false; ; settled++) {
    while (calls.length < Math.min(lead, settled + 1)) {
      // A quiet pipe must not hold back what can be decoded without it.
      const piece = await input.next(calls.at(0) ?? (wasFull ? Promise.resolve() : undefined));
      if (!piece && !wasFull) break;
      calls.push(decompressor.inflate(piece ?? NOTHING, outputs[(settled + calls.length) % lead], true));
    }
    const result = await calls.shift();
    if (!result) {
      const fault = input.failure ?? (await framing.faultOfEnd());
      if (fault) throw fault;
      return;
    }
    input.consume(result.consumed);
    wasFull = result.isFull;
    if (result.produced > 0) yield outputs[settled % lead].subarray(0, result.produced);
    if (result.status !== 0) throw framing.faultOf(result.status);
    if (result.finished) return void (await Promise.all(calls.splice(0)));
  }
}
