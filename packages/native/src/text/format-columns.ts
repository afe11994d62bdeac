import { addon, type Implementation } from '../addon.ts';
import { threadCount } from '../system/threads.ts';
import { putIpv4, putIpv6, putNumber, putTime } from './digits.ts';
import type { FieldKind } from './format-rows.ts';
import { KIND_CODES, putField } from './format-twin.ts';
import { inPieces } from './pieces.ts';

/** Texts by number, as the bytes of an output. */
export interface CellTexts {
  readonly bytes: Uint8Array;
  /** Two to a text: where it starts and ends in `bytes`. */
  readonly spans: Int32Array;
  readonly longest: number;
}

/** A column's values. Where they are doubles, NaN is written as `missing`. */
export type Cells =
  /** An `ip` has 17 bytes, of which the last is its family. A `time` is two words: seconds and nanoseconds. */
  | { readonly kind: FieldKind | 'ip' | 'time'; readonly bytes: Uint8Array; readonly stride: number }
  | { readonly kind: 'ascii'; readonly bytes: Uint8Array; readonly stride: number; readonly width: number }
  | { readonly kind: 'number'; readonly values: Float64Array; readonly missing: string; readonly decimals?: number }
  | { readonly kind: 'label'; readonly values: Float64Array; readonly missing: string; readonly texts: CellTexts };

/** How rows are spelled: in a line, each column's `before` and its cell, and then the `ending`. */
export interface LinePlan {
  readonly columns: readonly { readonly before: string; readonly cells: Cells }[];
  readonly ending: string;
}

/** These match addon/text/format_columns.cc. */
enum Code {
  IP = 5,
  ASCII,
  TIME,
  NUMBER,
  LABEL,
}
const CELL_ROOM = 64;
const CODES: Record<Cells['kind'], number> = {
  ...KIND_CODES,
  ip: Code.IP,
  ascii: Code.ASCII,
  time: Code.TIME,
  number: Code.NUMBER,
  label: Code.LABEL,
};

const ROWS_PER_THREAD = 8192;
const POINT = 46;

const NOTHING = { bytes: new Uint8Array(0), values: new Float64Array(0), spans: new Int32Array(0) };

/** A column in the one shape that the addon and its twin read. */
interface Column {
  readonly code: Code;
  readonly before: string;
  readonly missing: string;
  readonly bytes: Uint8Array;
  readonly stride: number;
  readonly width: number;
  readonly values: Float64Array;
  readonly decimals: number;
  readonly spans: Int32Array;
}

function flatten({ before, cells }: LinePlan['columns'][number]): Column {
  const texts = cells.kind === 'label' ? cells.texts : undefined;
  return {
    code: CODES[cells.kind],
    before,
    missing: 'missing' in cells ? cells.missing : '',
    bytes: texts?.bytes ?? ('bytes' in cells ? cells.bytes : NOTHING.bytes),
    stride: 'stride' in cells ? cells.stride : 0,
    width: texts?.longest ?? ('width' in cells ? cells.width : 17),
    values: 'values' in cells ? cells.values : NOTHING.values,
    decimals: ('decimals' in cells ? cells.decimals : 0) ?? 0,
    spans: texts?.spans ?? NOTHING.spans,
  };
}

type Format = (columns: readonly Column[], ending: string, from: number, to: number, out: Buffer) => ArrayLike<number>;

/** The first `count` rows, some whole lines at a time. Each piece is valid until the next. */
export function formatColumns(plan: LinePlan, count: number, implementation?: Implementation): Generator<Buffer> {
  const native = addon<{ formatColumns: Format }>(implementation)?.formatColumns;
  const columns = plan.columns.map(flatten);
  const roomOf = ({ before, missing, width }: Column): number =>
    Buffer.byteLength(before + missing) + CELL_ROOM + width;
  const rowRoom = columns.reduce((sum, column) => sum + roomOf(column), Buffer.byteLength(plan.ending) + CELL_ROOM);
  return inPieces(count, ROWS_PER_THREAD * (native ? threadCount() : 1), rowRoom, (from, to, out) => {
    return (native ?? formatTwin)(columns, plan.ending, from, to, out);
  });
}

function putBytes(out: DataView, at: number, bytes: Uint8Array, from: number, to: number): number {
  while (from < to) out.setUint8(at++, bytes[from++]);
  return at;
}

function putDecimal(out: DataView, at: number, value: number, decimals: number): number {
  const whole = Math.floor(value);
  if (decimals === 0) return putNumber(out, at, whole);
  const scale = 10 ** decimals;
  const fraction = Math.floor((value - whole) * scale + 0.5);
  // The leading 1 keeps the fraction's zeros, and gives way to the point.
  const point = putNumber(out, at, fraction === scale ? whole + 1 : whole);
  const end = putNumber(out, point, scale + (fraction % scale));
  out.setUint8(point, POINT);
  return end;
}

function putValue(out: DataView, at: number, { code, bytes, spans, decimals }: Column, value: number): number {
  if (code === Code.NUMBER) return putDecimal(out, at, value, decimals);
  if (!(value >= 0 && 2 * value < spans.length)) throw new RangeError('a counter is out of range');
  return putBytes(out, at, bytes, spans[2 * value], spans[2 * value + 1]);
}

function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
}

function putCell(out: DataView, at: number, { code, bytes, width }: Column, cell: number): number {
  if (code < Code.IP) return putField(out, at, code, bytes, cell);
  if (code === Code.TIME) return putTime(out, at, wordAt(bytes, cell), wordAt(bytes, cell + 4));
  if (code === Code.ASCII) return putBytes(out, at, bytes, cell, cell + width);
  return bytes[cell + 16] === 4 ? putIpv4(out, at, bytes, cell) : putIpv6(out, at, bytes, cell);
}

const formatTwin: Format = (columns, ending, from, to, bytes) => {
  const out = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const befores = [...columns.map(({ before }) => before), ending].map((text) => Buffer.from(text));
  const missings = columns.map(({ missing }) => Buffer.from(missing));
  let at = 0;
  for (let row = from; row < to; row++) {
    for (let n = 0; n <= columns.length; n++) {
      at = putBytes(out, at, befores[n], 0, befores[n].length);
      if (n === columns.length) break;
      const column = columns[n];
      if (column.code < Code.NUMBER) at = putCell(out, at, column, row * column.stride);
      else if (Number.isNaN(column.values[row])) at = putBytes(out, at, missings[n], 0, missings[n].length);
      else at = putValue(out, at, column, column.values[row]);
    }
  }
  return [0, at];
};
