import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '@coral/proto';
import { pcapFile, run, scratchDir, scratchFile } from '@coral/testing';
import { file, flowText, jsonIn, text, trace } from '../flows.fixture.ts';

const query = (args, options) => run('coral', ['query', ...args], options);
const TOTALS = 'SELECT sum(pkts) AS pkts, sum(bytes) AS bytes, min(first) AS first FROM flows';
const totals = (times = 1) => `#pkts\tbytes\tfirst\n${9 * times}\t${1344 * times}\t1000.000000007\n`;

test('a trace, t2 text, binary t2 and rotated Parquet files give the same rows, and leave nothing behind', () => {
  const [cwd, TMPDIR] = [scratchDir(), scratchDir()];
  run('crl_flow', ['-Ci=60', '--format', 'parquet', '-r', trace], { cwd, env: { TMPDIR } });
  const parquet = readdirSync(cwd).sort();
  expect(parquet).toEqual(['0000001000.000000.parquet', '0000001060.000000.parquet']);
  const binary = scratchFile('b', run('crl_flow', ['-Ci=60', '-b', trace]).bytes);
  for (const files of [['-Ci=60', trace], [file], [binary], parquet]) {
    const { stdout } = query(['--format', 'json', 'FROM flows', ...files], { cwd, env: { TMPDIR } });
    expect(stdout).toBe(flowText('--format', 'json'));
  }
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('kinds of file mix, and either kind comes through a pipe', () => {
  expect(query([TOTALS, '-', file], { input: readFileSync(trace) }).stdout).toBe(totals(2));
  expect(query([TOTALS, trace, '-'], { input: text }).stdout).toBe(totals(2));
});

test.each([[['-A', '-TN', '-z']], [['-A', '-TN', '-ci']], [['-Tf30']]])(
  'each packet of crl_flow %j counts once',
  (args) => {
    const input = run('t2_convert', ['-t', 'Proto_Table'], { input: flowText(...args) }).stdout;
    expect(query([TOTALS, '-'], { input }).stdout).toBe(totals());
  },
);

test('values keep their types, and text stays text', () => {
  const sql = "SELECT 2::HUGEINT << 70 AS n, -1.5::DOUBLE AS d, NULL AS x, true AS b, '=1' || chr(27) AS t;";
  expect(query(['--format', 'csv', sql, file]).stdout).toBe("n,d,x,b,t\n2361183241434822606848,-1.5,,true,'=1\\x1b\n");
  const path = join(scratchDir(), 'out');
  query(['--format', 'parquet', '-o', path, sql, file]);
  expect(jsonIn(query(['--format', 'json', 'SELECT d, x, b, t FROM flows', path]).stdout)).toEqual([
    { d: -1.5, x: null, b: true, t: '=1\x1b' },
  ]);
});

test('a cut file is answered as far as it goes, with status 1', () => {
  const { stdout, stderr, status } = query([
    'SELECT sum(pkts) AS n FROM flows',
    scratchFile('cut', text.slice(0, -100)),
  ]);
  expect([stdout, stderr, status]).toEqual(['#n\n8\n', expect.stringContaining('ends inside an interval'), 1]);
});

test.each([
  [['SELEC 1', file], 1, 'syntax error'],
  [['SELECT nothing_such FROM flows', file], 1, 'nothing_such'],
  [[TOTALS, 'gone.pcap'], 1, 'gone.pcap: cannot open'],
  [[TOTALS], 2, 'expected SQL'],
])('mistake %#: a message and no stack trace', (args, status, message) => {
  const result = query(args);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  expect(result.stderr).not.toContain('internal error');
});

describe('look-ups and connections', () => {
  const { ethernet, ipv4, ipv6, tcp, udp } = build;
  const request = Buffer.from('GET / HTTP/1.1\r\nHost: www.netflix.com\r\n\r\n');
  const packets = [
    ethernet(0x0800, ipv4({ protocol: 6, src: '192.0.2.9', dst: '8.8.8.8' }, tcp(1024, 80, request, 0x18))),
    ethernet(0x86dd, ipv6({ protocol: 17 }, udp(1026, 53))),
  ];
  const pcap = scratchFile('named.pcap', pcapFile(packets.map((bytes, n) => ({ time: 1000.5 + n, bytes }))));
  const networks = scratchFile('networks.txt', '192.0.2.0/24 campus\n');
  const written = (command, ...args) => scratchFile('written', run(command, [...args, pcap]).bytes);
  const rows = (...args) => query(args).stdout.trim().split('\n').slice(1);

  test('traces, t2 and Parquet get the columns that the SQL uses', () => {
    const sql = 'SELECT dst_as, dst_country, src_net, direction, app FROM flows ORDER BY dport';
    for (const [path, app] of [
      [pcap, 'NETFLIX'],
      [written('crl_flow'), 'HTTP'],
      [written('crl_flow', '--format=parquet'), 'HTTP'],
    ])
      expect(rows('--networks', networks, sql, path)).toEqual([
        '-\t-\t-\ttransit\tDNS',
        `15169\tUS\tcampus\tout\t${app}`,
      ]);
    expect(query([sql, pcap])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('src_net needs --networks'),
    });
  });

  test('a trace and what coral connections wrote of it give the same view', () => {
    const sql = `FROM connections WHERE in_net(src, '192.0.2.0/24')`;
    const answer = (path) => query(['--format=json', '--networks', networks, sql, path]).stdout;
    const expected = answer(pcap);
    expect(jsonIn(expected)).toMatchObject([{ server_name: 'www.netflix.com', app: 'NETFLIX', direction: 'out' }]);
    for (const format of ['parquet', 'csv', 'json'])
      expect(answer(written('coral', 'connections', '--format', format))).toBe(expected);
  });

  test('both views may be joined, and files of flows give no connections', () => {
    expect(rows('SELECT count(*) FROM flows JOIN connections USING (src, sport)', pcap)).toEqual(['2']);
    expect(query(['FROM connections', file])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('holds no connections'),
    });
  });
});
