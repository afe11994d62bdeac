// A tuple table's rows as the columns of a shelf.
import { parseAddress } from '@coral/base';
import { addressColumns, addressOffset, expectField, KIND_FIELDS, valuesOf, type Place } from '@coral/query/internal';
import type { Field, Table } from '@coral/table';
import { viewOf } from '@coral/table/internal';
import type { ColumnValues, RowBatch } from './shelf.ts';

type Entry = readonly [name: string, values: ColumnValues];

const NUMBERS = ['pro', 'ok', 'sport', 'dport', 'pkts', 'bytes'];

function* keyAddress(table: Table, field: Field): Generator<Entry> {
  const { count, keys, keyStride } = table.rows;
  const [[family, high, low], offset, view] = [addressColumns(field), addressOffset(table, field)!, viewOf(keys)];
  yield [family, { constant: table.type.family }];
  if (table.type.family === 4) {
    const values = new Float64Array(count);
    for (let row = 0; row < count; row++) values[row] = view.getUint32(row * keyStride + offset);
    return yield* [[high, { constant: 0 }] as const, [low, values] as const];
  }
  for (const [n, name] of [high, low].entries()) {
    const values = new BigUint64Array(count);
    for (let row = 0; row < count; row++) values[row] = view.getBigUint64(row * keyStride + offset + 8 * n);
    yield [name, values];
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

function* timeColumns(name: string, times: Uint32Array, word: number, count: number): Generator<Entry> {
  const [micros, rest] = [new Float64Array(count), new Float64Array(count)];
  for (let row = 0; row < count; row++) {
    const nanos = times[4 * row + word + 1];
    const whole = (nanos / 1000) | 0;
    micros[row] = 1e6 * times[4 * row + word] + whole;
    rest[row] = nanos - 1000 * whole;
  }
  yield* [[name, micros] as const, [`${name}_nanos`, rest] as const];
}

function* entriesOf(table: Table, { time, ends }: Place): Generator<Entry> {
  const { count, times, flows, columns = [] } = table.rows;
  for (const name of ['src', 'dst']) yield* keyAddress(table, expectField(name));
  for (const name of NUMBERS) yield [name, valuesOf({ ...table, counters: undefined }, expectField(name)).values];
  yield ['flows', flows.includes(NaN) ? flows.map((each) => each || 0) : flows];
  for (const [name, word] of Object.entries({ first: 0, latest: 2 })) {
    if (times) yield* timeColumns(name, times, word, count);
    // A flow without times of its own is found by those of its interval.
    else
      yield* [
        [name, { constant: word ? Math.max(time, ends - 1) : time }] as const,
        [`${name}_nanos`, { constant: 0 }] as const,
      ];
  }
  for (const { field, values, labels } of [
    ...columns,
    ...KIND_FIELDS.map((it) => ({ field: it, ...valuesOf(table, it) })),
  ]) {
    if (field.type === 'address') yield* labelledAddress(field, values, labels ?? []);
    else yield [field.name, labels ? { labels, places: values } : values];
  }
}

export function tableBatch(table: Table, place: Place): RowBatch {
  return { count: table.rows.count, columns: new Map(entriesOf(table, place)) };
}
