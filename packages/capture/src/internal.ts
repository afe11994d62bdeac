// For Coral's other packages. It promises nothing.
export { auditFiles } from './rewrite/audit-files.ts';
export { hasFineClock, PcapConversion } from './rewrite/pcap-conversion.ts';
export { BLOCK_SETTINGS, CELL_SETTINGS } from './settings.ts';
