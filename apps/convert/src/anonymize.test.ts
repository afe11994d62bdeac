import { build } from '@coral/proto';
import { pcapFile, run, scratchFile } from '@coral/testing';
import { CRYPTOPAN } from './convert.fixture.ts';

const { ethernet, ipv4, udp } = build;
const trace = scratchFile(
  'in.pcap',
  pcapFile([{ time: 1, bytes: ethernet(0x0800, ipv4({ protocol: 17 }, udp(1, 53))) }]),
);

test.each(['crl_flow', 'crl_print_pkt', 'crl_dnsstat', 'crl_ips'])(
  '%s shows pseudonyms under -Canonymize',
  (command) => {
    expect(run(command, [trace]).stdout).toContain('192.0.2.1');
    const { stdout, status } = run(command, ['-Canon=zero,bits=8', trace]);
    expect([status, stdout.includes('192.0.2.1'), stdout.includes('0.0.2.1')]).toEqual([0, false, true]);
  },
);

test.each(['crl_trace', 'crl_cut'])('%s copies blocks, so it refuses and points to crl_encode', (command) => {
  expect(run(command, [CRYPTOPAN, trace])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/crl_encode/),
  });
});

test('a t2 file cannot be anonymized, so it is refused', () => {
  const tables = scratchFile('flows.t2', run('crl_flow', [trace]).stdout);
  expect(run('crl_bycountry', [CRYPTOPAN, tables])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/would leave the addresses/),
  });
});
