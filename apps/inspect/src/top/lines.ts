import { perSecond } from '@coral/base/internal';
import { withRecords } from '@coral/app-shared';
import type { HostNames } from '@coral/io/internal';
import { topRows, type TopOptions, type TopView } from '@coral/stats';
import { megabitsPerSecond, totalsOfInterval } from '@coral/stats/internal';
import type { Counts, Interval } from '@coral/table';
import { decimals, integers, texts, TIME_COLUMN, type Cells, type CountingContext } from '../counting.ts';

const COLUMNS = [
  TIME_COLUMN,
  ...texts('view', 'name'),
  ...integers('pkts', 'bytes', 'flows'),
  ...decimals(4, 'pps', 'mbps'),
];

interface LineOptions extends Omit<TopOptions, 'view'> {
  readonly views: readonly TopView[];
  readonly hostNames: HostNames | undefined;
}

/** What coral top writes to a file or a pipe: each interval's total, and then its rankings. */
export function writeTopLines(
  context: CountingContext,
  intervals: AsyncIterable<Interval>,
  options: LineOptions,
): Promise<void> {
  return withRecords(context, COLUMNS, async (out) => {
    await out.headings();
    for await (const interval of intervals) {
      const { begin, duration } = interval;
      context.log.rotate(begin);
      const cells = (view: string, name: string | undefined, { packets, bytes, flows }: Counts): Cells => {
        const rates = [perSecond(packets, duration), megabitsPerSecond(bytes, duration)];
        return [begin, view, name, packets, bytes, flows, ...rates];
      };
      const ranked = options.views.flatMap((view) =>
        topRows(interval, { ...options, view }).map((row) => ({ view, row })),
      );
      const names = await options.hostNames?.lookUp(ranked.flatMap(({ row }) => row.addresses));
      await out.rows([
        cells('total', undefined, totalsOfInterval(interval)),
        ...ranked.map(({ view, row }) => cells(view, row.label(names), row)),
      ]);
    }
  });
}
