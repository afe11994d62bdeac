import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scratchDir, scratchFile } from '@coral/testing';
import { moveInto } from './move-into.ts';

function expectMoves(folder) {
  const paths = ['first', 'second', 'third'].map((content) => scratchFile('a.t2', content));
  for (const path of paths) moveInto(path, folder);
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(Object.fromEntries(files)).toEqual({ 'a.t2': 'first', 'a.t2.1': 'second', 'a.t2.2': 'third' });
  expect(paths.filter((path) => existsSync(path))).toEqual([]);
}

test('a name that is taken gets a number', () => expectMoves(scratchDir()));

const hasOtherFileSystem = existsSync('/dev/shm') && statSync('/dev/shm').dev !== statSync(tmpdir()).dev;

(hasOtherFileSystem ? test : test.skip)('so it does on another file system, where no draft is left', () => {
  const folder = mkdtempSync('/dev/shm/coral-test-');
  try {
    expectMoves(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('a file stays where it is if the folder is missing', () => {
  const path = scratchFile('a.t2', 'first');
  expect(() => moveInto(path, join(scratchDir(), 'absent'))).toThrow('ENOENT');
  expect(readFileSync(path, 'utf8')).toBe('first');
});
