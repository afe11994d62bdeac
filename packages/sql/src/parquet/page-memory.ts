/** More than most row groups need. */
const SLAB_BYTES = 4 << 20;
const MOST_SPARE = 6;

const spare: Uint8Array[] = [];

/** Makes one array of several. */
export type Join = (parts: readonly Uint8Array[]) => Uint8Array;

/** Holds one row group's pages until they are compressed. V8 collects all its garbage after every 64 MB of new arrays. */
export class PageMemory {
  readonly #slabs: Uint8Array[] = [];
  #used = SLAB_BYTES;

  readonly join: Join = (parts) => {
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    if (length === 0 || length > SLAB_BYTES) return Buffer.concat(parts);
    if (this.#used + length > SLAB_BYTES) {
      this.#slabs.push(spare.pop() ?? new Uint8Array(SLAB_BYTES));
      this.#used = 0;
    }
    const slab = this.#slabs.at(-1)!;
    for (const part of parts) {
      slab.set(part, this.#used);
      this.#used += part.length;
    }
    return slab.subarray(this.#used - length, this.#used);
  };

  /** The pages may be written over from now on. */
  release(): void {
    for (const slab of this.#slabs.splice(0)) if (spare.length < MOST_SPARE) spare.push(slab);
  }
}
