import { groupDigits, usageError } from '@coral/base/internal';
import { toUnit } from '../random.ts';

const MAX_BITS = 2 ** 24;
/** Past this share of set bits, the finest component says too little about the count. */
const TOO_FULL = 0.931;

/** The most flows to expect, and the relative standard error to allow up to there. */
export interface Accuracy {
  readonly maxFlows: number;
  readonly error: number;
}

/**
 * The layout of a bitmap. A hash goes to component `i` with probability 2^-(i+1), and to the last
 * with what is left. A direct bitmap is the case of one component.
 */
export class BitmapShape {
  readonly components: number;
  /** Of each component but the last. */
  readonly bits: number;
  readonly totalBits: number;
  /** The chance that a new flow finds its bit clear, under which the bitmap has overflowed. */
  readonly leastChance: number;
  /** A token is a bit's number, and below it this many more bits of the hash. */
  readonly spareBits: number;
  readonly #lastBits: number;
  readonly #bitChances: Float64Array;

  private constructor(components: number, bits: number, lastBits: number) {
    this.components = components;
    this.bits = bits;
    this.#lastBits = lastBits;
    this.totalBits = (components - 1) * bits + lastBits;
    if (this.totalBits > MAX_BITS) {
      throw usageError(
        `each bitmap would have ${groupDigits(this.totalBits)} bits; the limit is ${groupDigits(MAX_BITS)}`,
      );
    }
    this.spareBits = Math.clz32(this.totalBits - 1);
    this.leastChance = (1 - TOO_FULL) * 2 ** (1 - components);
    this.#bitChances = Float64Array.from({ length: components }, (_, n) =>
      n < components - 1 ? 2 ** -(n + 1) / bits : 2 ** -n / lastBits,
    );
  }

  static direct(size: Accuracy | { readonly bits: number }): BitmapShape {
    const bits = 'bits' in size ? size.bits : directBits(size);
    if (!(bits > 1)) throw usageError('DirectBmp b must be > 1');
    return new BitmapShape(1, bits, bits);
  }

  static multiresolution(size: Accuracy | { readonly components: number; readonly bits: number }): BitmapShape {
    const { components, bits } = 'bits' in size ? size : multiresolutionSize(size);
    if (!(components > 0)) throw usageError('MultiResBmp c must be > 0');
    if (!(bits > 1)) throw usageError('MultiResBmp b must be > 1');
    // The last component could not tell nearly full from full.
    if (2 * bits * (1 - TOO_FULL) < 1) throw usageError('MultiResBmp b is too small');
    if (components + Math.log2(bits) > 64) throw usageError('These MultiResBmp parameters are unsafe with 64 bits');
    // One half of the hash picks the component.
    if (components > 32) throw usageError('These MultiResBmp parameters are unsafe with 32 bits');
    return new BitmapShape(components, bits, 2 * bits);
  }

  /** Stands for a flow, both in a list and in the bitmap. */
  token(high: number, low: number): number {
    const last = this.components - 1;
    const component = Math.min(Math.clz32(high), last);
    const bit = component * this.bits + ((toUnit(low) * (component === last ? this.#lastBits : this.bits)) | 0);
    return (bit << this.spareBits) | (high & ~(-1 << this.spareBits));
  }

  /** The chance that a flow's hash picks this bit. */
  chanceOf(bit: number): number {
    return this.#bitChances[Math.min((bit / this.bits) | 0, this.components - 1)];
  }
}

function multiresolutionSize({ maxFlows, error }: Accuracy): { components: number; bits: number } {
  if (!(error <= 0.25)) throw usageError('MultiResBmp error must be <= 0.25');
  const bits = Math.ceil(0.6367 / error ** 2);
  return { bits, components: Math.max(1, 2 + Math.ceil(Math.log2(maxFlows / (2.6744 * bits)))) };
}

/** The error is greatest at `maxFlows`, where the variance is b(e^load - load - 1). */
function directBits({ maxFlows, error }: Accuracy): number {
  if (!(error < 1)) throw usageError('DirectBmp error must be < 1.0');
  const errorWith = (bits: number): number =>
    Math.sqrt(bits * (Math.expm1(maxFlows / bits) - maxFlows / bits)) / maxFlows;
  // The margins keep clear of overflow, and allow for rounding small counts.
  let bits = Math.ceil(Math.max(64, maxFlows / 1.5));
  while (bits <= MAX_BITS && errorWith(bits) > 0.8 * error) bits = Math.ceil(1.02 * bits);
  return bits;
}
