import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '@coral/proto';
import { corpusPath, pcapFile, run, runTool, scratchDir, scratchFile, t2Rows, testWith } from '@coral/testing';
import { ip, llc, mixedCells, mixedTrace } from './cells.fixture.ts';

const rows = (command, ...args) => t2Rows(run(command, args).stdout).map((row) => row.join(' '));
const ethernetTrace = scratchFile('a.pcap', pcapFile([{ time: 1, bytes: build.ethernet(0x0800, ip()) }]));

test('crl_print expands each header, unless -r keeps it raw', () => {
  const { stdout } = run('crl_print', [mixedTrace]);
  expect(stdout.split('\n').slice(4, 6)).toEqual([
    'if 0  time 1000000010.000000000  vpi:vci 1:100  pt 1 (data, end of PDU)  clp 0',
    `  0000  ${'78 '.repeat(16)} ${'x'.repeat(16)}`,
  ]);
  expect(stdout).toMatch(/0:0 {2}pt 0 \(idle\)[^]*pt 5 \(end-to-end OAM\)/);
  expect(run('crl_print', ['-r', '-Cc=2', mixedTrace]).stdout.match(/header.*/g)).toEqual([
    'header 00100640',
    'header 00100642',
  ]);
});

test.each(['crl_print', 'crl_rate_layer2', 'crl_llcsnap', 'crl_nonip', 'crl_idle_verify'])(
  '%s says when a trace is not ATM',
  (command) => {
    expect(run(command, [ethernetTrace])).toMatchObject({ status: 1, stderr: expect.stringMatching(/not (an )?ATM/) });
  },
);

test('crl_toascii and crl_timestamps print a line for each record', () => {
  expect(rows('crl_toascii', mixedTrace)).toEqual(
    mixedCells.map((cell, n) => `0 ${1e9 + 10 * n}.000000000 52 ${cell.toString('hex')}`),
  );
  expect(rows('crl_timestamps', '-Cdeny=1:*', '-Cmaxtime=1000000070', mixedTrace)).toEqual([
    '0 1000000030.000000000',
    '0 1000000070.000000000',
  ]);
  expect(run('crl_timestamps', ['--format', 'csv', ethernetTrace]).stdout).toMatch(/^if,time\r?\n0,1\.000000000\r?\n$/);
});

test('-Canonymize makes crl_toascii print packets, and crl_print refuses it', () => {
  const { stdout } = run('crl_toascii', ['-Cm=user', '-Canon=zero', mixedTrace]);
  expect([t2Rows(stdout).length, stdout.includes('c0000201')]).toEqual([7, false]);
  expect(run('crl_print', ['-Canon=zero', mixedTrace])).toMatchObject({ status: 2, stdout: '' });
});

test.each(['crl_rate_layer2', 'crl_vpvc_layer2'])('%s counts the cells of each circuit and interval', (command) => {
  const { stdout, stderr } = run(command, ['-Cm=user', mixedTrace]);
  expect(t2Rows(stdout).map((row) => row.slice(0, 6).join(' '))).toEqual([
    '1000000000.000000 60.000000 0 0:0 1 0.0167',
    '1000000000.000000 60.000000 0 1:100 5 0.0833',
    '1000000060.000000 30.000000 0 1:100 1 0.0333',
    '1000000060.000000 30.000000 0 2:200 3 0.1000',
  ]);
  expect(stderr).toBe('');
});

test('crl_rate_layer2 prints idle intervals, and warns of a trace that may lack cells', () => {
  const { stdout, stderr } = run('crl_rate_layer2', ['-Ci=5', '-Cc=2', mixedTrace]);
  expect(t2Rows(stdout).map((row) => row[4])).toEqual(['1', '0', '1']);
  expect(stderr).toContain('the iomode is not user');
});

test('crl_llcsnap counts the headers of first cells', () => {
  expect(rows('crl_llcsnap', '-Cm=user', mixedTrace)).toEqual([
    '2 0 1:100 aaaa03 000000 0800',
    '1 0 1:100 aaaa03 000000 0806',
    '1 0 1:100 010203 040506 0708',
    '3 0 2:200 aaaa03 000000 0800',
  ]);
  const sun = pcapFile([{ time: 1, bytes: build.bytes('02 03 0021', llc(ip())) }], { linkType: 123 });
  expect(rows('crl_llcsnap', scratchFile('sun.pcap', sun))).toEqual(['1 0 3:33 aaaa03 000000 0800']);
});

