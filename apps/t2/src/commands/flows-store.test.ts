import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchDir } from '@coral/testing';

const folder = scratchDir();
const [store, tables] = ['store', 'flows.t2'].map((name) => join(folder, name));
const coral = (...args) => run('coral', args);

beforeAll(() => {
  run('crl_flow', ['-Ci=3600', '-Cai', '-Cp=30000', '-o', tables, 'sample:']);
  writeFileSync(join(folder, 'report.conf'), '[store]\ndirectory = "store"\n');
  writeFileSync(join(folder, 'map.conf'), '[subinterfaces]\n"*" = "uplink"\n');
  run('store_monitor_data', ['--spool', tables, '--done', join(folder, 'done'), '--once', 'report.conf', 'map.conf'], {
    cwd: folder,
  });
});

test('a store answers as the file that it was given does, to a query and to SQL', () => {
  const file = join(folder, 'done/flows.t2');
  const query = ['flows', '--by', 'src/16,dst_as', '--where', 'proto tcp', '--step', '2h', '--format', 'csv'];
  expect(coral(...query, '--store', store)).toEqual(coral(...query, file));
  const sql = [
    'query',
    "SELECT src, app, min(first), sum(bytes) FROM flows WHERE in_net(dst, '128.0.0.0/2') GROUP BY ALL ORDER BY ALL LIMIT 9",
  ];
  const { stdout } = coral(...sql, '--store', store);
  expect([stdout.split('\n').length, stdout.replace(/(\.\d{6})000/g, '$1')]).toEqual([
    11,
    coral(...sql, file).stdout.replace(/(\.\d{6})000/g, '$1'),
  ]);
});

test.each([
  [['--store', 'nowhere'], 1, 'no such folder'],
  [[store], 2, 'give it as --store'],
  [['--store', store, '--networks', 'x'], 2, '--networks applies to files'],
  [['--store', store, '--monitor', 'other'], 2, 'nothing is stored for the monitor other'],
  [['--store', store, '--to', '2001-01-01'], 1, 'has traffic only from'],
  [['--store', store, '--where', 'flags S'], 2, 'needs --with ip'],
])('a mistake is refused: %j', (args, status, message) => {
  expect(coral('flows', ...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});

test('once it is told to keep no flows, only what needs none is answered', () => {
  const ranked = coral('flows', '--store', store, '--by', 'pro').stdout;
  writeFileSync(
    join(folder, 'routers.toml'),
    '[routers."192.0.2.1"]\ninterfaces.3 = { speed = "10G", boundary = true }\n',
  );
  expect(coral('store', 'set', '--flow-days', '0', '--routers', join(folder, 'routers.toml'), store).stdout).toBe(
    'flow_days = 0, flow_gigabytes = 10\nno flows are held\n1 router described, with 1 interface and 1 boundary\n',
  );
  expect(coral('flows', '--store', store, '--by', 'pro').stdout).toBe(ranked);
  expect(coral('flows', '--store', store, '--where', 'port 53')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('are not held'),
  });
});
