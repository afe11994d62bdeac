import { defineCommand } from '@coral/command';
import { runningSummaries } from '@coral/stats/internal';
import { COUNTING_OPTIONS, integers, TIME_COLUMN, UNTIMED_SETTINGS, withCaptureAndRecords } from '../counting.ts';

const STEP = 100_000;
const COLUMNS = [TIME_COLUMN, ...integers('pkts', 'flows', 'host_pairs', 'sources', 'destinations')];

export default defineCommand({
  name: 'crl_flowscnt',
  summary: 'count flows under four definitions, as a trace goes on',
  operands: 'SOURCE…',
  description:
    'A line after every 100,000 packets, and one at the end, gives the distinct five-tuples,\npairs of hosts, sources and destinations so far.',
  examples: ['crl_flowscnt sample:'],
  settings: UNTIMED_SETTINGS,
  options: COUNTING_OPTIONS,
  run: (context) =>
    withCaptureAndRecords(context, COLUMNS, async (capture, out) => {
      await out.headings();
      for await (const { last, packets, ipv4, ipv6 } of runningSummaries(capture.batches(), STEP, {
        hostPairs: true,
      })) {
        const keys = ['flows', 'hostPairs', 'sources', 'destinations'] as const;
        await out.rows([[last, packets, ...keys.map((key) => (ipv4[key] ?? 0) + (ipv6[key] ?? 0))]]);
      }
    }),
});
