import { usageError } from '@coral/base/internal';
import { CAPTURE_SETTINGS } from '@coral/capture';
import {
  BINARY_OPTION,
  FORMAT_OPTION,
  HUMAN_OPTION,
  openTableOutput,
  OUTPUT_OPTIONS,
  writeFromChild,
} from '@coral/app-shared';
import { HostNames } from '@coral/io/internal';
import { defineCommand, integerOption } from '@coral/command';
import { sampleFlows } from '@coral/sketch';
import type { Interval } from '@coral/table';
import { SEED_OPTION, TUPLE_OPTIONS, withTuples } from '../tuple-options.ts';

const entries = integerOption(0, 50_000_000);

function memoryInUse(): string {
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  return `memory: ${megabytes(process.memoryUsage.rss())}, ${megabytes(1024 * process.resourceUsage().maxRSS)} at most`;
}

export default defineCommand({
  name: 'crl_anf',
  summary: 'sample packets and flows into a tuple table of fixed size (Adaptive NetFlow)',
  operands: 'SOURCE…',
  description: 'Counters are scaled, so that a sum over rows estimates the traffic that they are a sample of.',
  examples: ['crl_anf -A 1000 -f 1000 sample:', 'crl_anf -b -A 500000 -f 500000 -Calignint -O %s.t2 if:eth0'],
  settings: [...CAPTURE_SETTINGS, 'gzip'],
  options: {
    packets: { short: 'A', value: 'N', parse: entries, help: 'report N entries of sampled packets (default: 65536)' },
    flows: { short: 'f', value: 'N', parse: entries, help: 'count flows too, in N more entries of sampled flows' },
    syns: { short: 'y', help: 'count flows by the TCP SYNs among the sampled packets' },
    packetRate: { short: 'K', value: 'D', parse: integerOption(1), help: 'begin by sampling 1 in D packets' },
    flowRate: { short: 'F', value: 'D', parse: integerOption(1), help: 'with -f, begin by sampling 1 in D flows' },
    promptly: { short: 'n', help: 'normalize when a table is an eighth over its size, not at twice its size' },
    unscaled: { short: 'u', help: 'print the counters as sampled; -s gives the rates' },
    child: { short: 'R', help: 'with -r, write from a child process while this one goes on counting' },
    statistics: { short: 's', help: "print the tables' sizes and rates, and memory use, after each interval" },
    memory: { short: 'q', help: 'print memory use after each interval, on stderr whatever -Cerrfile says' },
    ...SEED_OPTION,
    ...TUPLE_OPTIONS,
    ...HUMAN_OPTION,
    ...BINARY_OPTION,
    ...FORMAT_OPTION,
    ...OUTPUT_OPTIONS,
  },
  async run(context) {
    const { options, log } = context;
    const { packets = 65_536, flows = 0, syns, packetRate = 1, flowRate = 1 } = options;
    if (packets + flows === 0) throw usageError('with -A0, expected -f N: there is nothing else to count');
    if (syns && flows > 0) throw usageError('expected -y or -f, not both: each counts the flows');
    if (packets === 0 && (syns || options.packetRate))
      throw usageError('-y and -K work on the packets that -A0 leaves out');
    if (flows === 0 && options.flowRate) throw usageError('-F is the rate of -f, so it needs -f N');
    if (options.child && !options.rotate && options.rotateTo === undefined) throw usageError('-R needs -r or -O');

    async function* withMemory(intervals: AsyncIterable<Interval>): AsyncGenerator<Interval> {
      for await (const interval of intervals) {
        if (options.statistics) log.error(memoryInUse());
        if (options.memory) console.error(`crl_anf: ${memoryInUse()}`);
        yield interval;
      }
    }
    const count = (write: (intervals: AsyncIterable<Interval>) => Promise<void>): Promise<void> =>
      withTuples(context, (events, tuples) => {
        const intervals = sampleFlows(events, {
          ...tuples,
          packets: packets > 0 ? { entries: packets, rate: 1 / packetRate } : undefined,
          flows: syns ? 'syn' : flows > 0 ? { entries: flows, rate: 1 / flowRate } : undefined,
          slack: options.promptly && 1 / 8,
          unscaled: options.unscaled,
          seed: options.seed,
          onStatistics: options.statistics && ((line) => log.error(line)),
        });
        return write(withMemory(intervals));
      });
    const output = openTableOutput(context, { hostNames: options.names && new HostNames().lookUp });
    const write = (intervals: AsyncIterable<Interval>): Promise<void> => output.write(intervals);
    return options.child ? writeFromChild(count, write) : count(write);
  },
});
