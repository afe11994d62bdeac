import { wordAt } from './search-all.ts';

/** The bits of word `word` that lie past a prefix length. */
function hostBits(length: number, word: number): number {
  const bits = length - 32 * word;
  return bits <= 0 ? -1 : bits >= 32 ? 0 : -1 >>> bits;
}

/** One family's prefixes, each stored as its address's words, its length and its value. */
export class PrefixList {
  readonly #width: number;
  #items: Uint32Array = new Uint32Array(1 << 10);
  #end = 0;
  #isSorted = true;

  /** `width` is the number of words in an address. */
  constructor(width: 1 | 4) {
    this.#width = width;
  }

  add(address: Uint8Array, length: number, value: number): void {
    const width = this.#width;
    const at = this.#end;
    if (at + width + 2 > this.#items.length) {
      const grown = new Uint32Array(4 * this.#items.length);
      grown.set(this.#items);
      this.#items = grown;
    }
    const items = this.#items;
    for (let i = 0; i < width; i++) items[at + i] = wordAt(address, 4 * i) & ~hostBits(length, i);
    items[at + width] = length;
    items[at + width + 1] = value;
    if (at > 0 && this.#compare(at - width - 2, at) > 0) this.#isSorted = false;
    this.#end += width + 2;
  }

  /** Runs as `AddressMap` keeps them. The longest prefix wins, and of two equal ones the later. */
  flatten(): Uint32Array {
    const width = this.#width;
    const items = this.#items;
    const count = this.#end / (width + 2);
    const order = new Uint32Array(count);
    for (let n = 0; n < count; n++) order[n] = n * (width + 2);
    if (!this.#isSorted) order.sort((a, b) => this.#compare(a, b) || a - b);

    const runs = new Runs(width, 2 * count + 1);
    const open: number[] = [];
    for (let n = 0; n < count; n++) {
      const at = order[n];
      while (open.length > 0 && !this.#covers(open[open.length - 1], at)) this.#close(open, runs);
      open.push(at);
      for (let i = 0; i < width; i++) runs.start[i] = items[at + i];
      runs.begin(items[at + width + 1]);
    }
    while (open.length > 0) this.#close(open, runs);
    return runs.finish();
  }

  /** After the innermost open prefix, the one around it goes on. */
  #close(open: number[], runs: Runs): void {
    const width = this.#width;
    const items = this.#items;
    const at = open.pop() ?? 0;
    let carry = 1;
    for (let i = width - 1; i >= 0; i--) {
      runs.start[i] = (items[at + i] | hostBits(items[at + width], i)) + carry;
      if (runs.start[i] !== 0) carry = 0;
    }
    if (carry === 0) runs.begin(open.length > 0 ? items[open[open.length - 1] + width + 1] : 0);
  }

  #covers(outer: number, inner: number): boolean {
    const items = this.#items;
    for (let i = 0; i < this.#width; i++) {
      if ((items[outer + i] ^ items[inner + i]) & ~hostBits(items[outer + this.#width], i)) return false;
    }
    return true;
  }

  #compare(a: number, b: number): number {
    const items = this.#items;
    for (let i = 0; i <= this.#width; i++)
      if (items[a + i] !== items[b + i]) return items[a + i] < items[b + i] ? -1 : 1;
    return 0;
  }
}

class Runs {
  /** Where the next run begins; never before the last. */
  readonly start: Uint32Array;
  readonly #words: Uint32Array;
  #end: number;

  constructor(width: number, capacity: number) {
    this.start = new Uint32Array(width);
    this.#words = new Uint32Array(capacity * (width + 1));
    this.#end = width + 1;
  }

  /** Replaces a run that would be empty, and extends one with the same value. */
  begin(value: number): void {
    const start = this.start;
    const width = start.length;
    const words = this.#words;
    let at = this.#end - width - 1;
    let same = 0;
    while (same < width && words[at + same] === start[same]) same++;
    if (same < width) at = this.#end;
    this.#end = at;
    if (at > 0 && words[at - 1] === value) return;
    for (let i = 0; i < width; i++) words[at + i] = start[i];
    words[at + width] = value;
    this.#end = at + width + 1;
  }

  finish(): Uint32Array {
    return this.#words.subarray(0, this.#end);
  }
}
