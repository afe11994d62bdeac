import { defineCommand } from '@coral/command';
import { mergeIds } from '@coral/table';
import { READS_T2, rewrite, signed, T2_OUTPUT_OPTIONS } from '../tables.ts';

export default defineCommand({
  name: 't2_merge',
  summary: "merge the tables of each interface's subinterfaces",
  operands: '[FILE]…',
  description: READS_T2,
  examples: ['crl_flow -I if:eth0 | t2_merge', 't2_merge -i -t both-directions.t2'],
  options: { interfaces: { short: 'i', help: 'merge the interfaces too, under the ID 0[0]' }, ...T2_OUTPUT_OPTIONS },
  run(context) {
    const { options, operands, commandLine } = context;
    return rewrite(context, operands, {
      transform: (interval) => signed(mergeIds(interval, options), commandLine),
    });
  },
});
