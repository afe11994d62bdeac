// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  chunkSource,
} from './byte-source.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  inspectInput,
} from './raw-source.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  MAX_LINE_LENGTH,
  /** @deprecated It is for Coral's own packages. */
  utf8Source,
} from './text.ts';
