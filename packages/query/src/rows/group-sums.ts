import { CoralError, makeTime } from '@coral/base';
import { groupDigits, usageError } from '@coral/base/internal';
import { createKeyIndex, type KeyIndex } from '@coral/native/internal';
import type { FlowRecord, Table } from '@coral/table';
import { viewOf } from '@coral/table/internal';
import { expectField } from '../fields.ts';
import { summedFields, type Answer, type Query } from '../query.ts';
import { greatestOf, refuseTooManyRows } from './greatest.ts';
import { keyPart, type KeyPart } from './key-parts.ts';
import { valuesOf } from './table-values.ts';

/** Of the groups, and of the different values that are counted in them, each. */
const MAX_KEYS = 50_000_000;
/** `add` takes up to so many rows. */
export const STEP_ROWS = 8192;

/** A group's doubles. Its distinct counts follow. */
enum Sum {
  BYTES,
  PACKETS,
  FLOWS,
  FIRST_SECOND,
  FIRST_NANOS,
  LATEST_SECOND,
  LATEST_NANOS,
  DISTINCT,
}

/** Numbers keys that are a word of the caller's, and then some parts. */
class Keys {
  readonly parts: readonly KeyPart[];
  readonly offsets: readonly number[];
  readonly stride: number;
  numbers = new Uint32Array(0);
  view = new DataView(new ArrayBuffer(0));
  readonly index: KeyIndex;
  count = 0;

  constructor(parts: readonly KeyPart[]) {
    let bytes = 4;
    this.parts = parts;
    this.offsets = parts.map((part) => (bytes += part.bytes) - part.bytes);
    this.stride = 8 * Math.ceil(bytes / 8);
    this.index = createKeyIndex(this.stride);
  }

  /** Returns the first part's values, if it may have nulls. */
  assign(table: Table, wordOf: (row: number) => number): Float64Array | undefined {
    const { count } = table.rows;
    if (count > this.numbers.length)
      [this.numbers, this.view] = [new Uint32Array(count), new DataView(new ArrayBuffer(count * this.stride))];
    const { view, stride } = this;
    for (let row = 0; row < count; row++) view.setUint32(row * stride, wordOf(row), true);
    const [values] = this.parts.map((part, n) => part.write(table, view, this.offsets[n], stride));
    this.count = this.index.assign(new Uint32Array(view.buffer), count, this.numbers);
    if (this.count <= MAX_KEYS) return values;
    throw new CoralError(
      'CORAL_LIMIT',
      `more than ${groupDigits(MAX_KEYS)} groups or distinct values; narrow the filter or the time`,
    );
  }
}

/** Sums flows by a query's fields. */
export class GroupSums {
  readonly #query: Query;
  readonly #groups: Keys;
  readonly #distinct: readonly Keys[];
  readonly #width: number;
  #sums = new Float64Array(0);

  constructor(query: Query) {
    const { by = [], distinct = [], step = 1 } = query;
    if (!Number.isInteger(step)) throw usageError('expected a step of whole seconds');
    this.#query = query;
    this.#groups = new Keys(by.map(keyPart));
    this.#distinct = distinct.map((grouping) => new Keys([keyPart(grouping)]));
    this.#width = Sum.DISTINCT + distinct.length;
  }

  /** Given `second`, all the flows count in its step. */
  add(table: Table, second?: number): void {
    const { step } = this.#query;
    const [groups, width] = [this.#groups, this.#width];
    const { count, times } = table.rows;
    const [bytes, packets, flows] = ['bytes', 'pkts', 'flows'].map((name) => valuesOf(table, expectField(name)).values);
    if (step && second === undefined) valuesOf(table, expectField('first'));
    let known = groups.count;
    groups.assign(table, step ? (row) => Math.floor((second ?? times![4 * row]) / step) : () => 0);
    const [sums, { numbers }] = [this.#roomFor(groups.count), groups];
    for (let row = 0; row < count; row++) {
      const at = numbers[row] * width;
      if (numbers[row] === known) {
        known++;
        sums[at + Sum.FIRST_SECOND] = Infinity;
      }
      sums[at + Sum.BYTES] += bytes[row];
      sums[at + Sum.PACKETS] += packets[row];
      sums[at + Sum.FLOWS] += flows[row];
      if (times) widen(sums, at, times, 4 * row);
    }
    this.#distinct.forEach((pairs, n) => {
      let seen = pairs.count;
      const values = pairs.assign(table, (row) => numbers[row]);
      for (let row = 0; row < count; row++) {
        if (pairs.numbers[row] !== seen) continue;
        seen++;
        if (!values || !Number.isNaN(values[row])) sums[numbers[row] * width + Sum.DISTINCT + n]++;
      }
    });
  }

