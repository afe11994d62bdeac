import { formatAddress, parseAddress, type Log, type Time } from '@coral/base';
import { parseSeconds, usageError } from '@coral/base/internal';
import {
  BINARY_OPTION,
  COLUMN_OPTIONS,
  FLOW_FORMAT_OPTION,
  HUMAN_OPTION,
  OUTPUT_OPTIONS,
  refuseIdleSetting,
} from '@coral/app-shared';
import { integerOption, type Context, type Options } from '@coral/command';
import type { IntervalOptions, OutCounts } from '@coral/netflow/internal';
import { describeInterface } from './describe-interface.ts';

export const FLOW_SETTINGS = ['interval', 'alignint', 'gzip'] as const;

export const TABLE_OPTIONS = { ...HUMAN_OPTION, ...BINARY_OPTION, ...FLOW_FORMAT_OPTION, ...OUTPUT_OPTIONS } as const;

function parseAllowance(text: string): Time {
  const time = parseSeconds(text);
  if (time === undefined) throw usageError('expected seconds, such as 120');
  return time;
}

interface GivenRate {
  /** Undefined for all exporters. */
  readonly address: string | undefined;
  readonly rate: number;
}

function parseRate(text: string): GivenRate {
  const equals = text.indexOf('=');
  const rate = integerOption(1, 2 ** 32)(text.slice(equals + 1));
  if (equals < 0) return { address: undefined, rate };
  const address = parseAddress(text.slice(0, equals).replace(/^\[(.*)\]$/, '$1'));
  if (!address) throw usageError('expected N or ADDRESS=N, such as 192.0.2.1=100');
  return { address: formatAddress(address), rate };
}

function ratesOf(given: readonly GivenRate[], log: Log): Pick<IntervalOptions, 'rate' | 'rates'> {
  const rates = new Map<string, number>();
  let common: number | undefined;
  for (const { address, rate } of given) {
    const earlier = address === undefined ? common : rates.get(address);
    if (earlier !== undefined && earlier !== rate)
      log.warn(`--rate is given twice for ${address ?? 'all exporters'}: ${rate} replaces ${earlier}`);
    if (address === undefined) common = rate;
    else rates.set(address, rate);
  }
  return { rate: common, rates };
}

function parseOutCounts(text: string): OutCounts {
  if (text !== 'same' && text !== 'reverse') throw usageError('expected same or reverse');
  return text;
}

export const COUNTING_OPTIONS = {
  unscaled: { long: 'unscaled', help: 'do not multiply counts by the sampling rate' },
  rate: {
    long: 'rate',
    value: '[ADDRESS=]N',
    parse: parseRate,
    repeat: true,
    help: 'take 1 in N as the sampling rate where the exporter, or the one at ADDRESS, gives none',
  },
  outCounts: {
    long: 'out-counts',
    value: 'same|reverse',
    parse: parseOutCounts,
    help: "whether a record's out counts are the same packets again (FortiGate) or the replies (nProbe)",
  },
  late: {
    long: 'late',
    value: 'SECONDS',
    parse: parseAllowance,
    help: 'keep an interval open for this long after its end',
  },
} as const satisfies Options;

export function hasLookupFiles(options: object): boolean {
  return Object.keys(COLUMN_OPTIONS).some((key) => key !== 'with' && key in options);
}

export function intervalOptionsOf({
  options,
  config,
  log,
}: Context<typeof COUNTING_OPTIONS & typeof COLUMN_OPTIONS>): IntervalOptions {
  const { unscaled, rate, outCounts, late } = options;
  if (unscaled && rate) throw usageError('expected --unscaled or --rate, not both');
  if (config.alignIntervals === false)
    refuseIdleSetting({ config, log }, 'alignint', '-Cai=0: flows come out of order, so intervals are always aligned');
  return {
    interval: config.interval,
    with: options.with?.flat(),
    onInterface: (exporter, described) => log.info(describeInterface(exporter, described)),
    unscaled,
    ...ratesOf(rate ?? [], log),
    outCounts,
    late,
    reuseRows: true,
    log,
  };
}
