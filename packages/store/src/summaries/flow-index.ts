// What both the summaries and the stored flows need to know of a tuple table's rows, worked out once.
// Each address is looked up once, however many flows it has.
import { specialAddresses } from '@coral/ipmap/internal';
import { tableType, type Lookups, type Table, type TableType } from '@coral/table';
import { aggregate, columnNamed, deriveField, hasNames, keyLayout, viewOf } from '@coral/table/internal';
import type { FieldWriter } from '@coral/table/internal';
import { withSpecialKeys } from './special-keys.ts';

export type Side = 'src' | 'dst';

export interface Hosts {
  /** The sums of one side's addresses, in first-seen order. */
  readonly table: Table;
  /** Each flow's row in that table. */
  readonly places: Uint32Array;
}

/** What a look-up gave for each host of one side, or without a side for each flow. */
export interface Found {
  readonly side?: Side;
  readonly labels: readonly string[];
  readonly places: Uint32Array;
}

function writerOf({ places }: Found, through?: Uint32Array): FieldWriter {
  return (from, to, out, start, stride) => {
    if (through)
      for (let row = from, at = start; row < to; row++, at += stride) out.setUint32(at, places[through[row]]);
    else for (let row = from, at = start; row < to; row++, at += stride) out.setUint32(at, places[row]);
  };
}

function summed(source: Table, type: TableType, writers: readonly FieldWriter[], places?: Uint32Array): Table {
  const { fields, stride } = keyLayout(type);
  const rows = { ...source.rows, times: undefined, columns: undefined };
  const projection = { rows, places, fields: fields.map(({ offset }, n) => ({ offset, write: writers[n] })) };
  const { state, counters, other } = source;
  return { type, state, counters, other, rows: aggregate([projection], stride, []) };
}

/** Of a tuple table with addresses, whose rows must stay as they are while it is asked. */
export class FlowIndex {
  readonly #table: Table;
  readonly #lookups: Lookups;
  readonly #hosts: Partial<Record<Side, Hosts>> = {};
  readonly #found = new Map<string, Found | undefined>();

  constructor(table: Table, lookups: Lookups) {
    this.#table = table;
    this.#lookups = withSpecialKeys(lookups, false);
  }

  hosts(side: Side): Hosts {
    return (this.#hosts[side] ??= this.#sumHosts(side));
  }

  /** Undefined without the look-up, and where the rows' own columns have a say. ASes and countries have the special keys. */
  found(name: string): Found | undefined {
    if (!this.#found.has(name)) this.#found.set(name, this.#lookUp(name));
    return this.#found.get(name);
  }

  /** As `convertTable` gives it, for a type whose key is one address or what `found` knows. */
  converted(type: TableType): Table | undefined {
    const names = type.fields.map(({ name }) => name);
    if (names.length === 1 && (names[0] === 'src' || names[0] === 'dst')) return this.hosts(names[0]).table;
    const all = names.flatMap((name) => this.found(name) ?? []);
    if (all.length < names.length) return undefined;
    const [{ side, labels }] = all;
    if (side && all.length === 1) return { ...summed(this.hosts(side).table, type, [writerOf(all[0])]), labels };
    const writers = all.map((found) => writerOf(found, found.side && this.hosts(found.side).places));
    return { ...summed(this.#table, type, writers), labels };
  }

  #sumHosts(side: Side): Hosts {
    const table = this.#table;
    const [type, places] = [tableType(`${side}_IP_Table`, table.type.family), new Uint32Array(table.rows.count)];
    return { table: summed(table, type, [deriveField(table, type.fields[0], {})!.write], places), places };
  }

  #lookUp(name: string): Found | undefined {
    const { rows, type } = this.#table;
    if (columnNamed(rows, name)) return undefined;
    if (name === 'app') return hasNames(rows) ? undefined : this.#applications();
    const [side, wanted] = name.split('_') as [Side, string];
    const { asFinder, countries } = this.#lookups;
    const special = wanted === 'kind' ? specialAddresses() : undefined;
    const finder = wanted === 'as' ? asFinder : wanted === 'country' ? countries : special;
    if (!finder) return undefined;
    const { count, keys, keyStride } = this.hosts(side).table.rows;
    const places = new Uint32Array(count);
    if (finder.findAll) finder.findAll(keys, 0, keyStride, type.family, places);
    else for (let host = 0; host < count; host++) places[host] = finder.find(keys, host * keyStride, type.family);
    return { side, places, labels: special?.labels ?? (wanted === 'as' ? asFinder!.origins : countries!.codes) };
  }

  #applications(): Found | undefined {
    const derived = deriveField(this.#table, { name: 'app', kind: 'label' }, this.#lookups);
    if (!derived) return undefined;
    const places = new Uint32Array(this.#table.rows.count);
    const bytes = Buffer.from(places.buffer);
    derived.write(0, places.length, viewOf(bytes), 0, 4);
    // A key has its highest byte first.
    bytes.swap32();
    return { places, labels: derived.labels! };
  }
}

/** The indexes of one interval's tables. */
export class FlowIndexes {
  readonly #lookups: Lookups;
  readonly #made = new Map<Table, FlowIndex>();

  constructor(lookups: Lookups) {
    this.#lookups = lookups;
  }

  of(table: Table): FlowIndex {
    if (!this.#made.has(table)) this.#made.set(table, new FlowIndex(table, this.#lookups));
    return this.#made.get(table)!;
  }
}
