// The chain: store_monitor_data, then create_report or config_graphs and create_graphs, then display_report.
import { cpSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, scratchDir } from '@coral/testing';
import { CONFS, folderWith, intervalText, served } from '../report.fixture.ts';

const REPORT_CONF = `title = "Campus"
[store]
directory = "store"
[graphs]
timescales = "1d"
counters = ["bits", "flows"]
sources = "application"
[web]
directory = "www"
[monitors.a]
title = "The <first>"
description = "Ten gigabits"
[monitors."b/c"]
types = "table"
counters = "packets"
`;
const cwd = folderWith({
  'report.conf': REPORT_CONF,
  'subinterfaces.conf': '[subinterfaces]\n"0[0]" = "a"\n"1[0]" = "b/c"',
  'only-a.conf': 'subinterfaces."*" = "a"',
});
const read = (path) => readFileSync(join(cwd, path), 'utf8');
const filesIn = (folder) => readdirSync(join(cwd, folder)).sort();
const drawnAt = () => ['a', 'b%2Fc'].map((name) => statSync(join(cwd, 'graphs', name, '.graphsdone')).mtimeMs);
const createReport = (...args) =>
  expect(run('create_report', [...args, join(cwd, 'report.conf')])).toMatchObject({ status: 0, stderr: '' });

beforeAll(() => {
  run('store_monitor_data', CONFS, {
    cwd,
    input: [0, 1].map((n) => intervalText(n, { '0[0]': 3000, '1[0]': 500 })).join(''),
  });
  createReport();
});

test('create_report draws what was stored, and copies it to the web directory', () => {
  expect(filesIn('www/b%2Fc')).toEqual(['monitor.conf', 'table-application-packets-1d.txt']);
  expect(read('www/a/table-application-bits-1d.txt')).toContain('100.0%  6,000       60      2  HTTPS\n');
});

test('config_graphs and create_graphs draw the same files, and go on past a monitor with no data', () => {
  const elsewhere = scratchDir();
  cpSync(join(cwd, 'store'), join(elsewhere, 'store'), { recursive: true });
  const { stdout } = run('config_graphs', ['absent', 'a'], { cwd: elsewhere, input: REPORT_CONF });
  expect(run('create_graphs', [], { input: stdout })).toMatchObject({
    status: 1,
    stderr: 'create_graphs: nothing is stored for the monitor absent\n',
  });
  const names = readdirSync(join(elsewhere, 'graphs/a'));
  expect(names).toHaveLength(8);
  for (const name of names)
    expect(readFileSync(join(elsewhere, 'graphs/a', name), 'utf8')).toBe(read(`graphs/a/${name}`));
});

test('display_report shows what was drawn, without the store, and no other file', async () => {
  const web = folderWith({ 'cgi.conf': 'directory = "www"\n[server]\nport = 0\n', 'secret.svg': 'secret' });
  cpSync(join(cwd, 'www'), join(web, 'www'), { recursive: true });
  symlinkSync(join(web, 'secret.svg'), join(web, 'www/a/pie-protocol-bits-1d.svg'));
  const server = await served('display_report', [], { cwd: web });
  expect(server.url).not.toContain(':8340');
  const page = await server.text('');
  expect(page).toMatch(/The &lt;first&gt;.*Ten gigabits.*<table>.*6,000/s);
  const image = await server.get(/<img src="([^"]+)"/.exec(page)[1].replace('&amp;', '&'));
  expect(await image.text()).toBe(read('www/a/timeseries-application-bits-1d.svg'));
  expect(await server.text('?monitor=b/c')).toMatch(/<table>.*1,000/s);
  for (const query of [
    'monitor=a&file=pie-protocol-bits-1d.svg',
    'monitor=a&file=../../secret.svg',
    'monitor=..&file=secret.svg',
    'monitor=a&file=monitor.conf',
  ]) {
    expect((await server.get(`graph?${query}`)).status).toBe(404);
  }
  expect((await server.get('api/totals')).status).toBe(400);
  await server.stop();
});

describe('display_report as a CGI program', () => {
  const style = '[[style]]\nname = "Fleet"\nrows = "monitor"\ncolumns = "counter"\ntypes = "table"\ncounters = "flows"';
  writeFileSync(join(cwd, 'cgi.conf'), `report = "report.conf"\n${style}`);
  const cgi = (env, args = []) =>
    run('display_report', args, {
      env: {
        GATEWAY_INTERFACE: 'CGI/1.1',
        SCRIPT_NAME: '/cgi-bin/traffic',
        SCRIPT_FILENAME: join(cwd, 'traffic'),
        ...env,
      },
    });

  test('answers with a page in a configured style, whose links lead back to the script', () => {
    const { stdout, status } = cgi({ QUERY_STRING: 'page=grid&style=Fleet' });
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^Status: 200 OK\r\n.*content-security-policy: .*\r\n\r\n<!doctype html>.*<h1>Campus<\/h1>/s,
    );
    expect(stdout).toContain('href="/cgi-bin/traffic/style.css"');
    expect(stdout.match(/[^>]+ · Flows/g)).toEqual(['a · Flows', 'b/c · Flows']);
    expect(cgi({ PATH_INFO: '/metrics' }).stdout).toContain('coral_bytes_per_second{monitor="a"} 10\n');
  });

  test("takes no visitor's words for arguments, and keeps a failure's cause for the log", () => {
    expect(cgi({ QUERY_STRING: '--help' }, ['--help']).stdout).toMatch(/^Status: 200 OK/);
    const { stdout, stderr } = cgi({ CORAL_CGI_CONF: join(cwd, 'absent.conf') });
    expect(stdout).toMatch(/^Status: 500 /);
    expect([stdout.includes('absent.conf'), stderr.includes('absent.conf')]).toEqual([false, true]);
  });
});

test('create_report draws again only what has new data, or with -f everything', () => {
  const [a, b] = drawnAt();
  run('store_monitor_data', ['report.conf', 'only-a.conf'], { cwd, input: intervalText(2) });
  createReport();
  expect(drawnAt().map((time, n) => time > [a, b][n])).toEqual([true, false]);
  expect(read('www/a/table-application-bits-1d.txt')).toContain('9,000');

  const before = drawnAt();
  createReport('-f');
  expect(drawnAt().map((time, n) => time > before[n])).toEqual([true, true]);
});

test("the networks file of report.conf names addresses on display_report's pages", async () => {
  const folder = folderWith({
    'report.conf': `[store]\ndirectory = ${JSON.stringify(join(cwd, 'store'))}\n[lookups]\nnetworks = "nets.txt"\n`,
    'nets.txt': '0.0.0.0/0 Everywhere\n',
    'cgi.conf': 'report = "report.conf"\n',
  });
  const server = await served('display_report', ['--port', '0', join(folder, 'cgi.conf')]);
  expect(await server.text('?page=top&by=src_address')).toContain('Everywhere');
  await server.stop();
});
