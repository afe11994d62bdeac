// For Coral's other packages. It promises nothing.
export { newAddresses, packetAddresses } from './addresses.ts';
export { percent } from './counter.ts';
export type { HistogramRow } from './port-histograms.ts';
export { PortmapWatch } from './portmap.ts';
export { megabitsPerSecond, sumRates } from './rates.ts';
export { runningSummaries } from './summary.ts';
export { VIEW_NAMES } from './top.ts';
export { labelledLines, statistics, type Labelled } from './text/summary-lines.ts';
export { drawScreen, FRAME_LINES, totalsOfInterval } from './text/top-screen.ts';
export { DNS_COLUMNS, dnsTable, dnsTotals, type DnsStyle } from './text/dns-lines.ts';
