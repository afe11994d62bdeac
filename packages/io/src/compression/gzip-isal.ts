import type { InflateResult, IsalInflater } from '@coral/native/internal';
import type { PeekableSource } from '../byte-source.ts';
import { damaged, endsEarly } from './compression-errors.ts';
import { hasNextMember, skipHeader } from './gzip-framing.ts';
import { ReadAhead, ringOf } from './read-ahead.ts';
import { Spare } from './spare.ts';

/** Enough calls that the inflater stays busy while the caller writes out an interval. */
const CALLS_AHEAD = 16;
const INPUT_BYTES = 1 << 20;
const OUTPUT_BYTES = 3 << 20;
const WRONG_CHECKSUM = -6;
// Headers are read here and ISA-L gets this one, so that both inflaters accept the same files.
const PLAIN_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3);
const NOTHING = new Uint8Array(0);

const spareRings = new Spare(() => ({
  inputs: ringOf(CALLS_AHEAD, INPUT_BYTES),
  outputs: ringOf(CALLS_AHEAD, OUTPUT_BYTES),
}));

/** Inflates on another thread, ahead of the caller. Each piece stays valid until the next is asked for. */
export async function* gunzipWithIsal(
  source: PeekableSource,
  name: string,
  inflater: IsalInflater,
): AsyncGenerator<Uint8Array> {
  const rings = spareRings.take();
  const input = new ReadAhead(source, rings.inputs);
  const calls: Promise<InflateResult>[] = [];
  try {
    do {
      await skipHeader(source, name);
      await inflater.inflate(PLAIN_HEADER, rings.outputs[0]);
      yield* inflateMember(input, rings.outputs, name, inflater, calls);
      await input.putBack();
    } while (await hasNextMember(source, name));
  } finally {
    // A file that was closed early, or is damaged, may have left the thread and a read at work in the rings.
    void Promise.allSettled([...calls, input.idle()]).then(() => spareRings.keep(rings));
  }
}

/** `calls` holds those that have not been awaited. */
async function* inflateMember(
  input: ReadAhead,
  outputs: readonly Uint8Array[],
  name: string,
  inflater: IsalInflater,
  calls: Promise<InflateResult>[],
): AsyncGenerator<Uint8Array> {
  // The lead grows from one call, so that little is read past a short member.
  for (let settled = 0, wasFull = false; ; settled++) {
    while (calls.length < Math.min(CALLS_AHEAD, settled + 1)) {
      // A quiet pipe must not hold back what can be inflated without it.
      const piece = await input.next(calls.at(0) ?? (wasFull ? Promise.resolve() : undefined));
      if (!piece && !wasFull) break;
      calls.push(inflater.inflate(piece ?? NOTHING, outputs[(settled + calls.length) % CALLS_AHEAD], true));
    }
    const result = await calls.shift();
    if (!result) throw input.failure ?? endsEarly(name, 'gzip');
    input.consume(result.consumed);
    wasFull = result.produced === OUTPUT_BYTES;
    if (result.produced > 0) yield outputs[settled % CALLS_AHEAD].subarray(0, result.produced);
    if (result.status !== 0) {
      throw damaged(name, 'gzip', result.status === WRONG_CHECKSUM ? 'wrong checksum' : 'invalid deflate data');
    }
    if (result.finished) return void (await Promise.all(calls.splice(0)));
  }
}
