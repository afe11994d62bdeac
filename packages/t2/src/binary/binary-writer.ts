import { CoralError, writeBinint } from '@coral/base';
import { rowPacker } from '@coral/native/internal';
import { COUNTERS, type Counts, type Rows, type Table } from '@coral/table';
import { allocateRows, keyLayout, LabelList, relabel, viewOf } from '@coral/table/internal';
import { ColumnEncoder, labelBytes } from './binary-columns.ts';
import * as layout from './binary-layout.ts';
import { columnNames } from '../columns.ts';
import { T2Writer, type T2Options } from '../t2-writer.ts';
import type { Output } from '../writer.ts';

const { COMPACT, MICROSECONDS, ONE_FLOW, ONE_INSTANT, TIMED, UNKNOWN_FLOWS } = layout;
const ROWS_AT_ONCE = 2048;
/** How many rows go the general way once the addon has stopped at one. */
const ROWS_BY_HAND = 64;

/** The options of a `BinaryWriter`. */
export interface BinaryOptions extends T2Options {
  /** The smaller form of `crl_flow -B`. */
  readonly compact?: boolean;
}

/** Writes intervals as binary t2: the comment lines of t2 text, around binary rows. */
export class BinaryWriter extends T2Writer {
  readonly #compact: boolean;

  constructor(output: Output, options: BinaryOptions) {
    super(output, options.compact ? 'compact' : 'binary', options);
    this.#compact = options.compact ?? false;
  }

  protected async writeTable(parts: readonly Table[]): Promise<void> {
    await this.buffer.text(`#${columnNames(parts[0]).join('\t')}\n`);
    await this.buffer.pieces(tableBytes(parts, this.#compact));
    await this.buffer.text(layout.BINARY_TABLE_END);
  }
}

function* tableBytes(parts: readonly Table[], compact: boolean): Generator<Uint8Array> {
  const { type } = parts[0];
  const { width, stride } = keyLayout(type);
  if (width >= layout.COLUMN_LABEL)
    throw new CoralError('CORAL_LIMIT', `${type.name}: its key is too wide for binary form`);
  const hasNames = type.fields.some(({ name, kind }) => (name === 'src' || name === 'dst') && kind === 'label');
  yield Uint8Array.of(hasNames ? layout.HOST_NAMES : layout.ADDRESSES);
  const encoder = new EntryEncoder(width, compact);
  const columns = new ColumnEncoder();
  const list = new LabelList();
  for (const part of parts) {
    const known = list.labels.length;
    const { rows, other } = relabel(part, list);
    yield* list.labels.slice(known).map((label) => labelBytes([layout.LABEL], label));
    yield* encoder.encode(rows);
    yield* columns.encode(rows.columns ?? []);
    if (other) yield* encoder.encode(otherRow(other, stride), layout.OTHER_ROW);
  }
  yield Uint8Array.of(layout.END_OF_TABLE);
}

function otherRow(counts: Counts, stride: number): Rows {
  const rows = allocateRows(1, stride);
  for (const counter of COUNTERS) rows[counter][0] = counts[counter];
  return { ...rows, times: undefined };
}

function putCount(view: DataView, at: number, value: number): number {
  if (!(value >= 0 && value < 0x40)) return writeBinint(view, at, value);
  view.setUint8(at, value);
  return at + 1;
}

class EntryEncoder {
  readonly #width: number;
  readonly #compact: boolean;
  /** The `first` of the entry before, from which the compact form counts. */
  #seconds = 0;

  constructor(width: number, compact: boolean) {
    this.#width = width;
    this.#compact = compact;
  }

  *encode(rows: Rows, flags = 0): Generator<Uint8Array> {
    const out = Buffer.allocUnsafe(Math.min(rows.count, ROWS_AT_ONCE) * (this.#width + layout.ENTRY_BYTES));
    const packer = this.#compact || flags !== 0 ? undefined : rowPacker();
    for (let from = 0; from < rows.count;) {
      const progress = Uint32Array.of(0, from);
      packer?.packRows(this.#width, rows, out, progress);
      let [end, to] = progress;
      if (to === from) {
        to = Math.min(rows.count, from + (packer ? ROWS_BY_HAND : ROWS_AT_ONCE));
        end = this.#encode(rows, from, to, flags, viewOf(out));
      }
      yield out.subarray(0, end);
      from = to;
    }
  }

  #encode(rows: Rows, from: number, to: number, given: number, out: DataView): number {
    const { keyStride, packets, bytes, flows, times } = rows;
    const [width, compact, keys] = [this.#width, this.#compact, viewOf(rows.keys)];
    let at = 0;
    for (let row = from; row < to; row++) {
      let flags = given | (times ? TIMED : 0) | (Number.isNaN(flows[row]) ? UNKNOWN_FLOWS : 0);
      if (compact) flags |= COMPACT | (flows[row] === 1 ? ONE_FLOW : 0) | (times ? timeFlags(times, 4 * row) : 0);
      else out.setUint8(at++, width);
      out.setUint8(at++, flags);
      let n = 0;
      for (; n + 4 <= width; n += 4) out.setInt32(at + n, keys.getInt32(row * keyStride + n, true), true);
      for (; n < width; n++) out.setUint8(at + n, keys.getUint8(row * keyStride + n));
      at = putCount(out, putCount(out, at + width, packets[row]), bytes[row]);
      if (!(flags & (UNKNOWN_FLOWS | ONE_FLOW))) at = putCount(out, at, flows[row]);
      if (!times) continue;
      if (compact) {
        at = putCompactTime(out, at, times, 4 * row, this.#seconds, flags);
        this.#seconds = times[4 * row];
        if (!(flags & ONE_INSTANT)) at = putCompactTime(out, at, times, 4 * row + 2, this.#seconds, flags);
      } else {
        for (n = 0; n < 4; n++, at += 4) out.setUint32(at, times[4 * row + n]);
      }
    }
    return at;
  }
}

function timeFlags(times: Uint32Array, at: number): number {
  const isInstant = times[at] === times[at + 2] && times[at + 1] === times[at + 3];
  const isCoarse = times[at + 1] % 1000 === 0 && times[at + 3] % 1000 === 0;
  return (isInstant ? ONE_INSTANT : 0) | (isCoarse ? MICROSECONDS : 0);
}

function putCompactTime(out: DataView, at: number, times: Uint32Array, n: number, base: number, flags: number): number {
  const step = times[n] - base;
  const end = putCount(out, at, step >= 0 ? 2 * step : -2 * step - 1);
  out.setUint32(end, flags & MICROSECONDS ? (times[n + 1] / 1000) << 8 : times[n + 1]);
  return end + (flags & MICROSECONDS ? 3 : 4);
}
