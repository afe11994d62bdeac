import { readdirSync, readFileSync, statSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import {
  aal5Cells,
  erfCells,
  legacyDagRecord,
  run,
  scratchDir,
  scratchFile,
  start,
  t2Rows,
  waitFor,
} from '@coral/testing';

const BLOCK = 17_475;
const [cell] = aal5Cells(Buffer.alloc(9));
const [signalling] = aal5Cells(Buffer.alloc(9), 0, 16);
const long = erfCells(Array(2 * BLOCK + 5).fill(cell));
const short = scratchFile('short.erf', erfCells([cell, signalling, cell]));
const counts = (path, ...args) =>
  run('crl_info', ['-d', ...args, path])
    .stderr.match(/(?<=cells: )\d+/g)
    .map(Number);

test('sources are joined, under the current time, with the host and the command line as the comment', () => {
  const cwd = scratchDir();
  expect(run('crl_trace', [short, '-'], { cwd, input: long })).toMatchObject({ status: 0, stderr: '' });
  const [name] = readdirSync(cwd);
  expect(Math.abs(Number(name.replace(/\.crl$/, '')) - Date.now() / 1000)).toBeLessThan(600);
  expect(counts(join(cwd, name))).toEqual([3, 2 * BLOCK + 5]);
  expect(run('crl_info', [name], { cwd }).stderr).toContain(`comment: ${hostname()}: crl_trace ${short} -\n`);
});

test('a rule is recorded for the reader, and denies nothing to the writer', () => {
  const file = join(scratchDir(), 'out.crl.gz');
  run('crl_trace', ['-o', file, '-Cdeny=0:16', short]);
  expect(readFileSync(file).readUInt16BE()).toBe(0x1f8b);
  expect([counts(file), counts(file, '-Callow=0:16')]).toEqual([[2], [3]]);
});

test('times are left as they are', () => {
  const input = Buffer.concat([1e9 + 9, 1e9].map((time) => legacyDagRecord({ time, bytes: cell }, 'atm')));
  const { bytes } = run('crl_trace', ['-o-', '-Cm=phy=atm', '-'], { input });
  expect(run('crl_timestamps', ['-'], { input: bytes }).stderr).toContain('is stamped 9.000000 s before');
  expect(t2Rows(run('crl_timestamps', ['-Cignore_time_err', '-'], { input: bytes }).stdout)).toHaveLength(2);
});

test('-r rotates by blocks, and -Cblocks stops', () => {
  const cwd = scratchDir();
  run('crl_trace', ['-r2', '-o', '%i.crl', '-'], { cwd, input: long });
  run('crl_trace', ['-Cb=1', '-o', 'one.crl', '-'], { cwd, input: long });
  expect(readdirSync(cwd).map((name) => [name, ...counts(join(cwd, name))])).toEqual([
    ['0.crl', 2 * BLOCK],
    ['1.crl', 5],
    ['one.crl', BLOCK],
  ]);
});

test('kill -9 during rotation leaves only whole files under final names', async () => {
  const cwd = scratchDir();
  const { child, done } = start('crl_trace', ['-r2', '-o', '%i.crl', '-'], { cwd });
  child.stdin.write(erfCells(Array(3 * BLOCK + 5).fill(cell)));
  await waitFor(() => readdirSync(cwd).some((name) => name.startsWith('.1.crl') && statSync(join(cwd, name)).size > 0));
  child.kill('SIGKILL');
  await done;
  expect(readdirSync(cwd).filter((name) => !name.startsWith('.'))).toEqual(['0.crl']);
  expect(counts(join(cwd, '0.crl'))).toEqual([2 * BLOCK]);
});

test.each([
  [['-o', short], 2, 'is also an input'],
  [['-r1', '-o', 'fixed.crl'], 2, '-r needs a name with a %'],
  [['-Canon'], 2, 'crl_encode'],
  [['-o', '/dev/full'], 1, 'no space left on device'],
])('%j is refused', (args, status, message) => {
  expect(run('crl_trace', [...args, short], { cwd: scratchDir() })).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test('a source of packets gets a warning that they are cut', () => {
  expect(run('crl_trace', ['-o', '/dev/null', '-Cd=10', 'sample:']).stderr).toContain('keeps 48 bytes of each packet');
});
