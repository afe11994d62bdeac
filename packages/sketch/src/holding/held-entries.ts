import { KeyedRows, nthSmallest, wordsOf, type AggregatesPlan } from '@coral/native/internal';
import type { Rows } from '@coral/table';
import { allocateRows } from '@coral/table/internal';
import { BitmapPool, DEFAULT_LIST_LENGTH } from '../distinct/bitmap-pool.ts';
import type { FlowCounting, FlowMarks } from '../distinct/flow-marks.ts';
import { Random } from '../random.ts';

export interface Sampling {
  /** The chance that a packet makes an entry for its key. */
  readonly packetRate?: number;
  /** The share of flows that make one. With neither rate, every key gets an entry. */
  readonly flowRate?: number;
  /** Keys that come when the table has this many entries get none, unless it is adaptive. */
  readonly maxEntries?: number;
  /** A full table drops its least entries and lowers the rates. With neither rate given, both start at 1. */
  readonly adaptive?: boolean;
  /** The share of the entries that an adaptive table drops at least, up to 0.75. The default is a half. */
  readonly turnover?: number;
}

type SamplingPlan = AggregatesPlan['sampling'];

/** Fills in the defaults. `room` is the most entries that an adaptive table keeps when it is full. */
export function planSampling(sampling: Sampling): SamplingPlan {
  const { packetRate, flowRate, maxEntries = Infinity, adaptive = false, turnover = 0.5 } = sampling;
  if (!(maxEntries >= 1 && turnover > 0)) throw new RangeError('expected at least one entry, and some turnover');
  const unnamed = packetRate === undefined && flowRate === undefined ? 1 : 0;
  const room = maxEntries * (1 - Math.min(turnover, 0.75));
  return { packetRate: packetRate ?? unnamed, flowRate: flowRate ?? unnamed, maxEntries, adaptive, room };
}

/** An entry's values, counted in doubles from the end of its key. A bitmap's head follows them. */
enum Value {
  PACKETS,
  BYTES,
  FLOWS,
  BORN,
  HEAD,
}

/** A rate is lowered until an entry as big as the least that was kept for its size would be sampled this often. */
const SAMPLES_PER_KEPT = 2;
/** It is also halved where the table filled in fewer packets than this for each entry, as in a flood. */
const LEAST_PACKETS_PER_ENTRY = 16;

/** Sample and hold, on many packets at a time: once a key has an entry, all its packets are counted. */
export class HeldEntries {
  packetRate = 0;
  flowRate = 0;
  readonly #rows: KeyedRows;
  readonly #pool: BitmapPool | undefined;
  readonly #sampling: SamplingPlan;
  readonly #random: Random;
  #gap = 0;
  #packets = 0;
  #packetsAtUpdate = 0;
  #scores = new Float64Array(0);

  constructor(keyBytes: number, counting: FlowCounting, sampling: SamplingPlan, seed: number) {
    if ('bitmap' in counting) this.#pool = new BitmapPool(counting.bitmap, counting.listLength ?? DEFAULT_LIST_LENGTH);
    this.#rows = new KeyedRows(keyBytes, 2 * Value.HEAD + (this.#pool?.headWords ?? 0));
    this.#sampling = sampling;
    this.#random = new Random(seed);
    this.clear();
  }

  get size(): number {
    return this.#rows.size;
  }

  /** The memory that the entries, their index and their bitmaps take. */
  get bytes(): number {
    return this.#rows.bytes + (this.#pool?.bytes ?? 0);
  }

  /** `keys` are packed, one for each marked packet. */
  add(keys: Int32Array, marks: FlowMarks): void {
    const rows = this.#rows;
    for (let from = 0; from < marks.count;) {
      const step = Math.min(KeyedRows.STEP, marks.count - from);
      rows.prepare(keys, from * rows.keyWords, rows.keyWords, step);
      const done = this.#count(keys, marks, from, step);
      from += done;
      this.#packets += done;
      if (done < step) this.#adapt();
    }
  }

  /** Flows are Infinity where their counter overflowed. */
  toRows(): Rows {
    const { keyWords, rowWords, words, doubles, size } = this.#rows;
    const out = allocateRows(size, 4 * keyWords);
    const keys = wordsOf(out.keys);
    for (let row = 0; row < size; row++) {
      for (let word = 0; word < keyWords; word++) keys[row * keyWords + word] = words[row * rowWords + word];
      const values = (row * rowWords + keyWords) >>> 1;
      out.packets[row] = doubles[values + Value.PACKETS];
      out.bytes[row] = doubles[values + Value.BYTES];
      out.flows[row] = Math.round(doubles[values + Value.FLOWS]);
    }
    return { ...out, times: undefined };
  }

