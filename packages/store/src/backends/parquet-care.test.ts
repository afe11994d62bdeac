import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@coral/testing';
import { ParquetCare } from './parquet-care.ts';
import { Layout } from './parquet-layout.ts';
import { sealed } from './seal.ts';

test('a reader forgets the files that a writer has removed', async () => {
  const directory = scratchDir();
  const care = new ParquetCare(new Layout(directory), {});
  const paths = ['old', 'new'].map((name) => join(directory, name));
  for (const path of paths) writeFileSync(path, sealed(Buffer.from('PAR1\0\0\0\0PAR1')));
  expect(await care.judge(paths.map((path) => ({ path })))).toEqual(paths);
  rmSync(paths[0]);
  const clock = jest.spyOn(performance, 'now').mockReturnValue(performance.now() + 86_400_000);
  await care.judge([]).finally(() => clock.mockRestore());
  expect(paths.map((path) => care.isSealed(path))).toEqual([false, true]);
});
