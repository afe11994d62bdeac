// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  auditFiles,
} from './rewrite/audit-files.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  hasFineClock,
  /** @deprecated It is for Coral's own packages. */
  PcapConversion,
  /** @deprecated It is for Coral's own packages. */
  type PcapChoices,
} from './rewrite/pcap-conversion.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  BLOCK_SETTINGS,
  /** @deprecated It is for Coral's own packages. */
  CELL_SETTINGS,
} from './settings.ts';
