import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createWriteStream, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { build } from '@coral/proto';
import {
  binPath,
  corpusPath,
  pcapFile,
  run,
  runTool,
  scratchDir,
  scratchFile,
  start,
  t2Rows,
  testWith,
  waitFor,
} from '@coral/testing';

const { ethernet, ipv4, ipv6, tcp, udp, vlan } = build;
const web = ethernet(0x0800, ipv4({ protocol: 6 }, tcp(1024, 80)));
const dns = ethernet(0x86dd, ipv6({ protocol: 17 }, udp(1025, 53)));
const tagged = ethernet(0x8100, vlan(7, 0x0800, web.subarray(14)));
const START = 1_104_537_600;
const pcap = (...packets) => pcapFile(packets.map(([time, bytes]) => ({ time: START + time, bytes })));
const bytes = pcap([0, web], [1, dns], [30, web], [70, web], [130, dns]);
const trace = scratchFile('trace.pcap', bytes);

const body = (text) => text.slice(text.indexOf('\n\n'));
/** Each table that has rows, as its state and each row's `dport:pkts`. */
const tables = ({ stdout }) =>
  [...stdout.matchAll(/# begin .*\((expired|active)\).*\n#.*\n([^#]+)/g)].map(([, state, rows]) =>
    [state, ...t2Rows(rows).map((row) => `${row[5]}:${row[6]}`)].join(' '),
  );

testWith(['corpus'], "the layout is real CoralReef's, to the byte", () => {
  const real = readFileSync(corpusPath('t2', 'coralreef-I-60s.t2'), 'utf8');
  // Packets that would give the real file's rows: each flow's first, its last, and the rest between.
  const packets = t2Rows(real).flatMap(([src, dst, pro, , sport, dport, pkts, total, , first, latest]) => {
    const ports = pro === '1' || pro === '58' ? Buffer.of(+sport, +dport) : build.words(+sport, +dport);
    return Array.from({ length: +pkts }, (_, n) => {
      const length = Math.floor(total / pkts) + (n === 0 ? total % pkts : 0);
      const ip = src.includes(':')
        ? ipv6({ src, dst, protocol: +pro, length: length - 40 }, ports)
        : ipv4({ src, dst, protocol: +pro, length }, ports);
      return { time: n === 0 ? first : latest, bytes: ip };
    });
  });
  const cwd = join(
    scratchFile(
      'measured_data.pcap',
      pcapFile(
        packets.sort((a, b) => a.time.localeCompare(b.time)),
        { linkType: 101 },
      ),
    ),
    '..',
  );
  run('crl_flow', ['-A', '-I', '-Ci=60', '-o', 'flows60sec', 'measured_data.pcap'], { cwd });
  const rowsSorted = (text) => text.replace(/(^[^#\n].*\n)+/gm, (rows) => rows.split(/^/m).sort().join(''));
  // The real file is the start of a longer run, so its last interval went on past its last packet.
  const lastRates = /(?<=1431155365.104623\n).*(\n.*){5}/;
  const comparable = (text) =>
    rowsSorted(text).replace(lastRates, (lines) => lines.replace(/\d+\./g, '0.').replace(/\d/g, '0'));
  expect(comparable(readFileSync(join(cwd, 'flows60sec'), 'utf8'))).toBe(comparable(real));
});

test('expiry options', () => {
  const flow = (...args) => tables(run('crl_flow', ['-Ci=60', ...args, trace]));
  expect(flow()).toEqual(['expired 80:2', 'expired 53:1', 'expired 80:1', 'expired 53:1']);
  expect(flow('-Tf50')).toEqual(['expired 53:1', 'expired 80:3', 'active 53:1']);
  expect(flow('-TN', '-I')).toEqual(flow());
  expect(flow('-TN', '-A')).toEqual(['active 80:2', 'active 53:1', 'active 80:3', 'active 53:2']);
  expect(flow('-TN', '-A', '-ci', '-4')).toEqual(['active 80:2', 'active 80:1']);
  expect(flow('-TN', '-A', '-cl', '-z', '-6')).toEqual(['active 53:1', 'active 53:1', 'active 53:2']);
  expect(tables(run('crl_traffic2', ['-Ci=60', '-TN', trace]))).toEqual(flow());
  expect(run('crl_flow', ['-z', trace]).stderr).toContain('-z has no effect without');
});

test('flows that are left come last, in a pseudo-interval', () => {
  const { stdout } = run('crl_flow', ['-4', '-Tf600', trace]);
  expect(stdout).toContain(
    '# end trace interval\n\n# active flows pseudo-interval\n# Table IDs: 0[0]\n\n# ID: 0[0]\n# unknown_encaps: 0\n#      IPv4 pkts: 0\n',
  );
  expect(stdout).toContain(
    '#     IPv4 flows: 1\n#     IPv4 first: 0.000000000\n#    IPv4 latest: 0.000000000\n# Table types: Tuple Table (active)\n',
  );
  expect(stdout).not.toContain('IPv6');
});

test('each VLAN and source is an ID, unless -m merges them', () => {
  const sources = [
    scratchFile('a', pcap([0, tagged], [2, ethernet(0x0806, web)], [2, ethernet(0x7777, web)])),
    scratchFile('b', pcap([1, web])),
  ];
  expect(run('crl_flow', sources).stdout).toContain(
    '# Non-IP: 0.5000 pkts/s\n# Table IDs: 0[0], 0[7], 1[0]\n\n# ID: 0[0]\n# unknown_encaps: 1\n',
  );
  expect(tables(run('crl_flow', ['-m', ...sources]))).toEqual(['expired 80:2']);
});

test('-p masks, -h aligns and -s reports the table', () => {
  const { stdout, stderr } = run('crl_flow', ['-p', '12', '-h', '-s', trace]);
  expect(stdout).toContain('#src       dst         pro  ok  sport  dport  pkts  bytes  flows  ');
  expect(stdout).toContain('192.0.0.0  198.48.0.0    6   1   1024     80     3    120      1  ');
  expect(stderr).toContain('ipv4 hash table: 1 entries');
});

test('--threads sets the number of shards, and leaves no mark on the output', () => {
  const [one, many] = ['1', '5'].map((threads) => run('crl_flow', ['-s', '--threads', threads, trace]));
  expect(many.stdout).toBe(one.stdout);
  expect(many.stderr).not.toBe(one.stderr);
  expect(run('crl_flow', ['--threads=2', trace], { env: { CORAL_NATIVE: '0' } }).stderr).toContain('on one thread');
  expect(run('crl_flow', ['--threads=0', trace]).status).toBe(2);
});

test('-a prints the names that a resolver gives', async () => {
  const server = createSocket('udp4').bind(0, '127.0.0.1');
  await once(server, 'listening');
  server.on('message', (query, { port }) => {
    const question = query.subarray(12, query.indexOf(0, 12) + 5);
    const answer = question.includes('192') ? 'c00c 000c 0001 00000001 0009 02 6777 04 74657374 00' : '';
    server.send(
      build.bytes(query.subarray(0, 2), answer ? '8180 0001 0001' : '8183 0001 0000', '00000000', question, answer),
      port,
      '127.0.0.1',
    );
  });
  const { stdout } = await start('crl_flow', ['-a', '-4', trace], {
    env: { CORAL_DNS_SERVER: `127.0.0.1:${server.address().port}` },
  }).done;
  server.close();
  expect(t2Rows(stdout)[0].slice(0, 2)).toEqual(['gw.test', '198.51.100.2']);
});

test('rotation: a header in each file, local time in names, and the pseudo-interval in the last', () => {
  const cwd = scratchDir();
  run('crl_flow', ['-Ci=60', '-Cgz', '-Tf60', '-O', '%i-%H%M.t2', '-Ce=%i.log', '-s', trace], {
    cwd,
    env: { TZ: 'Asia/Kolkata' },
  });
  expect(readdirSync(cwd).sort()).toEqual(['0-0530.t2', '0.log', '1-0531.t2', '1.log', '2-0532.t2', '2.log']);
  expect(String(gunzipSync(readFileSync(join(cwd, '2-0532.t2'))))).toMatch(
    /^# crl_flow output version[^]*pseudo-interval/,
  );
  expect(readFileSync(join(cwd, '0.log'), 'utf8')).toContain('hash table');
  run('crl_flow', ['-r', trace], { cwd });
  expect(readdirSync(cwd)).toContain('1104537600.000000.t2');
});

test('a FIFO that trickles gives what the file gives, and each interval is flushed as it ends', async () => {
  const [fifo, out] = ['in', 'out'].map((name) => join(scratchDir(), name));
  runTool('mkfifo', [fifo]);
  const { done } = start('crl_flow', ['-Ci=60', '-o', out, fifo]);
  const writer = createWriteStream(fifo);
  writer.write(bytes.subarray(0, -5));
  await waitFor(
    () => readdirSync(join(out, '..')).length > 0 && readFileSync(out, 'utf8').includes('# end trace interval'),
  );
  writer.end(bytes.subarray(-5));
  expect((await done).status).toBe(0);
  expect(body(readFileSync(out, 'utf8'))).toBe(body(run('crl_flow', ['-Ci=60', trace]).stdout));
});

test.each(['SIGINT', 'SIGTERM'])('%s reports the partial interval, even on a silent pipe', async (signal) => {
  const { child, output, done } = start('crl_flow', ['-Ci=120', '-']);
  child.stdin.write(bytes);
  await waitFor(() => output().stdout.includes('# end trace interval'));
  child.kill(signal);
  expect(tables(await done)).toEqual(['expired 80:3', 'expired 53:1', 'expired 53:1']);
  expect(output()).toMatchObject({ status: 0, stderr: '' });
});

test('a cut trace gives complete output, the place and status 1', () => {
  const { status, stdout, stderr } = run('crl_flow', ['pcap:-'], { input: bytes.subarray(0, -1) });
  expect(stderr).toBe('crl_flow: standard input: ends inside packet 5 (byte 312); the 4 packets before it were read\n');
  expect([status, body(stdout)]).toEqual([1, body(run('crl_flow', ['-Cp=4', trace]).stdout)]);
});

test.each([
  [24, 0],
  [10, 1],
])('the first %i bytes give only the file header, and status %i', (length, status) => {
  const stdout = '# crl_flow output version: 1.2 (text format)\n# generated by:  crl_flow -\n';
  expect(run('crl_flow', ['-'], { input: bytes.subarray(0, length) })).toMatchObject({ status, stdout });
});

test('-Cverbosity and -Cerrfile govern the warnings', () => {
  const [odd, log] = [
    scratchFile('odd', pcapFile([{ time: 1, bytes: web }], { linkType: 147 })),
    scratchFile('log', ''),
  ];
  expect(run('crl_flow', ['-Cv=0', odd])).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('unknown_encaps: 1'),
  });
  expect(run('crl_flow', ['-Cv=2', `-Cerrfile=${log}`, odd]).stderr).toBe('');
  expect(readFileSync(log, 'utf8')).toMatch(/reading pcap\n.*link type 147/);
});

test.each([
  [['-Ci=5x', trace], 2, '-Ci=5x: expected seconds'],
  [['-Tx', trace], 2, '-Tx: expected fSECONDS'],
  [['-p', '7', trace], 2, 'from 8 to 32'],
  [['-Q', trace], 2, '-Q is not an option'],
  [['-Ccomment=x', trace], 2, '-Ccomment would have no effect'],
  [['-o', trace, trace], 2, 'is also an input'],
  [[], 2, 'expected a source'],
  [['absent.pcap'], 1, 'absent.pcap: cannot open: no such file'],
  [['-o', '/dev/full', trace], 1, '/dev/full: cannot write: no space left'],
])('mistake %#: one line and no stack trace', (args, status, message) => {
  const result = run('crl_flow', args);
  expect([result.status, result.stderr.trim().split('\n')]).toEqual([status, [expect.stringContaining(message)]]);
});

test('-? and --help print the usage', () => {
  expect(run('crl_flow', ['-?'])).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage: crl_flow') });
  expect(run('crl_flow', ['--help']).stdout).toContain('i, interval=TIME');
});

test('a closed pipe ends it quietly', () => {
  expect(runTool('bash', ['-o', 'pipefail', '-c', '"$0" -Ci=10 sample: | head -1', binPath('crl_flow')])).toMatchObject(
    { status: 0, stderr: '' },
  );
});

testWith(['script'], 'long work shows its progress on a terminal', () => {
  // The input stays open until the bar has been drawn into the typescript file.
  const log = scratchFile('typescript', '');
  const command = `(cat ${trace}; until grep -q 'packet[s],' ${log}; do sleep 0.1; done) | ${binPath('crl_flow')} -o /dev/null -`;
  expect(runTool('script', ['-qfc', command, log]).stdout).toMatch(/5 packets, \d+\/s/);
});

test.each([
  ['-A -I -ci', '-ci has no effect with -I'],
  ['-A -ci', '-ci has no effect with -I'],
  ['-A -I -Tf60 -ci', '-ci has no effect with -I'],
  ['-A -I -Tf60 -z', '-z has no effect with -I'],
])('%s gets a warning', (args, warning) => {
  expect(run('crl_flow', [...args.split(' '), trace]).stderr).toContain(warning);
});
