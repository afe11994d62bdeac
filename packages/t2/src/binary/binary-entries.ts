import { readBinint } from '@coral/base';
import { rowPacker, type RowPacker } from '@coral/native/internal';
import type { PlacedField } from '@coral/table/internal';
import { ColumnDecoder, readLabel } from './binary-columns.ts';
import * as layout from './binary-layout.ts';
import type { InputWindow } from '../reading/input-window.ts';
import { malformed } from '../text/parse-values.ts';
import { ROWS_AT_ONCE } from '../text/scan-rows.ts';
import type { TableBuilder } from '../reading/table-builder.ts';

const {
  COLUMN_LABEL,
  COMPACT,
  END_OF_TABLE,
  LABEL,
  MICROSECONDS,
  ONE_FLOW,
  ONE_INSTANT,
  OTHER_ROW,
  TIMED,
  UNKNOWN_FLOWS,
} = layout;

/** Reads a binary table's entries into a builder. On an error, the window starts at the faulty entry. */
export class EntryDecoder {
  readonly #table: TableBuilder;
  readonly #compact: boolean;
  /** The fields whose bytes can be wrong. */
  readonly #checked: readonly PlacedField[];
  readonly #packer: RowPacker | undefined;
  readonly #columns: ColumnDecoder;
  /** The `first` of the entry before, from which the compact form counts. */
  #seconds = 0;

  constructor(table: TableBuilder, compact: boolean) {
    this.#table = table;
    this.#compact = compact;
    this.#columns = new ColumnDecoder(table);
    this.#checked = table.layout.fields.filter(({ kind }) => kind === 'label' || kind.startsWith('prefix'));
    this.#packer = compact || this.#checked.length > 0 ? undefined : rowPacker();
  }

  /** True once the table has ended; false if it needs more bytes. */
  decode(window: InputWindow): boolean {
    while (window.start < window.end) {
      const { start } = window;
      if (window.bytes[start] === END_OF_TABLE) {
        this.#columns.check();
        window.start++;
        return true;
      }
      this.#table.reserve();
      this.#unpack(window);
      if (window.start > start) continue;
      if (window.bytes[start] === LABEL) this.#label(window);
      else if (window.bytes[start] >= COLUMN_LABEL) this.#columns.decode(window);
      else this.#entries(window);
      if (window.start === start) break;
    }
    return false;
  }

  #unpack(window: InputWindow): void {
    if (!this.#packer) return;
    const table = this.#table;
    const progress = Uint32Array.of(window.start, table.count, table.timed);
    this.#packer.unpackRows(table.layout.width, window.bytes, window.end, table.wantedRows, progress);
    [window.start, table.count, table.timed] = progress;
  }

  #label(window: InputWindow): void {
    const read = readLabel(window, window.start + 1);
    if (!read) return;
    const { labels } = this.#table;
    const place = labels.labels.length;
    if (labels.placeOf(read[0]) !== place) throw malformed('expected a new label');
    window.start = read[1];
  }

  /** An entry is decoded first, from the window's padding if need be, and kept only if it lay within the input. */
  #entries(window: InputWindow): void {
    const { bytes: input, view, end } = window;
    const table = this.#table;
    const { keyStride, packets, bytes, flows, times } = table.rows;
    const room = Math.min(table.rows.count, table.count + ROWS_AT_ONCE);
    const [compact, keys, width, isChecked] = [this.#compact, table.keys, table.layout.width, this.#checked.length > 0];
    for (let at = window.start, row; at + 1 < end && (row = table.count) < room; window.start = at) {
      const first = input[at++];
      if (first === END_OF_TABLE || first >= COLUMN_LABEL) return;
      if (!compact && first !== width) throw malformed(`expected a key of ${width} bytes, found one of ${first}`);
      const flags = compact ? first ^ COMPACT : input[at++];
      if (flags >= (compact ? COMPACT : ONE_FLOW)) throw malformed("expected an entry's flags");
      let n = 0;
      for (; n + 4 <= width; n += 4) keys.setInt32(row * keyStride + n, view.getInt32(at + n, true), true);
      for (; n < width; n++) keys.setUint8(row * keyStride + n, input[at + n]);
      at = getCount(view, getCount(view, at + width, packets, row), bytes, row);
      if (flags & (UNKNOWN_FLOWS | ONE_FLOW)) flows[row] = flags & UNKNOWN_FLOWS ? NaN : 1;
      else at = getCount(view, at, flows, row);
      const word = 4 * row;
      if (flags & TIMED && compact) {
        at = getCompactTime(view, at, times, word, this.#seconds, flags);
        if (!(flags & ONE_INSTANT)) at = getCompactTime(view, at, times, word + 2, times[word], flags);
        else for (n = 0; n < 2; n++) times[word + 2 + n] = times[word + n];
      } else if (flags & TIMED) {
        for (n = 0; n < 4; n++, at += 4) times[word + n] = view.getUint32(at);
      }
      if (at > end) return;

      if (Math.max(packets[row], bytes[row], flows[row] || 0) > Number.MAX_SAFE_INTEGER) {
        throw malformed('expected counters below 2^53');
      }
      if (flags & OTHER_ROW) {
        table.addOther({ packets: packets[row], bytes: bytes[row], flows: flows[row] });
        continue;
      }
      if (isChecked) this.#checkKey(row * keyStride);
      if (flags & TIMED) {
        if (times[word + 1] >= 1e9 || times[word + 3] >= 1e9) throw malformed('expected a time');
        if (compact) this.#seconds = times[word];
        table.timed++;
      }
      table.count++;
    }
  }

  #checkKey(key: number): void {
    const { keys, labels } = this.#table;
    for (const { name, kind, offset, width } of this.#checked) {
      const at = key + offset;
      const isValid =
        kind === 'label' ? keys.getUint32(at) < labels.labels.length : keys.getUint8(at + width - 1) <= 8 * (width - 1);
      if (!isValid) throw malformed(`expected ${kind === 'label' ? 'a known label' : 'a prefix'} for ${name}`);
    }
  }
}

function getCount(view: DataView, at: number, column: Float64Array, row: number): number {
  column[row] = readBinint(view, at);
  return at + (1 << (view.getUint8(at) >> 6));
}

function getCompactTime(
  view: DataView,
  at: number,
  times: Uint32Array,
  n: number,
  base: number,
  flags: number,
): number {
  const step = readBinint(view, at);
  const end = at + (1 << (view.getUint8(at) >> 6));
  times[n] = base + (step & 1 ? -(step + 1) / 2 : step / 2);
  times[n + 1] = flags & MICROSECONDS ? Math.min(1e9, (view.getUint32(end) >>> 8) * 1000) : view.getUint32(end);
  return end + (flags & MICROSECONDS ? 3 : 4);
}
