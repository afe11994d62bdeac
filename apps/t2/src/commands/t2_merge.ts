import { usageError } from '@coral/base/internal';
import { openTableOutput } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { parseDuration } from '@coral/config/internal';
import { mergeIds, mergeIntervals, spliceIntervals, type Interval } from '@coral/table';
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
    't2_merge --splice 300 -t parts/*.t2',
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
    splice: {
      long: 'splice',
      value: 'TIME',
      parse: parseDuration,
      help: 'join what crl_flow -Ci=TIME -Cai wrote for consecutive files, as if it had read them all',
    },
    ...T2_OUTPUT_OPTIONS,
  },
  run(context) {
    const { options, operands, commandLine, log } = context;
    const { interval, splice, keepIds } = options;
    if (interval !== undefined && splice !== undefined) throw usageError('expected --interval or --splice, not both');
    if (keepIds && options.interfaces) throw usageError('expected -i or --keep-ids, not both');
    if (keepIds && interval === undefined) throw usageError('--keep-ids needs --interval');
    const isApart = splice === undefined ? keepIds : !options.interfaces;
    const transform = (given: Interval): Interval => signed(isApart ? given : mergeIds(given, options), commandLine);
    const length = interval ?? splice;
    if (length === undefined) return rewrite(context, operands, { transform });

    const output = openTableOutput(context, { transform, writeBehind: true });
    if (splice === undefined)
      return output.write(mergeIntervals(readInputs(context, operands, { keepRows: true }), length, log));
    // A filter must see a flow whole, and not the part of it that each file has.
    const beforeFilter = (parts: AsyncIterable<Interval>): AsyncIterable<Interval> =>
      spliceIntervals(parts, splice, log);
    return output.write(readInputs(context, operands, { keepRows: true, beforeFilter }));
  },
});
