// For Coral's other packages. It promises nothing.
export type { StoredBlock } from './format.ts';
export { fcsBytesOf } from './writers/framing.ts';
export { AtmStatistics } from './atm/statistics.ts';
export { BlockGatherer } from './blocks.ts';
export { CELLS_PER_BLOCK } from './formats/crl-header.ts';
export { LinkLayer, type Unit } from './reading/link-layer.ts';
export { stripCells } from './atm/strip-cells.ts';
export { CELL_BITS } from './atm/cell.ts';
export { repeatTestCell } from './atm/test-cell.ts';
export { Arrivals } from './inspect/arrivals.ts';
export { CircuitCounts } from './inspect/circuit-counts.ts';
export { CellChecker, CellKind, failsIpChecks, llcSnapOf } from './inspect/first-cells.ts';
export { RecordCounts } from './inspect/record-counts.ts';
export { visitOtherBytes } from './other-bytes.ts';
export { bytesInErf } from './writers/erf-length.ts';
export { blockLine, countLines, fileLines, interfaceLines } from './inspect/source-lines.ts';
export { PacketLines, type LineOptions } from './inspect/packet-lines.ts';
export { countCells } from './inspect/count-cells.ts';
