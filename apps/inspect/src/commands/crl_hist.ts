import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand } from '@coral/command';
import { HistogramCounter, type HistogramTable } from '@coral/stats';
import type { HistogramRow } from '@coral/stats/internal';
import { COUNTING_OPTIONS, headings, integers, runReport, texts, type Cells } from '../counting.ts';

const COLUMNS = [
  ...texts('table'),
  ...integers('pro'),
  ...texts('app'),
  ...integers('sport', 'dport', 'length', 'pkts', 'bytes'),
];

const TITLES: Record<HistogramTable, string> = {
  total: 'All IP packets',
  protocol: 'By protocol',
  fragments: 'Fragments by protocol',
  length: 'By IP length',
  protocol_length: 'By protocol and IP length',
  port_matrix: 'By the ports of common applications (0 is any port)',
  app_length: 'By application and IP length',
  top_sport: 'The ten source ports with the most packets',
  top_dport: 'The ten destination ports with the most packets',
};

const cellsOf = ({ table, protocol, app, sport, dport, length, packets, bytes }: HistogramRow): Cells => [
  table,
  protocol,
  app,
  sport,
  dport,
  length,
  packets,
  bytes,
];

export default defineCommand({
  name: 'crl_hist',
  summary: 'report on packets by length, protocol and port',
  operands: 'SOURCE…',
  description: 'Each line begins with the name of its table, so that grep can pick one out.',
  examples: ['crl_hist sample:', 'crl_hist trace.pcap | grep ^top_dport'],
  settings: CAPTURE_SETTINGS,
  options: COUNTING_OPTIONS,
  run: (context) =>
    runReport(context, {
      columns: COLUMNS,
      createCounter: () => new HistogramCounter(),
      async write(counted, out) {
        const all = [...counted];
        for (const [name, title] of Object.entries(TITLES)) {
          const rows = all.filter(({ table }) => table === name).map(cellsOf);
          if (rows.length === 0) continue;
          const isUsed = (_: unknown, n: number): boolean => rows[0][n] !== undefined;
          await out.text(`${name === 'total' ? '' : '\n'}# ${title}\n${headings(COLUMNS.filter(isUsed))}`);
          await out.rows(rows, (cells) => cells.filter(isUsed).join('\t'));
        }
      },
    }),
});
