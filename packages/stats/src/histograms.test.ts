import { build } from '@coral/proto';
import { HistogramCounter } from './histograms.ts';
import { ARP, counted, frame, linesOf, V6 } from './packets.fixture.ts';

const tableOf = (name, packets) =>
  linesOf(counted(new HistogramCounter(), packets).filter((row) => row.table === name));

test('every table, and nothing but a total of zero in the next interval', () => {
  const counter = new HistogramCounter();
  const udp = frame({ protocol: 17, sport: 53, dport: 123, length: 1500 });
  expect(
    linesOf(counted(counter, [frame(), udp, ARP], [frame({ ...V6, length: 60 }), frame({ protocol: 1 })])),
  ).toEqual([
    'total 4 1760',
    ...['protocol 1 1 100', 'protocol 6 2 160', 'protocol 17 1 1500'],
    ...['length 60 1 60', 'length 100 2 200', 'length 1500 1 1500'],
    ...['protocol_length 1 100 1 100', 'protocol_length 6 60 1 60', 'protocol_length 6 100 1 100'],
    'protocol_length 17 1500 1 1500',
    ...['port_matrix 6 0 0 2 160', 'port_matrix 6 0 80 2 160'],
    ...['app_length 6 http 60 1 60', 'app_length 6 http 100 1 100'],
    ...['top_sport 6 1024 2 160', 'top_dport 6 80 2 160'],
    ...['0 0', '0 123', '53 0', '53 123'].map((ports) => `port_matrix 17 ${ports} 1 1500`),
    ...['app_length 17 dns 1500 1 1500', 'app_length 17 ntp 1500 1 1500'],
    ...['top_sport 17 53 1 1500', 'top_dport 17 123 1 1500'],
  ]);
  expect(linesOf(counter.take())).toEqual(['total 0 0']);
});

test('a packet with one application at both ends counts once for it', () => {
  expect(tableOf('app_length', [frame({ protocol: 17, sport: 123, dport: 123 })])).toEqual([
    'app_length 17 ntp 100 1 100',
  ]);
});

test('lengths beyond a jumbo frame are counted, in order', () => {
  const packets = [65_535, 9217, 9216, 65_535].map((length) => frame({ length }));
  expect(tableOf('length', packets)).toEqual(['length 9216 1 9216', 'length 9217 1 9217', 'length 65535 2 131070']);
});

test('the top ports are the ten with the most packets', () => {
  const packets = Array.from({ length: 12 }, (_, n) => Array(n + 1).fill(frame({ dport: 2001 + n }))).flat();
  expect(tableOf('top_dport', packets)).toEqual(
    [12, 11, 10, 9, 8, 7, 6, 5, 4, 3].map((count) => `top_dport 6 ${2000 + count} ${count} ${100 * count}`),
  );
});

const fragmentHeader = (offsetAndMore) => build.words(17 << 8, offsetAndMore, 0, 1);
const hopByHop = build.words(44 << 8, 0x0104, 0, 0);

test.each([
  ['IPv4 that may not be fragmented', { fragment: 0x4000 }, false],
  ['the first of IPv4', { fragment: 0x2000 }, true],
  ['the last of IPv4', { fragment: 185 }, true],
  ['the first of IPv6', { ...V6, next: 44, headers: fragmentHeader(1) }, true],
  ['the last of IPv6', { ...V6, next: 44, headers: fragmentHeader(1480) }, true],
  ['the first of IPv6, behind options', { ...V6, next: 0, headers: build.bytes(hopByHop, fragmentHeader(1)) }, true],
  ['a whole IPv6 packet with a fragment header', { ...V6, next: 44, headers: fragmentHeader(0) }, false],
])('fragments: %s', (_, fields, isFragment) => {
  expect(tableOf('fragments', [frame({ protocol: 17, ...fields })])).toEqual(isFragment ? ['fragments 17 1 100'] : []);
});
