// The quick way from text to rows. It stops before any line that it is unsure of, and leaves that to parse-cells.ts.
// Each scanner returns the place after what it read, or FAILED. None passes a line feed.
import { createRowScanner, FIELD_WIDTHS, type FieldKind } from '@coral/native/internal';
import type { KeyKind } from '@coral/table';
import { OTHER } from './cells.ts';
import type { InputWindow } from '../reading/input-window.ts';
import type { ColumnBuilder, TableBuilder } from '../reading/table-builder.ts';

const FAILED = -1;
const [TAB, NEWLINE, RETURN, SPACE, HASH, DOT, SLASH, ZERO, COLON] = [9, 10, 13, 32, 35, 46, 47, 48, 58];
const [DASH, BACKSLASH] = [45, 92];
const [IPV4, IPV6, U8, U16, PREFIX4, PREFIX6, LABEL] = [0, 1, 2, 3, 4, 5, 6];
const KINDS: readonly KeyKind[] = ['ipv4', 'ipv6', 'u8', 'u16', 'prefix4', 'prefix6', 'label'];
const NANOS_BY_DECIMALS = Int32Array.of(1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1);
/** A short loop is optimized as a whole function, where a long one would be thrown out at each return. */
export const ROWS_AT_ONCE = 256;
/** Longer numbers may not be exact. */
const MAX_DIGITS = 15;

const HEX = new Int8Array(256).fill(-1);
for (let n = 0; n < 16; n++) HEX[n.toString(16).charCodeAt(0)] = HEX[n.toString(16).toUpperCase().charCodeAt(0)] = n;

/** Adds the rows at the start of the window, and returns how many. */
export type Scan = (window: InputWindow) => number;

/** For rows that have all three counters. */
export function rowScanner(table: TableBuilder): Scan {
  const fields = table.layout.fields.map(({ kind }) => kind);
  const kinds = Uint8Array.from(fields, (kind) => KINDS.indexOf(kind));
  const isPlain = fields.every((kind): kind is FieldKind => kind in FIELD_WIDTHS);
  const native = isPlain && table.columns.length === 0 ? createRowScanner(fields) : undefined;
  const progress = new Uint32Array(3);
  return (window) => {
    const before = table.count;
    let room;
    do {
      table.reserve();
      if (native) {
        progress.set([window.start, table.count, table.timed]);
        native(window.bytes, window.linesEnd, table.wantedRows, progress);
        [window.start, table.count, table.timed] = progress;
      }
      room = Math.min(table.rows.count, table.count + ROWS_AT_ONCE);
      if (window.start < window.linesEnd) scanIntoRoom(window, table, kinds, room);
    } while (table.count >= room);
    return table.count - before;
  };
}

