const MAX_KEY_BYTES = 128;
const CACHED_INDEX_WORDS = 1 << 15;

/** The twin of addon/table/keyed_rows.h: rows in first-seen order, each a key and then the owner's values. */
export class KeyedRows {
  /** The most keys that one `prepare` takes. */
  static readonly STEP = 256;

  readonly keyWords: number;
  readonly rowWords: number;
  size = 0;
  /** Two views of the rows. Both are replaced when the table grows, which only `prepare` does. */
  words = new Int32Array(0);
  doubles = new Float64Array(0);
  /** Pairs of a hash and a row's number plus one. */
  #index = new Int32Array(2 * 1024);
  #mask = 2 * 1024 - 2;
  #slot = 0;
  #closed = false;
  readonly #hashes = new Int32Array(KeyedRows.STEP);
  readonly #starts = new Int32Array(KeyedRows.STEP);
  readonly #seed = (Math.random() * 2 ** 32) | 0;

  constructor(keyBytes: number, valueWords: number) {
    if (keyBytes % 8 !== 0 || keyBytes < 8 || keyBytes > MAX_KEY_BYTES) throw new RangeError('bad key width');
    this.keyWords = keyBytes / 4;
    this.rowWords = this.keyWords + valueWords;
  }

  get slots(): number {
    return this.#index.length / 2;
  }

