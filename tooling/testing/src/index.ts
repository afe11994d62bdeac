export { startChdb } from './chdb.ts';
export { startClickHouse, type ClickHouseCluster } from './clickhouse.ts';
export { aal5Cells, atmCell, erfCells } from './atm-cells.ts';
export {
  crlBlock,
  crlHeader,
  frRecord,
  legacyDagRecord,
  snoopHeader,
  snoopRecord,
  tshRecord,
} from './old-trace-files.ts';
export { corpusFiles, corpusPath, describeWith, testWith } from './requirements.ts';
export { binPath, collect, run, runTool, start, waitFor, type RunOptions, type RunResult } from './run.ts';
export { scratchDir, scratchFile, textVariants } from './scratch.ts';
export { labelledConversations, scoreServices } from './service-labels.ts';
export { summedFlows, t2Rows } from './t2-text.ts';
export { erfRecord, pcapFile, pcapng, type TestPacket } from './trace-files.ts';
export { Dice, randomTrace } from './random-traces.ts';
export { freePort, sendDatagrams, withNfcapd } from './nfcapd.ts';
