import { join } from 'node:path';
import { build } from '@coral/proto';
import { pcapFile, run, scratchDir, scratchFile, t2Rows } from '@coral/testing';

const [SYN, SYN_ACK] = [0x02, 0x12];
const segment = (src, dst, dport, flags?) => {
  const [type, ip] = src.includes(':') ? [0x86dd, build.ipv6] : [0x0800, build.ipv4];
  return build.ethernet(type, ip({ src, dst, protocol: 6 }, build.tcp(900, dport, undefined, flags)));
};
const frames = [
  segment('10.0.0.1', '10.0.0.9', 1),
  segment('10.0.0.1', '10.0.0.9', 111, SYN),
  segment('10.0.0.2', '10.0.0.9', 111, SYN_ACK),
  segment('10.0.0.3', '10.0.0.1', 2),
  segment('10.0.0.9', '10.0.0.3', 3),
  // This differs from the watched host in its first bits alone.
  segment('138.0.0.1', '10.0.0.3', 4),
  segment('2001:db8::1', '2001:db8::9', 111, SYN),
  segment('10.0.0.1', '10.0.0.4', 5),
];
const trace = scratchFile(
  'scan.pcap',
  pcapFile(frames.map((bytes, n) => ({ time: 1 + n, bytes, wire: n === 7 ? 1500 : undefined }))),
);
const ports = (source, input?) => t2Rows(run('crl_flow', [source], { input }).stdout).map((row) => row[5]);

test('saves what a host sends and receives from its SYN to port 111 on', () => {
  const path = join(scratchDir(), 'out.pcap');
  expect(run('crl_portmap', ['-p', '-o', path, trace])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(ports(path)).toEqual(['111', '2', '5', '111']);
});

test('-P leaves out partial packets, and -o - writes to stdout', () => {
  expect(ports('-', run('crl_portmap', ['-P', '-o', '-', trace]).bytes)).toEqual(['111', '2', '111']);
});

test('without -o it writes no packet, and -Cv=2 names the hosts', () => {
  const { stdout, stderr } = run('crl_portmap', ['-Cv=2', trace]);
  expect([stdout, stderr.match(/(?<=watching ).*/g)]).toEqual(['', ['10.0.0.1', '2001:db8::1']]);
});
