import { build, formatSubinterface } from '@coral/proto';
import { aal5Cells, atmCell, erfCells, pcapFile } from '@coral/testing';
import { firstBatch } from '../reading.fixture.ts';
import { CircuitCounts } from './circuit-counts.ts';
import { describeCell } from './describe-cell.ts';
import { CellChecker, CellKind, failsIpChecks, llcSnapOf } from './first-cells.ts';

const { bytes, ethernet, ipv4, ipv6, udp } = build;
const ip = (size = 0) => ipv4({ protocol: 17 }, udp(1, 2, Buffer.alloc(size, 'x')));
const llc = (packet, type = '0800') => bytes('aaaa03000000', type, packet);
const spoiled = (at, value) => ip().map((byte, n) => (n === at ? value : byte));
const [first, second] = aal5Cells(llc(ip(50)));

/** Each cell, and what it is. */
const CELLS = [
  [aal5Cells(llc(spoiled(0, 0x55)), 2, 200)[0], 'BAD_HEADER'],
  [first, 'IP'],
  [atmCell(0, 0, 0), 'IDLE'],
  [atmCell(1, 100, 5), 'CONTROL'],
  [aal5Cells(llc(spoiled(8, 1)), 2, 200)[0], 'BAD_CHECKSUM'],
  [second, 'CONTINUATION'],
  [aal5Cells(llc(Buffer.alloc(28), '0806'))[0], 'NON_IP'],
  [aal5Cells(bytes('0102030405060708'))[0], 'UNKNOWN'],
  [aal5Cells(llc(ipv6({ protocol: 17 }, udp(1, 2)), '86dd'), 2, 200)[0], 'IP'],
];
const mixed = () => firstBatch(erfCells(CELLS.map(([cell]) => cell)), { iomode: { user: true } });

async function checked(reading) {
  const { batch, interfaces } = await reading;
  return new CellChecker(interfaces).check(batch);
}

test('each cell is judged alone, among those of other circuits', async () => {
  const { kinds } = await checked(mixed());
  expect(Array.from(kinds, (kind) => CellKind[kind])).toEqual(CELLS.map(([, kind]) => kind));
  expect([...kinds].filter(failsIpChecks).map((kind) => CellKind[kind])).toEqual([
    'BAD_HEADER',
    'IDLE',
    'NON_IP',
    'UNKNOWN',
  ]);
});

test("a Sun capture's own header gives the circuit, and Ethernet is refused", async () => {
  const sun = pcapFile([{ time: 1, bytes: bytes('02 03 0021', llc(ip())) }], { linkType: 123 });
  const { kinds, payloads } = await checked(firstBatch(sun));
  expect([kinds[0], formatSubinterface(payloads.subinterface[0]), llcSnapOf(payloads, 0)]).toEqual([
    CellKind.IP,
    '3:33',
    ['aaaa03', '000000', '0800'],
  ]);
  const other = firstBatch(pcapFile([{ time: 1, bytes: ethernet(0x0800, ip()) }]));
  await expect(checked(other)).rejects.toThrow('interface 0 is not an ATM link');
});

test('labels are counted in order of interface and circuit, and then from nothing', async () => {
  const { batch, rows } = await mixed();
  const counts = new CircuitCounts();
  batch.iface[2] = 3;
  for (const i of rows) counts.add(batch, i, i % 2 === 0 ? 'even' : 'odd');
  expect(
    counts.take().map((it) => [it.iface, formatSubinterface(it.subinterface), Object.fromEntries(it.counts)]),
  ).toEqual([
    [0, '1:100', { odd: 4, even: 1 }],
    [0, '2:200', { even: 3 }],
    [3, '0:0', { even: 1 }],
  ]);
  expect(counts.take()).toEqual([]);
});

test("a cell's header is spelt out, or given raw, above its payload", async () => {
  const { batch } = await mixed();
  const lines = (i, options?) => describeCell(batch, i, options).split('\n');
  expect(lines(5).slice(0, 2)).toEqual([
    'if 0  time 1000000000.005000000  vpi:vci 1:100  pt 1 (data, end of PDU)  clp 0',
    `  0000  ${'78 '.repeat(16)} ${'x'.repeat(16)}`,
  ]);
  expect([2, 3].map((i) => /pt .*\)/.exec(lines(i)[0])[0])).toEqual(['pt 0 (idle)', 'pt 5 (end-to-end OAM)']);
  expect(lines(5, { raw: true })[0]).toMatch(/ {2}header 00100642$/);
});