function scanIntoRoom(window: InputWindow, table: TableBuilder, kinds: Uint8Array, room: number): void {
  const { bytes: text, view, linesEnd } = window;
  const { keys, keyStride, packets, bytes, flows, times } = table.rows;
  const { columns } = table;
  let { start } = window;
  let { count: row, timed } = table;

  lines: for (; start < linesEnd && row < room; row++) {
    let at = start;
    let key = row * keyStride;
    for (let field = 0; field < kinds.length; field++) {
      const kind = kinds[field];
      if (kind === IPV4) {
        at = scanIpv4(text, at, keys, key);
        key += 4;
      } else if (kind === U8 || kind === U16) {
        let value = text[at++] - ZERO;
        if (value >>> 0 > 9) break lines;
        for (let digit; (digit = text[at] - ZERO) >>> 0 <= 9 && value < 0x10000; at++) value = 10 * value + digit;
        if (value > (kind === U8 ? 0xff : 0xffff)) break lines;
        if (kind === U16) keys[key++] = value >> 8;
        keys[key++] = value;
      } else if (kind === IPV6) {
        at = scanIpv6(text, at, keys, key);
        key += 16;
      } else if (kind === LABEL) {
        at = scanLabel(text, at, table, key);
        key += 4;
      } else if (kind === PREFIX4 || kind === PREFIX6) {
        const width = kind === PREFIX4 ? 4 : 16;
        at = scanPrefix(text, at, keys, key, width);
        key += width + 1;
      } else {
        break lines;
      }
      if (at === FAILED || (at = scanGap(text, at)) === FAILED) break lines;
    }
    if ((at = scanCounter(text, at, packets, row)) === FAILED || (at = scanGap(text, at)) === FAILED) break;
    if ((at = scanCounter(text, at, bytes, row)) === FAILED || (at = scanGap(text, at)) === FAILED) break;
    if ((at = scanCounter(text, at, flows, row)) === FAILED) break;
    const hasTimes = columns.length > 0 ? table.expectsTimes : text[at] === TAB || text[at] === SPACE;
    if (hasTimes) {
      if ((at = scanGap(text, at)) === FAILED || (at = scanTime(text, view, at, times, 4 * row)) === FAILED) break;
      if ((at = scanGap(text, at)) === FAILED || (at = scanTime(text, view, at, times, 4 * row + 2)) === FAILED) break;
    }
    for (let n = 0; n < columns.length; n++) {
      if (text[at] !== TAB || (at = scanValue(text, at + 1, columns[n], row)) === FAILED) break lines;
    }
    if (text[at] === RETURN) at++;
    if (text[at] !== NEWLINE) break;
    if (hasTimes) timed++;
    start = at + 1;
  }
  window.start = start;
  table.count = row;
  table.timed = timed;
}

/** A tab, or the spaces of lined-up columns. */
function scanGap(text: Uint8Array, at: number): number {
  if (text[at] === TAB) return at + 1;
  if (text[at] !== SPACE) return FAILED;
  while (text[++at] === SPACE);
  return at;
}

function scanCounter(text: Uint8Array, start: number, column: Float64Array, row: number): number {
  let at = start;
  let value = 0;
  for (let digit; (digit = text[at] - ZERO) >>> 0 <= 9; at++) value = 10 * value + digit;
  column[row] = value;
  return at === start || at - start > MAX_DIGITS ? FAILED : at;
}

/** A null, a whole number, or a word that the column has had before. */
function scanValue(text: Uint8Array, start: number, column: ColumnBuilder, row: number): number {
  const { values, greatest } = column;
  if (text[start] === DASH && text[start + 1] < SPACE) {
    values[row] = NaN;
    return start + 1;
  }
  if (greatest !== undefined) {
    const end = scanCounter(text, start, values, row);
    return values[row] > greatest ? FAILED : end;
  }
  let at = start;
  let label = '';
  for (let byte; (byte = text[at]) > SPACE && byte < 0x7f && byte !== BACKSLASH; at++)
    label += String.fromCharCode(byte);
  if (at === start || text[at] >= SPACE) return FAILED;
  // An address is checked, and put in its one spelling, on the slow way.
  const place = column.field.type === 'address' ? column.labels.find(label) : column.labels.placeOf(label);
  if (place === undefined) return FAILED;
  values[row] = place;
  return at;
}

/** The value of four ASCII digits, the first in the lowest byte, or a negative number if any is not a digit. */
function fourDigits(word: number): number {
  if (((word & 0xf0f0f0f0) ^ 0x30303030) | (((word + 0x06060606) & 0xf0f0f0f0) ^ 0x30303030)) return FAILED;
  const digits = word & 0x0f0f0f0f;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >> 16);
}

function scanTime(text: Uint8Array, view: DataView, at: number, times: Uint32Array, word: number): number {
  // Today's times have ten digits and nine decimals.
  const a = fourDigits(view.getInt32(at, true));
  const b = fourDigits(view.getInt32(at + 4, true));
  const c = fourDigits((view.getUint16(at + 8, true) << 16) | 0x3030);
  const d = fourDigits(view.getInt32(at + 11, true));
  const e = fourDigits(view.getInt32(at + 15, true));
  const last = text[at + 19] - ZERO;
  if ((a | b | c | d | e) < 0 || a > 2146 || last >>> 0 > 9 || text[at + 10] !== DOT) {
    return scanAnyTime(text, at, times, word);
  }
  times[word] = Math.imul(a, 1e6) + Math.imul(b, 100) + c;
  times[word + 1] = Math.imul(d, 1e5) + Math.imul(e, 10) + last;
  return at + 20;
}

