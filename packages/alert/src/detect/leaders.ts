// What leads a key's traffic: its ports, ASes and so on. It is worked out from a sample of its packets.
import { formatPrefix, expectAddress } from '@coral/ipmap';
import { prefixOf } from '@coral/ipmap/internal';
import type { Grouping } from '@coral/query';
import { addressOffset, expectField, valuesOf } from '@coral/query/internal';
import { recordsOf, type Lookups, type Table } from '@coral/table';
import { columnNamed, columnsWithLookups, isOptional, pickRows } from '@coral/table/internal';
import type { Leader } from '../alert.ts';
import type { Share } from './meter.ts';

const LEADING = ['pro', 'src', 'dst', 'src_port', 'dst_port', 'src_as', 'src_country', 'exporter', 'in_if', 'bpp'].map(
  expectField,
);
const LOOKED_UP = LEADING.filter(({ group }) => group === 'lookups');
/** Of one key's flows in one batch. */
const MOST_ROWS = 128;
const MOST_VALUES = 256;
const [SHOWN, LEAST_SHOWN] = [5, 0.02];

/** A field of each row, as text. It is empty where the field is null. */
export function textsOf(table: Table, { field, lengths }: Grouping): string[] {
  if (addressOffset(table, field) !== undefined) {
    const bare = { ...table, rows: { ...table.rows, columns: undefined, times: undefined } };
    const addresses = Array.from(recordsOf(bare), (record) => String(record[field.name]));
    const length = lengths?.[Number(table.type.family === 6)];
    return length === undefined ? addresses : addresses.map((it) => formatPrefix(prefixOf(expectAddress(it), length)));
  }
  const { values, labels } = valuesOf(table, field);
  return Array.from(values, (value) => (Number.isNaN(value) ? '' : (labels?.[value] ?? String(value))));
}

/** Rows at even steps through the share's packets, each with the packets that it stands for. */
function sampleOf({ batch, places, rows }: Share): { chosen: number[]; weights: number[] } {
  const { packets } = batch.table.rows;
  const all = places.map((place) => rows[place]);
  if (all.length <= MOST_ROWS) return { chosen: all, weights: all.map((row) => packets[row]) };
  const step = all.reduce((sum, row) => sum + packets[row], 0) / MOST_ROWS;
  const [chosen, weights]: number[][] = [[], []];
  // Uneven steps, so that traffic which repeats cannot hide between them.
  let next = step / 2;
  for (let [at, passed] = [0, 0]; at < all.length && step > 0; at++) {
    passed += packets[all[at]];
    let weight = 0;
    for (; next <= passed; next += step * (0.5 + ((0.618034 * (chosen.length + weight / step + 1)) % 1)))
      weight += step;
    if (weight > 0) [chosen[chosen.length], weights[weights.length]] = [all[at], weight];
  }
  return { chosen, weights };
}

export class Leaders {
  #total = 0;
  /** By field, each value's packets. */
  readonly #packets = new Map<string, Map<string, number>>();

  /** `also` are fields to follow beside the usual ones. */
  add(share: Share, also: readonly Grouping[], lookups: Lookups): void {
    const { chosen, weights } = sampleOf(share);
    const picked = { ...share.batch.table, rows: pickRows(share.batch.table.rows, chosen) };
    const table = { ...picked, rows: { ...picked.rows, columns: columnsWithLookups(picked, LOOKED_UP, lookups) } };
    const known = LEADING.filter((field) => !isOptional(field) || columnNamed(table.rows, field.name));
    const groupings = new Map([...known.map((field) => ({ field })), ...also].map((it) => [it.field.name, it]));
    for (const [name, grouping] of groupings) {
      const packets = this.#packets.get(name) ?? new Map<string, number>();
      textsOf(table, grouping).forEach((text, n) => text && packets.set(text, (packets.get(text) ?? 0) + weights[n]));
      const greatest = packets.size > 2 * MOST_VALUES && [...packets].sort((a, b) => b[1] - a[1]).slice(0, MOST_VALUES);
      this.#packets.set(name, greatest ? new Map(greatest) : packets);
    }
    this.#total += weights.reduce((sum, weight) => sum + weight, 0);
  }

  of(field: string): Leader[] {
    const all = [...(this.#packets.get(field) ?? [])].sort((a, b) => b[1] - a[1]);
    return all.map(([key, packets]) => ({ key, share: packets / (this.#total || 1) }));
  }

  /** For an alert. */
  shown(): Record<string, Leader[]> {
    const lists = [...this.#packets.keys()].map((field) => {
      const leaders = this.of(field)
        .slice(0, SHOWN)
        .filter(({ share }) => share >= LEAST_SHOWN);
      return [field, leaders.map(({ key, share }) => ({ key, share: Number(share.toFixed(3)) }))] as const;
    });
    return Object.fromEntries(lists.filter(([, leaders]) => leaders.length > 0));
  }
}
