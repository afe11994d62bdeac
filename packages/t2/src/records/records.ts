// Plain rows of values under named columns, as CSV and JSON.
import { formatTime } from '@coral/base';
import { printable } from '@coral/base/internal';

export interface Column {
  readonly name: string;
  readonly type: 'text' | 'integer' | 'number' | 'time';
  /** For a number, how many decimals are kept (default: all). For a time, likewise (default: 9). */
  readonly decimals?: number;
  /** Each row has a list of such numbers. Only a `ColumnBatch` can give them. */
  readonly list?: boolean;
  /** Parquet holds this time as a timestamp, and not as seconds. */
  readonly timestamp?: boolean;
}

/** In a `time` column, nanoseconds as a bigint. Undefined, and a number that is not finite, are missing values. */
export type Value = string | number | bigint | boolean | undefined;

/** A value as plain text, with nothing escaped. */
export function spell(value: Value, { type, decimals }: Column): string | undefined {
  if (typeof value === 'bigint' && type === 'time') return formatTime(value, decimals);
  if (typeof value !== 'number') return value?.toString();
  if (!Number.isFinite(value)) return undefined;
  return decimals === undefined ? String(value) : value.toFixed(decimals);
}

export function csvQuoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A cell that a spreadsheet cannot take for a formula, nor a terminal for a command. */
export function csvCell(text: string): string {
  const isFormula = /^\s*[=+\-@＝＋－＠]/.test(text) && !/^-[\d.]+(e[+-]\d+)?$/.test(text);
  // Where the list separator is a semicolon, a spreadsheet starts a new cell after one, quoted or not.
  const safe = printable(`${isFormula ? "'" : ''}${text}`).replace(/;(?=[\s"]*[=+\-@])/g, ";'");
  return /[",;]/.test(safe) ? csvQuoted(safe) : safe;
}

export function csvLine(columns: readonly Column[], values: readonly Value[]): string {
  const cells = columns.map((column, n) => {
    const text = spell(values[n], column) ?? '';
    return typeof values[n] === 'string' ? csvCell(text) : text;
  });
  return cells.join(',');
}

/** For a database to read: text is kept as it is, and text in a column of numbers is left out. */
export function exactCsvLine(columns: readonly Column[], values: readonly Value[]): string {
  const cells = columns.map((column, n) => {
    const text = spell(values[n], column);
    if (text === undefined) return '';
    if (column.type === 'text') return csvQuoted(text);
    return typeof values[n] === 'string' && !/^-?[\d.]+$/.test(text) ? '' : text;
  });
  return cells.join(',');
}

export function jsonText(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escape);
}

/** Times are strings, since a reader would round them as numbers. */
export function jsonLine(columns: readonly Column[], values: readonly Value[]): string {
  const members = columns.map((column, n) => {
    const text = spell(values[n], column);
    const isText = text !== undefined && (typeof values[n] === 'string' || column.type === 'time');
    return `${jsonText(column.name)}:${isText ? jsonText(text) : (text ?? 'null')}`;
  });
  return `{${members.join(',')}}`;
}

/** Tab-separated, with `-` for a missing value. */
export function textLine(columns: readonly Column[], values: readonly Value[]): string {
  const cells = columns.map((column, n) => {
    const text = spell(values[n], column) ?? '-';
    return typeof values[n] === 'string' ? printable(text) : text;
  });
  return cells.join('\t');
}
