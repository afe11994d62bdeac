import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '@coral/proto';
import { corpusPath, pcapFile, run, scratchDir, scratchFile, t2Rows, testWith } from '@coral/testing';

const { ethernet, ipv4, ipv6, tcp, udp } = build;
const START = 1_700_000_100;
const request = Buffer.from('GET / HTTP/1.1\r\nHost: www.netflix.com\r\n\r\n');
const packets = [
  ethernet(0x0800, ipv4({ protocol: 6, dst: '8.8.8.8' }, tcp(1024, 80, request, 0x18))),
  ethernet(0x0800, ipv4({ protocol: 6, src: '192.0.2.9', length: 1500 }, tcp(1025, 22, undefined, 2))),
  ethernet(0x86dd, ipv6({ protocol: 17 }, udp(1026, 53))),
];
const bytes = pcapFile(packets.map((packet, n) => ({ time: START + 100 * n, bytes: packet })));
const trace = scratchFile('trace.pcap', bytes);

const flows = (...args) => run('coral', ['flows', ...args]);
/** The first cells of each row of CSV. */
const cells = (count, ...args) =>
  flows('--format=csv', ...args)
    .stdout.trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',', count).join());

test('for people it lines columns up, with units and the names of ASes', () => {
  const [headings, first, second] = flows('--by', 'dst_as,pro', '--times', trace).stdout.split('\n');
  expect(headings).toMatch(/^dst_as +pro +bytes +pkts +flows +first \(UTC\)/);
  expect(first).toMatch(/^- +TCP +1\.5 kB +1 +1 +2023-11-14 22:16:40\.000/);
  expect(second).toMatch(/^15169 Google/i);
  expect(first.indexOf('TCP')).toBe(second.indexOf('TCP'));
});

test('each option changes the answer, and a trace is measured for the fields that are named', () => {
  expect(cells(1, '--where', 'flags S', '--where=ipv4', trace)).toEqual(['192.0.2.9']);
  expect(cells(2, '--by=app,domain', '--where', 'port 80', trace)).toEqual(['NETFLIX,netflix.com']);
  expect(cells(5, '--by=src/24', '--distinct=dport', '-n1', trace)).toEqual(['192.0.2.0/24,1581,2,2,2']);
  expect(cells(1, '--sort=bytes', '-n', '1', trace)).toEqual(['192.0.2.9']);
  expect(cells(1, '--from', `${START + 1}`, '--to', '2023-11-14 22:18', trace)).toEqual(['192.0.2.9']);
  expect(cells(2, '--step=150', trace)).toEqual(['1700000100.000000000,1581', '1700000250.000000000,48']);
  expect(flows('--with=ip', '-n1', trace).stdout).toMatch(/tcp_flags[^]* PA /);
  const networks = scratchFile('networks.txt', '192.0.2.0/24 campus\n');
  expect(cells(2, '--by=direction', '--networks', networks, trace)).toEqual(['out,1581', 'transit,48']);
  expect(flows('--by=direction', trace)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs --networks'),
  });
});

test('a folder may hold every kind of file', () => {
  const folder = scratchDir();
  mkdirSync(join(folder, 'deep'));
  for (const name of ['a.pcap', 'deep/b.pcap', '.hidden']) writeFileSync(join(folder, name), bytes);
  for (const format of ['text', 'csv', 'parquet', 'ipfix'])
    run('crl_flow', [
      '--with=ip',
      '-Tf60',
      '--format',
      format,
      '-o',
      join(folder, `${format}.gz`.replace('parquet.gz', 'p')),
      trace,
    ]);
  expect(cells(3, '--by=dport', '--where', 'flags S or ipv6', folder)).toEqual(['22,9000,6', '53,288,6']);
});

testWith(['corpus'], 'a trace of exports gives the flows that it carries, unless --packets is given', () => {
  const path = corpusPath('netflow', 'akvorado-nfv5.pcap');
  const exported = t2Rows(run('netflow_to_t2', [path]).stdout).length;
  expect([cells(1, path).length, cells(1, '--packets', path).length]).toEqual([exported, 1]);
});

