import {
  ACTIVE_CODES,
  SECOND_MARK,
  SURVEY_WIDTH,
  type CopiedColumns,
  type CounterCore,
  type CounterStatistics,
} from './counter-core.ts';
import { KeyedRows } from './keyed-rows.ts';
import { mergeSample } from './measures.ts';
import { wordsOf, type TimedArrays } from './row-arrays.ts';

/** A row's values, counted in doubles from the end of its key. TIMES holds four 32-bit words. */
enum Value {
  PACKETS,
  BYTES,
  TIMES,
  GAP = 4,
  PACKETS_BEFORE,
  BYTES_BEFORE,
  /** Only in a paired table: the latest time of either row of the pair, as two words. */
  HEARD,
  PAIR_SEEN,
  IS_SECOND,
}
enum Fate {
  EXPIRED,
  SHOWN,
  HIDDEN,
}
/** Places in a group's survey figures, after EXPIRED and SHOWN. */
enum Figure {
  ALIVE = 2,
  PACKETS,
  BYTES,
  FIRST,
  LATEST = 7,
}
const SUPERSEDED = -1;

type Columns = Pick<TimedArrays, 'packets' | 'bytes' | 'times' | 'columns'> & { readonly keys: Int32Array };

/** Nanoseconds from the time in `words[at]` and the word after it to the given one. */
function since(words: Int32Array, at: number, seconds: number, nanos: number): number {
  return (seconds - (words[at] >>> 0)) * 1e9 + (nanos - words[at + 1]);
}

/** Whether the time in `words[at]` and the word after it comes before the given one. */
function isBefore(words: Int32Array, at: number, seconds: number, nanos: number): boolean {
  return words[at] === (seconds | 0) ? words[at + 1] < nanos : words[at] >>> 0 < seconds >>> 0;
}

function putTime(words: Int32Array, at: number, seconds: number, nanos: number): void {
  words[at] = seconds;
  words[at + 1] = nanos;
}

/** The twin of addon/table/counter_table.cc. */
export class CounterTwin implements CounterCore {
  readonly #rows: KeyedRows;
  readonly #gap: number;
  readonly #factor: number;
  readonly #lasting: boolean;
  readonly #paired: boolean;
  readonly #plan: Uint32Array;
  /** The words from one sample to the next. */
  readonly #stride: number;
  /** Where the plan's values begin among a row's, and where they end. */
  readonly #measures: readonly [from: number, to: number];
  #groups = new Float64Array(0);

  constructor(
    keyBytes: number,
    gap: number,
    factor: number,
    paired: boolean,
    plan: Uint32Array,
    wordsAfterKey: number,
  ) {
    this.#lasting = gap >= 0;
    this.#paired = paired && this.#lasting;
    const values = this.#paired ? Value.IS_SECOND + 1 : this.#lasting ? Value.HEARD : Value.GAP;
    this.#measures = [values, values + plan.length / 5];
    this.#rows = new KeyedRows(keyBytes, 2 * this.#measures[1]);
    this.#plan = plan;
    this.#stride = keyBytes / 4 + wordsAfterKey;
    this.#gap = gap;
    this.#factor = factor;
  }

