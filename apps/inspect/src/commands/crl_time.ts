import { FORMAT_OPTION, withCapture, withRecords } from '@coral/app-shared';
import { defineCommand, integerOption } from '@coral/command';
import { Arrivals } from '@coral/trace/internal';
import { IFACE_COLUMN, RECORD_SETTINGS, rowsOf, TIME_COLUMN, unitOf } from '../cell-reports.ts';

const COLUMNS = [
  IFACE_COLUMN,
  { name: 'cell', type: 'integer' },
  { name: 'high', type: 'text' },
  { name: 'low', type: 'text' },
  { ...TIME_COLUMN, name: 'seconds' },
  { name: 'difference', type: 'number', decimals: 9 },
  { name: 'comment', type: 'text' },
] as const;

const hex = (word: number): string => word.toString(16).padStart(8, '0');

export default defineCommand({
  name: 'crl_time',
  summary: "print each cell's or packet's timestamp, and what is unusual about it",
  operands: 'SOURCE…',
  description:
    'A difference is from the record before on the same interface. -Cm=bw=RATE tells which are too small for the link.',
  examples: ['crl_time -r trace.crl | grep XXX'],
  settings: RECORD_SETTINGS,
  options: {
    iface: { short: 'i', value: 'N', parse: integerOption(0), help: 'read only interface N' },
    packets: { short: 'p', help: 'on ATM too, use the times of packets, not of cells' },
    raw: { short: 'r', help: 'give times as they are stored, and read on when a clock steps back' },
    sort: { short: 's', help: 'merge the interfaces in time order, like -Csort' },
    ...FORMAT_OPTION,
  },
  run(context) {
    const { iface, packets, raw, sort } = context.options;
    const config = { ...context.config, ...(raw && { normalize: false, ignoreTimeErrors: true }) };
    return withCapture({ ...context, config }, { iface, sort, headersOnly: true }, (capture) =>
      withRecords(context, COLUMNS, async (out) => {
        const arrivals = new Arrivals(capture.interfaces);
        await out.headings();
        for await (const batch of capture.batches(unitOf(config, packets))) {
          await out.rows(
            rowsOf(batch, (i) => {
              const { iface, number, high, low, time, difference, comment } = arrivals.next(batch, i);
              const seconds = difference === undefined ? undefined : Number(difference) / 1e9;
              return [iface, number, hex(high), hex(low), time, seconds, comment || undefined];
            }),
          );
        }
      }),
    );
  },
});
