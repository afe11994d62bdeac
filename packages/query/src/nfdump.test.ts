// The same flows go to nfdump, as IPFIX on loopback.
import { parseAddress } from '@coral/base';
import { build } from '@coral/proto';
import { describeWith, sendDatagrams, withNfcapd } from '@coral/testing';
import { answerOf, intervalOf, randomFlows } from './flows.fixture.ts';
import { parseFilter, parseGroupings } from './index.ts';

// nfdump 1.7.1 refuses to filter by AS without a database of locations.
const FILTERS = `
  any; ipv4; inet6; proto tcp; PROTO UDP; proto 47; proto icmp6; not proto tcp; proto gre or proto icmp
  host 10.0.2.1; src host 10.0.2.1; dst ip 2001:db8:1::2; src and dst ip in [10.1.2.3 10.0.0.0/16]; src or dst host 172.16.2.2
  ip in [10.0.2.1 10.1.2.2 2001:db8:2::1]; src ip in [ 10.0.2.1 172.16.0.0/12 ]; not dst ip in [10.0.0.0/8]
  net 10.0.0.0/15; src net 172.16/16; dst net 192.0.2.0 255.255.255.252; src and dst net 10.0/8; net 2001:db8:2::/48
  port 443; src port 53; dst port > 1024; port < 80; dst port lt 1024; src port gt 1024; port == 22; src port eq 80
  dst port >= 1024; src port <= 53; src and dst port 443; port in [22 53]; dst port in [ 80, 443 ]; not port 80
  proto icmp and dst port 2048; port 0; icmp-type 8; icmp-code 3; icmp-type 3 and icmp-code 0
  if 3; in if 1; out if 0; in if 1 and not out if 2; vlan 7; src vlan 100; vlan 0; tos 184; src tos 8; tos > 0
  flags S; flags SA; flags S and not flags AFRPU; flags R or flags F; flags X; flags 2; not flags A; not (flags SA or ipv6); not not flags SA
  packets > 1k; packets 1; packets < 3; bytes > 1M; bytes < 1000; flows 1; duration > 1000; duration 0; duration < 1001
  pps > 100; pps 0; bps > 1m; bps < 8k; bpp > 1000; bpp < 100; next ip 10.9.9.1; next ip 2001:db8::9
  proto udp and src port 53 or proto tcp and dst port 22; proto udp and (port 53 or port 443); not (ipv6 or port 80)
  not not proto tcp; ! proto udp && bytes > 100k || ipv6; (((host 10.0.2.1))) and not proto tcp # a comment
`
  .split(/[;\n]/)
  .map((text) => text.trim())
  .filter(Boolean);

const number = (value, size) =>
  Buffer.from(
    BigInt(value ?? 0)
      .toString(16)
      .padStart(2 * size, '0'),
    'hex',
  );

/** One message with a template and a record, written here so that no encoder of ours is on both sides. */
function message(flow) {
  const isIpv6 = flow.src.includes(':');
  const isIcmp = flow.pro === 1 || flow.pro === 58;
  const values = [
    ...[
      [isIpv6 ? 27 : 8, parseAddress(flow.src)],
      [isIpv6 ? 28 : 12, parseAddress(flow.dst)],
      [isIpv6 ? 62 : 15, parseAddress(flow.next_hop)],
    ],
    ...[
      [7, number(isIcmp ? 0 : flow.sport, 2)],
      [11, number(isIcmp ? 256 * flow.sport + flow.dport : flow.dport, 2)],
    ],
    ...[
      [4, number(flow.pro, 1)],
      [2, number(flow.pkts, 8)],
      [1, number(flow.bytes, 8)],
      [6, number(flow.tcp_flags, 1)],
      [5, number(flow.tos, 1)],
    ],
    ...[
      [152, number(flow.first / 1_000_000n, 8)],
      [153, number(flow.latest / 1_000_000n, 8)],
      [58, number(flow.vlan, 2)],
      [59, number(flow.vlan, 2)],
    ],
    ...[
      [10, number(flow.in_if, 4)],
      [14, number(flow.out_if, 4)],
      [16, number(flow.src_as, 4)],
      [17, number(flow.dst_as, 4)],
    ],
  ];
  const set = (id, body) => build.bytes(build.words(id, 4 + body.length), body);
  const template = build.words(
    256 + isIpv6,
    values.length,
    ...values.flatMap(([element, bytes]) => [element, bytes.length]),
  );
  const sets = build.bytes(set(2, template), set(256 + isIpv6, build.bytes(...values.map(([, bytes]) => bytes))));
  return build.bytes(build.words(10, 16 + sets.length), number(1_700_000_100, 4), number(0, 8), sets);
}

describeWith(['nfcapd', 'nfdump'], 'beside nfdump', () => {
  const flows = randomFlows(600);
  const interval = intervalOf(flows);
  let nfdump;
  beforeAll(async () => {
    ({ nfdump } = await withNfcapd((port) => sendDatagrams(port, flows.map(message))));
  });

  test.each(FILTERS)('%s', (filter) => {
    const theirs = nfdump('-q', '-N', '-o', 'fmt:%tsr %byt', filter).match(/\d+\.\d+ +\d+/g) ?? [];
    const ours = answerOf({ where: parseFilter(filter) }, interval).map(
      ({ first, bytes }) => `${(Number(first / 1_000_000n) / 1000).toFixed(3)} ${bytes}`,
    );
    expect(ours.sort()).toEqual(theirs.map((line) => line.replace(/ +/, ' ')).sort());
    expect(ours.length).toBeGreaterThan(0);
  });

  test.each([
    ['srcip', 'bytes'],
    ['dstip', 'packets'],
    ['inif', 'flows'],
    ['tos', 'bytes'],
  ])('-s %s/%s', (field, sort) => {
    const lines = nfdump('-q', '-n', '0', '-o', 'csv', '-s', `${field}/${sort}`, 'not proto 47').match(/^\d{4}-.*/gm);
    const theirs = lines
      .map((line) => line.split(','))
      .map((cells) => ({ key: cells[4], flows: +cells[5], pkts: +cells[7], bytes: +cells[9] }));
    const by = parseGroupings(field);
    const rows = answerOf({ where: parseFilter('not proto 47'), by, sort }, interval);
    const ours = rows.map(({ flows, pkts, bytes, ...rest }) => ({
      key: String(rest[by[0].field.name]),
      flows,
      pkts,
      bytes,
    }));
    const measure = sort === 'packets' ? 'pkts' : sort;
    expect(ours.map((row) => row[measure])).toEqual(theirs.map((row) => row[measure]));
    expect(new Set(ours)).toEqual(new Set(theirs));
  });
});
