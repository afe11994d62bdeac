// Parquet's split-block Bloom filter, of 64-bit values that are kept as in words.ts.

/** With 12 bits for each value, about one search in 200 is not ruled out. */
const BITS_A_VALUE = 12;
const BLOCK_WORDS = 8;
const SALTS = Int32Array.of(
  ...[0x47b6137b, 0x44974d91, 0x8824ad5b, 0xa2b7289d, 0x705495c7, 0x2df1424b, 0x9efc4947, 0x5c6bfb31],
);

let room = new BigUint64Array(0);

/** XXH64 of each value's eight bytes. V8 keeps numbers that are cut to 64 bits in registers. */
function hashesOf(values: BigUint64Array): Int32Array {
  if (room.length < values.length) room = new BigUint64Array(values.length);
  const hashes = room;
  for (let n = 0; n < values.length; n++) {
    let hash = BigInt.asUintN(64, values[n] * 0xc2b2ae3d27d4eb4fn);
    hash = BigInt.asUintN(64, BigInt.asUintN(64, (hash << 31n) | (hash >> 33n)) * 0x9e3779b185ebca87n);
    hash = BigInt.asUintN(64, hash ^ 0x27d4eb2f165667cdn);
    hash = BigInt.asUintN(64, (hash << 27n) | (hash >> 37n));
    hash = BigInt.asUintN(64, hash * 0x9e3779b185ebca87n + 0x85ebca77c2b2ae63n);
    hash = BigInt.asUintN(64, (hash ^ (hash >> 33n)) * 0xc2b2ae3d27d4eb4fn);
    hash = BigInt.asUintN(64, (hash ^ (hash >> 29n)) * 0x165667b19e3779f9n);
    hashes[n] = hash ^ (hash >> 32n);
  }
  return new Int32Array(hashes.buffer, 0, 2 * values.length);
}

/** By how many of a bitmap's places the hashes fill, which is good to a few per cent. */
function estimateDistinct(hashes: Int32Array): number {
  const isFilled = new Uint8Array(2 ** Math.ceil(Math.log2(hashes.length)));
  let filled = 0;
  for (let at = 0; at < hashes.length; at += 2) {
    const place = hashes[at] & (isFilled.length - 1);
    filled += 1 - isFilled[place];
    isFilled[place] = 1;
  }
  return -isFilled.length * Math.log(1 - filled / isFilled.length);
}

/** Of one or more values. Its size is a power of two, as DuckDB demands. */
export function bloomOf(words: Int32Array): Uint32Array {
  const hashes = hashesOf(new BigUint64Array(words.buffer, words.byteOffset, words.length / 2));
  const wanted = (estimateDistinct(hashes) * BITS_A_VALUE) / (32 * BLOCK_WORDS);
  const blockBits = Math.max(1, Math.ceil(Math.log2(wanted)));
  const blocks = new Uint32Array(BLOCK_WORDS << blockBits);
  for (let at = 0; at < hashes.length; at += 2) {
    const block = BLOCK_WORDS * (hashes[at + 1] >>> (32 - blockBits));
    for (let n = 0; n < BLOCK_WORDS; n++) blocks[block + n] |= 1 << (Math.imul(hashes[at], SALTS[n]) >>> 27);
  }
  return blocks;
}
