import type { Section, Table } from '@coral/table';
import { keyLayout } from '@coral/table/internal';

const [GOLDEN, MURMUR] = [0x9e3779b1, 0x85ebca6b];

/** Adds a 64-bit hash of each row to `sums`. A sum does not depend on the rows' order, or on how tables are cut. */
function addRows({ type, rows, other }: Table, sums: Uint32Array): void {
  const { count, keyStride, keys, packets, bytes, times } = rows;
  const { width } = keyLayout(type);
  let [high, low] = [0, 0];
  const mix = (word: number): void => {
    high = Math.imul(high ^ word, GOLDEN);
    high ^= high >>> 15;
    low = Math.imul(low + word, MURMUR);
    low ^= low >>> 13;
  };
  const finishRow = (rowPackets: number, rowBytes: number): void => {
    mix(rowPackets | 0);
    mix(rowBytes | 0);
    mix(high);
    sums[0] += high;
    sums[1] += low;
    high = low = 0;
  };
  const view = new DataView(keys.buffer, keys.byteOffset, keys.byteLength);
  for (let row = 0; row < count; row++) {
    const end = row * keyStride + width;
    let at = row * keyStride;
    for (; at + 4 <= end; at += 4) mix(view.getInt32(at, true));
    for (; at < end; at++) mix(keys[at]);
    if (times) for (let word = 4 * row; word < 4 * row + 4; word++) mix(times[word] | 0);
    finishRow(packets[row], bytes[row]);
  }
  if (other) finishRow(other.packets, other.bytes);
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
