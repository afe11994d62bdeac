import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { binPath, describeWith, run, scratchDir, startClickHouse, testWith, waitFor } from '@coral/testing';
import {
  ALL,
  ask,
  bytesByMonitor,
  clickHouseConf,
  CONFS,
  folderWith,
  intervalText,
  launch,
  START,
  storeIn,
  sumOfRows,
  T2_HEADER,
} from './report.fixture.ts';

/** CORAL_KILLS=200 makes the full run, which takes some minutes. */
const KILLS = Number(process.env.CORAL_KILLS ?? 8);
const SPOOL = ['--spool', 'spool/*.t2', '--done', 'done', ...CONFS];
const once = (cwd) => run('store_monitor_data', ['--once', ...SPOOL], { cwd });
const filesIn = (cwd, folder) => (existsSync(join(cwd, folder)) ? readdirSync(join(cwd, folder)).sort() : []);

function deliver(cwd, name, text) {
  mkdirSync(join(cwd, 'spool'), { recursive: true });
  writeFileSync(join(cwd, 'draft'), T2_HEADER + text);
  renameSync(join(cwd, 'draft'), join(cwd, 'spool', name));
}

async function expectKillsToLoseNothing(cwd, options, kills) {
  let state = 5;
  const random = () => (state = (state * 48_271) % 0x7fffffff) / 0x7fffffff;
  const sizes = [];
  // Five intervals apart, so that the writes cross hours and days.
  const deliverNext = () => {
    const n = sizes.push(1000 + Math.floor(1e6 * random())) - 1;
    deliver(cwd, `${String(n).padStart(4, '0')}.t2`, intervalText(5 * n, { '0[0]': sizes[n], '1[0]': 7 }));
  };
  writeFileSync(join(cwd, CONFS[1]), '[subinterfaces]\n"0[0]" = "a"\n"1[0]" = "b"\n');
  let [writing, midWrite] = [80, 0];
  for (let kill = 0; kill < kills; kill++) {
    for (let n = 0; n < 2; n++) deliverNext();
    const { child, done, output } = launch('store_monitor_data', ['-Cv=2', ...SPOOL], { cwd });
    // Most kills come once it is at work, within about the time that a write takes here.
    const isEarly = random() < 0.15;
    if (!isEarly) await waitFor(() => output().stderr.includes('reading'));
    await sleep(random() * writing);
    child.kill('SIGKILL');
    expect((await done).stderr).not.toMatch(/warning|error|cannot|stays/);
    const hasFinished = filesIn(cwd, 'spool').length === 0;
    if (!isEarly) writing *= hasFinished ? 0.7 : 1.3;
    if (!isEarly && !hasFinished) midWrite++;
  }
  expect(once(cwd)).toMatchObject({ status: 0, stderr: '' });
  expect(filesIn(cwd, 'spool')).toEqual([]);
  expect(filesIn(cwd, 'done').filter((name) => name.endsWith('.t2'))).toHaveLength(sizes.length);
  expect(midWrite).toBeGreaterThan(kills / 8);
  await ask(options, async (store) => {
    const range = { from: START, to: START + 14 * 86_400 };
    const exact = await store.totals({ ...range, monitor: 'a', points: 1e4 });
    expect(exact.points.map(({ bytes }) => bytes)).toEqual(sizes);
    const sum = sizes.reduce((a, b) => a + b + 7, 0);
    for (const points of [14 * 24, 14]) expect((await store.totals({ ...range, points })).total.bytes).toBe(sum);
    const { entries } = await store.top({ ...ALL, dimension: 'application', by: 'bytes', limit: 9 });
    expect(entries).toMatchObject([{ key: 'HTTPS', bytes: sum, flows: 2 * sizes.length }]);
  });
}

test.each(['old (1)/*.t2', 'old*/@(a|b).t2'])('the pattern %s finds its file', async (pattern) => {
  const cwd = folderWith({ 'old (1)/a.t2': T2_HEADER + intervalText(0) });
  expect(run('store_monitor_data', ['--once', ...SPOOL.with(1, pattern)], { cwd }).status).toBe(0);
  expect(filesIn(cwd, 'done')).toEqual(['a.t2']);
});

test(
  `kill -9 at ${KILLS} random moments loses nothing and counts nothing twice`,
  async () => {
    const cwd = folderWith();
    await expectKillsToLoseNothing(cwd, storeIn(cwd), KILLS);
  },
  20_000 * KILLS,
);

test('a file that is cut short stays until it is whole, and one that is no t2 file stays too', async () => {
  const whole = intervalText(0) + intervalText(1);
  const cwd = folderWith({
    'spool/a.t2': whole.slice(0, -50),
    'spool/b.t2': 'hello\n',
    'spool/c.t2': intervalText(2),
    'done/c.t2': 'older',
  });
  const { status, stderr } = once(cwd);
  expect(status).toBe(1);
  expect(stderr).toMatch(/a\.t2.*the file stays\n.*b\.t2.*the file stays\n.*2 files stayed in the spool\n$/);
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ uplink: 6000 });

  const { child, done, output } = launch('store_monitor_data', SPOOL, { cwd });
  await waitFor(() => output().stderr.includes('b.t2'));
  appendFileSync(join(cwd, 'spool/a.t2'), whole.slice(-50));
  await waitFor(() => filesIn(cwd, 'spool').length === 1);
  child.kill('SIGTERM');
  expect((await done).status).toBe(0);
  expect(filesIn(cwd, 'done')).toEqual(['a.t2', 'c.t2', 'c.t2.1']);
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ uplink: 9000 });
});

