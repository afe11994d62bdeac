// Many binary searches in step with each other: their cache misses overlap, and no branch depends on an address.

export const AT_ONCE = 256;

/** The run that holds each address of the last search. */
export const found = new Int32Array(AT_ONCE);
const highs = new Int32Array(AT_ONCE);
const tops = new Uint32Array(AT_ONCE);
const unsettled = new Int32Array(AT_ONCE);

export function wordAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}

/** Starts each search on the runs that the index gives for its top bits. */
function begin(index: Uint32Array, shift: number, keys: Uint8Array, at: number, stride: number, count: number): void {
  for (let n = 0; n < count; n++) {
    const bucket = (tops[n] = wordAt(keys, at + n * stride)) >>> shift;
    found[n] = index[bucket];
    highs[n] = index[bucket + 1];
    unsettled[n] = n;
  }
}

/** Halves a search's runs. `isBelow` is all ones or zero. Returns `kept`, plus one if the search goes on. */
function narrow(n: number, middle: number, isBelow: number, kept: number): number {
  found[n] = (found[n] & isBelow) | (middle & ~isBelow);
  highs[n] = ((middle - 1) & isBelow) | (highs[n] & ~isBelow);
  unsettled[kept] = n;
  return kept + Number(found[n] < highs[n]);
}

export function searchAllIpv4(
  runs: Uint32Array,
  index: Uint32Array,
  shift: number,
  keys: Uint8Array,
  at: number,
  stride: number,
  count: number,
): void {
  begin(index, shift, keys, at, stride, count);
  for (let left = count, kept = 0; left > 0; left = kept, kept = 0) {
    for (let i = 0; i < left; i++) {
      const n = unsettled[i];
      const middle = (found[n] + highs[n] + 1) >> 1;
      kept = narrow(n, middle, -Number(tops[n] < runs[2 * middle]), kept);
    }
  }
}

export function searchAllIpv6(
  runs: Uint32Array,
  index: Uint32Array,
  shift: number,
  keys: Uint8Array,
  at: number,
  stride: number,
  count: number,
): void {
  begin(index, shift, keys, at, stride, count);
  for (let left = count, kept = 0; left > 0; left = kept, kept = 0) {
    for (let i = 0; i < left; i++) {
      const n = unsettled[i];
      const middle = (found[n] + highs[n] + 1) >> 1;
      let word = 0;
      let own = tops[n];
      while (word < 3 && own === runs[5 * middle + word]) own = wordAt(keys, at + n * stride + 4 * ++word);
      kept = narrow(n, middle, -Number(own < runs[5 * middle + word]), kept);
    }
  }
}
