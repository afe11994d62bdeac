import { build } from '@coral/proto';
import { pcapFile, run, scratchFile, t2Rows } from '@coral/testing';

const { ethernet, ipv4, ipv6, tcp, udp, vlan } = build;
const [CLIENT, SERVER] = ['192.0.2.1', '198.51.100.2'];
const web = ipv4({ protocol: 6, src: CLIENT, dst: SERVER }, tcp(1024, 80));
const reply = ipv4({ protocol: 6, src: SERVER, dst: CLIENT }, Buffer.concat([tcp(80, 1024), Buffer.alloc(1000)]));
const ask = (port) => ipv4({ protocol: 17, src: '9.9.9.9', dst: SERVER }, udp(port, 53));
const plain = (packet) => ethernet(0x0800, packet);

const packets = [
  ...[web, reply, web, web, ask(2000), ask(2001)].map((packet, n) => [n, plain(packet)]),
  [6, ethernet(0x86dd, ipv6({ protocol: 17, src: '2001:db8::1', dst: '2001:db8::2' }, udp(1025, 53)))],
  [7, ethernet(0x8100, vlan(7, 0x0800, web))],
  [70, plain(web)],
];

/** The first minute has 6 IPv4 packets and one of IPv6 on 0[0], and one on 0[7]. The second has one on 0[0]. */
export const trace = scratchFile(
  'trace.pcap',
  pcapFile(
    packets.map(([time, bytes]) => ({ time: `${1000 + time}.000000007`, bytes })),
    { nanoseconds: true },
  ),
);

export const flowText = (...args) => run('crl_flow', ['-Ci=60', ...args, trace]).stdout;
export const text = flowText();
export const file = scratchFile('flows.t2', text);

/** The rows of t2 text, with spaces between the cells. */
export const rowsIn = (output) => t2Rows(output).map((row) => row.join(' '));
export const jsonIn = (output) =>
  output
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

export const routes = scratchFile(
  'routes.pfx2as',
  '192.0.2.0\t24\t64500\n198.51.0.0\t16\t{32,54}\n2001:db8::\t32\t10_20\n',
);