  /** The memory that the rows and their index take. */
  get bytes(): number {
    return 4 * (this.size * this.rowWords + this.#index.length);
  }

  check(array: ArrayLike<number>, length: number): void {
    if (this.#closed) throw new RangeError('the table is closed');
    if (array.length < length) throw new RangeError('typed array is too short');
  }

  /** Makes room for `count` keys, hashes them, and pulls what `find` will read into the cache. */
  prepare(keys: Int32Array, at: number, stride: number, count: number): void {
    this.#reserve(this.size + count);
    hashKeys(keys, at, stride, count, this.keyWords, this.#seed, this.#hashes);
    probe(this.#hashes, count, this.#index, this, this.#starts);
  }

  /** The row of the `i`th prepared key, which is at `keys[at]`, or -1. */
  find(keys: Int32Array, at: number, i: number): number {
    const { words, rowWords, keyWords } = this;
    const index = this.#index;
    const mask = this.#mask;
    const hash = this.#hashes[i];
    for (let slot = this.#starts[i]; ; slot = (slot + 2) & mask) {
      const row = index[slot + 1] - 1;
      if (row >= 0) {
        if (index[slot] !== hash) continue;
        const from = Math.imul(row, rowWords);
        let word = 0;
        while (
          word < keyWords &&
          words[from + word] === keys[at + word] &&
          words[from + word + 1] === keys[at + word + 1]
        )
          word += 2;
        if (word < keyWords) continue;
      }
      this.#slot = slot;
      return row;
    }
  }

  /** Gives the key that `find` just looked for a new row, in place of any that it had. */
  append(keys: Int32Array, at: number, i: number): number {
    const { words, keyWords } = this;
    const row = this.size++;
    const to = row * this.rowWords;
    for (let word = 0; word < keyWords; word++) words[to + word] = keys[at + word];
    this.#index[this.#slot] = this.#hashes[i];
    this.#index[this.#slot + 1] = row + 1;
    return row;
  }

  /** Drops the rows whose mark is 0. The others stay in order, and must have distinct keys. */
  retain(marks: Uint8Array): void {
    const { words, rowWords, size } = this;
    let kept = 0;
    for (let row = 0; row < size; row++) {
      if (marks[row] === 0) continue;
      const to = kept++ * rowWords;
      for (let word = 0; word < rowWords; word++) words[to + word] = words[row * rowWords + word];
    }
    this.reindex(kept);
  }

  /** Forgets all but the first `kept` rows, whose keys must be distinct. */
  reindex(kept: number): void {
    if (this.size > 0) this.#index.fill(0);
    this.size = 0;
    for (let i = 0; i < KeyedRows.STEP; i++) this.#starts[i] = this.#hashes[i] & this.#mask;
    while (this.size < kept) {
      const step = Math.min(KeyedRows.STEP, kept - this.size);
      this.prepare(this.words, this.size * this.rowWords, this.rowWords, step);
      for (let i = 0; i < step; i++) this.#insert(this.#hashes[i], ++this.size);
    }
  }

  close(): void {
    this.#closed = true;
    this.size = 0;
    this.words = this.#index = new Int32Array(0);
    this.doubles = new Float64Array(0);
  }

  #insert(hash: number, rowPlusOne: number): void {
    const index = this.#index;
    let slot = hash & this.#mask;
    while (index[slot + 1] !== 0) slot = (slot + 2) & this.#mask;
    index[slot] = hash;
    index[slot + 1] = rowPlusOne;
  }

  #reserve(rows: number): void {
    if (rows * this.rowWords > this.words.length) {
      const words = allocateWords((rows < 1 << 20 ? 4 : 2) * rows * this.rowWords);
      words.set(this.words);
      this.words = words;
      this.doubles = new Float64Array(words.buffer);
    }
    if (rows * 2 <= this.slots) return;
    const old = this.#index;
    this.#index = allocateWords(old.length * 2);
    this.#mask = this.#index.length - 2;
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.#insert(old[slot], old[slot + 1]);
  }
}

function hashKeys(
  keys: Int32Array,
  at: number,
  stride: number,
  count: number,
  width: number,
  seed: number,
  hashes: Int32Array,
): void {
  for (let i = 0; i < count; i++, at = (at + stride) | 0) {
    let hash = hashPair(seed | 0, keys[at], keys[at + 1]);
    if (width > 2) hash = hashPair(hash, keys[at + 2], keys[at + 3]);
    for (let word = 4; word < width; word += 2) hash = hashPair(hash, keys[at + word], keys[at + word + 1]);
    hash = Math.imul(hash, 0xc2b2ae35);
    hashes[i] = hash ^ (hash >>> 16);
  }
}

function hashPair(hash: number, first: number, second: number): number {
  hash = Math.imul(hash ^ first, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ second, 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/**
 * Finds each hash's first slot that is empty or has that hash, and pulls that slot's row into the cache. JavaScript
 * has no prefetch, but loads in a short loop overlap just as well. See "Hot loops" in docs/architecture.md.
 */
const probe = (() => {
  const places = new Int32Array(KeyedRows.STEP + 1);

  function touch(array: Int32Array, count: number, offset: number): void {
    let touched = 0;
    for (let i = 0; i + 3 < count; i += 4) {
      touched ^= array[places[i] + offset] ^ array[places[i + 1] + offset];
      touched ^= array[places[i + 2] + offset] ^ array[places[i + 3] + offset];
    }
    // Kept, so that the loads are not compiled away.
    places[KeyedRows.STEP] = touched;
  }

  return (hashes: Int32Array, count: number, index: Int32Array, rows: KeyedRows, starts: Int32Array): void => {
    const mask = (index.length - 2) | 0;
    const rowWords = rows.rowWords | 0;
    // A table that fits in the cache has nothing to pull in.
    const toTouch = index.length > CACHED_INDEX_WORDS ? count : 0;
    for (let i = 0; i < toTouch; i++) places[i] = hashes[i] & mask;
    touch(index, toTouch, 0);
    for (let i = 0; i < count; i++) {
      const hash = hashes[i];
      let slot = hash & mask;
      while (index[slot] !== hash && index[slot + 1] !== 0) slot = (slot + 2) & mask;
      const row = (index[slot + 1] - 1) | 0;
      starts[i] = slot;
      // Row 0 stands in where the slot is empty.
      places[i] = Math.imul(row & ~(row >> 31), rowWords);
    }
    touch(rows.words, toTouch, 0);
    touch(rows.words, toTouch, rowWords - 1);
  };
})();

function allocateWords(length: number): Int32Array<ArrayBuffer> {
  try {
    return new Int32Array(length);
  } catch (cause) {
    throw Object.assign(new RangeError('out of memory', { cause }), { code: 'CORAL_LIMIT' });
  }
}