  add(samples: Uint32Array, count: number): void {
    const stride = this.#stride;
    const words = wordsOf(samples);
    if (this.#paired) return this.#addPaired(words, 2 * count);
    this.#rows.check(words, count * stride);
    for (let from = 0; from < count; from += KeyedRows.STEP) {
      const step = Math.min(KeyedRows.STEP, count - from);
      this.#rows.prepare(words, from * stride, stride, step);
      this.#addToRows(words, from * stride, step);
    }
    for (let at = 0; at < count * stride;) at = this.#addToGroup(words, at, count * stride);
  }

  #addToRows(samples: Int32Array, at: number, count: number): void {
    const rows = this.#rows;
    const { keyWords, rowWords, words, doubles } = rows;
    const lasting = this.#lasting;
    const stride = this.#stride;
    const hasPlan = this.#plan.length > 0;
    for (let i = 0; i < count; i++, at += stride) {
      const bytes = samples[at + keyWords] >>> 0;
      const seconds = samples[at + keyWords + 1] >>> 0;
      const nanos = samples[at + keyWords + 2];
      const row = rows.find(samples, at, i);
      if (row >= 0) {
        const values = (row * rowWords + keyWords) >>> 1;
        const times = 2 * (values + Value.TIMES);
        const idle = since(words, times + 2, seconds, nanos);
        if (!lasting || idle <= doubles[values + Value.GAP] * this.#factor) {
          if (lasting && idle > doubles[values + Value.GAP]) doubles[values + Value.GAP] = idle;
          doubles[values + Value.PACKETS]++;
          doubles[values + Value.BYTES] += bytes;
          if (hasPlan) this.#measure(samples, at, values, false);
          if (idle < 0 && since(words, times, seconds, nanos) >= 0) continue;
          const moved = idle < 0 ? times : times + 2;
          words[moved] = seconds;
          words[moved + 1] = nanos;
          continue;
        }
        doubles[values + Value.GAP] = SUPERSEDED;
      }
      const values = (rows.append(samples, at, i) * rowWords + keyWords) >>> 1;
      const times = 2 * (values + Value.TIMES);
      doubles[values + Value.PACKETS] = 1;
      doubles[values + Value.BYTES] = bytes;
      if (hasPlan) this.#measure(samples, at, values, true);
      words[times] = words[times + 2] = seconds;
      words[times + 1] = words[times + 3] = nanos;
      if (lasting) {
        doubles[values + Value.GAP] = this.#gap;
        doubles[values + Value.PACKETS_BEFORE] = doubles[values + Value.BYTES_BEFORE] = 0;
      }
    }
  }

  #measure(samples: Int32Array, at: number, values: number, isNewRow: boolean): void {
    const { keyWords, doubles } = this.#rows;
    const from = values + this.#measures[0];
    if (isNewRow) for (let n = from; n < values + this.#measures[1]; n++) doubles[n] = NaN;
    mergeSample(this.#plan, samples, at + keyWords, doubles, from);
  }

  /** The samples at even places have the key of the next one's partner. */
  #addPaired(samples: Int32Array, count: number): void {
    const rows = this.#rows;
    const { keyWords } = rows;
    const stride = this.#stride;
    rows.check(samples, count * stride);
    for (let from = 0; from < count; from += KeyedRows.STEP) {
      const step = Math.min(KeyedRows.STEP, count - from);
      rows.prepare(samples, from * stride, stride, step);
      for (let i = 1, at = (from + 1) * stride; i < step; i += 2, at += 2 * stride) {
        const seconds = samples[at + keyWords + 1] >>> 0;
        const nanos = samples[at + keyWords + 2];
        const partner = this.#hear(rows.find(samples, at - stride, i - 1), seconds, nanos);
        let values = this.#hear(rows.find(samples, at, i), seconds, nanos);
        if (values < 0) values = this.#beginPaired(rows.append(samples, at, i), partner, seconds, nanos);
        const { words, doubles } = rows;
        const times = 2 * (values + Value.TIMES);
        this.#measure(samples, at, values, doubles[values + Value.PACKETS] === 0);
        doubles[values + Value.PACKETS]++;
        doubles[values + Value.BYTES] += samples[at + keyWords] >>> 0;
        if (since(words, times, seconds, nanos) < 0) putTime(words, times, seconds, nanos);
        if (since(words, times + 2, seconds, nanos) > 0) putTime(words, times + 2, seconds, nanos);
        this.#addToGroup(samples, at, at + stride);
      }
    }
  }

