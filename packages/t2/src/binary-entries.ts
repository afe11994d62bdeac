import { readBinint } from '@coral/base';
import { MAX_LINE_LENGTH } from '@coral/io';
import * as layout from './binary-layout.ts';
import type { InputWindow } from './input-window.ts';
import { malformed } from './parse-cells.ts';
import { ROWS_AT_ONCE } from './scan-rows.ts';
import type { TableBuilder } from './table-builder.ts';
import type { PlacedField } from './table-type.ts';

const { COMPACT, END_OF_TABLE, LABEL, MICROSECONDS, ONE_FLOW, ONE_INSTANT, OTHER_ROW, TIMED, UNKNOWN_FLOWS } = layout;

/** Reads a binary table's entries into a builder. On an error, the window starts at the faulty entry. */
export class EntryDecoder {
  readonly #table: TableBuilder;
  readonly #compact: boolean;
  /** The fields whose bytes can be wrong. */
  readonly #checked: readonly PlacedField[];
  /** The `first` of the entry before, from which the compact form counts. */
  #seconds = 0;

  constructor(table: TableBuilder, compact: boolean) {
    this.#table = table;
    this.#compact = compact;
    this.#checked = table.layout.fields.filter(({ kind }) => kind === 'label' || kind.startsWith('prefix'));
  }

  /** True once the table has ended; false if it needs more bytes. */
  decode(window: InputWindow): boolean {
    while (window.start < window.end) {
      const { start } = window;
      if (window.bytes[start] === END_OF_TABLE) {
        window.start++;
        return true;
      }
      this.#table.reserve();
      if (!this.#compact && this.#checked.length === 0) decodeUsual(window, this.#table);
      if (window.start > start) continue;
      if (window.bytes[start] === LABEL) this.#label(window);
      else this.#entries(window);
      if (window.start === start) break;
    }
    return false;
  }

  #label(window: InputWindow): void {
    const { bytes, view, start, end } = window;
    const text = start + 1 + (1 << (bytes[start + 1] >> 6));
    if (text > end) return;
    const length = readBinint(view, start + 1);
    if (length === 0 || length > MAX_LINE_LENGTH / 2) throw malformed(`expected a label, found a length of ${length}`);
    if (text + length > end) return;
    const { labels } = this.#table;
    const place = labels.labels.length;
    if (labels.placeOf(bytes.toString('utf8', text, text + length)) !== place) throw malformed('expected a new label');
    window.start = text + length;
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
      if (first === END_OF_TABLE || first === LABEL) return;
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
      if (!compact && !isChecked) return void (window.start = at);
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

/** The quick way through entries of the plain form. It stops before any with a rare flag or a counter of 8 bytes. */
function decodeUsual(window: InputWindow, table: TableBuilder): void {
  const { view, end } = window;
  const { keyStride, packets, bytes, flows, times } = table.rows;
  const room = Math.min(table.rows.count, table.count + ROWS_AT_ONCE);
  const {
    keys,
    layout: { width },
    store: { keepsTimes },
  } = table;
  let { start } = window;
  let { count: row, timed } = table;
  for (; row < room; row++) {
    const hasTimes = view.getUint16(start) - (width << 8);
    if (hasTimes >>> 0 > TIMED) break;
    // Bytes past a key's fields have no meaning, so whole words are copied.
    for (let n = 0; n < width; n += 4) keys.setInt32(row * keyStride + n, view.getInt32(start + 2 + n, true), true);
    let at = start + 2 + width;
    const packetsWord = view.getInt32(at);
    const bytesWord = view.getInt32((at += 1 << (packetsWord >>> 30)));
    const flowsWord = view.getInt32((at += 1 << (bytesWord >>> 30)));
    at += 1 << (flowsWord >>> 30);
    const next = at + 16 * hasTimes;
    if (next > end || (isLong(packetsWord) | isLong(bytesWord) | isLong(flowsWord)) < 0) break;
    packets[row] = shortCount(packetsWord);
    bytes[row] = shortCount(bytesWord);
    flows[row] = shortCount(flowsWord);
    if (hasTimes) {
      if (view.getUint32(at + 4) >= 1e9 || view.getUint32(at + 12) >= 1e9) break;
      if (keepsTimes) for (let n = 0; n < 4; n++) times[4 * row + n] = view.getInt32(at + 4 * n);
      timed++;
    }
    start = next;
  }
  window.start = start;
  table.count = row;
  table.timed = timed;
}

/** Negative for the first word of a binint of 8 bytes. */
function isLong(word: number): number {
  return word & (word << 1);
}

/** A binint of 1, 2 or 4 bytes from the word that it begins, with no branch to guess. */
function shortCount(word: number): number {
  return (word & 0x3fffffff) >> (32 - (8 << (word >>> 30)));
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
