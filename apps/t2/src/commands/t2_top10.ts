import { openConversion } from '../conversion.ts';
import { deprecated } from '../deprecated.ts';
import { printRanking, RANKING_OPTIONS } from '../ranking.ts';

export default deprecated('t2_convert src_IP_Table | t2_top -Sb -n 10', {
  name: 't2_top10',
  summary: 'print ten source addresses',
  operands: '[FILE]…',
  examples: ['t2_top10 -Sb flows.t2'],
  options: RANKING_OPTIONS,
  async run({ options, ...context }) {
    const conversion = await openConversion({ ...context, options: {} }, ['src_IP_Table']);
    await printRanking({ ...context, options: { limit: 10, ...options } }, context.operands, conversion);
  },
});
