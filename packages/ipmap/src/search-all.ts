// Many binary searches in step with each other: their cache misses overlap, and no branch depends on an address.

export const AT_ONCE = 256;

/** The run that holds each address of the last search. */
export const found = new Int32Array(AT_ONCE);
const highs = new Int32Array(AT_ONCE);
const tops = new Uint32Array(AT_ONCE);
const unsettled = new Int32Array(AT_ONCE + 1);

export function wordAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}

/** JavaScript has no prefetch, but loads in a short loop overlap just as well. */
function touch(words: Uint32Array, places: Int32Array, count: number, width: number): void {
  let touched = 0;
  for (let n = 0; n + 3 < count; n += 4) {
    touched ^= words[places[n] * width] ^ words[places[n + 1] * width];
    touched ^= words[places[n + 2] * width] ^ words[places[n + 3] * width];
  }
  // Kept, so that the loads are not compiled away.
  unsettled[AT_ONCE] = touched;
}

/** Starts each search on the runs that the index gives for its top bits. Returns how many have more than one. */
function begin(index: Uint32Array, shift: number, keys: Uint8Array, at: number, stride: number, count: number): number {
  for (let n = 0; n < count; n++) found[n] = (tops[n] = wordAt(keys, at + n * stride)) >>> shift;
  touch(index, found, count, 1);
  let left = 0;
  for (let n = 0; n < count; n++) {
    highs[n] = index[found[n] + 1];
    found[n] = index[found[n]];
    unsettled[left] = n;
    left += Number(found[n] < highs[n]);
  }
  return left;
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
  const open = begin(index, shift, keys, at, stride, count);
  touch(runs, found, count, 2);
  for (let left = open, kept = 0; left > 0; left = kept, kept = 0) {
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
  const open = begin(index, shift, keys, at, stride, count);
  touch(runs, found, count, 5);
  for (let left = open, kept = 0; left > 0; left = kept, kept = 0) {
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
