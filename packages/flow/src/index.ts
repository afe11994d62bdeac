export { countFlows, describeHashTable, type CountOptions } from './count-flows.ts';
export { familyNames, intervalOf, type FamilyName, type GroupContent } from './interval-of.ts';
export { parseTimeout, type FlowOptions, type Timeout } from './options.ts';
export { TupleExtractor, type TupleOptions, type TupleSamples } from './tuples.ts';
