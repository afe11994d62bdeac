import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand } from '@coral/command';
import { TosCounter } from '@coral/stats';
import { COUNTING_OPTIONS, decimals, integers, runTable, texts } from '../counting.ts';

export default defineCommand({
  name: 'crl_tos',
  summary: "count each interface's IP packets by type of service, DSCP and ECN",
  operands: 'SOURCE…',
  description: "IPv6's traffic class counts as its type of service. The percentage is of the interface's IP packets.",
  examples: ['crl_tos sample:'],
  settings: CAPTURE_SETTINGS,
  options: COUNTING_OPTIONS,
  run: (context) =>
    runTable(context, {
      columns: [
        ...integers('if', 'tos', 'dscp'),
        ...texts('name', 'ecn'),
        ...integers('pkts', 'bytes'),
        ...decimals(4, 'percent'),
      ],
      createCounter: () => new TosCounter(),
      cellsOf: (row) => [row.iface, row.tos, row.dscp, row.name, row.ecn, row.packets, row.bytes, row.percent],
    }),
});
