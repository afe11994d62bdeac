import {
  ACTIVE_CODES,
  SURVEY_WIDTH,
  type CopiedColumns,
  type CounterCore,
  type CounterStatistics,
} from './counter-core.ts';
import { KeyedRows } from './keyed-rows.ts';
import { wordsOf, type TimedRows } from './rows.ts';

// A row's values, counted in doubles from the end of its key. TIMES holds four 32-bit words.
const [PACKETS, BYTES, TIMES, GAP, PACKETS_BEFORE, BYTES_BEFORE] = [0, 1, 2, 4, 5, 6];
const [EXPIRED, SHOWN, HIDDEN] = [0, 1, 2];
// Places in a group's survey figures, after EXPIRED and SHOWN.
const [ALIVE, GROUP_PACKETS, GROUP_BYTES, GROUP_FIRST, GROUP_LATEST] = [2, 3, 4, 5, 7];
const SUPERSEDED = -1;

type Columns = Pick<TimedRows, 'packets' | 'bytes' | 'times'> & { readonly keys: Int32Array };

/** Nanoseconds from the time in `words[at]` and the word after it to the given one. */
function since(words: Int32Array, at: number, seconds: number, nanos: number): number {
  return (seconds - (words[at] >>> 0)) * 1e9 + (nanos - words[at + 1]);
}

/** The twin of addon/counter_table.cc. */
export class CounterTwin implements CounterCore {
  readonly #rows: KeyedRows;
  readonly #gap: number;
  readonly #factor: number;
  readonly #lasting: boolean;
  #groups = new Float64Array(0);

  constructor(keyBytes: number, gap: number, factor: number) {
    this.#lasting = gap >= 0;
    this.#rows = new KeyedRows(keyBytes, 2 * (this.#lasting ? BYTES_BEFORE + 1 : GAP));
    this.#gap = gap;
    this.#factor = factor;
  }

  add(samples: Uint32Array, count: number): void {
    const stride = this.#rows.keyWords + 3;
    const words = wordsOf(samples);
    this.#rows.check(words, count * stride);
    for (let from = 0; from < count; from += KeyedRows.STEP) {
      const step = Math.min(KeyedRows.STEP, count - from);
      this.#rows.prepare(words, from * stride, stride, step);
      this.#addToRows(words, from * stride, step);
      this.#addToGroups(words, from * stride, step);
    }
  }

