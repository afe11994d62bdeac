import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import {
  describeWith,
  run,
  runTool,
  scratchDir,
  scratchFile,
  start,
  summedFlows,
  t2Rows,
  testWith,
} from '@coral/testing';
import { collecting, freePort, mixedTrace, totalsOf, withNfcapd } from './peers.fixture.ts';

const trace = mixedTrace();
const tables = run('crl_flow', ['-Ci=60', trace]).stdout;

describeWith(['nfcapd', 'nfdump'], 'nfcapd gets the same totals', () => {
  test.each(['ipfix', 'netflow9'])('from %s, and the same flows', async (scheme) => {
    const { totals, nfdump } = await withNfcapd((port) => {
      const result = run('crl_flow', ['-Ci=60', '--export', `${scheme}://127.0.0.1:${port}`, trace]);
      expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
    });
    expect(totals).toEqual(totalsOf(tables));
    expect(summedFlows(run('netflow_to_t2', [], { input: nfdump('-o', 'json') }).stdout)).toBe(summedFlows(tables));
    // Its CSV has whole seconds.
    const withoutTimes = (text) => summedFlows(text).replace(/\t[\d.]+\t[\d.]+$/gm, '');
    for (const args of [
      ['-o', 'csv'],
      ['-o', 'csv', '-q'],
    ]) {
      expect(withoutTimes(run('netflow_to_t2', [], { input: nfdump(...args) }).stdout)).toBe(withoutTimes(tables));
    }
  });

  test('from netflow5, but for the IPv6 that is named as left out', async () => {
    const [ipv4, ipv6] = ['-4', '-6'].map((family) => totalsOf(run('crl_flow', [family, trace]).stdout));
    const { totals } = await withNfcapd((port) => {
      const { stderr } = run('crl_flow', ['--export', `netflow5://127.0.0.1:${port}`, trace]);
      expect(stderr.replaceAll(',', '')).toContain(
        `left out ${ipv6.flows} IPv6 flows (${ipv6.packets} packets ${ipv6.bytes} bytes)`,
      );
    });
    expect(totals).toEqual(ipv4);
  });
});

test.each([['-Tf20'], ['-A', '-Tf20', '-ci']])(
  'with %s, each packet is exported once, and -o still writes tables',
  async (...args) => {
    const { stdout } = await collecting(['collect', '--listen', '0'], (port) => {
      const written = run('crl_flow', ['-Ci=60', ...args, '--export', `ipfix://localhost:${port}`, '-o', '-', trace]);
      expect(totalsOf(written.stdout).bytes).toBe(totalsOf(tables).bytes);
    });
    expect(totalsOf(stdout)).toMatchObject({ packets: 1200, bytes: totalsOf(tables).bytes });
  },
);

test('--export-rate paces the datagrams, and templates come again', async () => {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const sets = [];
  socket.on('message', (bytes) => sets.push(bytes.readUInt16BE(16)));
  const started = performance.now();
  await start('crl_flow', [
    '-Ci=60',
    '--export',
    `ipfix://127.0.0.1:${socket.address().port}`,
    '--export-rate',
    '500',
    trace,
  ]).done;
  socket.close();
  // Only a lower bound, which a slow machine cannot break. The last datagram need not be waited for.
  expect(performance.now() - started).toBeGreaterThan(2 * (totalsOf(tables).flows - 40));
  expect([sets[0], sets.filter((id) => id === 2).length]).toEqual([2, 3]);
});

test('each process is a domain of its own, unless --export-domain names one', async () => {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const domains = new Map();
  socket.on('message', (bytes, { port }) => domains.set(port, bytes.readUInt32BE(12)));
  const target = `ipfix://127.0.0.1:${socket.address().port}`;
  for (const args of [[], ['--export-domain', '7']]) await start('crl_flow', ['--export', target, ...args, trace]).done;
  socket.close();
  expect([...domains.values()]).toEqual([[...domains.keys()][0], 7]);
});

test('an absent collector gets a warning', async () => {
  const { stderr } = run('crl_flow', ['--export', `ipfix://127.0.0.1:${await freePort()}`, trace]);
  expect(stderr).toContain('cannot send: connection refused');
});

test.each([
  [['--export', 'http://localhost:1'], 'expected ipfix://'],
  [['--export-rate', '5'], 'needs --export'],
  [['--export-domain', '5'], 'needs --export'],
  [['--export', 'netflow5://127.0.0.1:1', '--export-domain', '65536'], 'at most 65535'],
  [['--format', 'ipfix', '-A', '-Tf1'], 'add -ci'],
  [['--format', 'ipfix', '--biflow'], '--biflow needs'],
  [['--format', 'ipfix', '-a'], '-a does not apply'],
])('%j is refused', (args, message) => {
  expect(run('crl_flow', [...args, trace])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('each rotated IPFIX file stands alone, and together they hold the flows', () => {
  const cwd = scratchDir();
  run('crl_flow', ['-Ci=60', '--format', 'ipfix', '-r', trace], { cwd });
  const parts = readdirSync(cwd).map((name) => run('netflow_to_t2', [join(cwd, name)]));
  expect(parts.map(({ stderr }) => stderr)).toEqual(['', '', '']);
  expect(summedFlows(parts.map(({ stdout }) => stdout).join(''))).toBe(summedFlows(tables));
});

testWith(['tshark'], 'tshark reads an IPFIX file', () => {
  const file = scratchFile('flows.ipfix', run('crl_flow', ['-Ci=60', '--format', 'ipfix', trace]).bytes);
  const octets = runTool('tshark', ['-r', file, '-T', 'fields', '-e', 'cflow.octets']).stdout.match(/\d+/g);
  expect(octets).toEqual(t2Rows(tables).map((row) => row[7]));
});

test("crl_flow's columns come back from IPFIX, with the capture's interface as in_if", () => {
  const columnsOf = ({ stdout }) =>
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .map(({ src, sport, dport, tcp_flags, ttl_max, len_min, vlan, in_if }) =>
        JSON.stringify([src, sport, dport, tcp_flags, ttl_max, len_min, vlan, in_if ?? 1]),
      )
      .sort();
  const args = ['--with', 'ip,router', '--format'];
  const back = run('netflow_to_t2', [...args, 'json'], { input: run('crl_flow', [...args, 'ipfix', trace]).bytes });
  expect(columnsOf(back)).toEqual(columnsOf(run('crl_flow', [...args, 'json', trace])));
  expect(back.stdout).not.toContain('"in_if":null');
});
