// A filter as a test on a table's rows, a column at a time.
import { parseAddress } from '@coral/base';
import { AddressMapBuilder, type Family, type Prefix } from '@coral/ipmap';
import { familyOf, prefixContains } from '@coral/ipmap/internal';
import type { Field, Table } from '@coral/table';
import { compares, type Filter, type Test } from '../filter/filter.ts';
import { addressOffset, valuesOf } from './table-values.ts';

/** Gives each row 1 if it passes, or 0. */
export type RowTest = (table: Table) => Uint8Array;

/** More values than this are looked up, and not tried in turn. */
const FEW = 4;

/** The pieces of a pattern lie in the text in their order. Taking each at its first place needs no going back. */
function fits(text: string, pieces: readonly string[]): boolean {
  const last = pieces.at(-1)!;
  if (!text.startsWith(pieces[0]) || !text.endsWith(last)) return false;
  let at = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    const found = text.indexOf(piece, at);
    if (found < 0) return false;
    at = found + piece.length;
  }
  return at <= text.length - last.length;
}

function addressTest(prefixes: readonly Prefix[]): (bytes: Uint8Array, at: number, family: Family) => boolean {
  if (prefixes.length === 1) return (bytes, at, family) => prefixContains(prefixes[0], bytes, at, family);
  const builder = new AddressMapBuilder('');
  for (const prefix of prefixes) builder.add(prefix.address, prefix.length, builder.label('listed'));
  const map = builder.build();
  return (bytes, at, family) => map.find(bytes, at, family) !== 0;
}

function numberTest(test: Test): (value: number) => boolean {
  if (test.is === 'compare') return (value) => compares(value, test.comparison, test.value);
  if (test.is === 'bits') return (value) => value >= 0 && (value & test.mask) === test.mask;
  if (test.is !== 'among') return Number.isNaN;
  const [{ values }, set] = [test, new Set(test.values)];
  return values.length > FEW ? (value) => set.has(value) : (value) => values.includes(value);
}

function labelTest(test: Test): (label: string) => boolean {
  if (test.is === 'like') {
    const exact = new Set(test.patterns);
    const wild = test.patterns.filter((pattern) => pattern.includes('*')).map((pattern) => pattern.split('*'));
    return (label) => exact.has(label.toLowerCase()) || wild.some((pieces) => fits(label.toLowerCase(), pieces));
  }
  if (test.is === 'within') {
    const contains = addressTest(test.prefixes);
    return (label) => {
      const address = parseAddress(label);
      return address !== undefined && contains(address, 0, familyOf(address));
    };
  }
  const passes = numberTest(test);
  return (label) => (label.match(/\d+/g) ?? []).some((member) => passes(Number(member)));
}

function compileTest(test: Test): RowTest {
  const [onNumber, onLabel] = [numberTest(test), labelTest(test)];
  const onAddress = test.is === 'within' ? addressTest(test.prefixes) : () => false;
  /** For each list, by place: 1 where the label fails, 2 where it passes, and 0 until it is tried. */
  const tried = new WeakMap<readonly string[], Uint8Array>();
  return (table) => {
    const { count, keys, keyStride } = table.rows;
    const marks = new Uint8Array(count);
    const offset = addressOffset(table, test.field);
    if (offset !== undefined) {
      for (let row = 0; row < count; row++)
        marks[row] = Number(onAddress(keys, row * keyStride + offset, table.type.family));
      return marks;
    }
    const { values, labels } = valuesOf(table, test.field);
    if (!labels || test.is === 'null') {
      for (let row = 0; row < count; row++) marks[row] = Number(onNumber(values[row]));
      return marks;
    }
    const known = tried.get(labels)?.length === labels.length ? tried.get(labels)! : new Uint8Array(labels.length);
    tried.set(labels, known);
    for (let row = 0; row < count; row++) {
      const place = values[row];
      if (place >= 0) marks[row] = (known[place] ||= 1 + Number(onLabel(labels[place]))) - 1;
    }
    return marks;
  };
}

/** The test throws if a table lacks a field that the filter names. */
export function compileFilter(filter: Filter, compileOne = compileTest): RowTest {
  if ('field' in filter) return compileOne(filter);
  if ('part' in filter) {
    const inner = compileFilter(filter.part, compileOne);
    return (table) => {
      const marks = inner(table).slice();
      for (let row = 0; row < marks.length; row++) marks[row] ^= 1;
      return marks;
    };
  }
  const parts = filter.parts.map((part) => compileFilter(part, compileOne));
  const isAnd = filter.is === 'and';
  return (table) => {
    const marks = new Uint8Array(table.rows.count).fill(Number(isAnd));
    for (const part of parts) {
      const more = part(table);
      for (let row = 0; row < marks.length; row++) marks[row] = isAnd ? marks[row] & more[row] : marks[row] | more[row];
    }
    return marks;
  };
}

/** For many filters on the same tables: what they have in common is worked out once. A table must not change. */
export class SharedTests {
  readonly #compiled = new Map<string, RowTest>();

  /** Do not change the marks that it gives. */
  compile(filter: Filter): RowTest {
    return this.#shared(filter, () =>
      compileFilter(filter, (test) => this.#shared(test, () => compileTest(test), 'one')),
    );
  }

  #shared(filter: Filter, compile: () => RowTest, kind = ''): RowTest {
    const key =
      kind + JSON.stringify(filter, (name, value) => (name === 'field' ? (value as Field).name : (value as unknown)));
    if (!this.#compiled.has(key)) {
      const [test, known] = [compile(), new WeakMap<Table, Uint8Array>()];
      this.#compiled.set(key, (table) => known.get(table) ?? known.set(table, test(table)).get(table)!);
    }
    return this.#compiled.get(key)!;
  }
}