function scanAnyTime(text: Uint8Array, start: number, times: Uint32Array, word: number): number {
  let at = start;
  let seconds = 0;
  let fraction = 0;
  for (let digit; (digit = text[at] - ZERO) >>> 0 <= 9; at++) seconds = 10 * seconds + digit;
  if (at === start || seconds >= 2 ** 32 || text[at] !== DOT) return FAILED;
  const point = ++at;
  for (let digit; (digit = text[at] - ZERO) >>> 0 <= 9 && at - point < 9; at++) fraction = 10 * fraction + digit;
  times[word] = seconds;
  times[word + 1] = fraction * NANOS_BY_DECIMALS[at - point];
  return at;
}

function scanIpv4(text: Uint8Array, at: number, keys: Uint8Array, key: number): number {
  for (let n = 0; ; n++) {
    let value = text[at++] - ZERO;
    if (value >>> 0 > 9) return FAILED;
    let digit = text[at] - ZERO;
    if (digit >>> 0 <= 9) {
      value = 10 * value + digit;
      digit = text[++at] - ZERO;
      if (digit >>> 0 <= 9) {
        value = 10 * value + digit;
        if (value > 0xff) return FAILED;
        at++;
      }
    }
    keys[key + n] = value;
    if (n === 3) return at;
    if (text[at++] !== DOT) return FAILED;
  }
}

/** Without a dotted tail. */
function scanIpv6(text: Uint8Array, at: number, keys: Uint8Array, key: number): number {
  let length = 0;
  let gap = -1;
  if (text[at] === COLON && text[at + 1] === COLON) {
    gap = 0;
    at += 2;
  }
  while (HEX[text[at]] >= 0) {
    if (length === 16) return FAILED;
    let value = 0;
    for (let digit, end = at + 4; at < end && (digit = HEX[text[at]]) >= 0; at++) value = (value << 4) | digit;
    keys[key + length++] = value >> 8;
    keys[key + length++] = value;
    if (text[at] !== COLON) break;
    if (text[++at] === COLON && gap < 0) {
      gap = length;
      at++;
    } else if (HEX[text[at]] < 0) {
      return FAILED;
    }
  }
  if (gap < 0 ? length < 16 : length === 16) return FAILED;
  for (let to = 15, from = length - 1; gap >= 0 && to >= gap; to--, from--) {
    keys[key + to] = from >= gap ? keys[key + from] : 0;
  }
  return at;
}

function scanPrefix(text: Uint8Array, start: number, keys: Uint8Array, key: number, width: number): number {
  const slash = width === 4 ? scanIpv4(text, start, keys, key) : scanIpv6(text, start, keys, key);
  if (slash === FAILED || text[slash] !== SLASH) return FAILED;
  let at = slash + 1;
  let length = 0;
  for (let digit; (digit = text[at] - ZERO) >>> 0 <= 9 && at < slash + 4; at++) length = 10 * length + digit;
  keys[key + width] = length;
  return at === slash + 1 || length > 8 * width ? FAILED : at;
}

/** Only a word of visible ASCII that a tab follows, since a label may hold spaces. */
function scanLabel(text: Uint8Array, start: number, table: TableBuilder, key: number): number {
  let at = start;
  let label = '';
  for (let byte; (byte = text[at]) > SPACE && byte < 0x7f; at++) label += String.fromCharCode(byte);
  if (at === start || text[at] !== TAB || text[start] === HASH || label === OTHER) return FAILED;
  table.keys.setUint32(key, table.labels.placeOf(label));
  return at;
}
