import { toSeconds } from '@coral/base';
import { NANOS_PER_SECOND, perSecond } from '@coral/base/internal';
import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand } from '@coral/command';
import { countIntervals, RateCounter } from '@coral/stats';
import { megabitsPerSecond, sumRates } from '@coral/stats/internal';
import { parseRateLevels, rowsByLevel } from '@coral/t2/internal';
import { COUNTING_OPTIONS, decimals, integers, texts, TIME_COLUMN, withCaptureAndRecords } from '../counting.ts';

export default defineCommand({
  name: 'crl_rate',
  summary: 'print the packet and bit rates of each interface and subinterface',
  operands: 'SOURCE…',
  description:
    'An interval lasts 60 s unless -Ci says otherwise. Bytes are IP lengths.\nThe last column has the losses of all interfaces together.',
  examples: ['crl_rate -s -Ci=3600 sample:', 'crl_rate -Ci=1 -DST if:eth0'],
  settings: CAPTURE_SETTINGS,
  options: {
    short: { short: 's', help: 'print one line for each interval, as -DT does' },
    ipv4: { short: '4', help: 'leave out the IPv6 columns' },
    ipv6: { short: '6', help: 'leave out the IPv4 columns' },
    levels: {
      short: 'D',
      value: 'LEVELS',
      parse: parseRateLevels,
      help: 'print subinterfaces (S), interfaces (I), the total (T); a small letter leaves out repeats (default: sit)',
    },
    ...COUNTING_OPTIONS,
  },
  async run(context) {
    const { options, log } = context;
    if (options.short && options.levels) log.warn('-D has no effect with -s');
    const families = (['ipv4', 'ipv6'] as const).filter((name) => options[name] || options.ipv4 === options.ipv6);
    const columns = [
      TIME_COLUMN,
      ...decimals(6, 'duration'),
      ...texts('id'),
      ...families.flatMap((name) => [
        ...integers(`${name}_pkts`, `${name}_bytes`),
        ...decimals(4, `${name}_pps`, `${name}_mbps`),
      ]),
      ...integers('non_ip', 'unknown', 'dropped'),
    ];

    await withCaptureAndRecords(
      context,
      columns,
      async (capture, out) => {
        await out.headings();
        for await (const { begin, end, rows, ...losses } of countIntervals(capture.events(), new RateCounter())) {
          log.rotate(begin);
          const duration = end - begin;
          const lines = rowsByLevel([...rows], options.short ? 'T' : options.levels).map(({ id, parts }) => {
            const sum = sumRates(parts);
            const rates = families.flatMap((name) => {
              const { packets, bytes } = sum[name];
              return [packets, bytes, perSecond(packets, duration), megabitsPerSecond(bytes, duration)];
            });
            const dropped = losses.droppedPackets + losses.droppedPdus;
            return [begin, toSeconds(duration), id, ...rates, sum.nonIp, sum.unknown, dropped];
          });
          await out.rows(lines);
        }
      },
      60n * NANOS_PER_SECOND,
    );
  },
});