  answer(): Answer {
    const { by = [], distinct = [], step, limit, each = 0, sort = 'bytes' } = this.#query;
    const fields = summedFields(this.#query);
    const { parts, offsets, stride, count, index } = this.#groups;
    const [keys, sums, width] = [viewOf(index.keys()), this.#sums, this.#width];
    const stepOf = (group: number): number => keys.getUint32(group * stride, true);
    const leadOf = (group: number): string =>
      JSON.stringify([
        stepOf(group),
        ...parts.slice(0, each).map((part, n) => part.read(keys, group * stride + offsets[n])),
      ]);
    const steps = new Map<number | string, number[]>();
    for (let group = 0; group < count; group++) {
      const lead = each > 0 ? leadOf(group) : stepOf(group);
      if (!steps.get(lead)?.push(group)) steps.set(lead, [group]);
    }
    refuseTooManyRows([...steps.values()].reduce((sum, { length }) => sum + Math.min(length, limit ?? length), 0));

    const measures = [
      'bytes',
      'pkts',
      'flows',
      'first',
      '',
      'latest',
      '',
      ...distinct.map(({ field }) => `distinct_${field.name}`),
    ];
    const sorted = measures.indexOf(sort);
    const worthOf = (group: number): number => {
      const at = group * width + sorted;
      return sort === 'first'
        ? -sums[at] - sums[at + 1] / 1e9
        : sort === 'latest'
          ? sums[at] + sums[at + 1] / 1e9
          : sums[at];
    };
    const byKey = (a: number, b: number): number =>
      parts.reduce(
        (order, part, n) => order || part.compare(keys, a * stride + offsets[n], b * stride + offsets[n]),
        0,
      );
    const recordOf = (group: number, number: number): FlowRecord => {
      const own = sums.subarray(group * width, (group + 1) * width);
      const timeAt = (at: Sum): bigint | null =>
        own[Sum.FIRST_SECOND] === Infinity ? null : makeTime(own[at], own[at + 1]);
      const values = [
        ...(step ? [makeTime(number * step)] : []),
        ...by.map((_, n) => parts[n].read(keys, group * stride + offsets[n])),
        ...[...own.subarray(0, Sum.FIRST_SECOND), ...own.subarray(Sum.DISTINCT)].map((sum) =>
          Number.isNaN(sum) ? null : sum,
        ),
        ...[timeAt(Sum.FIRST_SECOND), timeAt(Sum.LATEST_SECOND)],
      ];
      return Object.fromEntries(fields.map(({ name }, n) => [name, values[n]]));
    };
    const rows = [...steps.values()]
      .sort(([a], [b]) => stepOf(a) - stepOf(b) || byKey(a, b))
      .flatMap((groups) => greatestOf(groups, worthOf, byKey, limit).map((group) => recordOf(group, stepOf(group))));
    return { fields, rows };
  }

  close(): void {
    for (const { index } of [this.#groups, ...this.#distinct]) index.close();
  }

  #roomFor(groups: number): Float64Array {
    if (this.#sums.length >= groups * this.#width) return this.#sums;
    const larger = new Float64Array(2 * groups * this.#width);
    larger.set(this.#sums);
    return (this.#sums = larger);
  }
}

/** Widens a group's times to those of a flow. */
function widen(sums: Float64Array, at: number, times: Uint32Array, from: number): void {
  if ((times[from] - sums[at + Sum.FIRST_SECOND] || times[from + 1] - sums[at + Sum.FIRST_NANOS]) < 0) {
    sums[at + Sum.FIRST_SECOND] = times[from];
    sums[at + Sum.FIRST_NANOS] = times[from + 1];
  }
  if ((times[from + 2] - sums[at + Sum.LATEST_SECOND] || times[from + 3] - sums[at + Sum.LATEST_NANOS]) > 0) {
    sums[at + Sum.LATEST_SECOND] = times[from + 2];
    sums[at + Sum.LATEST_NANOS] = times[from + 3];
  }
}
