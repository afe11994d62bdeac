export { countFlows, describeHashTable, type CountOptions } from './count-flows.ts';
export { FlowCounter } from './flow-counter.ts';
export { parseTimeout, type FlowOptions, type Timeout } from './options.ts';
export { TupleExtractor, type TupleOptions, type TupleSamples } from './tuples.ts';
