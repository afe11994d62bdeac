import { corpusPath, run, scratchFile, t2Rows, testWith } from '@coral/testing';
import { totalsOf } from '../peers.fixture.ts';
import { v5 } from '../v5.fixture.ts';

const convert = (datagrams, ...args) => run('netflow_to_t2', args, { input: Buffer.concat(datagrams) });
const begins = ({ stdout }) => [...stdout.matchAll(/begin trace interval: (\d+)/g)].map(([, time]) => Number(time));

test('the output is t2 that the other tools read', () => {
  const { stdout, stderr } = run('netflow_to_t2', [
    scratchFile('a', v5({ seconds: 310 })),
    scratchFile('b', v5({ seconds: 320 })),
  ]);
  expect([t2Rows(stdout), stderr]).toEqual([
    [310, 320].map((time) => `10.0.0.1 10.0.0.2 6 1 1024 80 1 100 1 ${time}.000000000 ${time}.000000000`.split(' ')),
    '',
  ]);
  expect(stdout).toContain('# begin trace interval: 300.000000\n# trace interval duration: 300.000000 s');
  expect(t2Rows(run('t2_convert', ['App_Table'], { input: stdout }).stdout)).toEqual([['HTTP', '2', '200', '2']]);
});

test('counts are scaled unless --unscaled is given, and --rate supplies only a missing rate', () => {
  const bytes = (...args) => totalsOf(convert([v5({ rate: 10 }), v5({})], ...args).stdout).bytes;
  expect([bytes(), bytes('--unscaled'), bytes('--rate', '3')]).toEqual([1100, 200, 1300]);
});

test('--rate ADDRESS=N and --out-counts reach the counts, and a rate that is replaced is named', () => {
  const text = 'ts,ra,sa,da,ibyt,obyt\n1700000100,192.0.2.1,::1,::2,1,1\n1700000100,2001:db8::1,::1,::2,2,2\n';
  const counted = (...args) => {
    const { stdout, stderr } = convert([Buffer.from(text)], ...args);
    return [totalsOf(stdout).bytes, stderr];
  };
  expect(counted()).toEqual([6, expect.stringContaining('--out-counts same')]);
  expect(counted('--out-counts', 'same', '--rate', '192.0.2.1=100', '--rate', '2001:DB8:0::1=10')).toEqual([120, '']);
  expect(counted('--out-counts', 'reverse', '--rate', '5', '--rate', '10')).toEqual([
    60,
    expect.stringContaining('10 replaces 5'),
  ]);
});

test('-Ci sets the interval, and --late the allowance', () => {
  const datagrams = [v5({ seconds: 130 }), v5({ seconds: 10 })];
  expect(begins(convert(datagrams, '-Ci=60', '-Cai'))).toEqual([0, 60, 120]);
  const hasty = convert(datagrams, '-Ci=60', '--late', '5');
  expect([begins(hasty), hasty.stderr]).toEqual([[120], expect.stringContaining('1 record late')]);
});

test('a header that claims 30 records, with 28 present, gives 28 flows and a warning', () => {
  const { status, stdout, stderr } = convert([v5({ records: 30 }).subarray(0, 24 + 28 * 48)]);
  expect([status, totalsOf(stdout).flows, stderr]).toEqual([
    0,
    28,
    expect.stringContaining('2 records promised by a header'),
  ]);
});

test('a missing file is named, after the others have been written', () => {
  const { status, stdout, stderr } = convert([v5({})], '/no/such/file', '-');
  expect([status, totalsOf(stdout).flows, stderr]).toEqual([1, 1, expect.stringContaining('/no/such/file: cannot')]);
});

test('wrong usage is refused', () => {
  const file = scratchFile('flows', v5({}));
  const statuses = [
    ['-Cai=0'],
    ['--unscaled', '--rate', '2'],
    ['-o', file, file],
    ['--rate', 'edge=2'],
    ['--out-counts', 'both'],
    ['--with', 'names', '--networks', file],
    ['-R', file],
  ].map((args) => convert([], ...args).status);
  expect(statuses).toEqual([2, 2, 2, 2, 2, 2, 2]);
});

const ROUTED = Buffer.from(
  'ts,ra,sa,da,pr,sp,dp,ipkt,ibyt,flg,in,sas,das\n1700000100,192.0.2.1,1.1.1.1,8.8.8.8,TCP,1024,80,1,40,...A..S.,3,64500,0\n',
);
const rowOf = (input, ...args) => JSON.parse(convert([input], '--format', 'json', ...args).stdout);

test('--with adds the columns of its groups alone', () => {
  const [ip, router] = ['ip', 'router'].map((group) => rowOf(ROUTED, '--with', group, '--rate', '10'));
  expect([ip.tcp_flags, ip.ttl_min, ip.in_if, router.tcp_flags]).toEqual([18, null, undefined, undefined]);
  expect(router).toMatchObject({ exporter: '192.0.2.1', in_if: 3, out_if: null, rate: 10, bytes: 400 });
  expect(rowOf(ROUTED, '--with', 'router', '--unscaled').rate).toBeNull();
});

test('an exported AS wins over the bundled data, which fills in for 0, and -R wins over both', () => {
  expect(rowOf(ROUTED, '--with', 'lookups')).toMatchObject({ src_as: '64500', dst_as: '15169', app: 'HTTP' });
  const routes = scratchFile('routes', '1.0.0.0\t8\t64501\n');
  expect(rowOf(ROUTED, '--with', 'lookups', '-R', routes).src_as).toBe('64501');
});

test('the columns come back from --format ipfix, and the counts are scaled once', () => {
  const args = ['--with', 'all', '--rate', '10'];
  const file = convert([ROUTED], ...args, '--format', 'ipfix').bytes;
  expect(rowOf(file, '--with', 'all')).toEqual({ ...rowOf(ROUTED, ...args), rate: null });
});

testWith(['corpus'], '-Cv=2 shows what routers say of their interfaces', () => {
  const file = corpusPath('netflow', 'tcpdump-sflow_multiple_counter_30_pdus.pcap');
  expect(run('netflow_to_t2', ['-Cv=2', file]).stderr).toMatch(/\d: ifIndex \d+: 1 Gbit\/s\n/);
  expect(run('netflow_to_t2', [file]).stderr).not.toContain('ifIndex');
});
