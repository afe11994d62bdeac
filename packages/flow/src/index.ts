export { countFlows, type CountOptions } from './count-flows.ts';
export { parseTimeout, type FlowOptions, type Timeout } from './options.ts';
export * from './compat.ts';
