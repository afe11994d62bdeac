// For Coral's other packages. It promises nothing.
export type { Measure } from './table/measures.ts';
export { allocateArrays, allocateWithColumns, sliceArrays, type TimedArrays } from './table/row-arrays.ts';
export { formatColumns, type Cells, type LinePlan } from './text/format-columns.ts';
export { sha1Each } from './system/sha1-each.ts';
export type { Implementation } from './addon.ts';
export type { CounterStatistics } from './table/counter-core.ts';
export {
  CounterTable,
  takeSecondMarks,
  MAX_GROUPS,
  type GroupReport,
  type IdleRule,
  type PeriodRequest,
} from './table/counter-table.ts';
export { formatRows, FIELD_WIDTHS, type FieldKind } from './text/format-rows.ts';
export { createDecompressor, hasDecompressor, type Decompressed, type Decompressor } from './system/decompressor.ts';
export { createKeyIndex, type KeyIndex } from './table/key-index.ts';
export { KeyedRows } from './table/keyed-rows.ts';
export { nthSmallest } from './table/nth-smallest.ts';
export { rowPacker, type RowPacker } from './text/pack-rows.ts';
export { large, prefetcher, preparePages } from './system/large-array.ts';
export { createPrefixCipher, type PrefixCipher } from './system/prefix-cipher.ts';
export { requireLibpcap, type Libpcap, type PcapDevice, type PcapFilter } from './system/libpcap.ts';
export { wordsOf } from './table/row-arrays.ts';
export { putIpv4, putIpv6, putNumber, putTime } from './text/digits.ts';
export { DATAGRAM_HEADER, openUdpReceiver, RECEIVE_BYTES, type UdpReceiver } from './system/udp-receiver.ts';
export { nativeZstdCompressor } from './system/zstd-compressor.ts';
export { endAtSecondSignal } from './system/second-signal.ts';
export { createRowSums, isEarlier, type RowSums } from './table/row-sums.ts';
export { createRowScanner } from './text/scan-rows.ts';
export {
  createNativeSketch,
  type AggregatesPlan,
  type KeyPiece,
  type SamplersPlan,
  type SketchCore,
  type SketchReport,
} from './sketch/sketch-core.ts';
export { MAX_THREADS, threadCount } from './system/threads.ts';
export { packLayout, type LaneLayout, type LaneLink } from './lane/lane-layout.ts';
export { Found, LaneWindow } from './lane/lane-window.ts';
