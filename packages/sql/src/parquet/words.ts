// Loops over 64-bit values, each kept as two 32-bit words with the low one first. A BigInt for each would cost ten
// times as much. Those that fill `words` start at the value `at`, skip nulls, and return the count of values after.
import type { Times } from './schema.ts';

enum Word {
  VALUES = 0x1_0000_0000,
  TOP_BIT = -0x8000_0000,
}

/** It widens `range`, the least and the greatest so far, to hold the numbers. */
export function putIntegers(words: Int32Array, at: number, numbers: Float64Array, range: Float64Array): number {
  let [least, greatest] = [range[0], range[1]];
  for (let n = 0; n < numbers.length; n++) {
    const value = numbers[n];
    const low = value | 0;
    if (low === value) words[2 * at + 1] = low >> 31;
    else if (Number.isNaN(value)) continue;
    else words[2 * at + 1] = Math.floor(value / Word.VALUES);
    words[2 * at] = low;
    at++;
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  range[0] = least;
  range[1] = greatest;
  return at;
}

export function putDoubles(words: Int32Array, at: number, numbers: Float64Array): number {
  const doubles = new Float64Array(words.buffer, 0, words.length >> 1);
  for (let n = 0; n < numbers.length; n++) if (!Number.isNaN(numbers[n])) doubles[at++] = numbers[n];
  return at;
}

/** In units of the last decimal. */
export function putTimes(words: Int32Array, at: number, { seconds, nanos }: Times, decimals: number): number {
  const perSecond = 10 ** decimals;
  const nanosEach = 10 ** (9 - decimals);
  for (let n = 0; n < seconds.length; n++) {
    const whole = seconds[n];
    if (Number.isNaN(whole)) continue;
    const fraction = decimals === 9 ? nanos[n] : Math.floor(nanos[n] / nanosEach);
    // The low word is exact. A double of the sum is out by far less than a word, so it gives the high one.
    const low = (Math.imul(whole, perSecond) + fraction) >>> 0;
    words[2 * at] = low;
    words[2 * at + 1] = Math.floor((whole * perSecond + fraction - low) / Word.VALUES + 0.5);
    at++;
  }
  return at;
}

/** Makes the values up to `end` the same as the one before `at`. */
export function repeatLast(words: Int32Array, at: number, end: number): number {
  for (const start = at - 1; at < end; at += at - start)
    words.copyWithin(2 * at, 2 * start, 2 * Math.min(at, start + end - at));
  return end;
}

/** The least and the greatest of one or more values. */
export function boundsOf(words: Int32Array, isSigned: boolean): bigint[] {
  // With its top bit flipped, an unsigned word compares as a signed one.
  const flip = isSigned ? 0 : Word.TOP_BIT;
  let leastLow = words[0] ^ Word.TOP_BIT;
  let leastHigh = words[1] ^ flip;
  let greatestLow = leastLow;
  let greatestHigh = leastHigh;
  for (let at = 2; at < words.length; at += 2) {
    const low = words[at] ^ Word.TOP_BIT;
    const high = words[at + 1] ^ flip;
    if (high < leastHigh || (high === leastHigh && low < leastLow)) {
      leastLow = low;
      leastHigh = high;
    } else if (high > greatestHigh || (high === greatestHigh && low > greatestLow)) {
      greatestLow = low;
      greatestHigh = high;
    }
  }
  return [unflipped(leastLow, leastHigh, isSigned), unflipped(greatestLow, greatestHigh, isSigned)];
}

function unflipped(low: number, high: number, isSigned: boolean): bigint {
  return (BigInt(isSigned ? high : high + 2 ** 31) << 32n) + BigInt(low + 2 ** 31);
}

export function lowWords(words: Int32Array, room: Int32Array): Int32Array {
  const low = room.subarray(0, words.length >> 1);
  for (let n = 0; n < low.length; n++) low[n] = words[2 * n];
  return low;
}

/** Each value in nine bytes, the most significant first. */
export function wideDecimals(words: Int32Array, out: DataView): void {
  for (let from = 0, at = 0; from < words.length; from += 2, at += 9) {
    const low = words[from];
    const high = words[from + 1];
    out.setInt8(at, high >> 31);
    out.setInt32(at + 1, high);
    out.setInt32(at + 5, low);
  }
}
