import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  binPath,
  freePort,
  pcapFile,
  run,
  runTool,
  scratchFile,
  sendDatagrams,
  testWith,
  waitFor,
} from '@coral/testing';
import { bytesByMonitor, CONFS, folderWith, intervalText, served, storeIn, T2_HEADER } from '../report.fixture.ts';

const MONITOR = '[store]\ndirectory = "store"\n[server]\nport = 0\n[[receivers]]\nfile = "alerts.jsonl"\n[[sources]]\n';

async function firstAlert(cwd) {
  const path = join(cwd, 'alerts.jsonl');
  await waitFor(() => existsSync(path) && readFileSync(path, 'utf8').endsWith('\n'));
  return JSON.parse(readFileSync(path, 'utf8').split('\n')[0]).alert;
}

/** NetFlow 5 with one flow: 90,000 packets from NTP's port in the last ten seconds. */
function floodRecord() {
  const bytes = Buffer.alloc(72);
  [0x50001, 100_000, Math.floor(Date.now() / 1000)].forEach((word, n) => bytes.writeUInt32BE(word, 4 * n));
  [0xcb007101, 0xc000024d, 0, 0x10002, 90_000, 42_000_000, 90_000, 100_000, 0x7b115c, 0x1100].forEach((word, n) =>
    bytes.writeUInt32BE(word, 24 + 4 * n),
  );
  return bytes;
}

test('the example passes the check, and a mistake does not', () => {
  const cwd = folderWith({
    'coral.toml': run('coral', ['serve', '--example']).stdout,
    'bad.toml': `${MONITOR}from = "udp:nowhere"\n`,
  });
  expect(run('coral', ['serve', '--check', 'coral.toml'], { cwd })).toMatchObject({ status: 0, stderr: '' });
  expect(run('coral', ['serve', '--check', 'bad.toml'], { cwd }).stderr).toContain('bad.toml:8: from: ');
});

test('exported flows raise an alert before their interval closes, and the older commands share the store', async () => {
  const port = await freePort();
  const cwd = folderWith({
    'coral.toml': `${MONITOR}from = ["udp:127.0.0.1:0", "udp:127.0.0.1:${port}"]\ninterval = 300\n`,
  });
  const server = await served('coral', ['serve', 'coral.toml'], { cwd });
  await waitFor(() => server.output().stderr.includes(`:${port}`));
  await sendDatagrams(port, [floodRecord()]);
  const alert = await firstAlert(cwd);
  expect(alert).toMatchObject({
    rule: 'amplification',
    subject: { dst: '192.0.2.77' },
    link: expect.stringContaining(server.url),
  });
  expect([await server.text('healthz'), (await server.get(alert.link)).status]).toEqual(['ok\n', 200]);
  expect(await server.text('?page=alerts')).toContain('192.0.2.77');
  expect(await server.text('metrics')).toContain('coral_alerts_opened_total{rule="amplification"} 1');
  appendFileSync(join(cwd, 'coral.toml'), '[networks]\nLibrary = "192.0.2.0/24"\n');
  server.child.kill('SIGHUP');
  await waitFor(() => server.output().stderr.includes('reloaded'));
  expect(run('store_monitor_data', ['coral.toml', CONFS[1]], { cwd, input: T2_HEADER + intervalText(0) }).status).toBe(
    0,
  );
  expect(await server.stop()).toMatchObject({ status: 0 });
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ flows: 42_000_000, uplink: 3000 });
  expect(
    run('coral', ['flows', '--store', 'coral.toml', '--monitor', 'flows', '--by', 'dst_net', '--format', 'csv'], {
      cwd,
    }).stdout,
  ).toContain('Library,42000000');
});

testWith(
  ['root', 'unshare', 'ip', 'tcpreplay', 'libpcap', 'addon'],
  "a live link's flood is told, and stored whole",
  async () => {
    const cwd = folderWith({
      'coral.toml': `${MONITOR}from = "if:far"\nfilter = "udp"\n[rules.amplification]\nthreshold = 100\n`,
    });
    const packet = (protocol) => ({
      time: 0,
      bytes: Buffer.from(
        `${'02'.repeat(12)}08004500002e0000000040${protocol}0000cb007101c000024d007b115c001a0000${'00'.repeat(18)}`,
        'hex',
      ),
    });
    const trace = scratchFile('flood.pcap', pcapFile([packet('11'), packet('06')]));
    const script =
      'ip link add name near type veth peer name far; for link in lo near far; do ip link set $link up; done; exec "$@"';
    const child = spawn('unshare', ['-n', 'sh', '-c', script, 'sh', binPath('coral'), 'serve', '-Cv=2', 'coral.toml'], {
      cwd,
    });
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    try {
      await waitFor(() => stderr.includes('capturing'));
      runTool('nsenter', [
        '-n',
        '-t',
        String(child.pid),
        'tcpreplay',
        '-q',
        '--pps=1000',
        '--timer=nano',
        '--loop=2000',
        '-i',
        'near',
        trace,
      ]);
      expect(await firstAlert(cwd)).toMatchObject({ rule: 'amplification', monitor: 'far' });
      child.kill('SIGTERM');
      await waitFor(() => child.exitCode !== null);
      expect([child.exitCode, await bytesByMonitor(storeIn(cwd))]).toEqual([0, { far: 2000 * 46 }]);
    } finally {
      child.kill('SIGKILL');
    }
  },
);