  /** Empties the table, and puts the rates back to where they began. */
  clear(): void {
    this.packetRate = this.#sampling.packetRate;
    this.flowRate = this.#sampling.flowRate;
    this.#gap = this.#random.gap(this.packetRate);
    this.#packets = this.#packetsAtUpdate = 0;
    this.#rows.reindex(0);
    this.#pool?.clear();
  }

  /** Returns how many packets it took: it stops at one for which an adaptive table must make room. */
  #count(keys: Int32Array, { bytes, ranks, tokens, weights }: FlowMarks, from: number, step: number): number {
    const rows = this.#rows;
    const pool = this.#pool;
    const { keyWords, rowWords, words, doubles } = rows;
    const rankLimit = Math.ceil(this.flowRate * 2 ** 30) | 0;
    for (let i = 0, packet = from; i < step; i++, packet++) {
      let row = rows.find(keys, packet * keyWords, i);
      if (row < 0) {
        if (ranks[packet] >= rankLimit) {
          if (this.#gap-- > 0) continue;
          this.#gap = this.#random.gap(this.packetRate);
        }
        if (rows.size >= this.#sampling.maxEntries) {
          if (!this.#sampling.adaptive) continue;
          return i;
        }
        row = rows.append(keys, packet * keyWords, i);
        for (let word = keyWords; word < rowWords; word++) words[row * rowWords + word] = 0;
        doubles[((row * rowWords + keyWords) >>> 1) + Value.BORN] = this.#packets + i;
      }
      const values = (row * rowWords + keyWords) >>> 1;
      doubles[values + Value.PACKETS]++;
      doubles[values + Value.BYTES] += bytes[packet];
      doubles[values + Value.FLOWS] += pool
        ? pool.add(words, 2 * (values + Value.HEAD), tokens[packet])
        : weights[packet];
    }
    return step;
  }

  /** Keeps the entries that are greatest, and those that grow fastest: a late starter could not catch up otherwise. */
  #adapt(): void {
    const { keyWords, rowWords, words, size } = this.#rows;
    const { room } = this.#sampling;
    const marks = new Uint8Array(size);
    const leastPackets = this.#markGreatest(marks, Value.PACKETS, false, room / 5);
    const leastFlows = this.#markGreatest(marks, Value.FLOWS, false, room / 5);
    this.#markGreatest(marks, Value.BYTES, false, room / 5);
    this.#markGreatest(marks, Value.PACKETS, true, room / 5);
    this.#markGreatest(marks, Value.FLOWS, true, room / 5);
    for (let row = 0; row < size; row++) {
      if (marks[row] === 0) this.#pool?.release(words, row * rowWords + keyWords + 2 * Value.HEAD);
    }
    this.#rows.retain(marks);

    const isFlooded = this.#packets - this.#packetsAtUpdate < LEAST_PACKETS_PER_ENTRY * (size - this.size);
    const lowered = (rate: number, least: number): number =>
      Math.min(isFlooded ? rate / 2 : rate, least < Infinity ? SAMPLES_PER_KEPT / least : rate);
    this.packetRate = lowered(this.packetRate, leastPackets);
    this.flowRate = lowered(this.flowRate, leastFlows);
    this.#gap = this.#random.gap(this.packetRate);
    this.#packetsAtUpdate = this.#packets;
  }

  /** Marks at most `top` entries, and returns the score that they exceed. */
  #markGreatest(marks: Uint8Array, value: Value, byGrowth: boolean, top: number): number {
    const { keyWords, rowWords, doubles, size } = this.#rows;
    if (this.#scores.length < 2 * size) this.#scores = new Float64Array(2 * size);
    const scores = this.#scores;
    const now = this.#packets + 1;
    for (let row = 0; row < size; row++) {
      const values = (row * rowWords + keyWords) >>> 1;
      // An entry's first packet and flow are how it came to be, and say nothing of its growth.
      const score = byGrowth
        ? (doubles[values + value] - 1) / (now - doubles[values + Value.BORN])
        : doubles[values + value];
      scores[row] = scores[size + row] = score;
    }
    const least = nthSmallest(scores.subarray(size, 2 * size), size - 1 - Math.floor(top));
    for (let row = 0; row < size; row++) if (scores[row] > least) marks[row] = 1;
    return least;
  }
}
