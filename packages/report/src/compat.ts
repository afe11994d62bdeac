// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  GRAPH_FILE,
} from './graph-file.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  Names,
} from './labels.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  OutputFolder,
} from './output-folder.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  AXES,
  /** @deprecated It is for Coral's own packages. */
  DEFAULT_CHOICES,
  /** @deprecated It is for Coral's own packages. */
  GRAPH_TYPES,
  /** @deprecated It is for Coral's own packages. */
  parseTimescale,
  /** @deprecated It is for Coral's own packages. */
  type Axis,
  /** @deprecated It is for Coral's own packages. */
  type Choices,
  /** @deprecated It is for Coral's own packages. */
  type Drawings,
  /** @deprecated It is for Coral's own packages. */
  type GraphType,
  /** @deprecated It is for Coral's own packages. */
  type MonitorDescription,
  /** @deprecated It is for Coral's own packages. */
  type Style,
  /** @deprecated It is for Coral's own packages. */
  type Timescale,
} from './report.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  cgiFailure,
} from './server/cgi.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  writeWhileGrowing,
} from './static-report.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  UNITS,
  /** @deprecated It is for Coral's own packages. */
  type Unit,
} from './units.ts';
