// Writes the intervals of crl_dnsstat.
import type { RecordOutput } from '@coral/app-shared';
import { formatTime } from '@coral/base';
import type { Counted, DnsRow } from '@coral/stats';
import { DNS_COLUMNS, dnsTable, dnsTotals, type DnsStyle } from '@coral/stats/internal';
import { TIME_COLUMN } from './counting.ts';

interface Style extends DnsStyle {
  readonly lookUp?: (addresses: Iterable<string>) => Promise<ReadonlyMap<string, string>>;
}

/** The text format leaves the first out, and gives the interval's time in a comment. */
export const TIMED_DNS_COLUMNS = [TIME_COLUMN, ...DNS_COLUMNS];

export async function writeDnsInterval(out: RecordOutput, interval: Counted<DnsRow>, style: Style): Promise<void> {
  const { begin, end } = interval;
  const rows = [...interval.rows];
  const names = await style.lookUp?.(rows.flatMap(({ src, dst }) => [src ?? [], dst ?? []].flat()));
  const { cells, heading, line } = dnsTable(rows, style, names);
  await out.text(`\n# begin trace interval at ${formatTime(begin, 6)}, duration ${formatTime(end - begin, 6)}\n`);
  await out.text(`# ${dnsTotals(rows, end - begin)}\n${heading}\n`);
  await out.rows(
    cells.map((row) => [begin, ...row]),
    (row) => line(row.slice(1)),
  );
}
