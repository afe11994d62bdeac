import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '@coral/testing';
import { CONFS, folderWith, intervalText, START, T2_HEADER } from '../report.fixture.ts';

test('check names a damaged file, and --repair mends it', () => {
  const cwd = folderWith();
  const check = (...args) => run('coral', ['store', 'check', ...args], { cwd });
  expect(check('.')).toMatchObject({ status: 1, stderr: expect.stringContaining('there is no store here') });
  run('store_monitor_data', CONFS, { cwd, input: T2_HEADER + intervalText(0) });
  truncateSync(join(cwd, `store/uplink/hours/${START}.parquet`), 100);
  expect(check('store')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/hours\/\d+\.parquet: is cut short.*\nstore: found 1 fault; run it again/),
  });
  expect(check('--repair', 'store')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/set aside as .*damaged.*\nstore: mended 1 fault\n$/),
  });
  expect(check('report.conf')).toMatchObject({ status: 0, stdout: 'report.conf: no damage\n', stderr: '' });
});
