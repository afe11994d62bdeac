import { CAPTURE_SETTINGS, type CaptureInterface } from '@coral/capture';
import { defineCommand } from '@coral/command';
import { SummaryCounter } from '@coral/stats';
import { COUNTING_OPTIONS, runReport } from '../counting.ts';
import { labelledLines, statistics, type Labelled } from '@coral/stats/internal';

function captureLengths(interfaces: readonly CaptureInterface[]): Labelled[] {
  return interfaces.map(({ iomode, snapLength }, n) => [
    `Maximum capture length for interface ${n}`,
    (!iomode?.user && iomode?.first) || snapLength || undefined,
  ]);
}

export default defineCommand({
  name: 'crl_stats',
  summary: 'count the packets, bytes, flows, addresses and ports of a trace',
  operands: 'SOURCE…',
  description: 'All interfaces are counted together. A flow is a distinct five-tuple.',
  examples: ['crl_stats -h sample:', 'crl_stats -Ci=3600 --format csv day.pcap.gz'],
  settings: CAPTURE_SETTINGS,
  options: {
    human: { short: 'h', help: 'line the values up, group their digits, and show dates' },
    noFlows: { short: 'f', help: 'do not count flows, which saves memory' },
    ...COUNTING_OPTIONS,
  },
  run(context) {
    const { human, noFlows, format = 'text' } = context.options;
    if (human && format !== 'text') context.log.warn(`-h has no effect with --format ${format}`);
    const columns = statistics({ flows: !noFlows });
    return runReport(context, {
      columns,
      createCounter: () => new SummaryCounter({ flows: !noFlows }),
      write: ([summary], out) =>
        out.rows([columns.map(({ of }) => of(summary))], (cells) => {
          const counts = columns.map(({ label }, n): Labelled => [label, cells[n]]);
          return labelledLines([...counts, ...captureLengths(out.capture.interfaces)], human);
        }),
    });
  },
});
