// What is looked up once for each host and each service, so that a row only copies it.
import { parseAddress } from '@coral/base';
import {
  recordsOf,
  tableFromRecords,
  TUPLE_TABLE,
  type Family,
  type FlowRecord,
  type Interval,
  type Lookups,
} from '@coral/table';
import { viewOf } from '@coral/table/internal';
import { completeNames } from '../intervals/complete-names.ts';
import type { Group, Service } from './cast.ts';

export type CampusLookups = Pick<Lookups, 'asFinder' | 'countries'>;

export interface Host {
  readonly address: Uint8Array;
  readonly as: string | undefined;
  readonly country: string | undefined;
}

export function hostsOf(group: Group, family: Family, { asFinder, countries }: CampusLookups): Host[] {
  const first = parseAddress(family === 4 ? group.ipv4 : group.ipv6!)!;
  return Array.from({ length: group.hosts }, (_, n) => {
    const address = first.slice();
    const [view, at] = [viewOf(address), address.length - 2];
    // No address ends in 0 or 255.
    view.setUint16(at, view.getUint16(at) + 256 * Math.floor(n / 240) + (n % 240));
    const [as, country] = [asFinder?.find(address, 0, family), countries?.find(address, 0, family)];
    return {
      address,
      as: as ? asFinder?.origins[as] : undefined,
      country: country ? countries?.codes[country] : undefined,
    };
  });
}

/** The columns of the group `names`, as the built-in rules give them for a router's export. */
export function namesOf({ name, protocol, port, clients, servers }: Service, { asFinder }: CampusLookups): FlowRecord {
  const from = protocol === 17 ? 'quic' : port === 80 ? 'http' : 'tls';
  const table = tableFromRecords(TUPLE_TABLE, [
    {
      ...{ src: clients[0].ipv4, dst: servers[0].ipv4, pro: protocol, ok: 1, sport: 50_000, dport: port },
      ...{ server_name: name, name_from: name && from, domain: null, app: null, app_from: null },
    },
  ]);
  const interval = { sections: [{ tables: [table] }] } as unknown as Interval;
  return [...recordsOf(completeNames(interval, { asFinder }).sections[0].tables[0])][0];
}
