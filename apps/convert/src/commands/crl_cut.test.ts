import { join } from 'node:path';
import { aal5Cells, erfRecord, run, scratchDir, scratchFile, t2Rows } from '@coral/testing';

const cells = aal5Cells(Buffer.from(Array.from({ length: 280 }, (_, n) => n)));
const trace = scratchFile(
  'a.erf',
  Buffer.concat(cells.map((bytes, n) => erfRecord({ time: 1e9 + n, bytes }, { type: 3, port: n >> 2 }))),
);
const lines = (args, input) => t2Rows(run('crl_toascii', args, { input }).stdout);
const all = lines([trace]);

test.each([
  [[], [0, 1, 2, 3, 4, 5]],
  [
    ['-n2', '-N5'],
    [2, 3, 4],
  ],
  [
    ['-t1000000001', '-T1000000002.5'],
    [1, 2],
  ],
  [['-i1'], [4, 5]],
  [['-i1', '-n1'], [5]],
  [['-Cd=2'], [0, 1]],
])('%j keeps cells %j as they were', (args, kept) => {
  expect(lines(['-'], run('crl_cut', [...args, trace]).bytes)).toEqual(kept.map((n) => all[n]));
});

test('-o names a file, which keeps the iomode and the rules', () => {
  const file = join(scratchDir(), 'part.crl');
  run('crl_cut', ['-o', file, '-Cm=user', '-Cproto=1:*=IPv4', '-Ccomment=part', trace]);
  expect(run('crl_info', [file]).stderr).toMatch(/comment: part[^]*iomode: user\n {4}rule: proto=1:\*=IPv4/);
});

test('packets are refused', () => {
  expect(run('crl_cut', ['sample:'])).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('not ATM cells'),
  });
});
