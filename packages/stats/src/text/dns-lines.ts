// The table that crl_dnsstat prints for an interval.
import { toSeconds, type Time } from '@coral/base';
import { printable } from '@coral/base/internal';
import { DNS_CLASSES, DNS_OPCODES, DNS_TYPES } from '@coral/proto';
import { textLine, type Column, type Value } from '@coral/t2/internal';
import type { DnsRow } from '../dns.ts';

export interface DnsStyle {
  /** Opcodes, types and classes are numbers, not names. */
  readonly numeric?: boolean;
  readonly totalsOnly?: boolean;
  /** The columns are lined up. */
  readonly human?: boolean;
}

interface DnsTable {
  /** For each pair of hosts, a row of totals and then one for each kind of query. */
  readonly cells: Value[][];
  readonly heading: string;
  line(cells: readonly Value[]): string;
}

export const DNS_COLUMNS: readonly Column[] = [
  ...['src', 'dst', 'op', 'type', 'class'].map((name) => ({ name, type: 'text' }) as const),
  { name: 'queries', type: 'integer' },
  { name: 'msgs', type: 'integer' },
  { name: 'notes', type: 'text' },
];

function* cellsOf(row: DnsRow, style: DnsStyle, names?: ReadonlyMap<string, string>): Generator<Value[]> {
  const hosts = [row.src, row.dst].map((address) => address && (names?.get(address) ?? address));
  const notes = (['multiple', 'zero', 'unknown'] as const).filter((note) => row[note] > 0);
  const noted = notes.map((note) => `${note}=${row[note]}`).join(',') || undefined;
  yield [...hosts, undefined, undefined, undefined, row.queries, row.messages, noted];
  for (const kind of style.totalsOnly ? [] : row.kinds.values()) {
    const codes = style.numeric
      ? [kind.opcode, kind.type, kind.class].map(String)
      : [DNS_OPCODES.name(kind.opcode), DNS_TYPES.name(kind.type), DNS_CLASSES.name(kind.class)];
    yield [...hosts, ...codes, kind.queries, undefined, undefined];
  }
}

/** Makes lines in which each column is as wide as its widest cell. */
function aligning(rows: readonly (readonly Value[])[]): (cells: readonly Value[]) => string {
  const textOf = (cell: Value): string => printable(String(cell ?? '-'));
  const widths = DNS_COLUMNS.map((_, n) => rows.reduce((most, row) => Math.max(most, textOf(row[n]).length), 0));
  return (cells) =>
    cells
      .map((cell, n) => textOf(cell)[DNS_COLUMNS[n].type === 'text' ? 'padEnd' : 'padStart'](widths[n]))
      .join('  ')
      .trimEnd();
}

export function dnsTable(rows: readonly DnsRow[], style: DnsStyle, names?: ReadonlyMap<string, string>): DnsTable {
  const cells = rows.flatMap((row) => [...cellsOf(row, style, names)]);
  const headings = DNS_COLUMNS.map(({ name }, n) => (n === 0 ? `#${name}` : name));
  const line = style.human ? aligning([headings, ...cells]) : (row: readonly Value[]) => textLine(DNS_COLUMNS, row);
  return { cells, heading: line(headings), line };
}

/** Such as `DNS messages: 4 (2.000000/s); DNS queries: 5 (2.500000/s)`. */
export function dnsTotals(rows: readonly DnsRow[], duration: Time): string {
  const total = (name: 'messages' | 'queries'): string => {
    const count = rows.reduce((sum, row) => sum + row[name], 0);
    return `DNS ${name}: ${count} (${(duration > 0n ? count / toSeconds(duration) : 0).toFixed(6)}/s)`;
  };
  return `${total('messages')}; ${total('queries')}`;
}
