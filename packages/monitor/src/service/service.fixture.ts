import { join } from 'node:path';
import { tableFromRecords, TUPLE_TABLE } from '@coral/table';
import { folderWith } from '../monitor.fixture.ts';
import { loadServiceConfig } from './service-config.ts';

const NO_LOOKUPS = {
  asFinder: async () => undefined,
  countries: async () => undefined,
  appPorts: async () => undefined,
};

export const LEAST = '[store]\ndirectory = "store"\n[[sources]]\nfrom = "udp:127.0.0.1:0"\n';

export const fileWith = (text, more = {}) => join(folderWith({ 'coral.toml': text, ...more }), 'coral.toml');
export const load = (file) => loadServiceConfig(file, () => NO_LOOKUPS);

/** So many seconds in which a host gets so many packets a second from NTP's port. */
export function flood(from, seconds, rate = 9000, more = {}) {
  const [begin, duration] = [from, seconds].map((it) => BigInt(it) * 10n ** 9n);
  const flows = Array.from({ length: rate > 0 ? 10 : 0 }, (_, n) => ({
    ...{ src: `203.0.113.${n}`, dst: '192.0.2.77', pro: 17, ok: 1, sport: 123, dport: 4444, tcp_flags: null, ...more },
    ...{ pkts: (rate * seconds) / 10, bytes: 47 * rate * seconds, first: begin, latest: begin + duration - 1n },
  }));
  const sections = [
    { id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables: [tableFromRecords(TUPLE_TABLE, flows)] },
  ];
  return { begin, duration, pseudo: false, droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0, sections };
}
