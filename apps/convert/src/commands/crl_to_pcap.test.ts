import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { build } from '@coral/proto';
import {
  binPath,
  erfRecord,
  pcapFile,
  pcapng,
  run,
  runTool,
  scratchDir,
  scratchFile,
  start,
  testWith,
  waitFor,
} from '@coral/testing';
import { CRYPTOPAN, KEY, keyFile, pcapRecords } from '../convert.fixture.ts';

const { bytes, ethernet, ipv4, tcp, udp } = build;
const web = ipv4({ protocol: 6 }, tcp(1024, 80, Buffer.alloc(10)));
const frames = [
  ethernet(0x0800, web),
  ethernet(0x0800, ipv4({ protocol: 17 }, udp(1024, 9, Buffer.alloc(10)))),
  ethernet(0x1234, Buffer.alloc(50)),
  ethernet(0x0800, web),
];
const packets = frames.map((frame, n) => ({ time: n + 1, bytes: frame, wire: n === 3 ? 1500 : frame.length }));
const trace = scratchFile('in.pcap', pcapFile(packets));
const copy = (...args) => pcapRecords(run('crl_to_pcap', args).bytes);

test.each([
  [[], [1, 2, 3, 4]],
  [['-n1'], [2, 3, 4]],
  [
    ['-n1', '-N3'],
    [2, 3],
  ],
  [
    ['-t2', '-T3'],
    [2, 3],
  ],
  [['--no-partial'], [1, 2, 3]],
])('%j writes the packets of times %j', (args, times) => {
  expect(copy(...args, trace).map(({ seconds }) => seconds)).toEqual(times);
});

testWith(['libpcap', 'addon'], '-f filters, under the old name too, before addresses change', () => {
  const { bytes: file } = run('crl_filter', ['-f', 'udp and host 192.0.2.1', CRYPTOPAN, trace]);
  expect(pcapRecords(file).map(({ seconds }) => seconds)).toEqual([2]);
});

test.each([
  [['-l2'], [14, 14, 14, 14]],
  [['-l3'], [34, 34, 14, 34]],
  [['-l4'], [54, 42, 14, 54]],
  [
    ['-l4', '-k'],
    [54, 42, 64, 54],
  ],
  [
    ['-l4', '-p3'],
    [57, 45, 14, 57],
  ],
  [['-r'], [50, 38, 50]],
  [
    ['-r', '-l3'],
    [20, 20, 20],
  ],
])('%j keeps %j bytes', (args, lengths) => {
  expect(copy(...args, trace).map(({ hex }) => hex.length / 2)).toEqual(lengths);
});

test('-i reads one interface', () => {
  const erf = scratchFile('in.erf', Buffer.concat(packets.map((packet, n) => erfRecord(packet, { port: n & 1 }))));
  expect(copy('-i1', erf).map(({ seconds }) => seconds)).toEqual([2, 4]);
});

test('nanoseconds are kept, even if only a later file has them', () => {
  const fine = scratchFile('ns.pcap', pcapFile([{ time: '9.444223381', bytes: frames[0] }], { nanoseconds: true }));
  expect(copy('[', trace, fine, ']').at(-1)).toMatchObject({ seconds: 9, nanos: 444_223_381 });
  expect(run('crl_to_pcap', [trace]).bytes.readUInt32LE()).toBe(0xa1b2c3d4);
});

test('pcapng comes by --pcapng or by the name, which may ask for gzip too', () => {
  const path = join(scratchDir(), 'out.pcapng.gz');
  run('crl_to_pcap', ['-o', path, trace]);
  expect(gunzipSync(readFileSync(path))).toEqual(run('crl_to_pcap', ['--pcapng', trace]).bytes);
  expect(gunzipSync(readFileSync(path)).readUInt32LE()).toBe(0x0a0d0d0a);
  expect(copy(path)).toEqual(copy(trace));
});

test('two link types in plain pcap get a message that offers -r and pcapng', () => {
  const raw = scratchFile('raw.pcap', pcapFile([{ time: 9, bytes: web }], { linkType: 101 }));
  expect(run('crl_to_pcap', [trace, raw])).toMatchObject({ status: 1, stderr: expect.stringMatching(/--pcapng.*-r/) });
  expect(copy('-r', trace, raw)).toHaveLength(4);
  expect(run('crl_to_pcap', ['--pcapng', trace, raw]).status).toBe(0);
});

