import { readFileSync } from 'node:fs';
import { pcapFile, run, scratchFile } from '@coral/testing';
import { ARP, frame, jsonOf, traceOf, V6 } from '../counting.fixture.ts';

const trace = traceOf([
  frame({ length: 1500 }),
  frame({ length: 1500, vlan: 3 }),
  frame({ sport: 1025 }),
  frame({ src: '198.51.100.2', dst: '203.0.113.3', protocol: 17, dport: 53 }),
  frame({ ...V6, protocol: 58, sport: 0x8000 }),
  ARP,
]);
const valuesOf = (text) =>
  Object.fromEntries(
    text
      .trim()
      .split('\n')
      .map((line) => line.split(/: +/)),
  );

test('prints a label and a value on each line', () => {
  const { stdout } = run('crl_stats', [trace]);
  expect(stdout).toMatch(
    /^First timestamp: 1000\.000000000\nLast timestamp: 1005\.000000000\nUnknown encapsulation: 0\n/,
  );
  expect(valuesOf(stdout)).toMatchObject({
    'IPv4 bytes': '3200',
    'IPv4 pkts': '4',
    'IPv4 flows': '3',
    'Unique IPv4 addresses': '3',
    'Unique IPv4 source addresses': '2',
    'Unique IPv4 TCP source ports': '2',
    'Unique IPv4 TCP destination ports': '1',
    'Unique IPv4 UDP destination ports': '1',
    'Unique IPv4 ICMP type/codes': '0',
    'Unique IPv6 ICMP type/codes': '1',
    'non-IP pkts': '1',
    'Maximum capture length for interface 0': '262144',
  });
});

test('-f leaves out the flows, and nothing else', () => {
  expect(run('crl_stats', ['-f', trace]).stdout).toBe(run('crl_stats', [trace]).stdout.replace(/.* flows: .*\n/g, ''));
});

test('-h groups digits and shows dates', () => {
  expect(valuesOf(run('crl_stats', ['-h', trace]).stdout)).toMatchObject({
    'First timestamp': '1000.000000000 (1970-01-01 00:16:40 UTC)',
    'IPv4 bytes': '3,200',
  });
});

test('each interval starts from nothing', () => {
  const rows = jsonOf('crl_stats', ['-Ci=2', trace]);
  expect(rows.map((row) => [row.ipv4_flows, row.ipv4_addresses, row.ipv4_tcp_sports, row.non_ip])).toEqual([
    [1, 2, 1, 0],
    [2, 3, 1, 0],
    [0, 0, 0, 1],
  ]);
});

test('a cut file gives the counts so far, a message and status 1', () => {
  const { status, stdout, stderr } = run('crl_stats', [scratchFile('cut.pcap', readFileSync(trace).subarray(0, 3250))]);
  expect([status, valuesOf(stdout)['IPv4 pkts'], stderr]).toEqual([
    1,
    '3',
    expect.stringContaining('ends inside packet 4'),
  ]);
});

test('a trace with no packets gives zeros', () => {
  const { stdout } = run('crl_stats', [scratchFile('empty.pcap', pcapFile([]))]);
  expect(valuesOf(stdout)).toMatchObject({ 'First timestamp': 'unknown', 'IPv4 pkts': '0' });
});
