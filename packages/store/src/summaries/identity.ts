import type { Section, Table } from '@coral/table';
import { keyLayout } from '@coral/table/internal';

enum Mix {
  GOLDEN = 0x9e3779b1,
  MURMUR = 0x85ebca6b,
}

/** A row's words: those of its key, and then its times and its counts. */
let words = new Int32Array(64);

/** Adds a 64-bit hash of the first `count` of the words to `sums`. */
function addWords(count: number, sums: Uint32Array): void {
  let high = 0;
  let low = 0;
  // The hash so far is the last word.
  for (let n = 0; n <= count; n++) {
    const word = n < count ? words[n] : high;
    high = Math.imul(high ^ word, Mix.GOLDEN);
    high ^= high >>> 15;
    low = Math.imul((low + word) | 0, Mix.MURMUR);
    low ^= low >>> 13;
  }
  sums[0] += high;
  sums[1] += low;
}

/** Adds a hash of each row to `sums`. A sum does not depend on the rows' order, or on how tables are cut. */
function addRows({ type, rows, other }: Table, sums: Uint32Array): void {
  const { count, keyStride, keys, packets, bytes, times } = rows;
  const { width } = keyLayout(type);
  if (words.length < width + 6) words = new Int32Array(width + 6);
  const view = new DataView(keys.buffer, keys.byteOffset, keys.byteLength);
  for (let row = 0; row < count; row++) {
    const end = row * keyStride + width;
    let at = row * keyStride;
    let n = 0;
    for (; at + 4 <= end; at += 4) words[n++] = view.getInt32(at, true);
    for (; at < end; at++) words[n++] = keys[at];
    if (times) for (let word = 4 * row; word < 4 * row + 4; word++) words[n++] = times[word];
    words[n++] = packets[row];
    words[n++] = bytes[row];
    addWords(n, sums);
  }
  if (!other) return;
  words.set([other.packets, other.bytes]);
  addWords(2, sums);
}

/**
 * What tells one delivery of an interval from another: its time and its rows. It does not depend on the file that it
 * came in, on the look-ups or on `top`, so a replay is known after any of those has changed.
 */
export function identityOf(time: number, duration: number, sections: readonly Section[]): string {
  const sums = new Uint32Array(2);
  for (const { tables } of sections) for (const table of tables) addRows(table, sums);
  return `${time}+${duration}:${Buffer.from(sums.buffer).toString('hex')}`;
}
