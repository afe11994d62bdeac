import { defineCommand } from '@coral/command';
import { printRanking, RANKING_OPTIONS } from '../ranking.ts';
import { READS_T2 } from '../tables.ts';

export default defineCommand({
  name: 't2_top',
  summary: 'sort the rows of each flow table, and print the first ones',
  operands: '[FILE]…',
  description: `${READS_T2}\nRows with the same key are merged first.`,
  examples: ['crl_flow sample: | t2_convert src_IP_Table | t2_top -Sb -n 10 -h', 't2_top -Sf -n 10 1.t2'],
  options: RANKING_OPTIONS,
  run: (context) => printRanking(context, context.operands),
});
