import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { binPath, describeWith, run, runTool, scratchDir, scratchFile } from '@coral/testing';

const digest = (bytes) => createHash('sha256').update(bytes).digest('hex');

describeWith(['CORAL_NODES'], 'under other Nodes, the built commands give the same output', () => {
  const nodes = process.env.CORAL_NODES.split(delimiter).filter(Boolean);
  const trace = scratchFile('in.pcap.gz', run('crl_to_pcap', ['-Cp=3000', '-Cgzip', 'sample:']).bytes);
  const tables = scratchFile('in.t2', run('crl_flow', ['-Ci=3600', trace]).bytes);
  const exported = scratchFile('in.ipfix', run('crl_flow', ['--format', 'ipfix', trace]).bytes);
  const key = scratchFile('site.key', 'k'.repeat(32));

  /** All that a command prints, and the files that it leaves in the folder `out`. */
  function outcome(node, [command, ...args], env) {
    const cwd = scratchDir();
    const { status, stderr, bytes } = runTool(node, [binPath(command), ...args], { cwd, env });
    const names = args.includes('--out') && status === 0 ? readdirSync(join(cwd, 'out')) : [];
    const files = names.map((name) => [name, digest(readFileSync(join(cwd, 'out', name)))]);
    return { status, stderr, isEmpty: bytes.length === 0, stdout: digest(bytes), files };
  }

  test.each([
    ['flows, with the addon', ['crl_flow', '-Tf60', trace]],
    ['flows, without it', ['crl_flow', '-b', trace], { CORAL_NATIVE: '0' }],
    ['the parts that load', ['coral', 'doctor']],
    ['an estimator', ['crl_anf', '--seed', '1', '-A', '100', trace]],
    ['anonymizing', ['crl_to_pcap', `-Canon=cryptopan,keyfile=${key}`, '--pcapng', trace]],
    ['dissecting', ['crl_print_pkt', '-Cp=200', trace]],
    ['rates', ['crl_rate', '-Ci=3600', trace]],
    ['look-ups', ['t2_convert', 'AS_Matrix', 'src_Country_Table', 'App_Table', tables]],
    ['a ranking', ['t2_top', '-Sb', '-n', '10', tables]],
    ['IPFIX', ['netflow_to_t2', exported]],
    ['DuckDB', ['coral', 'query', 'SELECT dport, sum(bytes) FROM flows GROUP BY 1 ORDER BY 1', tables]],
    ['the report', ['coral', 'report', '--out', 'out', tables]],
  ])('%s', (_, commandLine, env = {}) => {
    const expected = outcome(process.execPath, commandLine, env);
    expect(expected).toMatchObject({ status: 0, isEmpty: false });
    for (const node of nodes) expect({ node, ...outcome(node, commandLine, env) }).toEqual({ node, ...expected });
  });
});
