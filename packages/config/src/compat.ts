// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  describeSettings,
} from './settings.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  parseDuration,
} from './values.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  parseSources,
} from './sources.ts';
