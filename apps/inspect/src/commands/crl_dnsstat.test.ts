import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '@coral/proto';
import { pcapFile, run, scratchDir, scratchFile, start, t2Rows } from '@coral/testing';
import { startResolver } from '../../../../packages/io/src/resolver.fixture.ts';

const { bytes, ethernet, ipv4, ipv6, udp, words } = build;
const message = (flags, ...types) =>
  bytes(
    words(7, flags, types.length, 0, 0, 0),
    ...types.map((type) => bytes('06', Buffer.from('secret'), '00', words(type, 1))),
  );
const sent = (src, payload, dport = 53) => ethernet(0x0800, ipv4({ src, protocol: 17 }, udp(1024, dport, payload)));
const frames = [
  sent('10.0.0.1', message(0x0100, 1)),
  sent('10.0.0.1', message(0, 1, 65)),
  sent('10.0.0.2', message(0)),
  sent('10.0.0.2', message(0x2800, 999)),
  sent('10.0.0.2', message(0x8000, 1)),
  sent('10.0.0.2', message(0, 1), 5353),
  ethernet(0x86dd, ipv6({ protocol: 17 }, udp(1024, 53, message(0, 28)))).subarray(0, 78),
];
const trace = scratchFile(
  'in.pcap',
  pcapFile(frames.map((frame, n) => ({ time: 10 + n, bytes: frame, wire: frame.length + (n === 6 ? 8 : 0) }))),
);
const rows = (...args) => t2Rows(run('crl_dnsstat', [...args, trace]).stdout).map((row) => row.join(' '));

test('each pair of hosts has a total, then a row for each kind of query', () => {
  expect(run('crl_dnsstat', [trace]).stdout.replaceAll('\t', ' ')).toBe(`# dnsstat output version: 0.1

# begin trace interval at 10.000000, duration 6.000000
# DNS messages: 5 (0.833333/s); DNS queries: 4 (0.666667/s)
#src dst op type class queries msgs notes
10.0.0.1 198.51.100.2 - - - 3 2 multiple=1
10.0.0.1 198.51.100.2 QUERY A IN 2 - -
10.0.0.1 198.51.100.2 QUERY HTTPS IN 1 - -
10.0.0.2 198.51.100.2 - - - 1 2 zero=1
10.0.0.2 198.51.100.2 UPDATE TYPE999 IN 1 - -
2001:db8::1 2001:db8::2 - - - 0 1 unknown=1
`);
});

test.each([
  [['-Q', '-S', '-D'], ['- - - - - 4 5 multiple=1,zero=1,unknown=1']],
  [['-Q', '-S', '-D', '-r'], ['- - - - - 3 4 multiple=1,zero=1,unknown=1']],
  [['-Q', '-p24', '--no-partial'], ['10.0.0.0 198.51.100.0 - - - 4 4 multiple=1,zero=1']],
  [
    ['-n', '-Cp=1', '-D'],
    ['10.0.0.1 - - - - 1 1 -', '10.0.0.1 - 0 1 1 1 - -'],
  ],
  [['-h', '-Q', '-Cp=1'], ['10.0.0.1  198.51.100.2  -   -     -            1     1  -']],
  [
    ['--format', 'csv', '-Q', '-Cp=1'],
    ['time,src,dst,op,type,class,queries,msgs,notes', '10.000000,10.0.0.1,198.51.100.2,,,,1,1,'],
  ],
])('%j', (args, expected) => {
  expect(rows(...args)).toEqual(expected);
});

test('-u describes unusual messages and -s the tables, and neither shows a name', () => {
  const { stdout, stderr } = run('crl_dnsstat', ['-u', '-s', trace]);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/10.0.0.1 > 198.51.100.2: .* stated 2, read 2: type 1 class 1, type 65 class 1$/),
    expect.stringMatching(/stated 0, read 0$/),
    expect.stringMatching(/stated 1, read 0$/),
    'crl_dnsstat: hash tables: 3 host pairs, 3 query kinds',
  ]);
  expect(stdout + stderr).not.toMatch(/secret|736563/);
});

test.each([
  ['-o', ['10.dns'], 2],
  ['-O', ['10.dns', '14.dns'], 1],
])('%s writes %j', (option, names, intervals) => {
  const cwd = scratchDir();
  run('crl_dnsstat', ['-Ci=4', option, '%s.dns', trace], { cwd });
  expect(readdirSync(cwd).sort()).toEqual(names);
  for (const name of names)
    expect(readFileSync(join(cwd, name), 'utf8').match(/# (dnsstat|begin)/g)).toHaveLength(1 + intervals);
});

test('-a prints host names, and needs whole addresses', async () => {
  const { env } = await startResolver((address) => (address === '10.0.0.1' ? ['client', 'example'] : null));
  const { stdout } = await start('crl_dnsstat', ['-a', '-Q', '-Cp=1', trace], { env }).done;
  expect(t2Rows(stdout)[0].slice(0, 2)).toEqual(['client.example', '198.51.100.2']);
  expect(run('crl_dnsstat', ['-a', '-p24', trace], { env }).status).toBe(2);
});