test('what could be read is answered, and a mistake is shown at its place', () => {
  const cut = flows('--by=pro', '--format=csv', scratchFile('cut.pcap', bytes.subarray(0, -3)));
  expect(cut).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('\n6,1581,'),
    stderr: expect.stringContaining('packet 3'),
  });
  expect(flows('--where', 'prot tcp', trace)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/did you mean pro.*\n.* prot tcp\n.* \^{4}\n/),
  });
  const biflows = scratchFile('biflows.csv', run('crl_flow', ['--biflow', '--format=csv', trace]).stdout);
  expect(flows(biflows)).toMatchObject({ status: 1, stderr: expect.stringContaining('--biflow') });
});

test('crl_flow and the t2 tools take --where', () => {
  const all = scratchFile('all.t2', run('crl_flow', [trace]).stdout);
  const where = ['--where', 'dst port 22 and duration 0'];
  expect(t2Rows(run('crl_flow', [...where, trace]).stdout)).toMatchObject([{ 0: '192.0.2.9' }]);
  expect(t2Rows(run('t2_convert', [...where, 'Proto_Table', all]).stdout)).toEqual([['6', '1', '1500', '1']]);
  for (const command of ['t2_top', 't2_merge', 't2_rate']) {
    const { stdout } = run(command, [...where, all]);
    expect([stdout.includes('1500'), stdout.includes('1581'), stdout.includes('8.8.8.8')]).toEqual([
      true,
      false,
      false,
    ]);
  }
});

test('a file counts once, its own lists and unnamed gzip are read, and a bad path is no crash', () => {
  const folder = scratchDir();
  run('crl_flow', ['--format=csv', '-Cgzip', '-o', join(folder, 'a.csv'), trace]);
  flows('--format=csv', '-o', join(folder, 'b.csv'), trace);
  symlinkSync('b.csv', join(folder, 'latest'));
  const { stdout, stderr } = flows('--by=family', '--format=csv', '-Cfilter=udp', '--with=ip', folder, `${trace}/x`);
  expect(stdout).toContain('\n4,3162,4,');
  expect(stderr).toMatch(/counts once[^]*-Cfilter has no effect[^]*--with ip has no effect[^]*x: cannot/);
});

test('one interval of -A is refused as CSV, since its neighbours repeat its flows', () => {
  const path = scratchFile('active.csv', run('crl_flow', ['-A', '-TN', '--format=csv', trace]).stdout);
  expect(flows(path)).toMatchObject({ status: 1, stderr: expect.stringContaining('with -A') });
});

test("the output's name chooses the format of the newer commands, and the others warn", () => {
  const [json, csv, t2] = ['a.json', 'b.CSV', 'c.parquet'].map((name) => join(scratchDir(), name));
  flows('-o', json, trace);
  expect(cells(2, '--by=pro', json)).toEqual(['6,1581', '17,48']);
  run('coral', ['connections', '-o', csv, trace]);
  expect(readFileSync(csv, 'utf8')).toMatch(/^src,dst,/);
  expect(run('crl_flow', ['-o', t2, trace]).stderr).toContain('add --format parquet');
  expect(readFileSync(t2, 'utf8')).toMatch(/^# crl_flow/);
});

test('sample:campus is said to be made up, has real look-ups, and gives no packets', () => {
  expect(flows('--with=lookups', '--where', 'app = NETFLIX', '-n1', 'sample:campus')).toMatchObject({
    stdout: expect.stringMatching(/40027 Netflix.*Dormitories/),
    stderr: expect.stringContaining('made-up'),
  });
  expect(flows('sample:campus', trace)).toMatchObject({ status: 2, stderr: expect.stringContaining('only source') });
  expect(run('crl_flow', ['sample:campus'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no packets'),
  });
});
