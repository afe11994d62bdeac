export type { Comparison, Filter, Test } from './filter/filter.ts';
export { parseFilter } from './filter/parse-filter.ts';
export { FilterError } from './filter/tokens.ts';
export { fieldsNamed, parseGroupings, type Answer, type Grouping, type Query } from './query.ts';
export { QueryRun } from './rows/run-query.ts';
export { intervalFilter } from './rows/select-rows.ts';
