// Released names that have moved. They keep working.
import { allocateArrays, sliceArrays, type RowArrays } from './table/row-arrays.ts';

/** @deprecated Use `Rows` of `@coral/table`. */
export type Rows = Omit<RowArrays, 'columns'>;

/** @deprecated Use `Rows` of `@coral/table`. */
export type TimedRows = Required<Rows>;

/** @deprecated Use `tableFromRecords` of `@coral/table`. */
export function allocateRows(count: number, keyStride: number): TimedRows {
  return allocateArrays(count, keyStride);
}

/** @deprecated Rows belong to `@coral/table`. */
export function sliceRows<Kind extends Rows>(rows: Kind, from: number, to: number): Kind {
  return sliceArrays(rows, from, to);
}
export type {
  /** @deprecated It is for Coral's own packages. */
  Implementation,
} from './addon.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  CounterStatistics,
} from './table/counter-core.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  CounterTable,
  /** @deprecated It is for Coral's own packages. */
  MAX_GROUPS,
  /** @deprecated It is for Coral's own packages. */
  type CounterTableOptions,
  /** @deprecated It is for Coral's own packages. */
  type GroupReport,
  /** @deprecated It is for Coral's own packages. */
  type IdleRule,
  /** @deprecated It is for Coral's own packages. */
  type PeriodRequest,
} from './table/counter-table.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  createRowFormatter,
  /** @deprecated It is for Coral's own packages. */
  FIELD_WIDTHS,
  /** @deprecated It is for Coral's own packages. */
  type FieldKind,
  /** @deprecated It is for Coral's own packages. */
  type RowFormatter,
} from './text/format-rows.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  createIsalInflater,
  /** @deprecated It is for Coral's own packages. */
  type InflateResult,
  /** @deprecated It is for Coral's own packages. */
  type IsalInflater,
} from './system/decompressor.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  createKeyIndex,
  /** @deprecated It is for Coral's own packages. */
  type KeyIndex,
} from './table/key-index.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  KeyedRows,
} from './table/keyed-rows.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  nthSmallest,
} from './table/nth-smallest.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  rowPacker,
  /** @deprecated It is for Coral's own packages. */
  type RowPacker,
} from './text/pack-rows.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  large,
} from './system/large-array.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  createPrefixCipher,
  /** @deprecated It is for Coral's own packages. */
  type PrefixCipher,
} from './system/prefix-cipher.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  requireLibpcap,
  /** @deprecated It is for Coral's own packages. */
  type Libpcap,
  /** @deprecated It is for Coral's own packages. */
  type PcapDevice,
  /** @deprecated It is for Coral's own packages. */
  type PcapFilter,
} from './system/libpcap.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  wordsOf,
} from './table/row-arrays.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  putIpv4,
  /** @deprecated It is for Coral's own packages. */
  putIpv6,
  /** @deprecated It is for Coral's own packages. */
  putNumber,
  /** @deprecated It is for Coral's own packages. */
  putTime,
} from './text/digits.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  DATAGRAM_HEADER,
  /** @deprecated It is for Coral's own packages. */
  openUdpReceiver,
  /** @deprecated It is for Coral's own packages. */
  RECEIVE_BYTES,
  /** @deprecated It is for Coral's own packages. */
  type UdpReceiver,
} from './system/udp-receiver.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  createRowSums,
  /** @deprecated It is for Coral's own packages. */
  isEarlier,
  /** @deprecated It is for Coral's own packages. */
  type RowSums,
} from './table/row-sums.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  createRowScanner,
  /** @deprecated It is for Coral's own packages. */
  type RowScanner,
} from './text/scan-rows.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  createNativeSketch,
  /** @deprecated It is for Coral's own packages. */
  type AggregatesPlan,
  /** @deprecated It is for Coral's own packages. */
  type KeyPiece,
  /** @deprecated It is for Coral's own packages. */
  type SamplersPlan,
  /** @deprecated It is for Coral's own packages. */
  type SketchCore,
  /** @deprecated It is for Coral's own packages. */
  type SketchReport,
} from './sketch/sketch-core.ts';
