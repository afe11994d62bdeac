import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { build } from '@coral/proto';
import { binPath, pcapFile, run, runTool, scratchDir, scratchFile, testWith, waitFor } from '@coral/testing';
import { folderWith, intervalText, served, START, sumOfRows, T2_HEADER } from '../report.fixture.ts';

const report = (args, options?) => run('coral', ['report', ...args], options);
const serve = (args, options?) => served('coral', ['report', '--port', '0', ...args], options);
const frame = build.ethernet(0x0800, build.ipv4({ protocol: 17 }, build.udp(5000, 53)));
const packets = Array.from({ length: 100 }, (_, n) => ({ time: START + n, bytes: frame }));
const trace = scratchFile('short.pcap', pcapFile(packets));

test('the sample is served on loopback, and looks like a day on a real network', async () => {
  const server = await serve(['sample:']);
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const totals = await server.json('api/totals');
  expect(totals.points).toHaveLength(288);
  expect(totals.total).toEqual(
    sumOfRows(run('t2_convert', ['Proto_Table'], { input: run('crl_flow', ['sample:']).bytes }).stdout),
  );
  for (const [by, least] of Object.entries({ application: 15, src_country: 20, src_as: 30 })) {
    expect((await server.json(`api/top?by=${by}&top=100`)).entries.length).toBeGreaterThanOrEqual(least);
  }
  expect(await server.text('')).toMatch(/Google.*United States.*AS data from/s);
  expect(await server.stop()).toMatchObject({ status: 0, stderr: '' });
});

