import { CoralError } from '@coral/base';
import { IPV6_TUPLE_TABLE, totalsOf, TUPLE_TABLE, type Interval } from '@coral/table';
import { columnNamed } from '@coral/table/internal';
import { IPFIX, IPFIX_HEADER, V9_HEADER } from '../formats/templates/messages.ts';
import { ColumnTemplates, type ColumnTemplate } from './column-templates.ts';
import { elementColumns } from './element-columns.ts';
import {
  fieldsOf,
  lengthOf,
  plainTemplates,
  TEMPLATE_IDS,
  templateSet,
  v5Parts,
  writeTemplateRecord,
  writeV5Record,
  type ExportTable,
  type ExportVersion,
} from './layouts.ts';

const [V5_HEADER, V5_RECORDS] = [24, 30];
/** The uptime starts this long before the first interval, so that it is positive for packets stamped early. */
const BOOT_LEAD_MS = 3_600_000;
const ROOM_FOR_ONE_RECORD = 1400;

/** Sets end on a multiple of four bytes. */
function padded(length: number): number {
  return (length + 3) & ~3;
}

/** The options of a `FlowEncoder`. */
export interface EncoderOptions {
  /** The most bytes in a datagram. The default of 1,400 passes through a tunnel whole. NetFlow 5's is always 1,464. */
  readonly size?: number;
  /** The observation domain, 0 unless given. NetFlow 9 calls it the source ID, and 5 has 16 bits for it as the engine. */
  readonly domain?: number;
}

/** One encoded message, and how many records it holds. */
export interface Datagram {
  readonly bytes: Uint8Array;
  readonly records: number;
}

/** Turns the tuple tables of intervals into NetFlow 5, NetFlow 9 or IPFIX (version 10). */
export class FlowEncoder {
  /** The IPv6 traffic that NetFlow 5 could not carry. */
  readonly leftOut = { flows: 0, packets: 0, bytes: 0 };
  readonly #version: ExportVersion;
  readonly #size: number;
  readonly #header: number;
  readonly #domain: number;
  readonly #columnTemplates: ColumnTemplates;
  #sequence = 0;
  #boot: number | undefined;
  #seconds = 0;

  constructor(version: ExportVersion, { size = 1400, domain = 0 }: EncoderOptions = {}) {
    this.#version = version;
    this.#size = size;
    this.#domain = domain;
    this.#columnTemplates = new ColumnTemplates(version);
    this.#header = version === 5 ? V5_HEADER : version === IPFIX ? IPFIX_HEADER : V9_HEADER;
  }

  /** Stamps the datagrams that follow with an interval's end. The flows' own times are the only clock. */
  setTime({ begin, duration }: Pick<Interval, 'begin' | 'duration'>): void {
    this.#boot ??= 1000 * Number(begin / 1_000_000_000n) - BOOT_LEAD_MS;
    this.#seconds = Math.min(0xffffffff, Number((begin + duration + 999_999_999n) / 1_000_000_000n));
  }

