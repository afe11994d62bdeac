import type { AggregatesPlan, KeyPiece, SketchCore, SketchReport } from '@coral/native/internal';
import { TriggeredBitmap } from '../distinct/bitmaps.ts';
import { EMPTY_REPORT } from '../entries.ts';
import { FlowMarks, type FlowCounting } from '../distinct/flow-marks.ts';
import { HeldEntries } from './held-entries.ts';
import { seedFor } from '../random.ts';

interface Family {
  readonly tables: { readonly pieces: readonly KeyPiece[]; readonly stride: number; readonly held: HeldEntries }[];
  readonly bitmap: TriggeredBitmap | undefined;
  bloomFlows: number;
}

/** Sample-and-hold tables for each group and key width: the twin of the addon's aggregates.h. */
export class AggregatesTwin implements SketchCore {
  readonly #plan: AggregatesPlan;
  readonly #counting: FlowCounting;
  readonly #marks: FlowMarks;
  readonly #families = new Map<string, Family>();
  #keys = new Int32Array(0);

  constructor(plan: AggregatesPlan, counting: FlowCounting) {
    this.#plan = plan;
    this.#counting = counting;
    this.#marks = new FlowMarks(counting, plan.seed);
  }

  add(group: number, keyBytes: number, samples: Int32Array, count: number): void {
    const family = this.#family(group, keyBytes);
    const marks = this.#marks.mark(samples, keyBytes / 4, keyBytes / 4 + 3, count);
    family.bitmap?.addTokens(marks.tokens, count);
    family.bloomFlows += marks.newFlows;
    const source = new Uint8Array(samples.buffer, samples.byteOffset);
    for (const { pieces, stride, held } of family.tables) {
      if (this.#keys.byteLength < count * stride) this.#keys = new Int32Array((count * stride) / 2);
      const keys = new Uint8Array(this.#keys.buffer).fill(0, 0, count * stride);
      for (const { from, to, length } of pieces) {
        for (let i = 0; i < count; i++) {
          for (let n = 0; n < length; n++) keys[i * stride + to + n] = source[i * (keyBytes + 12) + from + n];
        }
      }
      held.add(this.#keys, marks);
    }
  }

  report(group: number, keyBytes: number, table: number): SketchReport {
    const family = this.#families.get(`${group} ${keyBytes}`);
    if (!family) return EMPTY_REPORT;
    const { held } = family.tables[table];
    const { size: entries, bytes: memory, packetRate, flowRate } = held;
    const allFlows = family.bitmap?.estimate ?? Math.round(family.bloomFlows);
    return { ...held.toRows(), entries, peak: 0, memory, packetRate, flowRate, allFlows };
  }

  clear(): void {
    this.#marks.clear();
    for (const family of this.#families.values()) {
      for (const { held } of family.tables) held.clear();
      family.bitmap?.clear();
      family.bloomFlows = 0;
    }
  }

  #family(group: number, keyBytes: number): Family {
    const known = this.#families.get(`${group} ${keyBytes}`);
    if (known) return known;
    const counting = this.#counting;
    const { seed, sampling } = this.#plan;
    const own = this.#plan.tables.filter((table) => table.keyBytes === keyBytes);
    const tables = own.map(({ pieces }, n) => {
      const stride = 8 * Math.max(...pieces.map(({ to }) => (to >> 3) + 1));
      return { pieces, stride, held: new HeldEntries(stride, counting, sampling, seedFor(seed, group, keyBytes, n)) };
    });
    const bitmap = 'bitmap' in counting ? new TriggeredBitmap(counting.bitmap, counting) : undefined;
    const family = { tables, bitmap, bloomFlows: 0 };
    this.#families.set(`${group} ${keyBytes}`, family);
    return family;
  }
}
