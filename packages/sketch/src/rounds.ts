import type { SketchCore } from '@coral/native/internal';
import type { PacketBatch } from '@coral/proto';
import type { Samples } from './groups.ts';

const ROUND_PACKETS = 1 << 15;
const [IPV4_KEY_WORDS, IPV6_SAMPLE_WORDS] = [4, 13];

/**
 * Families and groups share a sampler or a filter, so the order of their turns shows in the result. Each has one turn
 * in a round of so many packets: a seed then gives one result, wherever the reads of a pipe happen to end.
 */
export class Rounds {
  readonly #core: SketchCore;
  readonly #words = new Int32Array(ROUND_PACKETS * IPV6_SAMPLE_WORDS);
  #waiting: (Samples & { readonly group: number })[] = [];
  #usedWords = 0;
  #packets = 0;

  constructor(core: SketchCore) {
    this.#core = core;
  }

  /** Calls `visit` with the parts of a batch that lie within one round each. */
  cut(batch: PacketBatch, visit: (part: PacketBatch) => void): void {
    for (let from = 0, to; from < batch.count; from = to) {
      to = Math.min(batch.count, from + ROUND_PACKETS - this.#packets);
      visit(batch.slice(from, to));
      this.#packets += to - from;
      if (this.#packets === ROUND_PACKETS) this.end();
    }
  }

  add(group: number, { words, keyWords, count }: Samples): void {
    // The first turn need not wait, which spares most packets a copy.
    if (group === 0 && keyWords === IPV4_KEY_WORDS) return this.#core.add(group, 4 * keyWords, words, count);
    const length = count * (keyWords + 3);
    const copy = this.#words.subarray(this.#usedWords, (this.#usedWords += length));
    copy.set(words.subarray(0, length));
    this.#waiting.push({ group, words: copy, keyWords, count });
  }

  end(): void {
    const turns = this.#waiting.sort((a, b) => a.keyWords - b.keyWords || a.group - b.group);
    for (const { group, words, keyWords, count } of turns) this.#core.add(group, 4 * keyWords, words, count);
    this.#waiting = [];
    this.#usedWords = this.#packets = 0;
  }
}
