import { readFileSync } from 'node:fs';
import { run, scratchFile, summedFlows, legacyDagRecord } from '@coral/testing';
import { ip, mixedCells } from '../cells.fixture.ts';

const legacy = Buffer.concat(mixedCells.map((bytes, n) => legacyDagRecord({ time: 1e9 + n, bytes }, 'atm')));

test.each(['nameless', 'a name, with a comma'])(
  'its output for "%s" is a configuration that reads the file',
  (name) => {
    const trace = scratchFile(name, legacy);
    const config = scratchFile('guess.cfg', run('crl_guess', [trace]).stdout);
    const fedBack = run('crl_flow', [`-Cconfig=${config}`, ...(name.includes(',') ? [`dag:${trace}`] : [])]);
    expect(summedFlows(fedBack.stdout)).toMatch(/^192.0.2.1\t198.51.100.2\t17\t1\t1\t2\t4\t162\t/);
    expect(readFileSync(config, 'utf8')).toContain('phy=atm,user,ctrl,idle\nproto=1:100=ATM_RFC1483\n');
  },
);

test('-d prints the evidence', () => {
  expect(run('crl_guess', ['-'], { input: legacy }).stderr).toBe('');
  expect(run('crl_guess', ['-d', '-'], { input: legacy }).stderr).toMatch(
    /legacy DAG ATM: 80%[^]*circuit 2:200: 3 records, 3 like ATM_RFC1483/,
  );
});

test('a cut file is still told, and what is no trace is said to be none', () => {
  expect(run('crl_guess', ['-'], { input: legacy.subarray(0, -1) })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('legacy DAG ATM'),
    stderr: expect.stringContaining('ends inside'),
  });
  expect(run('crl_guess', ['-'], { input: ip(999) })).toMatchObject({
    status: 1,
    stdout: '',
    stderr: 'crl_guess: standard input: is in none of the trace formats that Coral reads\n',
  });
});
