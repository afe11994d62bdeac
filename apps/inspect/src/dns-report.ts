// The rows and comments of crl_dnsstat.
import { formatTime, toSeconds } from '@coral/base';
import { printable } from '@coral/base/internal';
import type { RecordOutput } from '@coral/app-shared';
import { DNS_CLASSES, DNS_OPCODES, DNS_TYPES } from '@coral/proto';
import type { Counted, DnsRow } from '@coral/stats';
import { textLine, type Column, type Value } from '@coral/t2/internal';
import { integers, texts, TIME_COLUMN } from './counting.ts';

export interface DnsStyle {
  readonly numeric?: boolean;
  readonly totalsOnly?: boolean;
  readonly human?: boolean;
  readonly lookUp?: (addresses: Iterable<string>) => Promise<ReadonlyMap<string, string>>;
}

const TEXT_COLUMNS = [...texts('src', 'dst', 'op', 'type', 'class'), ...integers('queries', 'msgs'), ...texts('notes')];
/** Text has the interval's time in a comment. */
export const DNS_COLUMNS: Column[] = [TIME_COLUMN, ...TEXT_COLUMNS];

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
  const widths = TEXT_COLUMNS.map((_, n) => rows.reduce((most, row) => Math.max(most, textOf(row[n]).length), 0));
  return (cells) =>
    cells
      .map((cell, n) => textOf(cell)[TEXT_COLUMNS[n].type === 'text' ? 'padEnd' : 'padStart'](widths[n]))
      .join('  ')
      .trimEnd();
}

export async function writeDnsInterval(out: RecordOutput, interval: Counted<DnsRow>, style: DnsStyle): Promise<void> {
  const { begin, end } = interval;
  const rows = [...interval.rows];
  const names = await style.lookUp?.(rows.flatMap(({ src, dst }) => [src ?? [], dst ?? []].flat()));
  const cells = rows.flatMap((row) => [...cellsOf(row, style, names)]);
  const headings = TEXT_COLUMNS.map(({ name }, n) => (n === 0 ? `#${name}` : name));
  const line = style.human ? aligning([headings, ...cells]) : (row: readonly Value[]) => textLine(TEXT_COLUMNS, row);
  const total = (name: 'messages' | 'queries'): string => {
    const count = rows.reduce((sum, row) => sum + row[name], 0);
    return `DNS ${name}: ${count} (${(end > begin ? count / toSeconds(end - begin) : 0).toFixed(6)}/s)`;
  };
  await out.text(`\n# begin trace interval at ${formatTime(begin, 6)}, duration ${formatTime(end - begin, 6)}\n`);
  await out.text(`# ${total('messages')}; ${total('queries')}\n${line(headings)}\n`);
  await out.rows(
    cells.map((row) => [begin, ...row]),
    (row) => line(row.slice(1)),
  );
}
