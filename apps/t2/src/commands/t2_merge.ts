import { usageError } from '@coral/base/internal';
import { openTableOutput } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { parseDuration } from '@coral/config/internal';
import { mergeIds, mergeIntervals, type Interval } from '@coral/table';
import { readInputs, READS_T2, rewrite, signed, T2_OUTPUT_OPTIONS } from '../tables.ts';

export default defineCommand({
  name: 't2_merge',
  summary: "merge the tables of each interface's subinterfaces, and sum intervals into longer ones",
  operands: '[FILE]…',
  description: READS_T2,
  examples: [
    'crl_flow -I if:eth0 | t2_merge',
    't2_merge -i -t both-directions.t2',
    't2_merge --interval 0 day.t2 | t2_top -Sb -n 3',
  ],
  options: {
    interfaces: { short: 'i', help: 'merge the interfaces too, under the ID 0[0]' },
    interval: {
      long: 'interval',
      value: 'TIME',
      parse: parseDuration,
      help: 'sum intervals into ones of TIME, in seconds or hours:minutes, or with 0 into one',
    },
    keepIds: { long: 'keep-ids', help: 'with --interval, keep the subinterfaces apart' },
    ...T2_OUTPUT_OPTIONS,
  },
  run(context) {
    const { options, operands, commandLine, log } = context;
    const { interval: length, keepIds } = options;
    if (keepIds && options.interfaces) throw usageError('expected -i or --keep-ids, not both');
    if (keepIds && length === undefined) throw usageError('--keep-ids needs --interval');
    const transform = (given: Interval): Interval => signed(keepIds ? given : mergeIds(given, options), commandLine);
    if (length === undefined) return rewrite(context, operands, { transform });

    const output = openTableOutput(context, { transform, writeBehind: true });
    return output.write(mergeIntervals(readInputs(context, operands, { keepRows: true }), length, log));
  },
});