test('a file from before all retention stays, and its neighbour is moved', () => {
  const twentyDays = Array.from({ length: 20 * 24 + 1 }, (_, hour) => intervalText(12 * hour)).join('');
  const config = '[store]\ndirectory = "store"\ninterval_days = 2\nhourly_days = 3\ndaily_days = 4\n';
  const cwd = folderWith({ 'spool/new.t2': twentyDays, 'report.conf': config });
  expect(once(cwd).status).toBe(0);
  deliver(cwd, 'late.t2', intervalText(1));
  deliver(cwd, 'next.t2', intervalText(20 * 288 + 1));
  expect(once(cwd)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('late.t2: is older than the store can take'),
  });
  expect(filesIn(cwd, 'spool')).toEqual(['late.t2']);
});

test("the active flows that each of crl_flow -A -T's files repeats are not added up", async () => {
  const active = (n) => intervalText(n).replace('expired', 'active');
  const cwd = folderWith({ 'spool/0.t2': active(0), 'spool/1.t2': active(1), 'spool/2.t2': intervalText(2) });
  expect(once(cwd).status).toBe(0);
  expect(await bytesByMonitor(storeIn(cwd))).toEqual({ uplink: 3000 });
});

testWith(['root', 'unshare'], 'with the disk full it says so, keeps the files, and resumes', async () => {
  const input = run('crl_flow', ['-Cd=0:15', 'sample:']).stdout;
  const intervals = input.split(/(?=# begin trace interval)/).slice(1);
  const cwd = folderWith({ 'spool/0.t2': intervals[0] });
  mkdirSync(join(cwd, 'store'));
  const script = 'mount -t tmpfs -o size=256k none store && exec "$@"';
  const child = spawn('unshare', ['-m', 'sh', '-c', script, 'sh', binPath('store_monitor_data'), ...SPOOL], { cwd });
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  try {
    await waitFor(() => filesIn(cwd, 'done').length === 1);
    const disk = `/proc/${child.pid}/root${cwd}/store`;
    // With a page to spare the state is saved, and it is the Parquet file that does not fit.
    for (const [n, spare] of [0, 4096].entries()) {
      stderr = '';
      writeFileSync(join(disk, 'spare'), Buffer.alloc(spare));
      expect(() => writeFileSync(join(disk, 'filler'), Buffer.alloc(1 << 20))).toThrow('ENOSPC');
      rmSync(join(disk, 'spare'));
      deliver(cwd, `${n + 1}.t2`, intervals[n + 1]);
      await waitFor(() => stderr.includes('trying again'));
      expect(stderr).toMatch(/store\/(uplink|@flows)\/.*no space left on device/i);
      expect(filesIn(cwd, 'spool')).toEqual([`${n + 1}.t2`]);
      rmSync(join(disk, 'filler'));
      await waitFor(() => filesIn(cwd, 'spool').length === 0 && stderr.includes('storing again'));
    }
    expect(await bytesByMonitor({ directory: disk })).toEqual({
      uplink: sumOfRows(run('t2_convert', ['Proto_Table'], { input }).stdout).bytes,
    });
  } finally {
    child.kill('SIGKILL');
  }
});

describeWith(['clickhouse-server'], 'with two shards of ClickHouse', () => {
  let servers;
  beforeAll(async () => void (servers = await startClickHouse(2, scratchDir())));
  afterAll(() => servers.stop());
  const storeAt = (database) => ({ clickhouse: { urls: servers.urls, cluster: servers.cluster, database } });

  test(
    `kill -9 at ${KILLS} random moments loses nothing and counts nothing twice`,
    async () => {
      const cwd = folderWith({ 'report.conf': clickHouseConf(servers, 'killed') });
      await expectKillsToLoseNothing(cwd, storeAt('killed'), KILLS);
    },
    20_000 * KILLS,
  );

  test('while a shard is down it says so, keeps the files, and resumes', async () => {
    const conf = clickHouseConf(servers, 'outage', 'user = "coral"\npassword_file = "secret"');
    const cwd = folderWith({ 'report.conf': conf, secret: 'wrong\n', 'spool/0.t2': intervalText(0) });
    expect(once(cwd)).toMatchObject({ status: 1, stderr: expect.stringMatching(/ClickHouse at .*password/) });
    writeFileSync(join(cwd, 'secret'), 's3cret\r\n');
    const { child, done, output } = launch('store_monitor_data', SPOOL, { cwd });
    await waitFor(() => filesIn(cwd, 'done').length === 1);
    await servers.shards[1].stop();
    deliver(cwd, '1.t2', intervalText(1));
    await waitFor(() => output().stderr.includes(`${servers.urls[1]}: connect ECONNREFUSED`));
    expect(filesIn(cwd, 'spool')).toEqual(['1.t2']);
    await servers.shards[1].start();
    await waitFor(() => filesIn(cwd, 'done').length === 2);
    child.kill('SIGUSR1');
    expect(await done).toMatchObject({ status: 0, stderr: expect.stringContaining('storing again') });
    expect(await bytesByMonitor(storeAt('outage'))).toEqual({ uplink: 6000 });
  });
});
