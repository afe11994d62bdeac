import { run } from '@coral/testing';
import { lines, seed, sum, tables, tablesIn, traceOf } from '../traffic.fixture.ts';

const SIZE = ['-N', '100000', '-E', '.05'];
const small = traceOf([
  { sport: 5000 },
  { sport: 5000 },
  { sport: 5001 },
  { src: '10.0.0.3', sport: 53, dport: 1024, length: 60 },
  { src: '2001:db8::1', dst: '2001:db8::2', sport: 2000, dport: 3000, vlan: 7 },
]);
// One host with 1,000 flows, among 3,000 hosts with one each.
const busy = traceOf(
  Array.from({ length: 4000 }, (_, n) => (n % 4 ? { src: `11.0.${n >> 8}.${n & 255}` } : { sport: 2000 + n })),
);

describe.each([
  ['crl_flowest', [...SIZE, ...seed]],
  ['crl_flowbloom', ['-b', '1000000', ...seed]],
])('%s', (command, size) => {
  const sources = (...args) => tables(command, size, '-H', ...args, busy)['src IP Table'];

  test('-H, -P1 and -P2 choose the tables', () => {
    const all = tables(command, size, '-H', '-P1', '-P2', small);
    expect(lines(all['src IP Table'])).toEqual(['10.0.0.1 3 300 2', '10.0.0.3 1 60 1']);
    expect(lines(all['dst IP Table'])).toEqual(['10.0.0.2 4 360 3']);
    expect(lines(all['Proto Ports Table'])).toEqual([
      '6 1 5000 80 2 200 1',
      '6 1 5001 80 1 100 1',
      '6 1 53 1024 1 60 1',
    ]);
    expect(lines(all['Proto dst Port Table'])).toEqual(['6 1 80 3 300 2', '6 1 1024 1 60 1']);
    expect(lines(all['IPv6 dst IP Table'])).toEqual(['2001:db8::2 1 140 1']);
    expect(lines(all['IPv6 Proto src Port Table'])).toEqual(['6 1 2000 1 140 1']);
    expect(Object.keys(tables(command, size, '-4', '-P1', small))).toEqual(['Proto Ports Table']);
    expect(Object.keys(tables(command, size, '-6', small))).toHaveLength(4);
  });

  test('-e folds ports and -p masks addresses', () => {
    const all = tables(command, size, '-e', '-p', '24', '-H', '-P1', small);
    expect(lines(all['Proto Ports Table'])).toEqual(['6 1 0 80 3 300 2', '6 1 53 0 1 60 1']);
    expect(lines(all['IPv6 Proto Ports Table'])).toEqual(['6 1 2000 3000 1 140 1']);
    expect(lines(all['src IP Table'])).toEqual(['10.0.0.0 4 360 3']);
  });

  test("the headers are crl_flow's", () => {
    const headers = (name, args) => run(name, [...args, '-Ci=0.002', small]).stdout.match(/^# +(IPv|ID|trace).*/gm);
    expect(headers(command, size)).toEqual(headers('crl_flow', []));
  });

  test.each([
    [['-M', '100'], 100, 100],
    [['-K', '4'], 140, 240],
    [['-F', '3'], 300, 450],
    [['-A', '100'], 1, 100],
    [['-A', '1000', '-M', '100'], 1, 100],
  ])('%j keeps the big host, and the other row has the rest', (args, least, most) => {
    const rows = sources(args);
    expect(rows.length - 1).toBeGreaterThanOrEqual(least);
    expect(rows.length - 1).toBeLessThanOrEqual(most);
    expect(rows.at(-1)).toEqual(['other', expect.anything(), expect.anything(), '0']);
    expect([sum(rows, 1), sum(rows, 2)]).toEqual([4000, 400_000]);
    expect(Math.abs(rows.find(([host]) => host === '10.0.0.1')[3] - 1000)).toBeLessThan(150);
  });

  test('--seed repeats a run', () => {
    expect(sources('-K4')).toEqual(sources('-K4'));
    const unseeded = size.slice(0, -seed.length);
    expect(tables(command, unseeded, '--seed', '2', '-H', '-K4', busy)['src IP Table']).not.toEqual(sources('-K4'));
  });

  test('the t2 tools read the tables', () => {
    const input = run(command, [...size, '-A50', busy]).stdout;
    expect(run('t2_top', ['-Sf', '-n', '1'], { input }).stdout).toMatch(/^10\.0\.0\.1\t1000\t100000\t/m);
    expect(sum(tablesIn(run('t2_convert', ['Proto_Table'], { input }).stdout)['Proto Table'], -3)).toBe(4000);
  });
});

test('-u says how much an update frees, and -s shows the rates', () => {
  // Every host has its own number of packets, so that each has a rank.
  const hosts = Array.from({ length: 41 }, (_, n) => Array(n < 40 ? 40 - n : 1).fill({ src: `11.0.0.${n}` }));
  const stats = (u) => run('crl_flowest', [...SIZE, '-H4s', '-A40', '-u', u, traceOf(hosts.flat())]).stderr;
  const entries = (u) => Number(/0\[0\] src IP Table: (\d+) entries in .* sampling packets 1 in \d/.exec(stats(u))[1]);
  expect(entries('10')).toBeGreaterThan(entries('1'));
});

test.each([
  ['crl_flowest', ['-N', '10', '-E', '.25']],
  ['crl_flowest', ['-c', '2', '-b', '16']],
  ['crl_flowest', ['-d', '100']],
  ['crl_flowbloom', ['-b', '1024']],
])('%s %j is too small for 1,000 flows, and says overflow', (command, size) => {
  const { stdout } = run(command, [...size, ...seed, '-H', busy]);
  expect(stdout).toContain('\n10.0.0.1\t1000\t100000\toverflow\n');
  expect(stdout).toContain('IPv4 flows: overflow\n');
  expect(run('t2_top', [], { input: stdout })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('overflow'),
  });
});

