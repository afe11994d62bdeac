import { KeyedRows } from '@coral/native/internal';
import type { Rows } from '@coral/table';
import { keyWords, type Key } from '../hashes.ts';
import { Sampler, type SamplerOptions } from './sampler.ts';

/** Set in a sample's last word, which holds nanoseconds, where the packet is a TCP SYN. */
export const SYN_BIT = 1 << 30;

enum Value {
  PACKETS,
  BYTES,
  SYN,
  COUNT,
}

/**
 * Samples packets at a rate that falls as its table fills. An entry's `flows` are estimated from the SYNs that were
 * sampled.
 */
export class AdaptiveNetFlow extends Sampler {
  /** Packets to pass over, as drawn for `#gapRate`. */
  #gap = 0;
  #gapRate = NaN;
  #picked = new Int32Array(0);

  constructor(options: SamplerOptions) {
    super(options, Value.COUNT);
  }

  add(flow: Key, bytes: number, syn = false): void {
    this.addSamples(Int32Array.of(...keyWords(flow, this.keyBytes), bytes, 0, syn ? SYN_BIT : 0), this.keyBytes, 1);
  }

  /** Each sample is a key and three words: the packet's length, and its seconds and nanoseconds. */
  addSamples(samples: Int32Array, keyBytes: number, count: number): void {
    const table = this.table(keyBytes);
    const stride = table.keyWords + 3;
    if (this.#picked.length < KeyedRows.STEP * stride) this.#picked = new Int32Array(KeyedRows.STEP * stride);
    const picked = this.#picked;
    for (let next = 0; next < count;) {
      const room = this.makeRoom();
      const { rate, random } = this;
      let gap = rate === this.#gapRate ? this.#gap : random.gap(rate);
      let taken = 0;
      for (; taken < room && gap < count - next; taken++) {
        next += gap + 1;
        for (let word = 0; word < stride; word++) picked[taken * stride + word] = samples[(next - 1) * stride + word];
        gap = rate === 1 ? 0 : random.gap(rate);
      }
      if (taken < room) [gap, next] = [gap - (count - next), count];
      this.#gap = gap;
      this.#gapRate = rate;
      countPackets(table, picked, taken);
    }
  }

  protected rank({ keyWords, rowWords, doubles, size }: KeyedRows, ranks: Float64Array): void {
    for (let row = 0; row < size; row++) {
      ranks[row] = (this.random.unit() * this.rate) / doubles[((row * rowWords + keyWords) >>> 1) + Value.PACKETS];
    }
  }

  protected override thin({ keyWords, rowWords, doubles, size }: KeyedRows, ranks: Float64Array, rate: number): void {
    for (let row = 0; row < size; row++) {
      if (ranks[row] >= rate) continue;
      const values = (row * rowWords + keyWords) >>> 1;
      const before = doubles[values + Value.PACKETS];
      // The rank's own random number does the rounding, so an entry that stays keeps at least one packet.
      const after = Math.ceil((before * (rate - ranks[row])) / this.rate);
      doubles[values + Value.PACKETS] = after;
      doubles[values + Value.BYTES] *= after / before;
      if (doubles[values + Value.SYN] && this.random.unit() * before > after) doubles[values + Value.SYN] = 0;
    }
  }

  protected report({ keyWords, rowWords, doubles, size }: KeyedRows, { packets, bytes, flows }: Rows): void {
    for (let row = 0; row < size; row++) {
      const values = (row * rowWords + keyWords) >>> 1;
      packets[row] = doubles[values + Value.PACKETS];
      bytes[row] = doubles[values + Value.BYTES];
      flows[row] = doubles[values + Value.SYN];
    }
  }
}

function countPackets(table: KeyedRows, samples: Int32Array, count: number): void {
  const stride = table.keyWords + 3;
  table.prepare(samples, 0, stride, count);
  const { keyWords, rowWords, doubles } = table;
  for (let i = 0, at = 0; i < count; i++, at += stride) {
    const row = table.find(samples, at, i);
    const values = ((row < 0 ? table.append(samples, at, i) : row) * rowWords + keyWords) >>> 1;
    if (row < 0) doubles[values + Value.PACKETS] = doubles[values + Value.BYTES] = doubles[values + Value.SYN] = 0;
    doubles[values + Value.PACKETS]++;
    doubles[values + Value.BYTES] += samples[at + keyWords] >>> 0;
    if (samples[at + keyWords + 2] & SYN_BIT) doubles[values + Value.SYN] = 1;
  }
}
