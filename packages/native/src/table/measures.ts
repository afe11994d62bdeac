// A table's plan: what it keeps of its samples besides their counts and times.

const RULES = ['sum', 'min', 'max', 'or', 'first'] as const;
/** Bytes, seconds and nanoseconds. */
const USUAL_WORDS = 3;
/** The addon keeps one value of 32 bits for "none". */
const GREATEST = 0xfffffffe;

/** One column of a table: which bits of a sample it takes, and how it merges them. */
export interface Measure {
  readonly rule: (typeof RULES)[number];
  /** Counted from the end of the key: 0 is the sample's bytes, and words of the caller's own begin at 3. */
  readonly word: number;
  readonly shift: number;
  /** At most 32, or for `or` 31. */
  readonly bits: number;
  /** The next higher bit says whether the sample has a value. A row whose samples have none gets NaN. */
  readonly optional?: boolean;
}

/** The words after each sample's key. */
export function wordsAfterKey(plan: readonly Measure[]): number {
  return Math.max(USUAL_WORDS, ...plan.map(({ word }) => word + 1));
}

/** Five numbers to a measure, as the addon reads them. */
export function packPlan(plan: readonly Measure[]): Uint32Array {
  const numbers = plan.flatMap(({ rule, word, shift, bits, optional }) => {
    if (bits < 1 || shift + bits + Number(optional ?? false) > 32 || (rule === 'or' && bits > 31))
      throw new RangeError('a measure does not fit its word');
    return [RULES.indexOf(rule), word, shift, bits, Number(optional ?? false)];
  });
  return Uint32Array.from(numbers);
}

/** The twin of addon/table/measures.h. It merges the sample whose words begin at `from` into the values at `to`. */
export function mergeSample(
  plan: Uint32Array,
  samples: Int32Array,
  from: number,
  values: Float64Array,
  to: number,
): void {
  for (let at = 0; at < plan.length; at += 5, to++) {
    const word = samples[from + plan[at + 1]] >>> plan[at + 2];
    const bits = plan[at + 3];
    if (plan[at + 4] === 1 && ((word >>> bits) & 1) === 0) continue;
    const value = Math.min(GREATEST, (word & (-1 >>> (32 - bits))) >>> 0);
    const rule = RULES[plan[at]];
    const old = values[to];
    if (Number.isNaN(old)) values[to] = value;
    else if (rule === 'sum') values[to] = old + value;
    else if (rule === 'or') values[to] = old | value;
    else if (rule === 'min' ? value < old : rule === 'max' && value > old) values[to] = value;
  }
}
