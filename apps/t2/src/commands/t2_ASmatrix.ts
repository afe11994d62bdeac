import { LOOKUP_OPTIONS } from '@coral/app-shared';
import { openConversion } from '../conversion.ts';
import { deprecated } from '../deprecated.ts';
import { printRanking, RANKING_OPTIONS } from '../ranking.ts';

export default deprecated('t2_convert -R FILE AS_Matrix | t2_top -Sb -n 10', {
  name: 't2_ASmatrix',
  summary: 'print ten pairs of ASes',
  operands: '[FILE]…',
  examples: ['t2_ASmatrix -R routes.pfx2as -Sb flows.t2'],
  options: { routes: LOOKUP_OPTIONS.routes, ...RANKING_OPTIONS },
  async run({ options, ...context }) {
    const conversion = await openConversion({ ...context, options }, ['AS_Matrix']);
    await printRanking({ ...context, options: { limit: 10, ...options } }, context.operands, conversion);
  },
});
