import type { TupleSamples } from '@coral/flow/internal';
import { wordsOf } from '@coral/native/internal';
import { SYN_BIT } from './sampling/adaptive-netflow.ts';

/** Each is a tuple's key and three words: the packet's length, and its seconds and nanoseconds. */
export interface Samples {
  readonly words: Int32Array;
  readonly keyWords: number;
  readonly count: number;
}

/** Parts a batch's samples by interface and subinterface. */
export class GroupSplitter {
  #sorted = new Int32Array(0);

  /** `groups` is how many have been seen so far. */
  split(
    { words: all, keyBytes, count }: TupleSamples,
    groups: number,
    visit: (group: number, samples: Samples) => void,
  ): void {
    if (count === 0) return;
    const words = wordsOf(all);
    const keyWords = keyBytes / 4;
    const stride = keyWords + 3;
    const first = words[keyWords - 1];
    if (groups === 1 || isOneGroup(words, keyWords, count)) return visit(first >>> 16, { words, keyWords, count });

    if (this.#sorted.length < words.length) this.#sorted = new Int32Array(words.length);
    const sorted = this.#sorted;
    const order = new Float64Array(count);
    for (let i = 0; i < count; i++) order[i] = (words[i * stride + keyWords - 1] >>> 16) * count + i;
    order.sort();
    for (let to = 0, from = 0; to < count; to++) {
      const [group, i] = [Math.floor(order[to] / count), order[to] % count];
      for (let word = 0; word < stride; word++) sorted[to * stride + word] = words[i * stride + word];
      if (to + 1 < count && order[to + 1] < (group + 1) * count) continue;
      visit(group, { words: sorted.subarray(from * stride), keyWords, count: to + 1 - from });
      from = to + 1;
    }
  }
}

function isOneGroup(words: Int32Array, keyWords: number, count: number): boolean {
  const [stride, first] = [keyWords + 3, words[keyWords - 1]];
  let differing = 0;
  for (let at = keyWords - 1, end = count * stride; at < end; at = (at + stride) | 0) differing |= words[at] ^ first;
  return differing >>> 16 === 0;
}

/** The exact totals of one group and family. */
export class Tally {
  packets = 0;
  bytes = 0;
  first: [seconds: number, nanos: number] = [Infinity, 0];
  latest: [seconds: number, nanos: number] = [0, 0];

  add({ words, keyWords, count }: Samples): void {
    const stride = keyWords + 3;
    const end = count * stride;
    // A second at a time, so that the inner loop compares only small numbers.
    for (let at = keyWords; at < end;) {
      const seconds = words[at + 1];
      let least = SYN_BIT;
      let most = 0;
      let bytes = 0;
      for (; at < end && words[at + 1] === seconds; at = (at + stride) | 0) {
        const nanos = words[at + 2] & ~SYN_BIT;
        bytes += words[at] >>> 0;
        if (nanos < least) least = nanos;
        if (nanos > most) most = nanos;
      }
      this.bytes += bytes;
      const { first, latest } = this;
      const second = seconds >>> 0;
      if (second < first[0] || (second === first[0] && least < first[1])) this.first = [second, least];
      if (second > latest[0] || (second === latest[0] && most > latest[1])) this.latest = [second, most];
    }
    this.packets += count;
  }
}
