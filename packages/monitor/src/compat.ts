// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  readDisplayConfig,
  /** @deprecated It is for Coral's own packages. */
  type DisplayConfig,
} from './config/cgi-conf.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  openConfiguredStore,
  /** @deprecated It is for Coral's own packages. */
  readSecret,
  /** @deprecated It is for Coral's own packages. */
  type DataConfig,
  /** @deprecated It is for Coral's own packages. */
  type LookupFiles,
} from './config/data.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  graphConfigText,
  /** @deprecated It is for Coral's own packages. */
  readGraphConfig,
  /** @deprecated It is for Coral's own packages. */
  type GraphConfig,
} from './config/graph-conf.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  openDisplay,
} from './display.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  copyFile,
  /** @deprecated It is for Coral's own packages. */
  followFiles,
  /** @deprecated It is for Coral's own packages. */
  type FollowOptions,
} from './follow-files.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  storePipe,
  /** @deprecated It is for Coral's own packages. */
  type PipeOptions,
} from './pipe.ts';
