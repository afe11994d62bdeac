export { collectFlows, type CollectOptions } from './collector/collect-flows.ts';
export { FlowDecoder, type DecoderOptions, type OutCounts } from './decoder.ts';
export { formatEndpoint, parseEndpoint, type Endpoint } from './endpoint.ts';
export { FlowEncoder, type Datagram, type EncoderOptions } from './export/encoder.ts';
export { IpfixWriter } from './export/ipfix-writer.ts';
export type { ExportVersion } from './export/layouts.ts';
export {
  DEFAULT_EXPORT_RATE,
  FlowSender,
  parseExportTarget,
  type ExportTarget,
  type SenderOptions,
} from './export/sender.ts';
export type { Exporter } from './exporters/exporter.ts';
export type { IntervalOptions } from './intervals/flow-intervals.ts';
export type { Clocks } from './collector/host-clock.ts';
export { type Limits } from './limits.ts';
export { Problems, type Problem, type Reason } from './problems.ts';
export { readFlows, type ReadOptions } from './inputs/read-flows.ts';
export type { FlowRecord } from './record.ts';
export { apartFromEarlierRuns } from './intervals/restarts.ts';
