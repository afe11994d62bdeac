import { KeyedRows } from '@coral/native/internal';
import type { Rows } from '@coral/table';
import { Hashes, keyWords, type Key } from '../hashes.ts';
import { toUnit } from '../random.ts';
import { Sampler, type SamplerOptions } from './sampler.ts';

/** The Flow Counting Extension: keeps the flows whose hash is under a falling threshold. Entries have only flows. */
export class FlowSampler extends Sampler {
  readonly #hashes = new Hashes(this.random.word());
  #picked = new Int32Array(0);

  constructor(options: SamplerOptions) {
    super(options, 1);
  }

  add(flow: Key): void {
    this.addSamples(keyWords(flow, this.keyBytes), this.keyBytes, 1);
  }

  /** Each sample is a key and three more words. */
  addSamples(samples: Int32Array, keyBytes: number, count: number): void {
    const table = this.table(keyBytes);
    const { keyWords, rowWords } = table;
    const { high } = this.#hashes.ofAll(samples, keyWords, keyWords + 3, count);
    if (this.#picked.length < KeyedRows.STEP * rowWords) this.#picked = new Int32Array(KeyedRows.STEP * rowWords);
    const picked = this.#picked;
    const stride = keyWords + 1;
    for (let next = 0; next < count;) {
      const room = this.makeRoom();
      const { rate } = this;
      let taken = 0;
      for (; taken < room && next < count; next++) {
        if (toUnit(high[next]) >= rate) continue;
        for (let word = 0; word < keyWords; word++)
          picked[taken * stride + word] = samples[next * (keyWords + 3) + word];
        picked[taken++ * stride + keyWords] = high[next];
      }
      table.prepare(picked, 0, stride, taken);
      for (let i = 0, at = 0; i < taken; i++, at += stride) {
        if (table.find(picked, at, i) >= 0) continue;
        table.words[table.append(picked, at, i) * rowWords + keyWords] = picked[at + keyWords];
      }
    }
  }

  protected rank({ keyWords, rowWords, words, size }: KeyedRows, ranks: Float64Array): void {
    for (let row = 0; row < size; row++) ranks[row] = toUnit(words[row * rowWords + keyWords]);
  }

  protected report(_: KeyedRows, { flows }: Rows): void {
    flows.fill(1);
  }
}
