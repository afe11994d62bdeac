import { totalmem } from 'node:os';
import { CoralError, makeTime, type Time } from '@coral/base';
import { nthSmallest, type CounterTable, type TimedArrays } from '@coral/native/internal';
import type { PacketBatch, PacketKind } from '@coral/proto';
import { USUAL_WORDS, type ColumnPlan } from './column-plan.ts';
import { SpilledRows } from './spilled-rows.ts';
import type { TupleSamples } from './tuples.ts';

/** A row, its share of the index and its copy for output. */
const BYTES_PER_FLOW = 200;
const BYTES_PER_MEASURE = 24;

interface Member {
  readonly table: CounterTable;
  readonly samples: TupleSamples;
  /** That of the packets which make its samples. */
  readonly kind: PacketKind;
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
  /**
   * The packets until the tables are next asked for their sizes, which makes them wait for their threads. It goes by
   * packets and not by batches, so that the same flows are forced out wherever the reads of a trace happen to end.
   */
  #due: number;
  #scratch = { idle: new Float64Array(0), ordered: new Float64Array(0), marks: new Uint8Array(0) };

  constructor(members: readonly Member[], bounds: Bounds) {
    this.#members = members;
    this.#bounds = bounds;
    // Linux would sooner kill a process than refuse it memory, so the tables stop short by themselves.
    const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
    this.#limit =
      bounds.maxFlows ?? Math.floor(memory / (BYTES_PER_FLOW + BYTES_PER_MEASURE * bounds.plan.measures.length));
    this.#due = this.#limit + 1;
  }

  get rows(): number {
    return this.#members.reduce((sum, { table }) => sum + table.statistics().rows, 0);
  }

  /** True if a batch surely fits, and then the caller is to put it in the tables. */
  admitWhole({ count }: PacketBatch): boolean {
    if (count >= this.#due) return false;
    this.#due -= count;
    return true;
  }

  /** Counts each member's samples, which are those of this batch's packets of these `kinds`. */
  add({ count, seconds, nanos }: PacketBatch, kinds: Uint8Array): void {
    const taken = this.#members.map(() => 0);
    for (let from = 0, to; from < count; from = to) {
      to = Math.min(count, from + this.#due);
      for (const [n, { table, samples, kind }] of this.#members.entries()) {
        const stride = samples.keyBytes / 4 + USUAL_WORDS + this.#bounds.plan.readers.length;
        const step = to === count ? samples.count - taken[n] : countOfKind(kinds, kind, from, to);
        if (step > 0) table.add(samples.words.subarray(taken[n] * stride), step);
        taken[n] += step;
      }
      this.#due -= to - from;
      if (this.#due === 0) this.#makeRoom(makeTime(seconds[to - 1], nanos[to - 1]));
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

  /** Rows wait on disk, or may come to, in the file from which the last interval's are read. */
  get maySpill(): boolean {
    return this.#bounds.maxFlows !== undefined || this.#spills.length > 0;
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
    this.#due = Math.max(this.#limit + 1 - this.rows, this.#limit >>> 6, 1);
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

function countOfKind(kinds: Uint8Array, kind: number, from: number, to: number): number {
  let count = 0;
  for (let i = from; i < to; i++) count += Number(kinds[i] === kind);
  return count;
}
