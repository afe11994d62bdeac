import { deprecated } from '../deprecated.ts';
import t2Rate from './t2_rate.ts';

export default deprecated('t2_rate -Ds', {
  ...t2Rate,
  name: 't2_tuple',
  summary: 'print the rates of each subinterface',
  examples: ['t2_tuple flows.t2'],
  run({ options, ...context }) {
    return t2Rate.run({ ...context, options: options.short ? options : { levels: 's', ...options } });
  },
});
