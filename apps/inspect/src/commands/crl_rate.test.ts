import { pcapFile, run, scratchFile } from '@coral/testing';
import { ARP, frame, jsonOf, linesOf, traceOf, V6 } from '../counting.fixture.ts';

const plain = traceOf([frame({ length: 1000 }), ARP, frame({ ...V6, length: 500 })]);
const tagged = traceOf([frame({ vlan: 7 }), frame({ vlan: 10 }), frame({ vlan: 7 })]);
const ids = (...args) => linesOf('crl_rate', args).map((line) => line.split(' ')[2]);

test('counts and rates stand under their headings', () => {
  expect(run('crl_rate', [plain]).stdout).toBe(
    '#time\tduration\tid\tipv4_pkts\tipv4_bytes\tipv4_pps\tipv4_mbps\tipv6_pkts\tipv6_bytes\tipv6_pps\tipv6_mbps\tnon_ip\tunknown\tdropped\n' +
      '1000.000000\t2.000000\t0[0]\t1\t1000\t0.5000\t0.0040\t1\t500\t0.5000\t0.0020\t1\t0\t0\n',
  );
});

test('-4 and -6 choose the columns', () => {
  expect(linesOf('crl_rate', ['-4', plain])).toEqual(['1000.000000 2.000000 0[0] 1 1000 0.5000 0.0040 1 0 0']);
  expect(linesOf('crl_rate', ['-6', plain])).toEqual(['1000.000000 2.000000 0[0] 1 500 0.5000 0.0020 1 0 0']);
});

test.each([
  [[plain], '0[0]'],
  [[tagged], '0[7] 0[10] 0'],
  [[plain, tagged], '0[0] 1[7] 1[10] 1 total'],
  [['-DSIT', plain], '0[0] 0 total'],
  [['-Dit', plain, tagged], '0 1 total'],
  [['-Dit', tagged], '0'],
  [['-Dt', plain], 'total'],
  [['-DS', tagged], '0[7] 0[10]'],
  [['-s', plain, tagged], 'total'],
])('levels, case %#', (args, expected) => {
  expect(ids(...args).join(' ')).toBe(expected);
});

test('sums are the sums of their parts', () => {
  const packets = jsonOf('crl_rate', [plain, tagged]).map((row) => row.ipv4_pkts);
  expect(packets).toEqual([1, 2, 1, 3, 4]);
});

test('an interval lasts 60 s, an idle one has zeros, and a rate over no time is 0', () => {
  const sparse = scratchFile('sparse.pcap', pcapFile([1000, 1120].map((time) => ({ time, bytes: frame() }))));
  expect(linesOf('crl_vpvc', ['-4', sparse])).toEqual([
    '1000.000000 60.000000 0[0] 1 100 0.0167 0.0000 0 0 0',
    '1060.000000 60.000000 0[0] 0 0 0.0000 0.0000 0 0 0',
    '1120.000000 0.000000 0[0] 1 100 0.0000 0.0000 0 0 0',
  ]);
});

test('a wrong level is refused', () => {
  expect(run('crl_rate', ['-Dx', plain])).toMatchObject({ status: 2, stderr: expect.stringContaining('SITsit') });
});
