import { large, type IsalInflater } from '@coral/native';
import type { PeekableSource } from './byte-source.ts';
import { damaged, endsEarly } from './compression-errors.ts';
import { hasNextMember, skipHeader } from './gzip-framing.ts';

const INPUT_BYTES = 8 << 20;
const OUTPUT_BYTES = 8 << 20;
const WRONG_CHECKSUM = -6;
// Headers are read here and ISA-L gets this one, so that both inflaters accept the same files.
const PLAIN_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3);

/** Inflates the next piece on another thread while the caller works on the last. */
export async function* gunzipWithIsal(
  source: PeekableSource,
  name: string,
  inflater: IsalInflater,
): AsyncGenerator<Uint8Array> {
  const pieces = inflatePieces(source, name, inflater);
  for (let next = pieces.next(); ;) {
    const { done, value } = await next;
    if (done) return;
    next = pieces.next();
    // A failure is met at the next turn, or by nobody if the caller stops.
    next.catch(() => {});
    yield value;
  }
}

/** Each piece stays valid until the one after the next is asked for. */
async function* inflatePieces(
  source: PeekableSource,
  name: string,
  inflater: IsalInflater,
): AsyncGenerator<Uint8Array> {
  const storage = large(new Uint8Array(INPUT_BYTES));
  const outputs = [0, 1].map(() => large(new Uint8Array(OUTPUT_BYTES)));
  do {
    await skipHeader(source, name);
    source.unread(PLAIN_HEADER);
    let input = storage.subarray(0, 0);
    for (let finished = false, full = false; !finished;) {
      if (input.length === 0 && !full) {
        input = storage.subarray(0, await source.read(storage));
        if (input.length === 0) throw endsEarly(name, 'gzip');
      }
      const result = await inflater.inflate(input, outputs[0]);
      input = input.subarray(result.consumed);
      finished = result.finished;
      full = result.produced === OUTPUT_BYTES;
      if (result.produced > 0) yield outputs.reverse()[1].subarray(0, result.produced);
      if (result.status !== 0) {
        throw damaged(name, 'gzip', result.status === WRONG_CHECKSUM ? 'wrong checksum' : 'invalid deflate data');
      }
    }
    source.unread(input);
  } while (await hasNextMember(source, name));
}
