import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { matchFiles, missingFolderOf, shellPattern } from './match-files.ts';
import { folderWith } from './monitor.fixture.ts';

const names = ['2.t2', '1.t2', '1.t2.0', '1.t2.tmp', '.3.t2', 'a(1|2).t2', 'a1.t2', 'old.t2/4.t2'];
const folder = folderWith(Object.fromEntries(names.map((name) => [name, ''])));

test.each([
  ['?.t2', ['1.t2', '1.t2.0', '2.t2']],
  ['*.t2', ['1.t2', '1.t2.0', '2.t2', 'a(1|2).t2', 'a1.t2']],
  ['a(1|2).*', ['a(1|2).t2']],
])("%s matches what a shell would, and a restart's numbered files", async (pattern, expected) => {
  const paths = await matchFiles([shellPattern(join(folder, pattern))], { absolute: true });
  expect(paths.map((path) => basename(path))).toEqual(expected);
});

test('~ is the home folder only at the start', () => {
  expect(['~/*.t2', 'a/~/*.t2'].map(shellPattern)).toEqual([`${homedir()}/*.t2`, 'a/~/*.t2']);
});

test("a pattern's folder is named if it is missing, as far as it is spelt out", () => {
  const patterns = ['*.t2', 'day-*/a.t2', 'absent/2026-*/a.t2'].map((pattern) => join(folder, pattern));
  expect(patterns.map(missingFolderOf)).toEqual([undefined, undefined, join(folder, 'absent')]);
});
