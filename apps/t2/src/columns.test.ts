// The t2 tools on flows that have optional columns, and with a networks file.
import { run, scratchFile } from '@coral/testing';
import { flowText, jsonIn, rowsIn, text, trace } from './flows.fixture.ts';

const networks = scratchFile('nets.csv', 'prefix;name\r\n192.0.2.0/24;Main campus\r\n2001:db8::/32;Six\r\n');
const wide = flowText('--with', 'all', '--networks', networks);
const convert = (args, input = text) => run('t2_convert', args, { input });
const placesIn = (output) => [...new Set(jsonIn(output).map((it) => `${it.src_net}>${it.dst_net} ${it.direction}`))];

test('--with lookups names the networks and the direction, in crl_flow and in t2_convert', () => {
  const args = ['--with', 'lookups', '--networks', networks, '--format', 'json'];
  const expected = ['Main campus>null out', 'null>Main campus in', 'null>null transit', 'Six>Six internal'];
  expect(placesIn(flowText(...args))).toEqual(expected);
  expect(placesIn(convert(args).stdout)).toEqual(expected);
});

test('a Net table comes from the file, or from the names that the flows have', () => {
  const expected = ['Main campus - 3 120 1', '- Main campus 1 1040 1', '- - 2 56 2', 'Six Six 1 48 1'];
  const made = convert(['--networks', networks, 'Net_Matrix']).stdout;
  expect(rowsIn(made).slice(0, 4)).toEqual(expected);
  expect(rowsIn(convert(['dst_Net_Table'], made).stdout)[0]).toBe('- 5 176 3');
  const own = jsonIn(convert(['Net_Matrix', '--format', 'json'], wide).stdout);
  expect(own[0]).toMatchObject({ src_net: 'Main campus', dst_net: '-', pkts: 3 });
});

test('a table of hosts of which none is in a named network still converts', () => {
  const elsewhere = scratchFile('networks.txt', '233.252.0.0/24 Elsewhere\n');
  const hosts = convert(['--with', 'lookups', '--networks', elsewhere, 'src_IP_Table'], text).stdout;
  const { status, stdout } = convert(['src_Net_Table'], hosts);
  expect([status, rowsIn(stdout)[0].split(' ')[0]]).toEqual([0, '-']);
});

test('without names a Net table is refused, and --networks is never idle in silence', () => {
  for (const input of [text, flowText('--with', 'lookups')]) {
    const refused = { status: 2, stdout: '', stderr: expect.stringContaining('a Net table needs --networks FILE') };
    expect(convert(['src_Net_Table'], input)).toMatchObject(refused);
  }
  for (const args of [[], ['--with', 'lookups', 'Proto_Table']]) {
    expect(convert(['--networks', networks, ...args]).stderr).toContain('--networks has no effect');
  }
  expect(run('crl_flow', ['--networks', networks, trace])).toMatchObject({ status: 2, stdout: '' });
});

test('a ranking by t2_aggregate has the columns of --with', () => {
  const args = ['-Sb', '--with', 'lookups', '--networks', networks, 'src_IP_Table'];
  expect(run('t2_aggregate', args, { input: text }).stdout).toMatch(/^192\.0\.2\.1\t.*\tMain campus$/m);
});

test('the columns change no count, and come back from lined-up text', () => {
  expect(run('t2_rate', [], { input: wide }).stdout).toBe(run('t2_rate', [], { input: text }).stdout);
  for (const [command, cells] of Object.entries({ t2_top: 9, t2_ASmatrix: 5, t2_top10: 4, t2_merge: 9 })) {
    const counts = (input) => rowsIn(run(command, [], { input }).stdout).map((row) => row.split(' ').slice(0, cells));
    expect(counts(wide)).toEqual(counts(text));
  }
  const lined = flowText('--with', 'all', '--networks', networks, '-h');
  expect(rowsIn(convert(['-t'], lined).stdout)).toEqual(rowsIn(wide));
});

test('coral query gives the same columns from t2 and from Parquet', () => {
  const parquet = convert(['-t', '--format', 'parquet'], wide).bytes;
  for (const content of [wide, parquet]) {
    const { stdout } = run('coral', ['query', '--format', 'json', 'FROM flows', scratchFile('flows', content)]);
    expect(stdout).toBe(convert(['-t', '--format', 'json'], wide).stdout);
  }
});
