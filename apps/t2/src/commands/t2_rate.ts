import { toSeconds } from '@coral/base';
import { perSecond } from '@coral/base/internal';
import { withRecords, WHERE_OPTION } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { parseRateLevels, rowsByLevel, type Column, type Value } from '@coral/t2/internal';
import type { Interval } from '@coral/table';
import { compareIds, trafficOf } from '@coral/table/internal';
import { DESTINATION_OPTIONS, readInputs, READS_T2 } from '../tables.ts';

const FAMILIES = [4, 6] as const;

const COLUMNS: readonly Column[] = [
  { name: 'time', type: 'time', decimals: 6 },
  { name: 'duration', type: 'number', decimals: 6 },
  { name: 'id', type: 'text' },
  ...FAMILIES.flatMap((family) => [
    ...['pkts', 'bytes', 'flows'].map((name) => ({ name: `ipv${family}_${name}`, type: 'integer' as const })),
    ...['pps', 'mbps', 'fps'].map((name) => ({ name: `ipv${family}_${name}`, type: 'number' as const, decimals: 4 })),
  ]),
  { name: 'unknown', type: 'integer' },
  { name: 'dropped', type: 'integer' },
];

function rateRows({ begin, duration, sections, droppedPackets, droppedPdus }: Interval, levels?: string): Value[][] {
  const sorted = sections.toSorted((a, b) => compareIds(a.id, b.id));
  return rowsByLevel(sorted, levels).map(({ id, parts }) => {
    const figures = FAMILIES.flatMap((family) => {
      const [packets, bytes, flows] = (['packets', 'bytes', 'flows'] as const).map((counter) =>
        parts.reduce((sum, part) => sum + trafficOf(part, family)[counter], 0),
      );
      const rates = [perSecond(packets, duration), perSecond(8 * bytes, duration) / 1e6, perSecond(flows, duration)];
      return [packets, bytes, flows, ...rates];
    });
    const unknown = parts.reduce((sum, part) => sum + part.unknownEncaps, 0);
    return [begin, toSeconds(duration), id, ...figures, unknown, droppedPackets + droppedPdus];
  });
}

export default defineCommand({
  name: 't2_rate',
  summary: 'print the packet, bit and flow rates of each interface and subinterface',
  operands: '[FILE]…',
  description: `${READS_T2}\nThe last column has the losses of all interfaces together.`,
  examples: ['crl_flow -Ci=3600 sample: | t2_rate -s', 't2_rate -DST flows.t2'],
  options: {
    short: { short: 's', help: 'print one line for each interval, as -DT does' },
    levels: {
      short: 'D',
      value: 'LEVELS',
      parse: parseRateLevels,
      help: 'print subinterfaces (S), interfaces (I), the total (T); a small letter leaves out repeats (default: sit)',
    },
    ...WHERE_OPTION,
    ...DESTINATION_OPTIONS,
  },
  async run(context) {
    const { options, log } = context;
    if (options.short && options.levels) log.warn('-D has no effect with -s');
    const intervals = readInputs(context, context.operands);
    await withRecords(context, COLUMNS, async (out) => {
      let isFirst = true;
      for await (const interval of intervals) {
        if (isFirst) await out.headings();
        isFirst = false;
        // A pseudo-interval has no packets of its own.
        if (!interval.pseudo) await out.rows(rateRows(interval, options.short ? 'T' : options.levels));
      }
      if (isFirst) await out.headings();
    });
  },
});
