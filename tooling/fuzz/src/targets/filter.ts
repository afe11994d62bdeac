// Filters, which are parsed and then run on a flow that has every field.
import { fieldsNamed, parseFilter, QueryRun } from '@coral/query';
import { FIELDS, tableFromRecords, TUPLE_TABLE } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import { texts } from '../seed-bytes.ts';
import type { Target } from '../target.ts';

const VALUES = { text: 'a1', address: '192.0.2.1' } as Record<string, string | undefined>;
const optional = FIELDS.filter(isOptional).map(({ name, type }) => [name, VALUES[type] ?? 1] as const);
const key = { src: '192.0.2.1', dst: '10.0.0.1', pro: 6, ok: 1, sport: 1, dport: 2, first: 1n };
const tables = [tableFromRecords(TUPLE_TABLE, [{ ...key, ...Object.fromEntries(optional) }])];
const sections = [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables }];
const interval = {
  begin: 0n,
  duration: 0n,
  pseudo: false,
  droppedPackets: 0,
  droppedPdus: 0,
  nonIpPerSecond: 0,
  sections,
};

export default {
  seeds: () =>
    texts(
      'proto udp and src port 123 and dst net 198.51.100.0/24 or not (flags S && ! flags A) # why',
      'src and dst ip in [ 2001:db8::1, 10/8 ] or net 10.0.0.0 255.0.0.0 or src as > 15169 and bytes >= 1.5M',
      'app != "a\\"*b" and server_name not in [*.example.org \'x\'] or first < 2026-01-06T14:00 or vlan = null',
      'in if 3 and icmp-type 8 or next ip 10.0.0.1 or router ip ::1 or pps gt 0x10 or country de or ipv6 or any',
    ),
  run(bytes) {
    const query = { where: parseFilter(Buffer.from(bytes).toString()) };
    fieldsNamed(query);
    new QueryRun(query).add(interval);
  },
} satisfies Target;