test('a cut trace still gives its counts', () => {
  const { stdout, status } = run('crl_llcsnap', ['-'], { input: readFileSync(mixedTrace).subarray(0, 100) });
  expect([t2Rows(stdout).length, status]).toEqual([1, 1]);
});

test('crl_nonip lists what is not IP', () => {
  expect(rows('crl_nonip', '-Cm=user', mixedTrace)).toEqual([
    '1000000050.000000000 0 1:100 aaaa03 000000 0806',
    '1000000060.000000000 0 1:100 010203 040506 0708',
  ]);
});

test('crl_idle_verify sorts the cells of each circuit', () => {
  const { stdout, stderr } = run('crl_idle_verify', ['-Cm=user', '--format', 'json', mixedTrace]);
  expect(stdout.trim().split('\n').map(JSON.parse)).toMatchObject([
    { circuit: '0:0', cells: 1, idle: 1 },
    { circuit: '1:100', cells: 6, ip: 2, continuation: 1, control: 1, non_ip: 1, unknown: 1 },
    { circuit: '2:200', cells: 3, ip: 1, bad_header: 1, bad_checksum: 1 },
  ]);
  expect(stderr).toContain('5 of 10 cells (50.00%) failed');
});

test('crl_fail saves the cells that fail, under the current time unless -o names the file', () => {
  const cwd = scratchDir();
  run('crl_fail', ['-Cm=user', mixedTrace], { cwd });
  const [name] = readdirSync(cwd);
  expect(Math.abs(Number(name.replace(/\.crl$/, '')) - Date.now() / 1000)).toBeLessThan(600);
  expect(t2Rows(run('crl_toascii', [name], { cwd }).stdout).map((row) => row[3])).toEqual(
    [3, 5, 6, 7].map((n) => mixedCells[n].toString('hex')),
  );
  run('crl_fail', ['-Cm=user', '-o', 'bad.crl.gz', mixedTrace], { cwd });
  expect(rows('crl_llcsnap', join(cwd, 'bad.crl.gz'))).toHaveLength(3);
});

test('playback fills an OC-3 link with one cell', () => {
  const { bytes } = run('playback', ['--count', '20000', '--start', '1000000000', '1', '7', '99']);
  const [row, ...more] = t2Rows(run('crl_rate_layer2', ['-'], { input: bytes }).stdout);
  expect([row[0], ...row.slice(2, 5), Math.round(row[6]), more]).toEqual([
    '1000000000.000000',
    '1',
    '7:99',
    '20000',
    150,
    [],
  ]);
  expect(run('playback', ['0', '4096'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('VPI 4096: expected'),
  });
  expect(run('playback', []).status).toBe(2);
});

testWith(['tracestats'], "libtrace finds the datagram in playback's cell", () => {
  const file = join(scratchDir(), 'cells.erf');
  run('playback', ['-o', file, '0']);
  expect(runTool('tracestats', ['-f', 'udp port 9', `erf:${file}`]).stdout).toMatch(/udp port 9:\s+1000\s/);
});

testWith(['corpus', 'tshark'], "the cells of a real trace, by circuit, equal Wireshark's", () => {
  const trace = corpusPath('traces', 'libtrace-large_legacy.erf');
  const theirs = {};
  for (const [vpi, vci] of t2Rows(
    runTool('tshark', ['-nr', trace, '-Tfields', '-e', 'atm.vpi', '-e', 'atm.vci']).stdout,
  ))
    theirs[`${vpi}:${vci}`] = (theirs[`${vpi}:${vci}`] ?? 0) + 1;
  const ours = t2Rows(run('crl_rate_layer2', ['-Ci=0', trace]).stdout).map((row) => [row[3], Number(row[4])]);
  expect(Object.fromEntries(ours)).toEqual(theirs);
});
