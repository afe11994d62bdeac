import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pcapFile, run, scratchDir, scratchFile } from '@coral/testing';
import { ARP, frame, jsonOf, linesOf, traceOf, V6 } from './counting.fixture.ts';

const trace = traceOf([
  frame({ tos: 0xb8, flags: 0x18 }),
  frame({ tos: 0x2b, flags: 0x02, length: 60, src: '192.0.3.9' }),
  frame({ protocol: 17, sport: 53, dport: 123, fragment: 0x2000, length: 1500, vlan: 5 }),
  frame({ ...V6, tos: 0xb8 }),
  ARP,
]);

test('crl_tos names each DSCP and ECN value, in both families', () => {
  expect(linesOf('crl_tos', [trace])).toEqual([
    '0 0 0 CS0 Not-ECT 1 1500 25.0000',
    '0 43 10 AF11 CE 1 60 25.0000',
    '0 184 46 EF Not-ECT 2 200 50.0000',
  ]);
});

test('crl_sample counts acks, pushes and protocols', () => {
  expect(linesOf('crl_sample', [trace])).toEqual([
    'ip - 4 1760',
    'tcp - 3 260',
    'tcp_ack - 2 200',
    'tcp_push - 1 100',
    'protocol 6 3 260',
    'protocol 17 1 1500',
  ]);
});

test('crl_hist has every table, each under its own headings', () => {
  expect(run('crl_hist', [trace]).stdout).toContain(
    '#table\tpro\tapp\tlength\tpkts\tbytes\napp_length\t6\thttp\t60\t1\t60\n',
  );
  expect(linesOf('crl_hist', [trace])).toEqual(
    expect.arrayContaining([
      'total 4 1760',
      'protocol 6 3 260',
      'fragments 17 1 1500',
      'length 100 2 200',
      'protocol_length 17 1500 1 1500',
      'port_matrix 6 0 80 3 260',
      'port_matrix 17 53 123 1 1500',
      'port_matrix 17 0 0 1 1500',
      'app_length 17 ntp 1500 1 1500',
      'top_sport 6 1024 3 260',
      'top_dport 17 123 1 1500',
    ]),
  );
});

test('crl_ips lists each IPv4 address once', () => {
  expect(run('crl_ips', [trace]).stdout).toBe('192.0.2.1\n198.51.100.2\n192.0.3.9\n');
});

test('crl_ipaddr has a line for each IP packet', () => {
  expect(linesOf('crl_ipaddr', ['-Csp=2', trace])).toEqual([
    '1002.000000000 192.0.2.1 198.51.100.2 17',
    '1003.000000000 2001:db8:1::1 2001:db8:2::2 6',
  ]);
});

test('crl_portsummary has the seven columns and nothing else', () => {
  expect(run('crl_portsummary', [trace]).stdout).toBe(
    '0\t6\t1\t1024\t80\t100\t2\n0\t6\t1\t1024\t80\t60\t1\n0\t17\t1\t53\t123\t1500\t1\n',
  );
});

test('crl_ipmatrix begins with the totals', () => {
  expect(linesOf('crl_ipmatrix', [trace])).toEqual([
    '4',
    '1760',
    '192.0.2.1 198.51.100.2 2 1600',
    '192.0.3.9 198.51.100.2 1 60',
    '2001:db8:1::1 2001:db8:2::2 1 100',
  ]);
});

test('crl_netnet joins networks of 16 bits, or of -p, by subinterface', () => {
  expect(linesOf('crl_netnet', [trace])).toEqual([
    '0[0] 192.0.0.0 198.51.0.0 2 160',
    '0[0] 2001:db8:1:: 2001:db8:2:: 1 100',
    '0[5] 192.0.0.0 198.51.0.0 1 1500',
  ]);
  expect(linesOf('crl_netnet', ['-p', '23', trace])[0]).toBe('0[0] 192.0.2.0 198.51.100.0 2 160');
  expect(run('crl_netnet', ['-s', trace]).stderr).toMatch(/ipv4 hash table: 2 entries/i);
});

test('crl_flowscnt reports after every 100,000 packets and at the end', () => {
  const kinds = [frame({ length: 40 }), frame({ length: 40, sport: 9 }), frame({ length: 40, dst: '192.0.2.7' })];
  const packets = Array.from({ length: 100_001 }, (_, n) => ({ time: 1, bytes: kinds[n < 100_000 ? n % 2 : 2] }));
  expect(linesOf('crl_flowscnt', [scratchFile('long.pcap', pcapFile(packets))])).toEqual([
    '1.000000 100000 2 1 1 1',
    '1.000000 100001 3 2 1 2',
  ]);
});

test('-Ci gives a report for each interval', () => {
  expect(run('crl_ipmatrix', ['-Ci=3', trace]).stdout).toContain(
    '# begin trace interval at 1003.000000, duration 1.000000\n1\n100\n',
  );
  expect(jsonOf('crl_tos', ['-Ci=3', trace]).map(({ time }) => Number(time))).toEqual([1000, 1000, 1000, 1003]);
});

test('-o names the file, and --format csv has a heading and no comments', () => {
  const path = join(scratchDir(), 'matrix.csv');
  expect(run('crl_ipmatrix', ['--format', 'csv', '-o', path, '-Cp=1', trace]).stdout).toBe('');
  expect(readFileSync(path, 'utf8').split(/\r?\n/)).toEqual([
    'time,src,dst,pkts,bytes',
    '1000.000000,192.0.2.1,198.51.100.2,1,100',
    '',
  ]);
});

test('-P leaves out partial packets, and -p after it takes them back', () => {
  const snapped = scratchFile('snapped.pcap', pcapFile([{ time: 1, bytes: frame().subarray(0, 54), wire: 114 }]));
  expect(linesOf('crl_sample', ['-P', snapped])[0]).toBe('ip - 0 0');
  expect(linesOf('crl_sample', ['-P', '-p', snapped])[0]).toBe('ip - 1 100');
  expect(linesOf('crl_netnet', ['--no-partial', snapped])).toEqual([]);
});
