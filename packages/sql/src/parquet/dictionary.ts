// Finds the distinct ones among 64-bit values, which are kept as in words.ts.
import { withRoom } from './pages.ts';

enum Size {
  /** Values that lie closer together than this, as ports do, need no hashing. */
  NARROW = 1 << 16,
  SLOT_BITS = 16,
  SLOTS = 1 << SLOT_BITS,
  MOST_HASHED = SLOTS / 4,
  /** Values that were chosen to collide make a column plain, rather than slow. */
  MOST_PROBES = 64,
}

interface Dictionary {
  /** Each value once. */
  readonly words: Int32Array;
  /** Each value's place among those. */
  readonly indexes: Int32Array;
}

let scratch: { slots: Uint16Array; distinct: Int32Array; indexes: Int32Array } | undefined;

function markUsed(slots: Uint16Array, words: Int32Array, low: number): void {
  for (let at = 0; at < words.length; at += 2) slots[(words[at] - low) & 0xffff] = 1;
}

function lookUp(slots: Uint16Array, words: Int32Array, low: number, indexes: Int32Array): void {
  for (let at = 0; at < words.length; at += 2) indexes[at >> 1] = slots[(words[at] - low) & 0xffff];
}

/** Gives each used slot the next index, and returns how many there are. `low` and `high` are the first slot's value. */
function numberUsed(slots: Uint16Array, low: number, high: number, distinct: Int32Array): number {
  let size = 0;
  for (let offset = 0; offset < slots.length; offset++) {
    const isUsed = slots[offset];
    const value = (low + offset) | 0;
    slots[offset] = size;
    distinct[2 * size] = value;
    distinct[2 * size + 1] = value >>> 0 < low >>> 0 ? high + 1 : high;
    size += isUsed;
  }
  return size;
}

/** Returns how many values are distinct. They come in ascending order, which compresses well. */
function numberNarrow(words: Int32Array, least: bigint, span: number): number {
  const { distinct, indexes } = scratch!;
  if (span === 0) {
    distinct.set(words.subarray(0, 2));
    indexes.fill(0, 0, words.length / 2);
    return 1;
  }
  const slots = scratch!.slots.subarray(0, span + 1).fill(0);
  const [low, high] = [least, least >> 32n].map((word) => Number(BigInt.asIntN(32, word)) | 0);
  markUsed(slots, words, low);
  const size = numberUsed(slots, low, high, distinct);
  lookUp(slots, words, low, indexes);
  return size;
}

/** Returns how many values are distinct, or Infinity if many are. */
function numberHashed(words: Int32Array): number {
  const { slots, distinct, indexes } = scratch!;
  slots.fill(0);
  let size = 0;
  for (let n = 0; n < words.length >> 1; n++) {
    const low = words[2 * n];
    const high = words[2 * n + 1];
    const home = Math.imul(low ^ Math.imul(high ^ (high >>> 16), 0x85ebca6b), 0x9e3779b1) >>> (32 - Size.SLOT_BITS);
    for (let probe = 0; ; probe++) {
      const slot = (home + probe) & (Size.SLOTS - 1);
      let index = slots[slot] - 1;
      if (index < 0) {
        if (size === Size.MOST_HASHED) return Infinity;
        index = size++;
        slots[slot] = size;
        distinct[2 * index] = low;
        distinct[2 * index + 1] = high;
      } else if (distinct[2 * index] !== low || distinct[2 * index + 1] !== high) {
        if (probe === Size.MOST_PROBES) return Infinity;
        continue;
      }
      indexes[n] = index;
      break;
    }
  }
  return size;
}

/** Undefined if too few values repeat. The result is valid until the next call. */
export function dictionaryOf(words: Int32Array, least: bigint, greatest: bigint): Dictionary | undefined {
  const count = words.length / 2;
  scratch ??= {
    slots: new Uint16Array(Size.SLOTS),
    distinct: new Int32Array(2 * Size.NARROW),
    indexes: new Int32Array(0),
  };
  scratch.indexes = withRoom(scratch.indexes, count);
  const span = Number(greatest - least);
  const size = span < Math.min(Size.NARROW, 16 * count) ? numberNarrow(words, least, span) : numberHashed(words);
  if (size > count / 2) return undefined;
  return { words: scratch.distinct.subarray(0, 2 * size), indexes: scratch.indexes.subarray(0, count) };
}
