// An answer as aligned columns, with units and names.
import { toSeconds, type CoralError } from '@coral/base';
import { formatSi, printable } from '@coral/base/internal';
import { ipProtocolName } from '@coral/proto';
import { TCP_FLAG_LETTERS } from '@coral/proto/internal';
import type { Answer } from '@coral/query';
import type { Field, FlowRecord } from '@coral/table';

const SYMBOLS: Readonly<Record<string, string>> = { bytes: 'B', pkts: '', flows: '', bps: 'b/s', pps: 'pps' };

export type NameOfAs = (origin: string) => string | undefined;

/** An answer, and what goes with it. */
export interface Outcome {
  readonly answer: Answer;
  /** What makes it incomplete. That is thrown once it is printed. */
  readonly fault?: CoralError;
  readonly nameOf?: NameOfAs;
  /** The name of a router, or of one of its interfaces. */
  readonly routerName?: (address: string, index?: number) => string | undefined;
}

const isInterface = (name: string): boolean => /^(in|out)_if$/.test(name);

function cellOf({ name }: Field, record: FlowRecord, { nameOf: nameOfAs, routerName }: Outcome): string {
  const value = record[name];
  if (value === null || value === undefined || (record.ok === 0 && /^[sd]port$/.test(name))) return '-';
  if (typeof value === 'bigint')
    return new Date(Math.floor(1000 * toSeconds(value - (value % 1_000_000n)) + 0.5))
      .toISOString()
      .slice(0, name === 'time' ? 19 : 23)
      .replace('T', ' ');
  if (name === 'exporter' || isInterface(name)) {
    const own = routerName?.(String(record.exporter), name === 'exporter' ? undefined : Number(value));
    if (own) return printable(`${value} ${own}`);
  }
  if (typeof value === 'string')
    return printable([value, name.endsWith('_as') && nameOfAs?.(value)].filter(Boolean).join(' '));
  if (name === 'pro') return ipProtocolName(value);
  if (name === 'tcp_flags') return [...TCP_FLAG_LETTERS].filter((_, bit) => (value >> bit) & 1).join('') || 'none';
  if (name === 'duration' || name === 'duration_bin') return `${(value / 1000).toFixed(3)} s`;
  return name in SYMBOLS ? formatSi(value, SYMBOLS[name]) : String(value);
}

export function* linesForPeople(outcome: Outcome): Generator<string> {
  const { fields, rows } = outcome.answer;
  const shown = fields.filter(({ name }) => name !== 'ok' || !fields.some((field) => field.name === 'sport'));
  const headings = shown.map(({ name, type }) => (type === 'time' ? `${name} (UTC)` : name));
  const lines = [headings, ...rows.map((record) => shown.map((field) => cellOf(field, record, outcome)))];
  const widths = shown.map((_, n) => lines.reduce((widest, cells) => Math.max(widest, cells[n].length), 0));
  const isNumber = shown.map(
    ({ name, type }) =>
      (type === 'integer' || type === 'number') &&
      name !== 'pro' &&
      name !== 'tcp_flags' &&
      !(outcome.routerName && isInterface(name)),
  );
  for (const cells of lines) {
    yield cells
      .map((cell, n) => (isNumber[n] ? cell.padStart(widths[n]) : cell.padEnd(widths[n])))
      .join('  ')
      .trimEnd();
  }
}
