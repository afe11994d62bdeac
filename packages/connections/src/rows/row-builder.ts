import type { AppPorts } from '@coral/appports';
import {
  IPV6_TUPLE_TABLE,
  TUPLE_TABLE,
  type ColumnValues,
  type Labels,
  type Table,
  type TableType,
} from '@coral/table';
import { allocateRows, columnsWithLookups, fieldsOf, LabelList, sliceRows, viewOf } from '@coral/table/internal';
import type { ConnectionField } from '../fields.ts';
import { NameColumns } from '../names/name-columns.ts';
import type { NamingOptions } from '../options.ts';
import type { ConnectionTable } from '../table/connection-table.ts';
import { Size, Status, Word } from '../table/layout.ts';
import { STATES } from '../tcp/connection-state.ts';
import type { ConnectionBatch } from './connection-batch.ts';
import { CommunityIds } from './community-ids.ts';
import { ADDRESS_STRIDE, BATCH_ROWS, MeasuredRows } from './measured-rows.ts';
import { SequenceRows } from './sequence-rows.ts';

/** By `End`. */
const ENDS = ['open', 'close', 'reset', 'idle', 'reuse', 'limit', 'eof'];
const LOOKED_UP = fieldsOf(['lookups']).filter(({ name }) => name !== 'app');

/** One family's rows as a flow table, which is what look-ups take. */
class FamilyRows {
  readonly keys: DataView;
  readonly slots = new Int32Array(BATCH_ROWS);
  /** Each one's row in the batch. */
  readonly places = new Int32Array(BATCH_ROWS);
  count = 0;
  readonly #table: Table;

  constructor(
    type: TableType,
    readonly addressBytes: number,
  ) {
    this.#table = { type, state: 'expired', rows: allocateRows(BATCH_ROWS, Size.TUPLE_BYTES) };
    this.keys = viewOf(this.#table.rows.keys);
  }

  get table(): Table {
    return { ...this.#table, rows: sliceRows(this.#table.rows, 0, this.count) };
  }
}

/** Gathers the rows of connections that have ended, and releases their slots. */
export class RowBuilder {
  count = 0;
  interval = 0n;
  readonly #table: ConnectionTable;
  readonly #appPorts: AppPorts;
  readonly #fields: readonly ConnectionField[];
  readonly #options: NamingOptions;
  readonly #measured: MeasuredRows;
  readonly #sequences: SequenceRows | undefined;
  readonly #ids: CommunityIds | undefined;
  readonly #families = [new FamilyRows(TUPLE_TABLE, 4), new FamilyRows(IPV6_TUPLE_TABLE, 16)];
  /** The columns of text, by name. */
  readonly #texts = new Map<string, { labels: readonly string[]; readonly places: Float64Array }>();
  #names: NameColumns | undefined;
  #fromHellos = new LabelList();

  constructor(table: ConnectionTable, appPorts: AppPorts, fields: readonly ConnectionField[], options: NamingOptions) {
    this.#table = table;
    this.#appPorts = appPorts;
    this.#fields = fields;
    this.#options = options;
    this.#measured = new MeasuredRows(table);
    this.#sequences = table.sequences && new SequenceRows(table.sequences);
    this.#ids = fields.some(({ name }) => name === 'community_id') ? new CommunityIds() : undefined;
  }

  /** Takes the connections that have ended, and yields each batch that they fill. */
  *drain(): Generator<ConnectionBatch> {
    const ended = this.#table.takeEnded();
    for (let from = 0; from < ended.length;) {
      const to = Math.min(ended.length, from + BATCH_ROWS - this.count);
      this.#table.records.fetch(ended.subarray(from), to - from, true);
      for (let n = from; n < to; n++) this.#put(ended[n]);
      for (const family of this.#families) if (family.count > 0) this.#putTexts(family);
      while (from < to) this.#table.release(ended[from++]);
      if (this.count === BATCH_ROWS) yield this.take();
    }
  }

  /** The rows so far, which are valid until more are drained. */
  take(endsInterval = false): ConnectionBatch {
    const { count, interval } = this;
    const values = this.#fields.map((field) => this.#valuesOf(field, count));
    this.count = 0;
    this.#names = undefined;
    this.#fromHellos = new LabelList();
    return { count, fields: this.#fields, values, interval, endsInterval };
  }

  #put(slot: number): void {
    const [table, measured, row] = [this.#table, this.#measured, this.count++];
    const family = this.#families[table.records.words[slot * Size.WORDS + Word.STATUS] & Status.IPV6 ? 1 : 0];
    const [key, client] = [family.count * Size.TUPLE_BYTES, table.clientOf(slot)];
    family.slots[family.count] = slot;
    family.places[family.count++] = row;
    measured.put(row, slot, client, family.keys, key);
    this.#ids?.put(row, family.keys, key, family.addressBytes);
    this.#sequences?.put(row, slot, client, measured.forward.pkts[row] + measured.reverse.pkts[row]);
  }

  #putTexts(family: FamilyRows): void {
    const { table, count, places, slots } = family;
    const { lookups = {}, withholdNames } = this.#options;
    const { inspector } = this.#table;
    const columns = columnsWithLookups(table, LOOKED_UP, lookups);
    this.#names ??= new NameColumns(inspector, this.#appPorts, withholdNames);
    columns.push(...this.#names.of({ ...table, rows: { ...table.rows, columns } }, slots));
    // Both families' columns have the same lists of labels, or none.
    for (const { field, values, labels = [] } of columns) {
      const out = this.#textColumn(field.name, labels);
      for (let n = 0; n < count; n++) out[places[n]] = values[n];
    }
    const list = this.#fromHellos;
    const [alpn, ja4] = [this.#textColumn('alpn', list.labels), this.#textColumn('ja4', list.labels)];
    for (let n = 0; n < count; n++) {
      const hello = withholdNames ? undefined : inspector.helloOf(slots[n]);
      alpn[places[n]] = hello?.alpn ? list.placeOf(hello.alpn) : NaN;
      ja4[places[n]] = hello?.ja4 ? list.placeOf(hello.ja4) : NaN;
    }
    family.count = 0;
  }

  #textColumn(name: string, labels: readonly string[]): Float64Array {
    const places = this.#texts.get(name)?.places ?? new Float64Array(BATCH_ROWS);
    this.#texts.set(name, { labels, places });
    return places;
  }

  #valuesOf({ name, type }: ConnectionField, count: number): ColumnValues {
    const measured = this.#measured;
    const labelled = (labels: readonly string[], places: Float64Array): Labels => ({
      labels,
      places: places.subarray(0, count),
    });
    const text = this.#texts.get(name);
    if (text) return labelled(text.labels, text.places);
    if (name === 'src' || name === 'dst')
      return { kind: 'ip', bytes: new Uint8Array(measured[name].buffer), stride: ADDRESS_STRIDE };
    if (name === 'first' || name === 'latest') return measured[name];
    if (name === 'state' || name === 'end') return labelled(name === 'end' ? ENDS : STATES, measured[name]);
    if (name === 'sizes' || name === 'gaps') return this.#sequences![name];
    if (name === 'community_id') return this.#ids!.take(count);
    if (type === 'text') return labelled([], new Float64Array(0));
    const numbers =
      name in measured.numbers ? measured.numbers : name.startsWith('rev_') ? measured.reverse : measured.forward;
    return (numbers as unknown as Record<string, Float64Array>)[name.replace(/^rev_/, '')].subarray(0, count);
  }
}
