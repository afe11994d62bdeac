import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pcapFile, run, scratchDir, scratchFile } from '@coral/testing';

/** 6,000 packets a second for three seconds, from DNS's port to one host. */
const trace = () =>
  scratchFile(
    'flood.pcap',
    pcapFile(
      Array.from({ length: 18_000 }, (_, n) => ({
        time: (1_767_657_600 + n / 6000).toFixed(6),
        bytes: Buffer.from(
          `${'00'.repeat(12)}0800450005780000000040110000cb0071${(n % 200).toString(16).padStart(2, '0')}c000024d0035115c05640000`,
          'hex',
        ),
        wire: 1414,
      })),
    ),
  );

test('a flood is one alert, the same from a trace, its Parquet and its store', () => {
  const [flood, cwd] = [trace(), scratchDir()];
  const alerts = (...args) => run('coral', ['alerts', ...args], { cwd });
  expect(alerts(flood)).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringMatching(
      /^amplification against 192\.0\.2\.77: 6 k packets a second, from port 53, to port 4444\n[^]*\n {2}filter +dst host/,
    ),
  });
  run('crl_flow', ['--with', 'ip', '--format', 'parquet', '-o', 'flows.parquet', flood], { cwd });
  run('coral', ['report', '--store', 'store', '--out', 'pages', flood], { cwd });
  for (const source of [[flood], ['flows.parquet'], ['--store', 'store']]) {
    const { stdout, stderr } = alerts('--format', 'json', ...source);
    expect([JSON.parse(stdout), stderr]).toMatchObject([
      { rule: 'amplification', subject: { dst: '192.0.2.77' }, start: 1_767_657_600 },
      '',
    ]);
  }
  run('coral', ['report', '--alerts', '--out', 'marked', flood], { cwd });
  expect(readFileSync(join(cwd, 'marked/index.html'), 'utf8')).toContain('amplification against 192.0.2.77');
  expect(alerts('--format', 'csv', flood).stdout).toMatch(/^id,rule,.*\n\w+,amplification,closed,traffic,192.0.2.77,/);
  expect(
    alerts('--format', 'csv', '--rules', scratchFile('rules.toml', '[rules.amplification]\nthreshold = 7000\n'), flood),
  ).toMatchObject({ status: 0, stdout: '' });
  expect(alerts('--store', join(cwd, 'store'), '--from', '2026-02-01')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds no flows of that time'),
  });
});

test('the start of the sample has no incident', () => {
  expect(run('coral', ['alerts', '-Cd=600', 'sample:'])).toMatchObject({ status: 0, stdout: '' });
});
