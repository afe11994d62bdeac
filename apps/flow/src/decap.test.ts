import { build } from '@coral/proto';
import { corpusPath, pcapFile, run, runTool, t2Rows, testWith } from '@coral/testing';

const { bytes, ethernet, ipv4, ipv6, tcp, udp } = build;

/** Each flow as `src dst pro ok sport dport packets bytes`. */
function flows(args, packets) {
  const input = pcapFile(
    packets.map((packet) => (packet.bytes ? packet : { time: 1, bytes: packet })),
    { linkType: 101 },
  );
  return t2Rows(run('crl_flow', [...args, '-'], { input }).stdout).map((row) => row.slice(0, 8).join(' '));
}

const inner = ipv4({ src: '10.0.0.1', dst: '10.0.0.2', protocol: 6 }, tcp(1234, 80));
const INNER_FLOW = '10.0.0.1 10.0.0.2 6 1 1234 80 1 40';
const overUdp = (port, ...parts) => ipv4({ protocol: 17 }, udp(50_000, port, bytes(...parts)));

test.each([
  ['IP in IP', ipv4({ protocol: 4 }, inner)],
  ['IP in IPv6', ipv6({ protocol: 4 }, inner)],
  ['GRE', ipv4({ protocol: 47 }, bytes('2000 0800 00000001', inner))],
  ['ERSPAN', ipv4({ protocol: 47 }, bytes('1000 88be 00000001 10000001 00000000', ethernet(0x0800, inner)))],
  ['VXLAN', overUdp(4789, '08000000 00000100', ethernet(0x0800, inner))],
  ['GENEVE', overUdp(6081, '0100 6558 00000100 01020300', ethernet(0x0800, inner))],
  ['GTP-U', overUdp(2152, '34ff 0030 00000001 00000085 01000000', inner)],
  ['TZSP', overUdp(37008, '0100 0001 00 2902 0036 01', ethernet(0x0800, inner))],
  ['MPLS in UDP', overUdp(6635, '00011140', inner)],
  ['three tunnels', overUdp(2152, '30ff 0064 00000001', ipv6({ protocol: 4 }, ipv4({ protocol: 4 }, inner)))],
])('--decap opens %s', (_name, packet) => {
  expect(flows(['--decap'], [packet])).toEqual([INNER_FLOW]);
  expect(flows([], [packet])).not.toEqual([INNER_FLOW]);
});

test.each([
  ['an ICMP error', ipv4({ protocol: 1 }, bytes('0303 0000 00000000', inner))],
  ['a tunnel that carries no IP', overUdp(4789, '08000000 00000100', ethernet(0x0806, Buffer.alloc(28)))],
  ['a tunnel cut before the inner addresses', ipv4({ protocol: 4 }, inner).subarray(0, 36)],
  ['a TZSP keepalive', overUdp(37008, '0104 0001 01', ethernet(0x0800, inner))],
  ['other data on a tunnel port', overUdp(2152, Buffer.alloc(60, 0x45))],
])('--decap leaves %s as it is', (_name, packet) => {
  expect(flows(['--decap'], [packet])).toEqual(flows([], [packet]));
});

testWith(['corpus', 'tshark'], "--decap finds Wireshark's innermost addresses and ports", () => {
  for (const name of [
    'zeek-vxlan-encapsulated-http.pcap',
    'zeek-4in6.pcap',
    'tcpdump-geneve.pcap',
    'zeek-erspanIII.pcap',
  ]) {
    const path = corpusPath('traces', name);
    const fields = ['ip.src', 'ip.dst', 'ip.len'].flatMap((field) => ['-e', field]);
    const theirs = runTool('tshark', ['-nr', path, '-Tfields', '-Eoccurrence=l', ...fields]).stdout;
    const summed = (rows) =>
      rows.reduce((sums, [src, dst, size]) => ({ ...sums, [src + dst]: (sums[src + dst] ?? 0) + Number(size) }), {});
    const ours = t2Rows(run('crl_flow', ['--decap', path]).stdout).map((row) => [row[0], row[1], row[7]]);
    expect(summed(ours)).toEqual(summed(t2Rows(theirs).filter(([src]) => src)));
  }
});

describe('--fragments', () => {
  const first = (id, sport = 5000) => ipv4({ protocol: 17, id, fragment: 0x2000 }, udp(sport, 2049));
  const later = (id, src) => ipv4({ protocol: 17, id, src, fragment: 1 }, Buffer.alloc(8));
  const keys = (packets, ...args) =>
    flows(['--fragments', ...args], packets).map((row) => row.split(' ').slice(2, 7).join(' '));

  test('gives each datagram its own ports', () => {
    const packets = [first(1), first(2, 6000), later(2), later(1), later(1)];
    expect(keys(packets)).toEqual(['17 1 5000 2049 3', '17 1 6000 2049 2']);
    expect(flows([], packets)).toHaveLength(3);
  });

  test('leaves a fragment that came first, too late, or from another host', () => {
    const packets = [later(1), first(1), later(1, '10.9.9.9'), { time: 100, bytes: later(1) }];
    expect(keys(packets)).toEqual(['17 0 0 0 2', '17 1 5000 2049 1', '17 0 0 0 1']);
  });

  test('follows IPv6, where a later fragment may name another header', () => {
    const head = ipv6({ protocol: 44 }, bytes('3c00 0001 00000007 1100 0104 00000000', udp(5000, 2049)));
    expect(keys([head, ipv6({ protocol: 44 }, bytes('3c00 0010 00000007', Buffer.alloc(8)))])).toEqual([
      '17 1 5000 2049 2',
    ]);
  });

  test('works inside a tunnel', () => {
    const packets = [first(1), later(1)].map((packet) => ipv6({ protocol: 4 }, packet));
    expect(keys(packets, '--decap')).toEqual(['17 1 5000 2049 2']);
  });
});
