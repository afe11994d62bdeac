// Released names that have left the main entry. They keep working.
export type {
  /** @deprecated It is for Coral's own packages. */
  StoredBlock,
  /** @deprecated It is for Coral's own packages. */
  TraceFormat,
} from './format.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  ClassifiedCells,
} from './atm/classifier.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  MAX_OPEN_PDUS,
} from './atm/reassembler.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  AtmStatistics,
} from './atm/statistics.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  BlockGatherer,
} from './blocks.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  CELLS_PER_BLOCK,
} from './formats/crl-header.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  LinkLayer,
  /** @deprecated It is for Coral's own packages. */
  type Unit,
} from './reading/link-layer.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  stripCells,
} from './atm/strip-cells.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  CELL_BITS,
} from './atm/cell.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  repeatTestCell,
  /** @deprecated It is for Coral's own packages. */
  type Playback,
} from './atm/test-cell.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  GuessedCircuit,
} from './guess/circuit-survey.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  Arrivals,
  /** @deprecated It is for Coral's own packages. */
  type Arrival,
} from './inspect/arrivals.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  CircuitCounts,
  /** @deprecated It is for Coral's own packages. */
  type CircuitCount,
} from './inspect/circuit-counts.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  CellChecker,
  /** @deprecated It is for Coral's own packages. */
  CellKind,
  /** @deprecated It is for Coral's own packages. */
  failsIpChecks,
  /** @deprecated It is for Coral's own packages. */
  llcSnapOf,
  /** @deprecated It is for Coral's own packages. */
  type CheckedCells,
} from './inspect/first-cells.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  RecordCounts,
  /** @deprecated It is for Coral's own packages. */
  type RecordCount,
} from './inspect/record-counts.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  visitOtherBytes,
} from './other-bytes.ts';