  #addToRows(samples: Int32Array, at: number, count: number): void {
    const rows = this.#rows;
    const { keyWords, rowWords, words, doubles } = rows;
    const lasting = this.#lasting;
    for (let i = 0; i < count; i++, at += keyWords + 3) {
      const bytes = samples[at + keyWords] >>> 0;
      const seconds = samples[at + keyWords + 1] >>> 0;
      const nanos = samples[at + keyWords + 2];
      const row = rows.find(samples, at, i);
      if (row >= 0) {
        const values = (row * rowWords + keyWords) >>> 1;
        const times = 2 * (values + TIMES);
        const idle = since(words, times + 2, seconds, nanos);
        if (!lasting || idle <= doubles[values + GAP] * this.#factor) {
          if (lasting && idle > doubles[values + GAP]) doubles[values + GAP] = idle;
          doubles[values + PACKETS]++;
          doubles[values + BYTES] += bytes;
          if (idle < 0 && since(words, times, seconds, nanos) >= 0) continue;
          const moved = idle < 0 ? times : times + 2;
          words[moved] = seconds;
          words[moved + 1] = nanos;
          continue;
        }
        doubles[values + GAP] = SUPERSEDED;
      }
      const values = (rows.append(samples, at, i) * rowWords + keyWords) >>> 1;
      const times = 2 * (values + TIMES);
      doubles[values + PACKETS] = 1;
      doubles[values + BYTES] = bytes;
      words[times] = words[times + 2] = seconds;
      words[times + 1] = words[times + 3] = nanos;
      if (lasting) {
        doubles[values + GAP] = this.#gap;
        doubles[values + PACKETS_BEFORE] = doubles[values + BYTES_BEFORE] = 0;
      }
    }
  }

  #addToGroups(samples: Int32Array, at: number, count: number): void {
    const { keyWords } = this.#rows;
    let groups = this.#groups;
    for (let i = 0; i < count; i++, at += keyWords + 3) {
      const group = (samples[at + keyWords - 1] >>> 16) * SURVEY_WIDTH;
      if (group >= groups.length) {
        groups = new Float64Array(Math.max(group + SURVEY_WIDTH, 2 * groups.length));
        groups.set(this.#groups);
        this.#groups = groups;
      }
      const seconds = samples[at + keyWords + 1] >>> 0;
      const nanos = samples[at + keyWords + 2];
      const first = group + GROUP_FIRST;
      const latest = group + GROUP_LATEST;
      const fresh = groups[group + GROUP_PACKETS]++ === 0;
      groups[group + GROUP_BYTES] += samples[at + keyWords] >>> 0;
      if (fresh || (seconds <= groups[first] && (seconds < groups[first] || nanos < groups[first + 1]))) {
        groups[first] = seconds;
        groups[first + 1] = nanos;
      }
      if (seconds > groups[latest] || (seconds === groups[latest] && nanos > groups[latest + 1])) {
        groups[latest] = seconds;
        groups[latest + 1] = nanos;
      }
    }
  }

  endPeriod(
    seconds: number,
    nanos: number,
    expireAll: boolean,
    active: number,
    periodCounts: boolean,
    allocate: (count: number) => TimedRows,
  ): Float64Array {
    const { keyWords, rowWords, words, size } = this.#rows;
    this.#rows.check(words, 0);
    const fates = this.#lasting && !expireAll ? this.#fates(seconds, nanos, active) : new Uint8Array(size);
    const survey = this.#groups.slice();
    for (let row = 0; row < size; row++) {
      const group = (words[row * rowWords + keyWords - 1] >>> 16) * SURVEY_WIDTH;
      if (fates[row] !== HIDDEN) survey[group + fates[row]]++;
      if (fates[row] !== EXPIRED) survey[group + ALIVE]++;
    }
    const next = new Uint32Array((2 * survey.length) / SURVEY_WIDTH);
    let total = 0;
    for (let place = 0; place < next.length; place++) {
      next[place] = total;
      total += survey[(place >> 1) * SURVEY_WIDTH + (place & 1)];
    }
    this.#report(fates, next, this.#lasting && periodCounts, allocate(total));
    this.#keepSurvivors(fates);
    this.#groups.fill(0);
    return survey;
  }

  copy(
    seconds: number,
    nanos: number,
    periodCounts: boolean,
    from: number,
    count: number,
    ...out: CopiedColumns
  ): void {
    const [keys, packets, bytes, times, idle] = out;
    if (from + count > this.#rows.size) throw new RangeError('no such rows');
    const columns = { keys: wordsOf(keys), packets, bytes, times };
    for (let at = 0; at < count; at++) {
      this.#write(from + at, this.#lasting && periodCounts, columns, at);
      idle[at] = this.#idle(from + at, seconds, nanos);
    }
  }

  retain(keep: Uint8Array): void {
    this.#rows.check(keep, this.#rows.size);
    this.#rows.retain(keep);
  }

  #idle(row: number, seconds: number, nanos: number): number {
    const { keyWords, rowWords, words, doubles } = this.#rows;
    const values = (row * rowWords + keyWords) >>> 1;
    const idle = since(words, 2 * (values + TIMES) + 2, seconds, nanos);
    if (!this.#lasting) return idle;
    return doubles[values + GAP] === SUPERSEDED || idle > doubles[values + GAP] * this.#factor ? Infinity : idle;
  }

  #fates(seconds: number, nanos: number, active: number): Uint8Array {
    const { keyWords, rowWords, doubles, size } = this.#rows;
    const fates = new Uint8Array(size);
    for (let row = 0; row < size; row++) {
      if (this.#idle(row, seconds, nanos) === Infinity) continue;
      const values = (row * rowWords + keyWords) >>> 1;
      const seen = doubles[values + PACKETS] > doubles[values + PACKETS_BEFORE];
      fates[row] = active === ACTIVE_CODES.all || (active === ACTIVE_CODES.seen && seen) ? SHOWN : HIDDEN;
    }
    return fates;
  }

  #report(fates: Uint8Array, next: Uint32Array, subtract: boolean, out: TimedRows): void {
    const { keyWords, rowWords, words, size } = this.#rows;
    const columns = { keys: wordsOf(out.keys), packets: out.packets, bytes: out.bytes, times: out.times };
    for (let row = 0; row < size; row++) {
      if (fates[row] === HIDDEN) continue;
      this.#write(row, subtract, columns, next[2 * (words[row * rowWords + keyWords - 1] >>> 16) + fates[row]]++);
    }
  }

  #write(row: number, subtract: boolean, { keys, packets, bytes, times }: Columns, to: number): void {
    const { keyWords, rowWords, words, doubles } = this.#rows;
    const from = row * rowWords;
    const values = (from + keyWords) >>> 1;
    for (let word = 0; word < keyWords; word++) keys[to * keyWords + word] = words[from + word];
    packets[to] = doubles[values + PACKETS] - (subtract ? doubles[values + PACKETS_BEFORE] : 0);
    bytes[to] = doubles[values + BYTES] - (subtract ? doubles[values + BYTES_BEFORE] : 0);
    for (let word = 0; word < 4; word++) times[4 * to + word] = words[2 * (values + TIMES) + word];
  }

  #keepSurvivors(fates: Uint8Array): void {
    // Of the fates, only EXPIRED is zero.
    this.#rows.retain(fates);
    const { keyWords, rowWords, doubles, size } = this.#rows;
    for (let row = 0; row < size; row++) {
      const values = (row * rowWords + keyWords) >>> 1;
      doubles[values + PACKETS_BEFORE] = doubles[values + PACKETS];
      doubles[values + BYTES_BEFORE] = doubles[values + BYTES];
    }
  }

  statistics(): CounterStatistics {
    return { rows: this.#rows.size, slots: this.#rows.slots, lost: 0 };
  }

  close(): void {
    this.#rows.close();
  }
}
