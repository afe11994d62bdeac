import { MatrixCounter } from './matrix.ts';
import { ARP, counted, frame, V6 } from './packets.fixture.ts';

const packets = [
  { bytes: frame({ length: 40 }), iface: 1 },
  frame({ vlan: 5, length: 1500 }),
  frame(V6),
  frame({ src: '192.0.3.9', length: 60 }),
  frame({ protocol: 17, sport: 53 }),
  frame({ length: 200 }),
  ARP,
];
const pairsOf = ({ pairs }) =>
  Array.from(
    pairs,
    (row) => `${row.id.iface}[${row.id.subinterface}] ${row.src} ${row.dst} ${row.packets} ${row.bytes}`,
  );
const matrixOf = (options) => counted(new MatrixCounter(options), packets)[0];

test('pairs are by ID, family and first sight, whatever their ports, and outlive their interval', () => {
  const counter = new MatrixCounter();
  const [matrix] = counted(counter, packets.slice(0, 5), packets.slice(5));
  const [next] = counted(counter, [frame({ dst: '10.0.0.1' })]);
  expect(pairsOf(next)).toEqual(['0[0] 192.0.2.1 10.0.0.1 1 100']);
  counter.close();
  expect(matrix).toMatchObject({ packets: 6, bytes: 2000 });
  const expected = [
    '0[0] 192.0.3.9 198.51.100.2 1 60',
    '0[0] 192.0.2.1 198.51.100.2 2 300',
    '0[0] 2001:db8:1::1 2001:db8:2::2 1 100',
    '0[5] 192.0.2.1 198.51.100.2 1 1500',
    '1[0] 192.0.2.1 198.51.100.2 1 40',
  ];
  expect([pairsOf(matrix), pairsOf(matrix)]).toEqual([expected, expected]);
});

test.each([
  [23, ['0[0] 192.0.2.0 198.51.100.0 5 1900', '0[0] 2001:db8:1:: 2001:db8:2:: 1 100']],
  [7, ['0[0] 192.0.0.0 198.0.0.0 5 1900', '0[0] 2001:db0:: 2001:db0:: 1 100']],
  [0, ['0[0] 0.0.0.0 0.0.0.0 5 1900', '0[0] :: :: 1 100']],
])('merged interfaces, with %d bits of IPv4 and four times as many of IPv6', (prefixLength, pairs) => {
  expect(pairsOf(matrixOf({ prefixLength, mergeInterfaces: true }))).toEqual(pairs);
});

test("each table's size is told before it is emptied", () => {
  const sizes = {};
  matrixOf({ onStatistics: (family, { rows }) => (sizes[family] = rows) });
  expect(sizes).toEqual({ ipv4: 4, ipv6: 1 });
});
