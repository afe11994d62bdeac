import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchDir, scratchFile } from '@coral/testing';
import { checkOutputFile, checkOutputFolder } from './check-output.ts';

test('an output that can be written passes, and nothing is left or changed', () => {
  const file = scratchFile('old', 'kept');
  const folder = dirname(file);
  for (const rotate of [false, true]) {
    for (const name of [file, join(folder, 'new'), join(folder, '%s.t2'), join(folder, 'a/%F/%H'), '-', '/dev/null']) {
      checkOutputFile(name, { rotate });
    }
  }
  checkOutputFolder(folder);
  checkOutputFolder(join(folder, 'a/b'), { willCreate: true });
  expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['old'], 'kept']);
});

test('a folder that is missing, a file, or in the place of the file is named', () => {
  const [folder, file] = [scratchDir(), scratchFile('file', '')];
  expect(() => checkOutputFile(join(folder, 'gone/%s'))).toThrow('gone/%s: cannot create: no such file or directory');
  expect(() => checkOutputFile(join(file, '%F/x'))).toThrow('cannot create: not a directory');
  expect(() => checkOutputFile(folder)).toThrow('cannot create: illegal operation on a directory');
  expect(() => checkOutputFolder(join(folder, 'gone'))).toThrow('gone: cannot write: no such file or directory');
  expect(() => checkOutputFolder(join(file, 'a'), { willCreate: true })).toThrow('cannot write: not a directory');
});