  /** Tells a row that its pair had a sample. Returns where its values are, or -1 if there is none or it has expired. */
  #hear(row: number, seconds: number, nanos: number): number {
    if (row < 0) return -1;
    const { keyWords, rowWords, words, doubles } = this.#rows;
    const values = (row * rowWords + keyWords) >>> 1;
    const idle = this.#idle(row, seconds, nanos);
    if (idle === Infinity) {
      doubles[values + Value.GAP] = SUPERSEDED;
      return -1;
    }
    if (idle > doubles[values + Value.GAP]) doubles[values + Value.GAP] = idle;
    if (idle > 0) putTime(words, 2 * (values + Value.HEARD), seconds, nanos);
    doubles[values + Value.PAIR_SEEN] = 1;
    return values;
  }

  #beginPaired(row: number, partner: number, seconds: number, nanos: number): number {
    const { keyWords, rowWords, words, doubles } = this.#rows;
    const values = (row * rowWords + keyWords) >>> 1;
    const heard = 2 * (values + Value.HEARD);
    doubles.fill(0, values, values + Value.IS_SECOND);
    putTime(words, 2 * (values + Value.TIMES), seconds, nanos);
    putTime(words, 2 * (values + Value.TIMES) + 2, seconds, nanos);
    if (partner < 0) putTime(words, heard, seconds, nanos);
    else putTime(words, heard, words[2 * (partner + Value.HEARD)], words[2 * (partner + Value.HEARD) + 1]);
    doubles[values + Value.GAP] = partner < 0 ? this.#gap : doubles[partner + Value.GAP];
    doubles[values + Value.PAIR_SEEN] = 1;
    doubles[values + Value.IS_SECOND] = Number(partner >= 0);
    return values;
  }

  /** Adds the samples that are of the first one's group, and returns where those of another begin. */
  #addToGroup(samples: Int32Array, from: number, end: number): number {
    const { keyWords } = this.#rows;
    const stride = this.#stride;
    const number = samples[from + keyWords - 1] >>> 16;
    let at = from + keyWords;
    // Places in `samples`, of the first and the latest time.
    let first = at + 1;
    let latest = first;
    let bytes = 0;
    for (; at < end && samples[at - 1] >>> 16 === number; at += stride) {
      bytes += samples[at] >>> 0;
      if (!isBefore(samples, at + 1, samples[latest], samples[latest + 1])) latest = at + 1;
      else if (isBefore(samples, at + 1, samples[first], samples[first + 1])) first = at + 1;
    }

    const figures = this.#figuresOf(number);
    const place = number * SURVEY_WIDTH;
    const isFresh = figures[place + Figure.PACKETS] === 0;
    figures[place + Figure.PACKETS] += (at - from - keyWords) / stride;
    figures[place + Figure.BYTES] += bytes;
    if (isFresh || isBefore(samples, first, figures[place + Figure.FIRST], figures[place + Figure.FIRST + 1])) {
      figures[place + Figure.FIRST] = samples[first] >>> 0;
      figures[place + Figure.FIRST + 1] = samples[first + 1];
    }
    if (!isBefore(samples, latest, figures[place + Figure.LATEST], figures[place + Figure.LATEST + 1])) {
      figures[place + Figure.LATEST] = samples[latest] >>> 0;
      figures[place + Figure.LATEST + 1] = samples[latest + 1];
    }
    return at - keyWords;
  }

  #figuresOf(group: number): Float64Array {
    const old = this.#groups;
    if (group * SURVEY_WIDTH < old.length) return old;
    this.#groups = new Float64Array(Math.max((group + 1) * SURVEY_WIDTH, 2 * old.length));
    this.#groups.set(old);
    return this.#groups;
  }

  endPeriod(
    seconds: number,
    nanos: number,
    expireAll: boolean,
    active: number,
    periodCounts: boolean,
    allocate: (count: number) => TimedArrays,
  ): Float64Array {
    const { keyWords, rowWords, words, size } = this.#rows;
    this.#rows.check(words, 0);
    const fates = this.#lasting && !expireAll ? this.#fates(seconds, nanos, active) : new Uint8Array(size);
    const survey = this.#groups.slice();
    for (let row = 0; row < size; row++) {
      const group = (words[row * rowWords + keyWords - 1] >>> 16) * SURVEY_WIDTH;
      if (fates[row] !== Fate.HIDDEN) survey[group + fates[row]]++;
      if (fates[row] !== Fate.EXPIRED) survey[group + Figure.ALIVE]++;
    }
    const next = new Uint32Array((2 * survey.length) / SURVEY_WIDTH);
    let total = 0;
    for (let place = 0; place < next.length; place++) {
      next[place] = total;
      total += survey[(place >> 1) * SURVEY_WIDTH + (place & 1)];
    }
    const rows = allocate(total);
    rows.flows.fill(1, 0, total);
    this.#report(fates, next, this.#lasting && periodCounts, rows);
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
    const [keys, packets, bytes, times, idle, measured] = out;
    if (from + count > this.#rows.size) throw new RangeError('no such rows');
    const columns = { keys: wordsOf(keys), packets, bytes, times, columns: measured };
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
    const latest = this.#paired ? 2 * (values + Value.HEARD) : 2 * (values + Value.TIMES) + 2;
    const idle = since(words, latest, seconds, nanos);
    if (!this.#lasting) return idle;
    return doubles[values + Value.GAP] === SUPERSEDED || idle > doubles[values + Value.GAP] * this.#factor
      ? Infinity
      : idle;
  }

  #fates(seconds: number, nanos: number, active: number): Uint8Array {
    const { keyWords, rowWords, doubles, size } = this.#rows;
    const fates = new Uint8Array(size);
    for (let row = 0; row < size; row++) {
      if (this.#idle(row, seconds, nanos) === Infinity) continue;
      const values = (row * rowWords + keyWords) >>> 1;
      const seen = this.#paired
        ? doubles[values + Value.PAIR_SEEN] === 1
        : doubles[values + Value.PACKETS] > doubles[values + Value.PACKETS_BEFORE];
      fates[row] = active === ACTIVE_CODES.all || (active === ACTIVE_CODES.seen && seen) ? Fate.SHOWN : Fate.HIDDEN;
    }
    return fates;
  }

  #report(fates: Uint8Array, next: Uint32Array, subtract: boolean, out: TimedArrays): void {
    const { keyWords, rowWords, words, size } = this.#rows;
    const columns = { ...out, keys: wordsOf(out.keys) };
    for (let row = 0; row < size; row++) {
      if (fates[row] === Fate.HIDDEN) continue;
      this.#write(row, subtract, columns, next[2 * (words[row * rowWords + keyWords - 1] >>> 16) + fates[row]]++);
    }
  }

  #write(row: number, subtract: boolean, { keys, packets, bytes, times, columns }: Columns, to: number): void {
    const { keyWords, rowWords, words, doubles } = this.#rows;
    const from = row * rowWords;
    const values = (from + keyWords) >>> 1;
    for (let word = 0; word < keyWords; word++) keys[to * keyWords + word] = words[from + word];
    packets[to] = doubles[values + Value.PACKETS] - (subtract ? doubles[values + Value.PACKETS_BEFORE] : 0);
    bytes[to] = doubles[values + Value.BYTES] - (subtract ? doubles[values + Value.BYTES_BEFORE] : 0);
    for (let word = 0; word < 4; word++) times[4 * to + word] = words[2 * (values + Value.TIMES) + word];
    if (this.#paired && doubles[values + Value.IS_SECOND] === 1) times[4 * to + 1] += SECOND_MARK;
    for (let n = 0; columns && n < columns.length; n++) columns[n].values[to] = doubles[values + this.#measures[0] + n];
  }

  #keepSurvivors(fates: Uint8Array): void {
    // Of the fates, only EXPIRED is zero.
    this.#rows.retain(fates);
    const { keyWords, rowWords, doubles, size } = this.#rows;
    for (let row = 0; row < size; row++) {
      const values = (row * rowWords + keyWords) >>> 1;
      doubles[values + Value.PACKETS_BEFORE] = doubles[values + Value.PACKETS];
      doubles[values + Value.BYTES_BEFORE] = doubles[values + Value.BYTES];
      if (this.#paired) doubles[values + Value.PAIR_SEEN] = 0;
    }
  }

  statistics(): CounterStatistics {
    return { rows: this.#rows.size, slots: this.#rows.slots, lost: 0 };
  }

  close(): void {
    this.#rows.close();
  }
}
