import { formatIpv4, formatIpv6, printable } from '@coral/base/internal';
import type { Field, FieldGroup, Value } from '@coral/table';
import { fieldsOf, oppositeName } from '@coral/table/internal';
import { TCP } from '../protocols.ts';

/** One value, or undefined for null. An IPv4 address and an AS stay numbers until a table needs their text. */
export type Cell = number | string | undefined;

const MAX_TEXT = 255;
/** These say "unknown", and "more than 16 bits" (RFC 6793). */
const NO_AS = [0, 0xffffffff, 23456];
/** These hold for both directions of a conversation. */
const SHARED = ['exporter', 'rate', 'denied', 'app', 'server_name', 'name_from'];

const utf8 = new TextDecoder();

/** The fields of these groups that an export can supply. Look-ups add the rest of `lookups` and `names`. */
export function exportedFields(groups: readonly FieldGroup[] = []): Field[] {
  return fieldsOf(groups).filter(({ group, ipfix }) => group !== 'lookups' || ipfix !== undefined);
}

export function asCell(as: number): Cell {
  return NO_AS.includes(as) ? undefined : as;
}

/** Of 4 or 16 bytes. All zeros are how exporters say that there is none. */
export function addressCell(view: DataView, at: number, length: number): Cell {
  if (length === 4) return view.getUint32(at) || undefined;
  const address = formatIpv6(new Uint8Array(view.buffer, view.byteOffset + at, 16));
  return address === '::' ? undefined : address;
}

/** A stranger's text, which may be padded with zeros, made safe to print and cut to 255 characters. */
export function textCell(view: DataView, at: number, length: number): string | undefined {
  const bytes = new Uint8Array(view.buffer, view.byteOffset + at, Math.min(length, 4 * MAX_TEXT));
  const end = bytes.indexOf(0);
  const text = printable(utf8.decode(end < 0 ? bytes : bytes.subarray(0, end)).trim());
  return (text.length > MAX_TEXT ? [...text].slice(0, MAX_TEXT).join('') : text) || undefined;
}

/** The text of a cell of an address or text field. */
export function labelOf({ type }: Field, cell: number | string): string {
  if (type !== 'address' || typeof cell === 'string') return String(cell);
  return formatIpv4(Uint8Array.of(cell >>> 24, cell >>> 16, cell >>> 8, cell));
}

/** The optional fields of the record at hand. */
export class RecordValues {
  readonly fields: readonly Field[];
  /** One for each field. */
  cells: Cell[];
  /** What the record says outright of the conversation's other direction. */
  reverseCells: Cell[];
  readonly #places: ReadonlyMap<string, number>;
  /** For each field, the one whose value it takes in the other direction. */
  readonly #mirrors: readonly (number | undefined)[];

  constructor(fields: readonly Field[]) {
    this.fields = fields;
    this.cells = fields.map(() => undefined);
    this.reverseCells = fields.map(() => undefined);
    this.#places = new Map(fields.map(({ name }, place) => [name, place]));
    this.#mirrors = fields.map(({ name }, place) => {
      if (SHARED.includes(name)) return place;
      const opposite = oppositeName(name);
      return opposite === name ? undefined : this.#places.get(opposite);
    });
  }

  /** Null where the value was not exported, or its group was not asked for. */
  get(name: string): Value {
    const place = this.#places.get(name);
    const cell = place === undefined ? undefined : this.cells[place];
    if (place === undefined || cell === undefined) return null;
    const field = this.fields[place];
    return field.type === 'address' || field.type === 'text' ? labelOf(field, cell) : cell;
  }

  /** A field that was not asked for is passed over. */
  set(name: string, cell: Cell): void {
    const place = this.#places.get(name);
    if (place !== undefined) this.cells[place] = cell;
  }

  /** Starts a record, with nothing but its exporter's address. */
  begin(exporter: string | undefined): void {
    const { cells, reverseCells } = this;
    for (let place = 0; place < cells.length; place++) cells[place] = reverseCells[place] = undefined;
    this.set('exporter', exporter);
  }

  /** Exporters fill the field for TCP's flags whatever the protocol. */
  end(protocol: number): void {
    const flags = this.#places.get('tcp_flags');
    if (flags !== undefined && protocol !== TCP) this.cells[flags] = this.reverseCells[flags] = undefined;
  }

  /** Turns them into those of the other direction. What was measured of one direction's packets does not carry over. */
  reverse(): void {
    const { cells, reverseCells } = this;
    // A probe names only the interface that it listens on, and no reply leaves by that.
    const isRouted = this.get('in_if') !== null && this.get('out_if') !== null;
    this.#mirrors.forEach((mirror, place) => {
      const carriesOver = mirror !== undefined && (isRouted || !this.fields[place].name.endsWith('_if'));
      if (carriesOver) reverseCells[place] ??= cells[mirror];
    });
    [this.cells, this.reverseCells] = [reverseCells, cells];
  }
}
