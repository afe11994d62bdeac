import { NANOS_PER_SECOND } from '@coral/base/internal';
import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand } from '@coral/command';
import { PortSummaryCounter } from '@coral/stats';
import { COUNTING_OPTIONS, integers, runTable } from '../counting.ts';

export default defineCommand({
  name: 'crl_portsummary',
  summary: 'count packets by interface, protocol, ports and length',
  operands: 'SOURCE…',
  description:
    'The columns are interface, protocol, ports ok, source port, destination port, IP length and packets.\nThe counts are printed and reset every 60 s, unless -Ci says otherwise.',
  examples: ['crl_portsummary -Ci=0 sample:'],
  settings: CAPTURE_SETTINGS,
  options: COUNTING_OPTIONS,
  run: (context) =>
    runTable(context, {
      columns: integers('if', 'pro', 'ok', 'sport', 'dport', 'length', 'pkts'),
      interval: 60n * NANOS_PER_SECOND,
      bare: true,
      createCounter: () => new PortSummaryCounter(),
      cellsOf: (row) => [row.iface, row.protocol, row.ok, row.sport, row.dport, row.length, row.packets],
    }),
});
