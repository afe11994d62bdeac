import { usageError } from '@coral/base/internal';
import { openConversion, splitOperands } from '../conversion.ts';
import { deprecated } from '../deprecated.ts';
import { printRanking, RANKING_OPTIONS } from '../ranking.ts';
import t2Convert from './t2_convert.ts';

export default deprecated('t2_convert TYPE | t2_top', {
  name: 't2_aggregate',
  summary: 'convert flow tables, and rank them if -S, -n, -D or -h is given',
  operands: '[TYPE]… [FILE]…',
  examples: ['t2_aggregate -Sb -n 10 IP_Matrix flows.t2'],
  options: { ...t2Convert.options, ...RANKING_OPTIONS },
  async run(context) {
    const { by, limit, meta, human, times, binary, flatten } = context.options;
    if ((by ?? limit ?? meta ?? human) === undefined) return t2Convert.run(context);
    if (times || binary || flatten) throw usageError('-t, -b and -F have no effect on a ranking');
    const { names, files } = splitOperands(context.operands);
    const conversion = await openConversion(context, names);
    await printRanking(context, files, conversion);
  },
});