test('-g counts that many flows exactly', () => {
  const trace = traceOf(Array.from({ length: 50 }, (_, sport) => ({ sport })));
  const flows = (g) => tables('crl_flowest', '-d', '8', '-g', g, seed, trace)['src IP Table'][0][3];
  expect([flows('50'), flows('2')]).toEqual(['50', 'overflow']);
});

test('-c makes up for what a small Bloom filter misses', () => {
  const flows = (...args) => Number(tables('crl_flowbloom', '-b', '8192', args, seed, busy)['dst IP Table'][0][3]);
  expect(flows()).toBeLessThan(3600);
  expect(Math.abs(flows('-c') - 4000)).toBeLessThan(150);
});

test.each([
  ['crl_flowest', '-c0 -b100', 'MultiResBmp c must be > 0'],
  ['crl_flowest', '-c4 -b3', 'MultiResBmp b is too small'],
  ['crl_flowest', '-c4 -b1', 'MultiResBmp b must be > 1'],
  ['crl_flowest', '-d1 -g2 -c4 -b100', 'DirectBmp b must be > 1'],
  ['crl_flowest', '-N1000 -E.3', 'MultiResBmp error must be <= 0.25'],
  ['crl_flowest', '-c33 -b100', 'These MultiResBmp parameters are unsafe with 32 bits'],
  ['crl_flowest', '-c60 -b100', 'These MultiResBmp parameters are unsafe with 64 bits'],
  ['crl_flowest', '-N1000 -E.0001', 'the limit is 16,777,216'],
  ['crl_flowest', '-N1000', 'expected -N and -E'],
  ['crl_flowest', '-N1000 -Ex', '-Ex: expected a relative error'],
  ['crl_flowbloom', '-b7', 'BloomBmp b must be >= 8 and <= 2^(H-1)'],
  ['crl_flowbloom', '-b2147483649', 'BloomBmp b must be >= 8 and <= 2^(H-1)'],
  ['crl_flowbloom', '-u3', 'needs -A'],
  ['crl_flowbloom', '-H -e', 'needs -P1 or -P2'],
])('%s %s is refused', (command, args, message) => {
  const stderr = expect.stringContaining(message);
  expect(run(command, [...args.split(' '), small])).toMatchObject({ status: 2, stdout: '', stderr });
});
