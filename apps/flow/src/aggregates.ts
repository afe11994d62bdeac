// What crl_flowest and crl_flowbloom share: all but the way that flows are counted.
import { usageError } from '@coral/base/internal';
import { FORMAT_OPTION, HUMAN_OPTION, openTableOutput, OUTPUT_OPTIONS } from '@coral/app-shared';
import { HostNames } from '@coral/io/internal';
import { integerOption, type Context, type Options } from '@coral/command';
import { estimateFlows } from '@coral/sketch';
import type { EstimatedTable, FlowCounting } from '@coral/sketch/internal';
import { SEED_OPTION, TUPLE_OPTIONS, withTuples } from './tuple-options.ts';

const HOST_TABLES: EstimatedTable[] = ['src_IP_Table', 'dst_IP_Table'];
const PORT_TABLES: EstimatedTable[][] = [['Proto_Ports_Table'], ['Proto_src_Port_Table', 'Proto_dst_Port_Table']];

export const AGGREGATE_OPTIONS = {
  hosts: { short: 'H', help: 'make tables of source and destination addresses (with neither -H nor -P: -H -P2)' },
  ports: {
    short: 'P',
    value: '1|2',
    parse: integerOption(1, 2),
    repeat: true,
    help: 'make one table of protocol and both ports (1), or a table for each port (2)',
  },
  fold: { short: 'e', help: 'where just one of two ports is above 1023, make it 0' },
  maxEntries: { short: 'M', value: 'N', parse: integerOption(1), help: 'make no more than N entries in a table' },
  packetSampling: { short: 'K', value: 'N', parse: integerOption(0, 30), help: 'let 1 in 2^N packets make an entry' },
  flowSampling: { short: 'F', value: 'N', parse: integerOption(0, 30), help: 'let 1 in 2^N flows make an entry' },
  adaptive: {
    short: 'A',
    value: 'N',
    parse: integerOption(1),
    help: 'stay within N entries in a table, by dropping the least and sampling less',
  },
  update: {
    short: 'u',
    value: 'N',
    parse: integerOption(1),
    help: 'with -A, free 1/N of the entries at each update of the rates (default: 2)',
  },
  statistics: { short: 's', help: "print each table's size and sampling rates on stderr" },
  ...SEED_OPTION,
  ...TUPLE_OPTIONS,
  ...HUMAN_OPTION,
  ...FORMAT_OPTION,
  ...OUTPUT_OPTIONS,
} as const satisfies Options;

export function writeAggregates(context: Context<typeof AGGREGATE_OPTIONS>, counting: FlowCounting): Promise<void> {
  const { options, log } = context;
  const { hosts, ports = hosts ? [] : [2], adaptive, maxEntries } = options;
  if (options.update && !adaptive) throw usageError('-u says when -A updates its rates, so it needs -A');
  if (options.fold && ports.length === 0) throw usageError('-e changes the port tables, so it needs -P1 or -P2');
  const rateOf = (exponent: number | undefined): number | undefined =>
    exponent === undefined ? undefined : 2 ** -exponent;

  const output = openTableOutput(context, { hostNames: options.names && new HostNames().lookUp });
  return withTuples(context, (events, tuples) => {
    const intervals = estimateFlows(events, {
      ...tuples,
      counting,
      tables: [
        ...(hosts || !options.ports ? HOST_TABLES : []),
        ...PORT_TABLES.filter((_, n) => ports.includes(n + 1)).flat(),
      ],
      foldPorts: options.fold,
      packetRate: rateOf(options.packetSampling),
      flowRate: rateOf(options.flowSampling),
      maxEntries: adaptive && maxEntries ? Math.min(adaptive, maxEntries) : (adaptive ?? maxEntries),
      adaptive: adaptive !== undefined,
      turnover: options.update && 1 / options.update,
      seed: options.seed,
      onStatistics: options.statistics && ((line) => log.error(line)),
    });
    return output.write(intervals);
  });
}