test('--out writes files whose every link stays among them, and a second run removes only its own', () => {
  const out = join(folderWith({ 'out/mine.html': 'mine' }), 'out');
  expect(report(['--out', out, '-Cd=0:10', 'sample:'])).toMatchObject({ status: 0, stdout: `${out}/index.html\n` });
  const names = readdirSync(out);
  const pages = names.filter((name) => name.endsWith('.html')).map((name) => readFileSync(join(out, name), 'utf8'));
  const targets = new Set(
    pages.flatMap((page) => [...page.matchAll(/(?:href|src)="(?!https:)([^"]*)"/g)].map(([, to]) => to)),
  );
  expect([...targets, 'mine.html'].sort()).toEqual(names.sort());

  report(['--out', out, '--title', 'Second run', '--monitor', 'lab', trace]);
  expect(readFileSync(join(out, 'index.html'), 'utf8')).toContain('<h1>Second run</h1><p><span>lab</span>');
  expect(readdirSync(out).length).toBeLessThan(names.length);
  expect(existsSync(join(out, 'mine.html'))).toBe(true);
});

test('a short trace gets short intervals, unless -Ci says otherwise; --store keeps them for a later run', async () => {
  const cwd = scratchDir();
  for (const args of [[], ['--monitor', 'told', '-Ci=50']])
    await (await serve(['--store', 'store', ...args, trace], { cwd })).stop();
  const server = await serve(['--store', 'store'], { cwd });
  expect((await server.json('api/monitors')).monitors).toMatchObject([
    { name: 'short.pcap', interval: 5 },
    { name: 'told', interval: 50 },
  ]);
  await server.stop();
});

test.each([
  ['an hour', Array.from({ length: 361 }, (_, n) => 10 * n), 10],
  ['half a second', [0, 0.25, 0.5], 0.005],
  ['two hours, years apart', [0, 1800, 3600, 1e8, 1e8 + 1800, 1e8 + 3600], 15],
  ['a packet every few hours, whose idle time must count', [0, 20_000, 40_000], 2],
  ['an hour with a packet that is 20 s late', [0, 1820, 1800, 3600], 60],
])('a served trace of %s has intervals to zoom into', async (_, times, interval) => {
  const server = await serve([
    scratchFile('a.pcap', pcapFile(times.map((time) => ({ time: START + time, bytes: frame })))),
  ]);
  expect((await server.json('api/monitors')).monitors).toMatchObject([{ interval }]);
  await server.stop();
});

test("--out refuses a folder with a user's own index.html before it reads anything", () => {
  const cwd = folderWith({ 'site/index.html': 'mine' });
  expect(report(['--out', 'site', 'absent.pcap'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('site: the report would replace index.html'),
  });
});

test('t2 files that cover the same time become monitors of their own, and --top bounds what is kept', async () => {
  const three = intervalText(0, { '0[0]': 100 }).replace(/^192.*\n/m, (row) =>
    [1, 2, 3].map((n) => row.replace('.1\t', `.${n}\t`)).join(''),
  );
  const cwd = folderWith({ 'a.t2': intervalText(1), 'b.t2': three, 'c.t2': intervalText(1) });
  const server = await serve(['--monitor', 'm', '--top', '2', 'a.t2', 'b.t2', 'c.t2'], { cwd });
  expect((await server.json('api/monitors')).monitors.map(({ name }) => name)).toEqual(['m', 'm (2)']);
  expect((await server.json('api/totals')).total.bytes).toBe(6300);
  const top = await server.json(`api/top?by=src_address&to=${START + 300}`);
  expect(top).toMatchObject({ entries: [{ bytes: 100 }, { bytes: 100 }], other: { bytes: 100 } });
  await server.stop();
});

test('--subinterfaces, --routes, --countries and --ports decide the monitors and the keys', async () => {
  const cwd = folderWith({
    'subinterfaces.conf': '[subinterfaces]\n"0[0]" = "a"\n"0[9]" = "b"',
    'in.t2': intervalText(0, { '0[0]': 100, '0[9]': 50 }),
    routes: '192.0.2.0\t24\t64500\n',
    countries: 'ripencc|SG|ipv4|192.0.2.0|256|20200101|allocated\n',
    ports: 'description: Our own\nname: OURS\nsport: *\ndport: 443\nprotocol: 6\n',
  });
  const files = ['--routes', 'routes', '--countries', 'countries', '--ports', 'ports'];
  const server = await serve(['--subinterfaces', 'subinterfaces.conf', ...files, 'in.t2'], { cwd });
  for (const [by, key] of Object.entries({ as_pair: '64500>documentation', src_country: 'SG', application: 'OURS' })) {
    expect((await server.json(`api/top?monitor=b&by=${by}`)).entries).toMatchObject([{ key, bytes: 50 }]);
  }
  expect(await server.text('?page=map')).toMatch(/<circle[^>]*><title>Singapore: 150 B/);
  await server.stop();
});

test("an estimator's tables give what their keys can tell, with all of the traffic in each total", async () => {
  const source = ['-Ci=300', '-Cd=0:10', 'sample:'];
  const cwd = folderWith({
    'est.t2': run('crl_flowest', ['-d', '64', '-M', '3', '--seed', '1', ...source]).stdout,
    'anf.t2': run('crl_anf', ['-A', '20', ...source]).stdout,
  });
  const { bytes } = sumOfRows(run('t2_convert', ['Proto_Table'], { input: run('crl_flow', source).bytes }).stdout);
  const server = await serve(['est.t2', 'anf.t2', '--monitor', 'm'], { cwd });
  for (const [by, hasEntries] of Object.entries({ src_as: true, dst_address: true, protocol: true, as_pair: false })) {
    const { total, entries, shortfall } = await server.json(`api/top?monitor=m&by=${by}`);
    expect([total.bytes, entries.length > 0, shortfall.bytes > 0]).toEqual([bytes, hasEntries, true]);
  }
  expect(await server.text('?page=sankey&monitor=m')).toContain('do not tell this');
  expect((await server.json('api/top?monitor=m+(2)&by=as_pair')).entries.length).toBeGreaterThan(3);
  await server.stop();
});

test('a pipe is shown while it grows', async () => {
  const server = await serve(['-']);
  expect(await server.text('')).toMatch(/data-live.*Nothing is stored yet/s);
  server.child.stdin.write(T2_HEADER + intervalText(0) + intervalText(1));
  await waitFor(async () => (await server.json('api/totals')).total.bytes === 6000);
  server.child.stdin.end();
  await waitFor(async () => !(await server.text('')).includes('data-live'));
  expect((await server.stop()).status).toBe(0);
});

test('a trace that is cut short is reported as far as it goes, with status 1', () => {
  const cwd = folderWith({ 'cut.pcap': pcapFile(packets).subarray(0, -10) });
  const result = report(['--out', 'out', 'cut.pcap'], { cwd });
  expect(result).toMatchObject({
    status: 1,
    stdout: 'out/index.html\n',
    stderr: expect.stringContaining('ends inside packet 100'),
  });
  expect(readFileSync(join(cwd, 'out/index.html'), 'utf8')).toContain(`title="2,772 bytes"`);
});

test('--token-file demands the token, and only --allow-host lets another name in', async () => {
  const token = scratchFile('token', 'open sesame\n');
  const server = await serve(['--token-file', token, '--allow-host', 'traffic.test', trace]);
  const statusFor = (headers) =>
    new Promise((resolve) =>
      request(server.url, { headers }, (response) => resolve(response.resume().statusCode)).end(),
    );
  const authorization = 'Bearer open sesame';
  expect(await statusFor({})).toBe(401);
  expect(await statusFor({ authorization, host: 'traffic.test' })).toBe(200);
  expect(await statusFor({ authorization, host: 'other.test' })).toBe(403);
  const taken = report(['--port', new URL(server.url).port, trace]);
  expect(taken).toMatchObject({ status: 1, stderr: expect.stringContaining('address already in use') });
  await server.stop();
});

testWith(
  ['root', 'unshare', 'ip', 'tcpreplay', 'libpcap', 'addon'],
  'a live link is served, with a token off loopback',
  async () => {
    const script = `echo 1 > /proc/sys/net/ipv6/conf/default/disable_ipv6; ip link add name near type veth peer name far
    for link in lo near far; do ip link set $link up; done; ip address add 192.0.2.9/32 dev lo; exec "$@"`;
    const args = ['report', '--host', '192.0.2.9', '-Ci=1', '-Cv=2', 'if:far'];
    const child = spawn('unshare', ['-n', 'sh', '-c', script, 'sh', binPath('coral'), ...args]);
    let [stdout, stderr] = ['', ''];
    child.stdout.on('data', (chunk) => (stdout += chunk));
    child.stderr.on('data', (chunk) => (stderr += chunk));
    const inside = (...command) => runTool('nsenter', ['-n', '-t', String(child.pid), ...command]).stdout;
    const get = (url) =>
      inside('node', '-e', 'fetch(process.argv[1]).then(async (it) => console.log(it.status, await it.text()))', url);
    try {
      await waitFor(() => stdout && stderr.includes('capturing'));
      expect(stdout).toMatch(/^http:\/\/192\.0\.2\.9:8340\/\?token=[\w-]{24}\n$/);
      inside('tcpreplay', '-qt', '-i', 'near', trace);
      expect(get('http://192.0.2.9:8340/api/totals')).toMatch(/^401/);
      await waitFor(() =>
        get(stdout.trim().replace('?', 'api/totals?')).includes('"total":{"bytes":2800,"packets":100'),
      );
    } finally {
      child.kill('SIGKILL');
    }
  },
);

test('t2_report++ writes the static report of its standard input', () => {
  const cwd = scratchDir();
  expect(run('t2_report++', [], { cwd, input: intervalText(0) })).toMatchObject({
    status: 0,
    stdout: 'report/index.html\n',
  });
  expect(readFileSync(join(cwd, 'report/index.html'), 'utf8')).toContain('HTTPS');
  writeFileSync(join(cwd, 'empty.t2'), '');
  expect(run('t2_report++', ['--out', 'none', 'empty.t2'], { cwd }).status).toBe(0);
  expect(readFileSync(join(cwd, 'none/index.html'), 'utf8')).toContain('No traffic has been counted');
});

test.each([
  [[], 2, 'expected a source'],
  [['--out', 'x', '--port', '1', 'sample:'], 2, '--out starts no server'],
  [['--store', 'x', '--top', '1'], 2, 'apply to a source'],
  [['--store', 'x'], 1, 'there is no store here yet'],
  [['--zone', 'BST', 'sample:'], 2, 'such as Europe/Berlin'],
  [['absent.pcap'], 1, 'absent.pcap: cannot open'],
])('%j is refused', (args, status, message) => {
  expect(report(args, { cwd: scratchDir() })).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('--networks names the network beside an address, as text, and optional columns change no count', async () => {
  const networks = scratchFile('nets', '0.0.0.0/0 R&D <lab>\n');
  const wide = scratchFile('wide.t2', run('crl_flow', ['--with', 'all', trace]).stdout);
  const server = await serve(['--networks', networks, wide]);
  expect((await server.json('api/totals')).total).toEqual({ packets: 100, bytes: 2800, flows: 1 });
  expect(await server.text('?page=top&by=src_address')).toMatch(/R&(amp|#38);D &(lt|#60);lab/);
  expect(await server.stop()).toMatchObject({ status: 0, stderr: '' });
});

test('SIGHUP reloads the networks file, and a bad one leaves the names as they were', async () => {
  const networks = scratchFile('nets', '0.0.0.0/0 Old wing\n');
  const server = await serve(['--networks', networks, '--store', scratchDir(), '-']);
  const shows = async (name) => (await server.text('?page=top&by=src_address')).includes(name);
  server.child.stdin.write(T2_HEADER + intervalText(0) + intervalText(1));
  await waitFor(() => shows('Old wing'));
  writeFileSync(networks, '0.0.0.0/0 New wing\n');
  server.child.kill('SIGHUP');
  await waitFor(() => shows('New wing'));
  rmSync(networks);
  server.child.kill('SIGHUP');
  await waitFor(() => server.output().stderr.includes('the configuration stays as it was'));
  expect(await shows('New wing')).toBe(true);
  server.child.stdin.end();
  await server.stop();
});
