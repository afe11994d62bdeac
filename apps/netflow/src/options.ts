import { parseSeconds, usageError, type Time } from '@coral/base';
import {
  BINARY_OPTION,
  FLOW_FORMAT_OPTION,
  HUMAN_OPTION,
  integerOption,
  OUTPUT_OPTIONS,
  refuseIdleSetting,
  type Context,
  type Options,
} from '@coral/command';
import type { IntervalOptions } from '@coral/netflow';

export const FLOW_SETTINGS = ['interval', 'alignint', 'gzip'] as const;

export const TABLE_OPTIONS = { ...HUMAN_OPTION, ...BINARY_OPTION, ...FLOW_FORMAT_OPTION, ...OUTPUT_OPTIONS } as const;

function parseAllowance(text: string): Time {
  const time = parseSeconds(text);
  if (time === undefined) throw usageError('expected seconds, such as 120');
  return time;
}

export const COUNTING_OPTIONS = {
  unscaled: { long: 'unscaled', help: 'do not multiply counts by the sampling rate' },
  rate: {
    long: 'rate',
    value: 'N',
    parse: integerOption(1, 2 ** 32),
    help: 'take 1 in N as the sampling rate where the exporter gives none',
  },
  late: {
    long: 'late',
    value: 'SECONDS',
    parse: parseAllowance,
    help: 'keep an interval open for this long after its end',
  },
} as const satisfies Options;

export function intervalOptionsOf({ options, config, log }: Context<typeof COUNTING_OPTIONS>): IntervalOptions {
  const { unscaled, rate, late } = options;
  if (unscaled && rate) throw usageError('expected --unscaled or --rate, not both');
  if (config.alignIntervals === false)
    refuseIdleSetting({ config, log }, 'alignint', '-Cai=0: flows come out of order, so intervals are always aligned');
  return { interval: config.interval, unscaled, rate, late, reuseRows: true, log };
}
