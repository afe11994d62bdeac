// A tuple table's rows as the columns of a shelf.
import { parseAddress } from '@coral/base';
import { addressColumns, expectField, type Place } from '@coral/query/internal';
import type { Field, Rows, Table } from '@coral/table';
import { keyLayout, viewOf } from '@coral/table/internal';
import type { ColumnValues, RowBatch } from './shelf.ts';

type Entry = readonly [name: string, values: ColumnValues];

/** The arrays of one batch, which the next uses again: fresh memory would cost more than filling it does. */
export class Scratch {
  readonly #arrays: Float64Array[] = [];
  #used = 0;

  /** It may hold anything. */
  next(count: number): Float64Array {
    const place = this.#used++;
    if (!(this.#arrays[place]?.length >= count)) this.#arrays[place] = new Float64Array(count);
    return this.#arrays[place].subarray(0, count);
  }

  clear(): void {
    this.#used = 0;
  }
}

function keyNumbers({ keys, keyStride }: Rows, offset: number, width: number, values: Float64Array): Float64Array {
  const [view, count] = [viewOf(keys), values.length];
  if (width === 1) for (let row = 0; row < count; row++) values[row] = keys[row * keyStride + offset];
  else if (width === 2) for (let row = 0; row < count; row++) values[row] = view.getUint16(row * keyStride + offset);
  else for (let row = 0; row < count; row++) values[row] = view.getUint32(row * keyStride + offset);
  return values;
}

function keyHalves({ count, keys, keyStride }: Rows, offset: number, { buffer }: Float64Array): BigUint64Array {
  const [view, values] = [viewOf(keys), new BigUint64Array(buffer, 0, count)];
  for (let row = 0; row < count; row++) values[row] = view.getBigUint64(row * keyStride + offset);
  return values;
}

function* keyColumns({ type, rows }: Table, scratch: Scratch): Generator<Entry> {
  for (const { name, kind, offset, width } of keyLayout(type).fields) {
    const values = scratch.next(rows.count);
    yield [name, kind === 'ipv6' ? keyHalves(rows, offset + 8, values) : keyNumbers(rows, offset, width, values)];
    if (!kind.startsWith('ipv')) continue;
    const [family, high] = addressColumns(expectField(name));
    yield [family, { constant: type.family }];
    yield [high, kind === 'ipv6' ? keyHalves(rows, offset, scratch.next(rows.count)) : { constant: 0 }];
  }
}

/** Its IP version, and its high and low halves. */
function partsOfAddress(text: string): [number, bigint, bigint] | undefined {
  const address = parseAddress(text);
  if (!address) return undefined;
  const view = viewOf(address);
  return address.length === 4 ? [4, 0n, BigInt(view.getUint32(0))] : [6, view.getBigUint64(0), view.getBigUint64(8)];
}

/** `places` are those of `labels`, or NaN. */
export function* labelledAddress(field: Field, places: Float64Array, labels: readonly string[]): Generator<Entry> {
  const parsed: ReturnType<typeof partsOfAddress>[] = [];
  let hasIpv6 = false;
  for (const place of places)
    if (place >= 0) hasIpv6 = (parsed[place] ??= partsOfAddress(labels[place]))?.[0] === 6 || hasIpv6;
  if (parsed.length === 0) return;
  for (const [n, name] of addressColumns(field).entries()) {
    if (hasIpv6 && n > 0) yield [name, Array.from(places, (place) => parsed[place]?.[n])];
    else {
      const numbers = parsed.map((parts) => Number(parts?.[n]));
      yield [name, places.map((place) => (place >= 0 ? numbers[place] : NaN))];
    }
  }
}

/** Returns whether any time has nanoseconds beyond its microseconds. */
function splitTimes(times: Uint32Array, word: number, micros: Float64Array, rest: Float64Array): boolean {
  let any = 0;
  for (let row = 0; row < micros.length; row++) {
    const nanos = times[4 * row + word + 1];
    const whole = (nanos / 1000) | 0;
    micros[row] = 1e6 * times[4 * row + word] + whole;
    any |= rest[row] = nanos - 1000 * whole;
  }
  return any !== 0;
}

function timeColumns(name: string, times: Uint32Array, word: number, count: number, scratch: Scratch): Entry[] {
  const [micros, rest] = [scratch.next(count), scratch.next(count)];
  const hasNanos = splitTimes(times, word, micros, rest);
  return [
    [name, micros],
    [`${name}_nanos`, hasNanos ? rest : { constant: 0 }],
  ];
}

function* entriesOf(table: Table, { time, ends }: Place, scratch: Scratch): Generator<Entry> {
  const { count, times, packets, bytes, flows, columns = [] } = table.rows;
  yield* keyColumns(table, scratch);
  yield* Object.entries({ pkts: packets, bytes, flows: flows.includes(NaN) ? flows.map((each) => each || 0) : flows });
  for (const [name, word] of Object.entries({ first: 0, latest: 2 })) {
    if (times) yield* timeColumns(name, times, word, count, scratch);
    // A flow without times of its own is found by those of its interval.
    else
      yield* [
        [name, { constant: word ? Math.max(time, ends - 1) : time }] as const,
        [`${name}_nanos`, { constant: 0 }] as const,
      ];
  }
  for (const { field, values, labels } of columns) {
    if (field.type === 'address') yield* labelledAddress(field, values, labels ?? []);
    else yield [field.name, labels ? { labels, places: values } : values];
  }
}

export function tableBatch(table: Table, place: Place, scratch: Scratch): RowBatch {
  return { count: table.rows.count, columns: new Map(entriesOf(table, place, scratch)) };
}