  /**
   * A datagram of templates; none for NetFlow 5. Those for optional columns go with the next records that use them.
   * Datagrams are numbered as they are made, so send them in that order.
   */
  templates(): Datagram | undefined {
    if (this.#version === 5) return undefined;
    this.#columnTemplates.repeatAll();
    const set = templateSet(this.#version, plainTemplates(this.#version));
    const out = this.#allocate(set.length);
    out.bytes.set(set, this.#header);
    this.#writeHeader(out.view, 0, 2);
    return { bytes: out.bytes, records: 0 };
  }

  /**
   * Encodes every row of every table. Leave out active tables whose flows will be reported again, or they count twice.
   */
  *encode(interval: Interval): Generator<Datagram> {
    this.setTime(interval);
    const [begin, end] = [interval.begin, interval.begin + interval.duration].map((it) => Number(it / 1_000_000n));
    for (const { id, tables } of interval.sections) {
      for (const table of tables) {
        const { type, rows } = table;
        const family = type.name === TUPLE_TABLE.name ? 4 : type.name === IPV6_TUPLE_TABLE.name ? 6 : undefined;
        if (!family) throw new CoralError('CORAL_UNSUPPORTED', `cannot export a ${type.name}; expected tuple tables`);
        if (family === 6 && this.#version === 5) {
          const totals = totalsOf(table);
          for (const counter of ['flows', 'packets', 'bytes'] as const) this.leftOut[counter] += totals[counter];
          continue;
        }
        const keys = new DataView(rows.keys.buffer, rows.keys.byteOffset, rows.keys.length);
        // An ifIndex of 0 means that the interface is unknown, and some collectors discard such flows.
        const ifIndex = columnNamed(rows, 'in_if') ? undefined : id.iface + 1;
        const vlan = columnNamed(rows, 'vlan') ? undefined : Number(id.subinterface) || 0;
        const columns = elementColumns(rows);
        const source = { rows, keys, family, ifIndex, vlan, columns, begin, end, boot: this.#boot ?? 0 } as const;
        if (this.#version === 5) yield* this.#encodeV5(source);
        else yield* columns.length > 0 ? this.#encodeColumns(source) : this.#encodeSets(source);
      }
    }
  }

  *#encodeSets(table: ExportTable): Generator<Datagram> {
    const length = lengthOf(fieldsOf(this.#version, table));
    const most = Math.max(1, Math.floor((this.#size - this.#header - 7) / length));
    for (let from = 0; from < table.rows.count; from += most) {
      const records = Math.min(most, table.rows.count - from);
      const setLength = padded(4 + records * length);
      const { bytes, view } = this.#allocate(setLength);
      view.setUint16(this.#header, TEMPLATE_IDS[table.family]);
      view.setUint16(this.#header + 2, setLength);
      for (let n = 0; n < records; n++)
        writeTemplateRecord(view, this.#header + 4 + n * length, this.#version, table, from + n);
      this.#writeHeader(view, records, records);
      yield { bytes, records };
    }
  }

  *#encodeColumns(table: ExportTable): Generator<Datagram> {
    for (let row = 0; row < table.rows.count;) {
      const datagram = this.#fillDatagram(table, row);
      row += datagram.records;
      yield datagram;
    }
  }

  /** Takes as many rows as fit, in their order, with a new set wherever the template changes. */
  #fillDatagram(table: ExportTable, from: number): Datagram {
    const { bytes, view } = this.#allocate(Math.max(this.#size - this.#header, ROOM_FOR_ONE_RECORD));
    let [row, at, setAt, announced] = [from, this.#header, 0, 0];
    let current: ColumnTemplate | undefined;
    for (; row < table.rows.count; row++) {
      const template = this.#columnTemplates.of(table, row);
      const announcement = template.isAnnounced ? undefined : templateSet(this.#version, [template]);
      const start = template === current ? at : padded(at) + (announcement?.length ?? 0) + 4;
      if (row > from && padded(start + template.recordLength) > this.#size) break;
      if (announcement) {
        bytes.set(announcement, padded(at));
        template.isAnnounced = true;
        announced++;
      }
      if (template !== current) view.setUint16((setAt = start - 4), template.id);
      current = template;
      writeTemplateRecord(view, start, this.#version, table, row);
      at = start + template.recordLength;
      view.setUint16(setAt + 2, padded(at) - setAt);
    }
    const records = row - from;
    this.#writeHeader(new DataView(bytes.buffer, bytes.byteOffset, padded(at)), records, records + announced);
    return { bytes: bytes.subarray(0, padded(at)), records };
  }

  *#encodeV5(table: ExportTable): Generator<Datagram> {
    for (let row = 0, part = 0; row < table.rows.count;) {
      const { bytes, view } = this.#allocate(48 * V5_RECORDS);
      let records = 0;
      while (records < V5_RECORDS && row < table.rows.count) {
        writeV5Record(view, V5_HEADER + 48 * records++, table, row, part);
        if (++part === v5Parts(table.rows, row)) [row, part] = [row + 1, 0];
      }
      this.#writeHeader(view, records, records);
      yield { bytes: bytes.subarray(0, V5_HEADER + 48 * records), records };
    }
  }

  #allocate(body: number): { bytes: Uint8Array; view: DataView } {
    const bytes = Buffer.allocUnsafe(this.#header + body).fill(0);
    return { bytes, view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length) };
  }

  /** `count` takes in templates, and `flows` does not. */
  #writeHeader(out: DataView, flows: number, count: number): void {
    const version = this.#version;
    out.setUint16(0, version);
    out.setUint16(2, version === IPFIX ? out.byteLength : count);
    if (version !== IPFIX) out.setUint32(4, (1000 * this.#seconds - (this.#boot ?? 0)) >>> 0);
    out.setUint32(version === IPFIX ? 4 : 8, this.#seconds);
    out.setUint32(this.#header - 8, this.#sequence);
    if (version === 5) out.setUint16(this.#header - 4, this.#domain);
    else out.setUint32(this.#header - 4, this.#domain);
    this.#sequence = (this.#sequence + (version === 9 ? 1 : flows)) >>> 0;
  }
}
