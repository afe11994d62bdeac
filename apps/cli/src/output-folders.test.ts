import { chmodSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { binPath, runTool, scratchDir, scratchFile, start, testWith } from '@coral/testing';

const missing = join(scratchDir(), 'gone/out');
const belowFile = join(scratchFile('file', ''), 'out');

// Standard input stays open and silent, so a command that waits for its first write never ends.
test.each([
  ['crl_flow', '-o', missing, '-'],
  ['crl_flow', '-O', `${missing}-%s`, '-'],
  ['crl_flow', `-Ce=${missing}-%s`, '-'],
  ['crl_anf', '-o', missing, '-'],
  ['crl_to_pcap', '-o', missing, '-'],
  ['crl_trace', '-o', missing, '-'],
  ['crl_rate', '-o', missing, '-'],
  ['crl_dnsstat', '-O', missing, '-'],
  ['crl_bycountry', '-o', missing, '-'],
  ['t2_convert', '-o', missing],
  ['t2_rate', '-o', missing],
  ['netflow_to_t2', '-o', missing, '-'],
  ['parse_bgp_dump', '-o', missing, '-'],
  ['spoolcat', '-S', missing, `${missing}*`],
  ['t2_report++', '--out', belowFile],
  ['coral', 'query', '-o', missing, 'FROM flows', '-'],
  ['coral', 'top', '-o', missing, '-'],
  ['coral', 'report', '--out', belowFile, '-'],
  ['coral', 'report', '--store', belowFile, '--port', '0', '-'],
  ['coral', 'collect', '--store', belowFile, '--listen', '127.0.0.1:0'],
])('%s %s %s finds a bad folder at the start', async (command, ...args) => {
  const { child, done } = start(command, args);
  const patience = setTimeout(() => child.kill('SIGKILL'), 20_000);
  const result = await done;
  clearTimeout(patience);
  expect(result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\/out\S*: cannot (create|write): no/),
  });
});

testWith(['root', 'setpriv'], 'so is a read-only folder found', () => {
  const folder = scratchDir();
  chmodSync(folder, 0o555);
  const bound = ['--bounding-set=-dac_override', '--inh-caps=-dac_override'];
  const { status, stderr } = runTool('setpriv', [...bound, binPath('crl_flow'), '-r', '-'], {
    cwd: folder,
    input: 'x',
  });
  expect([status, stderr, readdirSync(folder)]).toEqual([1, expect.stringContaining('permission denied'), []]);
});
