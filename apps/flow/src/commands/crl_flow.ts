import {
  BINARY_OPTION,
  COLUMN_OPTIONS,
  COMPACT_OPTION,
  FLOW_FORMAT_OPTION,
  HUMAN_OPTION,
  LOOKUP_OPTIONS,
  mapIntervals,
  openLookupColumns,
  openNaming,
  openTableOutput,
  OUTPUT_OPTIONS,
  rowsWhere,
  WHERE_OPTION,
  whereGiven,
} from '@coral/app-shared';
import { HostNames } from '@coral/io/internal';
import { defineCommand, integerOption } from '@coral/command';
import { usageError } from '@coral/base/internal';
import { CAPTURE_SETTINGS } from '@coral/capture';
import { countFlows, parseTimeout } from '@coral/flow';
import { joinBiflows } from '@coral/table';
import { TUPLE_OPTIONS, withTuples } from '../tuple-options.ts';
import { EXPORT_OPTIONS, withExport } from '../export.ts';

function parseCounters(text: string): 'i' | 'l' {
  if (text === 'i' || text === 'l') return text;
  throw usageError('expected -ci or -cl');
}

export default defineCommand({
  name: 'crl_flow',
  summary: 'count the packets and bytes of every flow, interval by interval',
  operands: 'SOURCE…',
  description:
    'A source is a trace file, - for standard input, [ FILE… ] for files in sequence, or sample:.\nAn interval lasts 300 s unless -Ci says otherwise.',
  examples: ['crl_flow -h sample:', 'crl_flow -Ci=3600 -Cai -Tf60 -O %F-%H.t2 [ day/*.pcap.gz ]'],
  settings: [...CAPTURE_SETTINGS, 'gzip'],
  options: {
    ...TUPLE_OPTIONS,
    eachInterval: { short: 'I', help: 'end every flow at the end of each interval (the default)' },
    timeout: {
      short: 'T',
      value: 'RULE',
      parse: parseTimeout,
      help: 'end a flow when idle for N s (fN), for M times its longest pause, at first I s (mM,I), or never (N)',
    },
    active: { short: 'A', help: 'with -T, print active flows in each interval, not only at the end' },
    counters: {
      short: 'c',
      value: 'i|l',
      parse: parseCounters,
      help: "with -A, rows count the interval (i) or the flow's life (l, the default)",
    },
    idle: { short: 'z', help: 'with -A -T, also print active flows that had no packet in the interval' },
    maxFlows: {
      long: 'max-flows',
      value: 'N',
      parse: integerOption(1),
      help: 'keep at most N flows in memory, by ending the longest-idle ones early',
    },
    ...COLUMN_OPTIONS,
    ...WHERE_OPTION,
    ...HUMAN_OPTION,
    ...BINARY_OPTION,
    ...COMPACT_OPTION,
    ...FLOW_FORMAT_OPTION,
    biflow: { long: 'biflow', help: "with --format, join a conversation's two directions in one row" },
    statistics: { short: 's', help: 'print hash table statistics on stderr' },
    ...OUTPUT_OPTIONS,
    ...EXPORT_OPTIONS,
  },
  async run(context) {
    const { options, log } = context;
    const flowsOutlast = options.timeout !== undefined && !options.eachInterval;
    if (options.idle && !(options.active && options.timeout)) log.warn('-z has no effect without -A and -T');
    else if (options.idle && !flowsOutlast) log.warn('-z has no effect with -I');
    if (options.counters === 'i' && !flowsOutlast)
      log.warn('-ci has no effect with -I, under which every flow ends with its interval');
    else if (options.counters === 'i' && !options.active) log.warn('-ci has no effect without -A');
    if (options.biflow && ['text', 'ipfix'].includes(options.format ?? 'text'))
      throw usageError('--biflow needs --format csv, json or parquet, since a t2 row has one direction');
    if (options.biflow && options.where && options.export)
      throw usageError('--where with --biflow tests conversations, and --export sends flows; expected one of the two');

    const groups = options.with?.flat() ?? [];
    const naming = await openNaming(context);
    const lookUp = naming ? undefined : await openLookupColumns(context);
    if (!naming && !lookUp && Object.keys(LOOKUP_OPTIONS).some((key) => key in options))
      throw usageError('the look-up files need --with lookups or --with names');

    const hostNames = options.names && new HostNames().lookUp;
    // A filter before the join would leave conversations that seem to have had no answer.
    const keep = rowsWhere(options);
    const output = withExport(
      context,
      openTableOutput(context, { hostNames, transform: options.biflow && ((interval) => keep(joinBiflows(interval))) }),
    );
    const count: Parameters<typeof withTuples<void>>[1] = async (events, tuples) => {
      const FlowNames = naming && (await import('@coral/connections')).FlowNames;
      const names =
        FlowNames &&
        new FlowNames({ ...naming, ...tuples, with: groups, timeout: flowsOutlast ? options.timeout : undefined });
      const intervals = countFlows(events, {
        ...tuples,
        with: groups,
        names,
        timeout: options.timeout,
        conversations: options.biflow,
        expireEachInterval: options.eachInterval,
        active: options.active && (options.idle ? 'all' : 'seen'),
        intervalCounts: options.counters === 'i',
        onStatistics: options.statistics && ((line) => log.error(line)),
        maxFlows: options.maxFlows,
        log,
        reuseRows: true,
      });
      const whole = lookUp ? mapIntervals(intervals, lookUp) : intervals;
      const hasTotals = (options.format ?? 'text') === 'text' && !options.export;
      return output.write(options.biflow ? whole : whereGiven(options, whole, hasTotals ? log : undefined));
    };
    await withTuples(context, count, { readsPayloads: naming !== undefined });
  },
});
