import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { run, runTool, testWith, waitFor } from '@coral/testing';
import {
  ALL,
  ask,
  bytesByMonitor,
  CONFS,
  folderWith,
  intervalText,
  launch,
  START,
  storeIn,
  sumOfRows,
  T2_HEADER,
} from '../report.fixture.ts';

const store = (cwd, input) => run('store_monitor_data', CONFS, { cwd, input });
const lastData = (cwd, monitor) => {
  const path = join(cwd, 'store', monitor, '.lastdata');
  return existsSync(path) ? (Number(readFileSync(path, 'utf8')) - START) / 300 : 0;
};

test('subinterfaces go to their monitors, an idle monitor gets zeros, and one with no monitor is named', async () => {
  const cwd = folderWith({ 'subinterfaces.conf': '[subinterfaces]\n"0[*]" = "a"\n"0[7]" = "../b"\n' });
  const input =
    intervalText(0, { '0[0]': 1, '0[5]': 20, '0[7]': 300, '1[0]': 4000 }) + intervalText(1, { '0[0]': 5, '1[0]': 1 });
  const warning = 'store_monitor_data: warning: 1[0] belongs to no monitor, so its traffic is left out\n';
  expect(store(cwd, input)).toMatchObject({ status: 0, stdout: '', stderr: warning });
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ a: 26, '../b': 300 });
  const { points } = await ask(storeIn(cwd), (it) => it.totals({ ...ALL, monitor: '../b' }));
  expect(points.map(({ bytes }) => bytes)).toEqual([300, 0]);
  expect(readdirSync(join(cwd, 'store')).sort()).toEqual([
    '%2E.%2Fb',
    '@flows',
    '@lock',
    '@series',
    '@store.json',
    'a',
  ]);
  expect(lastData(cwd, 'a')).toBe(2);
});

test('SIGHUP reloads both files, and keeps the old settings if one is wrong; SIGUSR1 waits for a whole interval', async () => {
  const cwd = folderWith();
  const { child, output, done } = launch('store_monitor_data', ['-Cv=2', ...CONFS], { cwd });
  child.stdin.write(T2_HEADER + intervalText(0));
  await waitFor(() => lastData(cwd, 'uplink') === 1);

  writeFileSync(join(cwd, CONFS[1]), '[subinterfaces]\n"*" = 5\n');
  child.kill('SIGHUP');
  await waitFor(() =>
    output().stderr.includes('subinterfaces.conf:2: *: expected text in quotes; the configuration stays'),
  );
  child.stdin.write(intervalText(1));
  await waitFor(() => lastData(cwd, 'uplink') === 2);

  writeFileSync(join(cwd, CONFS[0]), '[store]\ndirectory = "moved"\n');
  writeFileSync(join(cwd, CONFS[1]), '[subinterfaces]\n"*" = "renamed"\n');
  child.kill('SIGHUP');
  await waitFor(() => output().stderr.includes('reloaded'));
  child.stdin.write(intervalText(2) + intervalText(3).slice(0, -50));
  await waitFor(() => existsSync(join(cwd, 'moved/renamed/.lastdata')));
  child.kill('SIGUSR1');
  await sleep(200);
  expect(output().status).toBe(null);
  child.stdin.write(intervalText(3).slice(-50));
  expect((await done).status).toBe(0);
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ uplink: 6000 });
  expect(await bytesByMonitor({ directory: join(cwd, 'moved') })).toEqual({ renamed: 6000 });
});

test('between intervals SIGUSR1 ends it at once, and after SIGINT it still takes the last interval', async () => {
  const cwd = folderWith();
  for (const [n, signal] of ['SIGUSR1', 'SIGINT'].entries()) {
    const { child, done } = launch('store_monitor_data', CONFS, { cwd });
    child.stdin.write(intervalText(n));
    await waitFor(() => lastData(cwd, 'uplink') === n + 1);
    child.kill(signal);
    if (signal === 'SIGINT') child.stdin.end(intervalText(2));
    expect(await done).toMatchObject({ status: 0, stderr: '' });
  }
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ uplink: 9000 });
});

test('an input that is cut short gives its whole intervals, and sending it again gives the rest', async () => {
  const [cwd, input] = [folderWith(), intervalText(0) + intervalText(1)];
  expect(store(cwd, input.slice(0, -30))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('standard input'),
  });
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ uplink: 3000 });
  expect(store(cwd, input)).toMatchObject({ status: 0, stderr: '' });
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ uplink: 6000 });
});

test('flows that time out, or outlive the input, are each stored once', async () => {
  const flows = (...args) => run('crl_flow', ['-Ci=300', '-Cd=0:20', ...args, 'sample:']).stdout;
  const { bytes, packets } = sumOfRows(run('t2_convert', ['Proto_Table'], { input: flows() }).stdout);
  for (const args of [['-Tf60'], ['-A', '-Tf60', '-b']]) {
    const cwd = folderWith();
    expect(store(cwd, run('crl_flow', ['-Ci=300', '-Cd=0:20', ...args, 'sample:']).bytes).status).toBe(0);
    const { total, points } = await ask(storeIn(cwd), (it) => it.totals(ALL));
    expect(total).toMatchObject({ bytes, packets });
    expect(points).toHaveLength(4);
  }
});

testWith(['rrdtool'], 'with [rrd], rrdtool has the same rates, a gap stays unknown, and repeats change nothing', () => {
  const cwd = folderWith({
    'report.conf':
      '[store]\ndirectory = "store"\n[rrd]\ndirectory = "r r d"\nsources = "application"\n[lookups]\nports = "ports"',
    ports: 'description: d\nname: --a ..b "c"\nsport: *\ndport: 443\nprotocol: 6\n',
  });
  const input = [0, 1, 3].map((n) => intervalText(n, { '0[0]': 3000 * (n + 1) })).join('');
  for (const part of [input, input + intervalText(4, {})])
    expect(store(cwd, part)).toMatchObject({ status: 0, stderr: '' });
  const folder = join(cwd, 'r r d/uplink');
  expect(readdirSync(folder).sort()).toEqual(['.lastdata', 'application', 'total.rrd']);
  const [file] = readdirSync(join(folder, 'application'));
  expect(decodeURIComponent(file)).toBe('--a ..b "c".rrd');
  for (const path of ['total.rrd', `application/${file}`]) {
    const args = ['fetch', path, 'AVERAGE', '-r', '300', '-s', `${START}`, '-e', `${START + 1499}`];
    const lines = runTool('rrdtool', args, { cwd: folder, env: { LC_ALL: 'C' } }).stdout.match(/^\d+:.*/gm);
    expect(lines.map((line) => Number(line.split(' ')[1]))).toEqual([10, 20, NaN, 40, 0]);
    expect(lines[0].split(' ').slice(2).map(Number)).toEqual([0.1, expect.closeTo(1 / 300, 9)]);
  }
});

test.each([
  [['report.conf'], {}, 2, 'expected two files'],
  [['--spool', '*.t2', ...CONFS], {}, 2, '--spool GLOB and --done DIR together'],
  [CONFS, { 'report.conf': '[store]\ndirectory = "store"\n\ntopp = 5' }, 1, 'report.conf:4: topp: is not a setting'],
  [CONFS, { 'store/@store.json': '{"version": 7}' }, 1, 'format version 7'],
  [CONFS, { store: 'a file' }, 1, 'store: cannot create: file already exists; 1 interval may not be stored'],
])('%j with %j is refused', (args, files, status, message) => {
  const result = run('store_monitor_data', args, { cwd: folderWith(files), input: intervalText(0) });
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message) });
});
