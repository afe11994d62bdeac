import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand, integerOption } from '@coral/command';
import { AGGREGATE_OPTIONS, writeAggregates } from '../aggregates.ts';

export default defineCommand({
  name: 'crl_flowbloom',
  summary: 'count by address and port in bounded memory, telling new flows with a Bloom filter',
  operands: 'SOURCE…',
  description: '-A or -M bounds the tables.',
  examples: ['crl_flowbloom -c -H -P2 -A 4096 sample:'],
  settings: [...CAPTURE_SETTINGS, 'gzip'],
  options: {
    bits: {
      short: 'b',
      value: 'N',
      parse: integerOption(0),
      help: "the filter's bits, rounded up to a power of 2 (default: 268435456)",
    },
    corrected: { short: 'c', help: 'make up for the flows that the filter takes for old ones' },
    ...AGGREGATE_OPTIONS,
  },
  async run(context) {
    const { bits = 2 ** 28, corrected } = context.options;
    await writeAggregates(context, { bloom: { bits, corrected } });
  },
});
