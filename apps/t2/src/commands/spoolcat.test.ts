import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchDir, start, waitFor } from '@coral/testing';

function put(cwd, ...names) {
  for (const name of names) {
    writeFileSync(join(cwd, name), `${name}\n`);
    utimesSync(join(cwd, name), 0, 0);
  }
  return cwd;
}

const once = (cwd, ...args) => run('spoolcat', ['--once', ...args], { cwd });

test('files go in order as they appear, and one that sorts before the last is ignored', async () => {
  const cwd = put(scratchDir(), 'b2.t2', 'b1.t2', '.b0.t2', 'b0.log');
  const { child, output, done } = start('spoolcat', ['*.t2'], { cwd });
  await waitFor(() => output().stdout.includes('b2'));
  put(cwd, 'a1.t2');
  writeFileSync(join(cwd, 'b3.t2'), 'b3.t2\n');
  await waitFor(() => output().stdout.includes('b3') && output().stderr);
  child.kill('SIGTERM');
  expect(await done).toMatchObject({
    stdout: 'b1.t2\nb2.t2\nb3.t2\n',
    stderr: expect.stringContaining('a1.t2 sorts'),
    status: 0,
  });
});

test('-S goes on where the last run ended, however the file was saved', () => {
  const cwd = scratchDir();
  mkdirSync(join(cwd, 'day (1)'));
  put(join(cwd, 'day (1)'), '1.t2', '2.t2');
  expect(once(cwd, '-S', 'last', 'day (1)/*.t2').stdout).toBe('1.t2\n2.t2\n');
  expect(readFileSync(join(cwd, 'last'), 'utf8')).toBe('day (1)/2.t2\n');
  writeFileSync(join(cwd, 'last'), '\ufeff\r\nday (1)/1.t2 \r\n', 'utf16le');
  expect(once(cwd, '-S', 'last', join(cwd, '*/*.t2')).stdout).toBe('2.t2\n');
});

test('-M moves a file without overwriting another, or leaves it where it cannot', () => {
  const cwd = put(scratchDir(), '1.t2');
  expect(once(cwd, '-M', 'done', '*.t2')).toMatchObject({
    stdout: '1.t2\n',
    stderr: expect.stringContaining('it stays'),
  });
  mkdirSync(join(cwd, 'done'));
  put(join(cwd, 'done'), '1.t2');
  expect(once(cwd, '-M', 'done', '**/*.t2').stdout).toBe('1.t2\n');
  expect(readdirSync(cwd, { recursive: true }).sort()).toEqual(['done', 'done/1.t2', 'done/1.t2.1']);
});

test('-d deletes a file, but not one that could not be written out', async () => {
  const cwd = put(scratchDir(), '1.t2');
  const { child, done } = start('spoolcat', ['-d', '*.t2'], { cwd });
  child.stdout.destroy();
  await done;
  expect(once(cwd, '-d', '*.t2').stdout).toBe('1.t2\n');
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([[['1.t2', '2.t2']], [['-d', '-M', 'done', '*']], [[]]])('%j is wrong usage', (args) => {
  expect(once(scratchDir(), ...args).status).toBe(2);
});

test('a missing -M folder is named before any file has come', () => {
  expect(once(scratchDir(), '-M', 'done', '*.t2').stderr).toContain('warning: done: cannot write');
});