test("pcapng's names, comments and interface options do not survive anonymizing", () => {
  const ng = pcapng();
  const text = bytes('0900', Buffer.from('192.0.2.1'), '000000');
  const input = Buffer.concat([
    ng.section(),
    ng.block(1, bytes('0100 0000 00000000', '0200', text, '0400 0800 c0000201 ffffff00 00000000')),
    ng.block(4, bytes('0100 0800 c0000201 61626300 00000000')),
    ng.block(6, bytes(Buffer.alloc(12), '40000000 40000000', frames[0], '0100', text, '00000000')),
  ]);
  const { bytes: file, status } = run('crl_to_pcap', ['--pcapng', CRYPTOPAN, '-'], { input });
  expect([status, file.includes('192.0.2.1'), file.includes(bytes('c0000201')), file.includes(KEY)]).toEqual([
    0,
    false,
    false,
    false,
  ]);
  expect(run('crl_to_pcap', ['--pcapng', '-'], { input }).bytes.includes('192.0.2.1')).toBe(true);
});

test('a short key is an error that shows none of it, and no file is made', () => {
  const path = join(scratchDir(), 'out.pcap');
  const { status, stderr } = run('crl_to_pcap', [`-Canon=${scratchFile('k', 'secret')}`, '-o', path, trace]);
  expect([status, stderr.includes('secret'), existsSync(path)]).toEqual([1, false, false]);
  expect(stderr).toMatch(/a key needs 32 bytes/);
});

test('notrunc keeps payloads, and warns', () => {
  const { bytes: file, stderr } = run('crl_to_pcap', [`${CRYPTOPAN},notrunc`, trace]);
  expect(pcapRecords(file).map(({ hex }) => hex.length / 2)).toEqual(frames.map(({ length }) => length));
  expect(stderr).toMatch(/warning: notrunc/);
});

test('neither an input nor the key is written over, under any name', () => {
  const link = join(scratchDir(), 'link.pcap');
  symlinkSync(trace, link);
  for (const output of [trace, link, keyFile]) {
    expect(run('crl_to_pcap', [CRYPTOPAN, '-o', output, trace])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/also an input/),
    });
  }
  expect([readFileSync(trace), readFileSync(keyFile)]).toEqual([pcapFile(packets), KEY]);
});

testWith(['script'], 'binary is not written to a terminal', () => {
  const { stdout, status } = runTool('script', ['-qec', `'${binPath('crl_to_pcap')}' '${trace}'`, '/dev/null']);
  expect([status, stdout]).toEqual([
    2,
    expect.stringMatching(/^crl_to_pcap: will not write binary data to a terminal/),
  ]);
});

(existsSync('/dev/full') ? test : test.skip)('a full disk gives a message and exit 1', () => {
  const { status, stderr } = run('crl_to_pcap', ['-o', '/dev/full', trace]);
  expect([status, stderr]).toEqual([1, 'crl_to_pcap: /dev/full: cannot write: no space left on device\n']);
});

test('kill -9 during rotation leaves only whole files under final names', async () => {
  const cwd = scratchDir();
  const { child, done } = start('crl_to_pcap', ['-Ci=1', '-o', '%s.pcap', '-'], { cwd });
  child.stdin.write(pcapFile(Array.from({ length: 25_000 }, (_, n) => ({ time: 1 + n / 10_000, bytes: frames[0] }))));
  await waitFor(() => readdirSync(cwd).length === 3);
  child.kill('SIGKILL');
  await done;
  const finals = readdirSync(cwd).filter((name) => /^\d+\.pcap$/.test(name));
  expect(finals.map((name) => pcapRecords(readFileSync(join(cwd, name))).length)).toEqual([10_000, 10_000]);
});

test('an input that ends inside a record still gives a whole file', () => {
  const { status, bytes: file } = run('crl_to_pcap', ['-'], { input: pcapFile(packets).subarray(0, -5) });
  expect([status, pcapRecords(file).length]).toEqual([1, 3]);
});

test('-f adds up, as -Cfilter does', () => {
  const written = (...args) => run('crl_to_pcap', ['-Cp=300', ...args, 'sample:']).bytes;
  expect(written('-f', 'udp', '-f', 'port 443').equals(written('-f', 'udp and port 443'))).toBe(true);
});

test("a config file's comment, for which pcap has no place, is a warning", () => {
  const { status, stderr } = run('crl_to_pcap', [`-Cf=${scratchFile('site.cfg', 'comment ours')}`, '-Cp=1', 'sample:']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('warning: -Ccomment needs --pcapng')]);
});
