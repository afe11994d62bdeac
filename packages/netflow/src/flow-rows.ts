import { makeTime, type Time } from '@coral/base';
import { allocateRows, sliceRows, type TimedRows } from '@coral/native';
import { IPV6_TUPLE_TABLE, mergeTables, TUPLE_TABLE, type FamilyTotals, type Table } from '@coral/t2';
import type { FlowRecord } from './record.ts';

const [FIRST_CHUNK, LARGEST_CHUNK] = [16, 1 << 16];
const NO_ROWS = allocateRows(0, 0);

/** One exporter's records of one family in one interval. They are only listed as they come, and merged at the end. */
export class FlowRows {
  packets = 0;
  bytes = 0;
  count = 0;
  readonly #family: 4 | 6;
  readonly #addressWords: number;
  readonly #full: TimedRows[] = [];
  #chunk = NO_ROWS;
  #keys: Int32Array = new Int32Array(0);
  #used = 0;

  constructor(family: 4 | 6) {
    this.#family = family;
    this.#addressWords = family === 4 ? 2 : 8;
  }

  add(record: FlowRecord, packets: number, bytes: number): void {
    if (this.#used === this.#chunk.count) this.#grow();
    const { words, sport, dport } = record;
    const chunk = this.#chunk;
    const keys = this.#keys;
    const row = this.#used++;
    let at = row * (this.#addressWords + 2);
    for (let n = 0; n < this.#addressWords; n++) keys[at++] = words[n];
    // Keys hold bytes in network order, written here as little-endian words.
    keys[at] = record.protocol | (record.ok << 8) | ((sport & 0xff00) << 8) | (sport << 24);
    keys[at + 1] = (dport >> 8) | ((dport & 0xff) << 8);
    chunk.packets[row] = packets;
    chunk.bytes[row] = bytes;
    chunk.flows[row] = 1;
    setTime(chunk.times, 4 * row, record.first, record.firstNanos);
    setTime(chunk.times, 4 * row + 2, record.last, record.lastNanos);
    this.packets += packets;
    this.bytes += bytes;
    this.count++;
  }

  /** A row for each key, whose `flows` is its number of records. */
  finish(): { table: Table; totals: FamilyTotals } {
    const type = this.#family === 4 ? TUPLE_TABLE : IPV6_TUPLE_TABLE;
    const chunks = [...this.#full, sliceRows(this.#chunk, 0, this.#used)];
    const table = mergeTables(chunks.map((rows) => ({ type, state: 'expired', rows })));
    const times = table.rows.times!;
    const totals = { packets: this.packets, bytes: this.bytes, flows: this.count };
    return { table, totals: { ...totals, first: extreme(times, 0, -1), latest: extreme(times, 2, 1) } };
  }

  #grow(): void {
    if (this.#used > 0) this.#full.push(this.#chunk);
    const size = Math.min(LARGEST_CHUNK, Math.max(FIRST_CHUNK, this.count));
    this.#chunk = allocateRows(size, 4 * (this.#addressWords + 2));
    const { buffer, byteOffset, length } = this.#chunk.keys;
    this.#keys = new Int32Array(buffer, byteOffset, length / 4);
    this.#used = 0;
  }
}

function setTime(times: Uint32Array, at: number, millis: number, nanos: number): void {
  const seconds = Math.floor(millis / 1000);
  times[at] = seconds;
  times[at + 1] = (millis - 1000 * seconds) * 1e6 + nanos;
}

/** The greatest (`sign` 1) or least (-1) of a column of times, or 0 if there are none. */
function extreme(times: Uint32Array, column: number, sign: number): Time {
  let best = column;
  for (let at = column + 4; at < times.length; at += 4) {
    if (sign * (times[at] - times[best] || times[at + 1] - times[best + 1]) > 0) best = at;
  }
  return times.length > 0 ? makeTime(times[best], times[best + 1]) : 0n;
}
