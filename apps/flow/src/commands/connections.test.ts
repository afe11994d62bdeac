import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '@coral/proto';
import { pcapFile, run, scratchDir, scratchFile } from '@coral/testing';

const { ethernet, ipv4, tcp, udp } = build;
const START = 1_700_000_100;
const request = Buffer.from('GET / HTTP/1.1\r\nHost: =cmd\x1b[2J.Netflix.com\r\n\r\n');
const web = ethernet(0x0800, ipv4({ protocol: 6 }, tcp(1024, 8000, request)));
const tunnelled = ethernet(0x0800, ipv4({ src: '10.0.0.1', protocol: 4 }, ipv4({ protocol: 17 }, udp(5, 6))));
const bytes = pcapFile([web, tunnelled, web].map((packet, n) => ({ time: START + 200.000001 * n, bytes: packet })));
const trace = scratchFile('trace.pcap', bytes);

const connections = (...args) => run('coral', ['connections', ...args]);
const cells = (fields, ...args) =>
  connections('--fields', fields, ...args, trace)
    .stdout.trim()
    .split('\n')
    .slice(1)
    .sort();

test("a stranger's name stays text in every format", () => {
  const name = '\\061cmd\\027\\0912j.netflix.com';
  const output = (format) => connections('--format', format, '--fields=Server_Name, app', '-Cpackets=1', trace).stdout;
  expect(output('text')).toBe(`#server_name\tapp\n${name}\tNETFLIX\n`);
  expect(output('csv')).toBe(`server_name,app\n${name},NETFLIX\n`);
  expect(JSON.parse(output('json'))).toEqual({ server_name: name, app: 'NETFLIX' });
});

test('Parquet has timestamps and lists', () => {
  const path = join(scratchDir(), 'out.parquet');
  connections('--format=parquet', '--sequence=2', '-o', path, trace);
  const sql = `SELECT typeof(first) AS type, epoch_ns(latest)::TEXT AS nanos, sizes[1] AS size FROM read_parquet('${path}') WHERE pro = 4`;
  const { stdout } = run('coral', ['query', '--format=json', sql, trace]);
  expect(JSON.parse(stdout)).toEqual({
    type: expect.stringContaining('TIMESTAMP'),
    nanos: '1700000300000001000',
    size: 48,
  });
});

test('--idle, --max-connections and --decap', () => {
  expect(cells('pro,pkts,end')).toEqual(['4\t1\tidle', '6\t1\teof', '6\t1\tidle']);
  expect(cells('pro,pkts,end', '--idle=0:10', '--decap')).toEqual(['17\t1\teof', '6\t2\teof']);
  expect(cells('end', '--idle=600', '--max-connections=1')).toEqual(['eof', 'limit', 'limit']);
});

test('the look-up files are used, and anonymized rows have no names', () => {
  const networks = scratchFile('networks.txt', '192.0.2.0/24 campus\n');
  const rules = scratchFile('rules.txt', 'name: MINE\ndomain: netflix.com\n');
  expect(cells('src_net,direction,app', '--networks', networks, '-P', rules, '-Cpackets=1')).toEqual([
    'campus\tout\tMINE',
  ]);
  const key = scratchFile('key', 'k'.repeat(32));
  expect(cells('server_name,app', `-Canon=cryptopan,notrunc,keyfile=${key}`, '-Cpackets=1')).toEqual(['-\tNETFLIX']);
});

test('-O gives each interval a file with the connections that ended in it', () => {
  const cwd = scratchDir();
  run('coral', ['connections', '--fields=pro', '--format=csv', '-O', '%s.csv', trace], { cwd });
  expect(readdirSync(cwd).map((name) => readFileSync(join(cwd, name), 'utf8'))).toEqual(['pro\n4\n', 'pro\n6\n6\n']);
});

test('a cut trace gives its rows and status 1, and a wrong field status 2', () => {
  const cut = connections('--fields=pro', scratchFile('cut.pcap', bytes.subarray(0, -5)));
  expect(cut).toMatchObject({
    status: 1,
    stdout: '#pro\n6\n4\n',
    stderr: expect.stringContaining('ends inside packet 3'),
  });
  expect(connections('--fields=rt', trace)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('rt: expected one of'),
  });
});

test('a packet that is stamped a year ahead stays in its connection', () => {
  const stray = scratchFile('stray.pcap', pcapFile([0, 3e7, 1].map((time) => ({ time: START + time, bytes: web }))));
  expect(connections('--fields=pkts,end', stray)).toMatchObject({
    stdout: '#pkts\tend\n3\teof\n',
    stderr: expect.stringContaining('stamped far ahead'),
  });
});
