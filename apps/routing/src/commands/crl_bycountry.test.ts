import { build } from '@coral/proto';
import { pcapFile, run, scratchFile } from '@coral/testing';

const packet = (src, dst, size) => ({
  bytes: build.ethernet(0x0800, build.ipv4({ src, dst, protocol: 17 }, build.udp(1, 2, Buffer.alloc(size - 28)))),
});
const packets = [
  packet('10.0.0.1', '10.1.0.1', 100),
  packet('10.0.0.2', '10.1.0.1', 100),
  packet('10.1.0.1', '8.8.8.8', 500),
];
const trace = scratchFile('trace.pcap', pcapFile(packets.map((it, n) => ({ ...it, time: 1000 * n }))));
const routes = scratchFile('routes', '10.0.0.0\t8\t1\n10.1.0.0\t16\t2_3\n');
const countries = scratchFile('countries', 'nro|NL|ipv4|10.0.0.0|65536|20240101|allocated\n');

const tablesOf = ({ stdout }) =>
  Object.fromEntries(
    [...stdout.matchAll(/# begin (.*) \(expired\).*\n#.*\n([^#]+)/g)].map(([, name, rows]) => [
      name,
      rows.trim().replaceAll('\t', ' ').split('\n'),
    ]),
  );

test('the whole trace by network, AS and country, greatest first', () => {
  expect(tablesOf(run('crl_bycountry', ['--countries', countries, trace, routes]))).toEqual({
    'src Prefix Table': ['10.1.0.0/16 1 500 1', '10.0.0.0/8 2 200 2'],
    'dst Prefix Table': ['0.0.0.0/0 1 500 1', '10.1.0.0/16 2 200 2'],
    'Prefix Matrix': ['10.1.0.0/16 0.0.0.0/0 1 500 1', '10.0.0.0/8 10.1.0.0/16 2 200 2'],
    'AS Matrix': ['2_3 0 1 500 1', '1 2_3 2 200 2'],
    'Country Matrix': ['?? ?? 1 500 1', 'NL ?? 2 200 2'],
  });
});

test('without a routing table the bundled data is used, and -n keeps the first rows', () => {
  expect(tablesOf(run('crl_bycountry', ['-n', '1', trace]))).toMatchObject({
    'AS Matrix': ['0 15169 1 500 1'],
    'Country Matrix': ['?? US 1 500 1'],
  });
});

test('a home network has no country and no AS', () => {
  const home = scratchFile('home.pcap', pcapFile([{ ...packet('192.168.1.7', '172.16.0.1', 100), time: 0 }]));
  expect(tablesOf(run('crl_bycountry', [home]))).toMatchObject({
    'AS Matrix': ['0 0 1 100 1'],
    'Country Matrix': ['?? ?? 1 100 1'],
  });
});

test('a trace in place of the routing table is refused', () => {
  expect(run('crl_bycountry', [routes, trace])).toMatchObject({ status: 1, stderr: expect.stringContaining(trace) });
});
