export { addonStatus, type AddonStatus, type Implementation } from './addon.ts';
export type { CounterStatistics } from './counter-core.ts';
export {
  CounterTable,
  takeSecondMarks,
  MAX_GROUPS,
  type CounterTableOptions,
  type GroupReport,
  type IdleRule,
  type PeriodRequest,
} from './counter-table.ts';
export { createRowFormatter, FIELD_WIDTHS, type FieldKind, type RowFormatter } from './format-rows.ts';
export { createIsalInflater, type InflateResult, type IsalInflater } from './isal.ts';
export { createKeyIndex, type KeyIndex } from './key-index.ts';
export { KeyedRows } from './keyed-rows.ts';
export { nthSmallest } from './nth-smallest.ts';
export { rowPacker, type RowPacker } from './pack-rows.ts';
export { large } from './large-array.ts';
export { createPrefixCipher, type PrefixCipher } from './prefix-cipher.ts';
export { libpcapStatus, requireLibpcap, type Libpcap, type PcapDevice, type PcapFilter } from './libpcap.ts';
export { allocateRows, sliceRows, wordsOf, type Rows, type TimedRows } from './rows.ts';
export { putIpv4, putIpv6, putNumber, putTime } from './digits.ts';
export { DATAGRAM_HEADER, openUdpReceiver, RECEIVE_BYTES, type UdpReceiver } from './udp-receiver.ts';
export { endAtSecondSignal } from './second-signal.ts';
export { createRowSums, isEarlier, type RowSums } from './row-sums.ts';
export { createRowScanner, type RowScanner } from './scan-rows.ts';
export {
  createNativeSketch,
  type AggregatesPlan,
  type KeyPiece,
  type SamplersPlan,
  type SketchCore,
  type SketchReport,
} from './sketch-core.ts';
