import { build } from '@coral/proto';
import { pcapng, run } from '@coral/testing';

const { bytes, ethernet, ipv4, udp } = build;

test.each([
  ['crl_to_pcap', '--pcapng'],
  ['crl_to_dag', '-V'],
])('%s %s warns of the drops that no packet can carry', (command, option) => {
  const ng = pcapng();
  const statistics = (drops) => ng.block(5, Buffer.alloc(12), bytes('0500 0800', drops, '00000000000000'));
  const packet = ng.packet(0, 1n, ethernet(0x0800, ipv4({ protocol: 17 }, udp(1, 2))));
  const input = bytes(ng.section(), ng.iface(1), statistics('02'), packet, statistics('09'));
  const { bytes: output, stderr } = run(command, [option, '-'], { input });
  expect(stderr).toContain('does not record 7 dropped packets');
  expect(run('crl_flow', ['-'], { input: output }).stdout).toContain('# Packets dropped: 2\n');
});
