import { totalmem } from 'node:os';
import { CoralError, makeTime, type Time } from '@coral/base';
import { nthSmallest, type CounterTable, type TimedArrays } from '@coral/native/internal';
import { USUAL_WORDS, type ColumnPlan } from './column-plan.ts';
import { SpilledRows } from './spilled-rows.ts';
import type { TupleSamples } from './tuples.ts';

/** A row, its share of the index and its copy for output. */
const BYTES_PER_FLOW = 200;
const BYTES_PER_MEASURE = 24;

interface Member {
  readonly table: CounterTable;
  readonly samples: TupleSamples;
}

export interface Bounds {
  readonly plan: ColumnPlan;
  readonly maxFlows?: number;
  readonly periodCounts?: boolean;
  /** Rows come in equally idle pairs, which must leave together. */
  readonly paired?: boolean;
}

/** Holds both families' tables under one limit, by moving the longest-idle flows out to disk. */
export class BoundedTables {
  /** Flows ended early since `clear`. */
  forced = 0;
  readonly #members: readonly Member[];
  readonly #bounds: Bounds;
  readonly #limit: number;
  readonly #spills: SpilledRows[] = [];
  /** Samples that surely fit. Asking a table for its size makes it wait for its thread, so that is done rarely. */
  #room: number;
  #scratch = { idle: new Float64Array(0), ordered: new Float64Array(0), marks: new Uint8Array(0) };

  constructor(members: readonly Member[], bounds: Bounds) {
    this.#members = members;
    this.#bounds = bounds;
    // Linux would sooner kill a process than refuse it memory, so the tables stop short by themselves.
    const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    this.#limit =
      bounds.maxFlows ?? Math.floor(memory / (BYTES_PER_FLOW + BYTES_PER_MEASURE * bounds.plan.measures.length));
    this.#room = this.#limit + 1;
  }

  get rows(): number {
    return this.#members.reduce((sum, { table }) => sum + table.statistics().rows, 0);
  }

  /** Counts each member's samples. */
  add(): void {
    for (const { table, samples } of this.#members) {
      const keyWords = samples.keyBytes / 4;
      const stride = keyWords + USUAL_WORDS + this.#bounds.plan.readers.length;
      for (let from = 0; from < samples.count;) {
        const step = Math.min(samples.count - from, Math.max(this.#room, this.#limit >>> 6));
        table.add(from === 0 ? samples.words : samples.words.subarray(from * stride), step);
        from += step;
        this.#room -= step;
        if (this.#room > 0) continue;
        const lastTime = (from - 1) * stride + keyWords + 1;
        this.#makeRoom(makeTime(samples.words[lastTime], samples.words[lastTime + 1]));
      }
    }
  }

  /** Empties a table, with hardly any new memory. */
  spillAll(member: number): void {
    const { table } = this.#members[member];
    table.scan({ now: 0n, periodCounts: this.#bounds.periodCounts }, (rows) => this.#spill(member).add(rows));
    table.retain(new Uint8Array(table.statistics().rows));
  }

  spilled(member: number, group: number, lazily: boolean): TimedArrays[] {
    return this.#spills[member]?.parts(group, lazily) ?? [];
  }

  clear(): void {
    this.forced = 0;
    this.#spills.forEach((spill) => spill.clear());
  }

  close(): void {
    this.#spills.forEach((spill) => spill.close());
    for (const { table } of this.#members) table.close();
  }

  #spill(member: number): SpilledRows {
    return (this.#spills[member] ??= new SpilledRows(
      this.#members[member].samples.keyBytes,
      this.#bounds.plan.measures.length,
    ));
  }

  #makeRoom(now: Time): void {
    const { rows } = this;
    if (rows > this.#limit) {
      if (this.#bounds.maxFlows === undefined) throw new CoralError('CORAL_LIMIT', 'the table cannot grow');
      this.#forceOut(rows, Math.ceil(0.75 * this.#limit), now);
    }
    this.#room = this.#limit + 1 - this.rows;
  }

  #forceOut(rows: number, keep: number, now: Time): void {
    const request = { now, periodCounts: this.#bounds.periodCounts };
    if (this.#scratch.idle.length < rows) {
      const size = rows + (this.#limit >>> 6);
      this.#scratch = { idle: new Float64Array(size), ordered: new Float64Array(size), marks: new Uint8Array(size) };
    }
    let total = 0;
    const starts = this.#members.map(({ table }) => {
      const start = total;
      table.scan(request, (_, idle) => this.#scratch.idle.set(idle, (total += idle.length) - idle.length));
      return start;
    });
    this.#markFreshest(rows, keep);
    this.#members.forEach(({ table }, n) => {
      const marks = this.#scratch.marks.subarray(starts[n]);
      table.scan(request, (chunk, _, from) => this.#spill(n).add(chunk, marks.subarray(from)));
      table.retain(marks);
    });
  }

  #markFreshest(rows: number, keep: number): void {
    const { idle, ordered, marks } = this.#scratch;
    ordered.set(idle);
    const cutoff = nthSmallest(ordered.subarray(0, rows), keep - 1);
    let ties = this.#bounds.paired ? 0 : keep;
    for (let row = 0; row < rows; row++) if (idle[row] < cutoff) ties--;
    // Of equally idle flows the newest stay. Those that had expired anyway are not counted as forced.
    for (let row = rows - 1; row >= 0; row--) {
      const stays = idle[row] < cutoff || (idle[row] === cutoff && cutoff < Infinity && ties-- > 0);
      marks[row] = Number(stays);
      if (!stays && idle[row] < Infinity) this.forced++;
    }
  }
}
