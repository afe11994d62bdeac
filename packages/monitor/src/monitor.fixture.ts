import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { storeIntervals } from '@coral/store';
import { tableFromRecords, TUPLE_TABLE } from '@coral/table';
import { scratchDir } from '@coral/testing';

/** Tuesday 6 January 2026, 00:00 UTC. */
export const START = 1_767_657_600;

export function folderWith(files) {
  const folder = scratchDir();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Every flow belongs to this application. */
export function lookupsNaming(application) {
  return {
    asFinder: async () => ({ origins: ['0'], find: () => 0, prefixLength: () => 0 }),
    countries: async () => ({ codes: ['??'], find: () => 0 }),
    appPorts: async () => ({ names: [application], find: () => 0 }),
  };
}

/** The nth five minutes, with one TCP flow of 30 packets and so many bytes, or with no flow. */
export function intervalOf(n, bytes?) {
  const flow = { src: '192.0.2.1', dst: '198.51.100.1', pro: 6, ok: 1, sport: 50_000, dport: 443, pkts: 30, bytes };
  const tables = [tableFromRecords(TUPLE_TABLE, bytes === undefined ? [] : [flow])];
  return {
    ...{ begin: BigInt(START + 300 * n) * 10n ** 9n, duration: 300n * 10n ** 9n, pseudo: false },
    ...{ droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0 },
    sections: [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables }],
  };
}

export function storeHttps(store, monitor, ...intervals) {
  return storeIntervals(store, intervals, { monitor, lookups: lookupsNaming('HTTPS') });
}
